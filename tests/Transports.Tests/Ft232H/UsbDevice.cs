namespace CogLcd.Transports.Tests;

/// <summary>A device on a stand-in's bus. The ids and release numbers are those by which FTDI's D2XX 1.4.24 tells the chips apart.</summary>
internal sealed record UsbDevice(string Id, string Release, int Channels, string Product, string Serial, string Port, int Address)
{
    /// <summary>Stands for a string that cannot be read.</summary>
    public const string Unreadable = "!";

    // Masks of channels.
    public const int A = 1;
    public const int B = 2;

    public static UsbDevice Ft232H { get; } = new("0403:6014", "0900", 1, "C232HM", "FT1", "1-4", 4);

    public static UsbDevice Ft2232H { get; } = new("0403:6010", "0700", 2, "Tigard", "TG1", "1-1.2", 5);

    public static UsbDevice Ft4232H { get; } = new("0403:6011", "0800", 4, "Quad RS232-HS", "", "1-1.3", 6);

    public static UsbDevice Ft232HP { get; } = new("0403:6045", "3300", 1, "FT232HP", "HP2", "1-5", 7);

    public static UsbDevice Ft233HP { get; } = new("0403:6044", "3200", 1, "FT233HP", "HP3", "1-6", 8);

    public static UsbDevice Ft232R { get; } = new("0403:6001", "0600", 1, "FT232R USB UART", "A50285BI", "1-2", 2);

    public static UsbDevice Ft2232D { get; } = new("0403:6010", "0500", 2, "Dual RS232", "OLD", "1-3", 3);

    public static UsbDevice OwnId { get; } = Ft2232H with { Id = "15ba:002a", Product = "JTAG probe", Serial = "OL1", Port = "1-7", Address = 9 };

    public static UsbDevice Blank { get; } = Ft232H with { Product = Unreadable, Serial = Unreadable };

    /// <summary>The channels that ftdi_sio holds.</summary>
    public int SerialDriver { get; init; }

    /// <summary>The channels that another program has claimed.</summary>
    public int OtherProgram { get; init; }

    public bool Forbidden { get; init; }

    public string InterfaceClass { get; init; } = "ff";

    /// <summary>What standin_plug reads.</summary>
    public string Line => $"{Id.Replace(":", "")} {Release} {Channels} {Address} {SerialDriver} {OtherProgram} {(Forbidden ? 1 : 0)} {Port} {Product}|{Serial}";

    /// <summary>Lays out the files that Linux has for it, under <paramref name="root"/>.</summary>
    public void WriteSysfs(string root)
    {
        string device = $"{root}/sys/bus/usb/devices/{Port}";
        Write(device, ("idVendor", Id[..4]), ("idProduct", Id[5..]), ("bcdDevice", Release), ("bNumInterfaces", $"{Channels,2}"));
        Write(device, ("serial", Serial), ("product", Product), ("busnum", "1"), ("devnum", $"{Address}"));
        for (int channel = 0; channel < Channels; channel++)
        {
            string folder = $"{device}/{Port}:1.{channel}";
            Write(folder, ("bInterfaceClass", InterfaceClass), ("bInterfaceSubClass", "ff"), ("bInterfaceProtocol", "ff"), ("bNumEndpoints", "02"));
            Directory.CreateDirectory($"{folder}/ep_8{1 + (2 * channel)}");
            Directory.CreateDirectory($"{folder}/ep_0{2 + (2 * channel)}");
            Directory.CreateSymbolicLink($"{device}:1.{channel}", folder);
            if (((SerialDriver | OtherProgram) & (1 << channel)) != 0)
            {
                File.CreateSymbolicLink($"{folder}/driver", (SerialDriver & (1 << channel)) != 0 ? "../../drivers/ftdi_sio" : "../../drivers/usbfs");
            }
        }

        string node = $"{Directory.CreateDirectory($"{root}/dev/bus/usb/001").FullName}/{Address:000}";
        if (Forbidden)
        {
            // Opening a folder is denied to every user, root included.
            Directory.CreateDirectory(node);
        }
        else
        {
            File.WriteAllText(node, "");
        }
    }

    private static void Write(string folder, params (string Name, string Value)[] attributes)
    {
        Directory.CreateDirectory(folder);
        foreach ((string name, string value) in attributes.Where(attribute => attribute.Value is not ("" or Unreadable)))
        {
            File.WriteAllText($"{folder}/{name}", value + "\n");
        }
    }
}
