using static CogLcd.Transports.Tests.UsbDevice;

namespace CogLcd.Transports.Tests;

/// <summary>Which channel of which device is opened, by the D2XX stand-in and by the real libftdi1, with sysfs and without.</summary>
public sealed class FtdiChoiceTests : IDisposable
{
    private StandIn _usb;

    public static TheoryData<bool, bool> Ways => new() { { true, true }, { true, false }, { false, true }, { false, false } };

    public void Dispose() => _usb?.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void Every_chip_is_listed_once_and_opened_alone(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs);
        foreach ((UsbDevice device, string chip) in new[]
        {
            (Ft232H, "FT232H"), (Ft2232H, "FT2232H"), (Ft4232H, "FT4232H"), (Ft232HP, "FT232HP"), (Ft233HP, "FT233HP"),
        })
        {
            _usb.Plug(Ft232R, Ft2232D, device);
            Ft232HAdapterInfo listed = Assert.Single(_usb.Finder.List(new()).Adapters);
            string port = d2xx && !sysfs ? listed.UsbPort : device.Port;

            Assert.Equal(new() { Chip = chip, UsbId = device.Id, UsbPort = port, SerialNumber = device.Serial, Description = device.Product }, listed);
            Assert.Equal([0, 0, A], Opened(new()));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void A_blank_EEPROM_does_not_hide_an_FT232H(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Ft232R with { SerialDriver = A }, Blank);
        Assert.Contains(_usb.Finder.List(new()).Adapters, adapter => adapter is { Chip: "FT232H", UsbId: "0403:6014", SerialNumber: "", Problem: null });
        Assert.Equal([0, A], Opened(new()));
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void An_FT232H_comes_first_unless_an_option_names_another(bool d2xx, bool sysfs)
    {
        UsbDevice[] bus = [Ft2232H, Ft232HP, Ft232H];
        Start(d2xx, sysfs);
        foreach ((Ft232HOptions options, int[] expected) in new (Ft232HOptions, int[])[]
        {
            (new(), [0, 0, A]),
            (new() { Channel = Ft232HChannel.A }, [A, 0, 0]),
            (new() { Channel = Ft232HChannel.B }, [B, 0, 0]),
            (new() { SerialNumber = " tg1" }, [A, 0, 0]),
            (new() { UsbId = "0403:6045" }, [0, A, 0]),
        })
        {
            _usb.Plug(bus);
            Assert.Equal(expected, Opened(options));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void One_channel_works_while_the_others_are_serial_ports(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Ft2232H with { SerialDriver = d2xx ? A : A | B });
        Assert.Equal([B], Opened(new() { Channel = Ft232HChannel.B }));
        Assert.Equal([A], _usb.SerialDriver());

        _usb.Plug(Ft4232H with { SerialDriver = d2xx ? 0b1110 : 0b1111 });
        Assert.Equal([A], Opened(new()));
        Assert.Equal([0b1110], _usb.SerialDriver());
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void Both_channels_can_be_open_at_once(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Ft2232H with { Serial = "0123456789ABCDEFGH" });
        using Ft232HTransport first = _usb.Finder.Open(new() { Channel = Ft232HChannel.B });
        Assert.Equal([A | B], Opened(new()));
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void Any_id_can_be_named(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Ft232H, OwnId);
        Assert.Equal("OL1", Assert.Single(_usb.Finder.List(new() { UsbId = "15ba:002a" }).Adapters).SerialNumber);
        Assert.Equal([0, B], Opened(new() { UsbId = "15BA:002A", Channel = Ft232HChannel.B }));
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void The_port_tells_twins_apart(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs);
        foreach (UsbDevice twin in new[] { Blank, Ft232H, Ft4232H })
        {
            _usb.Plug(twin, twin with { Port = "1-8.1.3", Address = 20 });
            string port = _usb.Finder.List(new()).Adapters[1].UsbPort;

            Assert.Contains($"on port {port}. Choose one with SerialNumber or UsbPort", _usb.Refusal());
            Assert.Equal([0, A], Opened(new() { UsbPort = port }));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void What_is_not_there_is_named_and_nothing_is_opened(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs);
        Assert.StartsWith("No FT232H or other adapter was found", _usb.Refusal());

        _usb.Plug(Ft232H, Ft2232D);
        Assert.Contains("has the serial number 'FT0'. Plug it in, or choose one of: FT232H FT1", _usb.Refusal(new() { SerialNumber = "FT0" }));
        Assert.Contains("has the USB port 3-1", _usb.Refusal(new() { UsbPort = "3-1" }));
        Assert.Contains("has a channel B", _usb.Refusal(new() { Channel = Ft232HChannel.B }));
        Assert.Contains("has the USB id 1234:5678", _usb.Refusal(new() { UsbId = "1234:5678" }));
        Assert.Contains("0403:6010 has another chip", _usb.Refusal(new() { UsbId = "0403:6010" }));
        Assert.Equal([0, 0], _usb.InMpsse());
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void A_recovery_follows_a_serial_number_to_another_port_and_takes_no_other(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Ft2232H);
        using Ft232HTransport transport = _usb.Finder.Open(new() { Channel = Ft232HChannel.B });
        using ISpiPort port = transport.OpenSpi(Ft232HRig.Spi);
        UsbDevice other = Ft2232H with { Serial = "TG2", Address = 20 };

        Assert.Contains("'TG1'", Assert.Throws<IOException>(() => Replug(port, other)).Message);
        Assert.Equal([0, B], Replug(port, other, Ft2232H with { Port = "1-9", Address = 21 }));
    }

    [SkippableTheory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_recovery_keeps_to_the_port_of_an_adapter_without_a_serial_number(bool d2xx, bool sysfs)
    {
        Start(d2xx, sysfs, Blank);
        using Ft232HTransport transport = _usb.Finder.Open(new());
        using ISpiPort port = transport.OpenSpi(Ft232HRig.Spi);
        UsbDevice other = Blank with { Port = "1-1" };

        Assert.Contains("the USB port 1-4", Assert.Throws<IOException>(() => Replug(port, other)).Message);
        Assert.Equal([0, A], Replug(port, other, Blank with { Address = 21 }));
    }

    private void Start(bool d2xx, bool sysfs, params UsbDevice[] devices)
    {
        _usb = d2xx ? StandIn.D2xx() : StandIn.RealLibftdiOnLibusb();
        _usb.HasSysfs = sysfs;
        _usb.Plug(devices);
    }

    private int[] Opened(Ft232HOptions options)
    {
        _usb.Finder.Open(options).Dispose();
        return _usb.InMpsse();
    }

    private int[] Replug(IPort port, params UsbDevice[] devices)
    {
        _usb.Plug(devices);
        port.Reopen();
        return _usb.InMpsse();
    }
}
