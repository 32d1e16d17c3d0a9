namespace CogLcd.Transports;

/// <summary>How one FTDI chip is recognised, and what its MPSSE has.</summary>
/// <param name="Kind">The public name.</param>
/// <param name="Name">The name on its package.</param>
/// <param name="UsbId">Its default vendor and product id, in the high and low half.</param>
/// <param name="Release">Its USB bcdDevice, by which both libraries tell the chips apart whatever their id.</param>
/// <param name="D2xxType">Its FT_DEVICE value in ftd2xx.h.</param>
/// <param name="Channels">Its USB interfaces.</param>
/// <param name="PinCount">The pins of one channel.</param>
/// <param name="BufferBytes">The size of a channel's command buffer, and of its reply buffer.</param>
internal sealed record FtdiChip(MpsseChip Kind, string Name, uint UsbId, int Release, uint D2xxType, int Channels, int PinCount, int BufferBytes)
{
    public static IReadOnlyList<FtdiChip> All { get; } =
    [
        new(MpsseChip.Ft232H, "FT232H", 0x0403_6014, 0x0900, D2xxType: 8, Channels: 1, PinCount: 16, BufferBytes: 1024),
        new(MpsseChip.Ft2232H, "FT2232H", 0x0403_6010, 0x0700, D2xxType: 6, Channels: 2, PinCount: 16, BufferBytes: 4096),
        new(MpsseChip.Ft4232H, "FT4232H", 0x0403_6011, 0x0800, D2xxType: 7, Channels: 4, PinCount: 8, BufferBytes: 2048),
        new(MpsseChip.Ft232HP, "FT232HP", 0x0403_6045, 0x3300, D2xxType: 22, Channels: 1, PinCount: 16, BufferBytes: 1024),
        new(MpsseChip.Ft233HP, "FT233HP", 0x0403_6044, 0x3200, D2xxType: 21, Channels: 1, PinCount: 16, BufferBytes: 1024),
    ];

    /// <summary>AN_108 gives <see cref="Mpsse.SetOpenDrain"/> to the FT232H only. Another chip's answer to it would put later reads out of step.</summary>
    public bool HasOpenDrain => Kind == MpsseChip.Ft232H;

    public int Pins => (1 << PinCount) - 1;

    /// <summary>The chip stalls when its reply buffer is full. This leaves room to close a message.</summary>
    public int MaxReplies => BufferBytes - 24;

    /// <summary>Outside MPSSE mode the chip is a UART, and drives TXD, RTS# and DTR# high. An FT2232H adds RXLED# and TXLED#.</summary>
    public int UartOutputs => 0b0001_0101 | (Kind == MpsseChip.Ft2232H ? 0b0001_1000 << 8 : 0);

    public static FtdiChip Of(MpsseChip kind) => All.FirstOrDefault(chip => chip.Kind == kind)
        ?? throw new ArgumentException($"The pipe's AdapterChip is not known. Use one of {string.Join(", ", Enum.GetNames<MpsseChip>())}.");

    public static FtdiChip? OfRelease(int release) => All.FirstOrDefault(chip => chip.Release == release);

    public static bool IsDefaultId(uint usbId) => All.Any(chip => chip.UsbId == usbId);
}
