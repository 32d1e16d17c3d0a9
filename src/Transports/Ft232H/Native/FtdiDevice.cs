namespace CogLcd.Transports;

/// <summary>Who described a device.</summary>
internal enum FtdiSource
{
    Sysfs,
    D2xx,
    Libftdi,
}

/// <summary>One channel of a USB device that a search found.</summary>
internal sealed record FtdiDevice(FtdiSource Source)
{
    /// <summary>Null for a chip that this transport does not drive, or for a hidden one.</summary>
    public FtdiChip? Chip { get; init; }

    /// <summary>The vendor and product id, in the high and low half.</summary>
    public uint UsbId { get; init; }

    public string SerialNumber { get; init; } = "";

    public string Description { get; init; } = "";

    public string UsbPort { get; init; } = "";

    /// <summary>0 for A.</summary>
    public int Channel { get; init; }

    /// <summary>The bus number times 256 plus the device number, or from D2XX its own location of the channel. A replug can change it.</summary>
    public uint Address { get; init; }

    /// <summary>The place in D2XX's list.</summary>
    public int Index { get; init; }

    /// <summary>Another device has the same serial number.</summary>
    public bool HasTwin { get; init; }

    public string? Problem { get; init; }

    /// <summary>D2XX could not open it, and so knows nothing about it.</summary>
    public bool IsHidden => UsbId == 0;

    /// <summary>Its descriptors only look like an FTDI chip's, so it is not opened unless its id is named.</summary>
    public bool NeedsId => Source == FtdiSource.Sysfs && !FtdiChip.IsDefaultId(UsbId);

    /// <summary>Such as "the FT232H" or "channel B of the FT2232H".</summary>
    public string Name => Chip is { Channels: > 1 } ? $"channel {ChannelLetter} of the {Chip.Name}" : $"the {Chip?.Name ?? "adapter"}";

    public char ChannelLetter => (char)('A' + Channel);

    public static string IdText(uint usbId) => FormattableString.Invariant($"{usbId >> 16:x4}:{usbId & 0xFFFF:x4}");

    /// <summary>This device once for each channel that has an MPSSE.</summary>
    public IEnumerable<FtdiDevice> EachChannel() => Chip is { Channels: > 1 } ? [this, this with { Channel = 1 }] : [this];

    public Ft232HAdapterInfo ToInfo() => new()
    {
        Chip = Chip?.Name ?? "",
        UsbId = IsHidden ? "" : IdText(UsbId),
        UsbPort = UsbPort,
        SerialNumber = SerialNumber,
        Description = Description,
        Problem = Problem,
    };
}
