using System.Globalization;

namespace CogLcd.Transports;

/// <summary>Asks Linux about its adapters, which disturbs none of them. Neither library says why it cannot open one.</summary>
/// <param name="root">The folder that holds sys and dev.</param>
internal sealed class FtdiSysfs(string root)
{
    /// <summary>Null where there is no sysfs to ask.</summary>
    /// <param name="usbId">An id whose devices count, whatever they look like.</param>
    /// <param name="canDetach">The library in use takes an adapter away from ftdi_sio by itself.</param>
    public List<FtdiDevice>? Find(uint? usbId, bool canDetach)
    {
        string[] folders;
        try
        {
            folders = Directory.GetDirectories(Path.Combine(root, "sys/bus/usb/devices"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another system, or a sandbox that hides the folder.
            return null;
        }

        return [.. folders.Order(StringComparer.Ordinal).SelectMany(folder => Describe(folder, usbId, canDetach))];
    }

    // Empty where the device has no such attribute, or has left in mid-search.
    private static string Attribute(string folder, string name)
    {
        try
        {
            return Path.Combine(folder, name) is var path && File.Exists(path) ? File.ReadAllText(path).Trim() : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static uint Number(string folder, string name, NumberStyles style = NumberStyles.HexNumber) =>
        uint.TryParse(Attribute(folder, name), style, CultureInfo.InvariantCulture, out uint number) ? number : 0;

    private static string Interface(string folder, int channel) => Path.Combine(folder, FormattableString.Invariant($"{Path.GetFileName(folder)}:1.{channel}"));

    // Any device may have the same release number. FTDI's chips also have these interfaces and endpoints.
    private static bool LooksLike(FtdiChip chip, string folder) =>
        Number(folder, "bNumInterfaces") == chip.Channels
        && Interface(folder, 0) is var first
        && Number(first, "bInterfaceClass") == 0xFF && Number(first, "bInterfaceSubClass") == 0xFF && Number(first, "bInterfaceProtocol") == 0xFF
        && Number(first, "bNumEndpoints") == 2 && Directory.Exists(Path.Combine(first, "ep_81")) && Directory.Exists(Path.Combine(first, "ep_02"));

    private IEnumerable<FtdiDevice> Describe(string folder, uint? usbId, bool canDetach)
    {
        var device = new FtdiDevice(FtdiSource.Sysfs)
        {
            UsbId = (Number(folder, "idVendor") << 16) | Number(folder, "idProduct"),
            Chip = FtdiChip.OfRelease((int)Number(folder, "bcdDevice")),
        };
        if (device.UsbId != usbId && (device.UsbId == 0 || device.Chip is null || (device.NeedsId && !LooksLike(device.Chip, folder))))
        {
            return [];
        }

        device = device with
        {
            SerialNumber = Attribute(folder, "serial"),
            Description = Attribute(folder, "product"),
            UsbPort = Path.GetFileName(folder),
            Address = (Number(folder, "busnum", NumberStyles.None) << 8) | Number(folder, "devnum", NumberStyles.None),
        };
        return device.Chip is null ? [device] : device.EachChannel().Select(channel => channel with { Problem = Problem(channel, folder, canDetach) });
    }

    private string? Problem(FtdiDevice device, string folder, bool canDetach)
    {
        string node = Path.Combine(root, FormattableString.Invariant($"dev/bus/usb/{device.Address >> 8:000}/{device.Address & 0xFF:000}"));
        try
        {
            File.OpenHandle(node, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        }
        catch (UnauthorizedAccessException)
        {
            return FtdiProblems.NoPermission(device);
        }
        catch (IOException)
        {
            return $"The {device.Chip!.Name}'s device node {node} is missing. In a container, pass it through.";
        }

        string usbInterface = Interface(folder, device.Channel);
        return Path.GetFileName(new FileInfo(Path.Combine(usbInterface, "driver")).LinkTarget) switch
        {
            "usbfs" => FtdiProblems.Busy(device),
            "ftdi_sio" when !canDetach => FtdiProblems.HeldBySerialDriver(device, Path.GetFileName(usbInterface)),
            _ => null,
        };
    }
}
