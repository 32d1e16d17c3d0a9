using Microsoft.Extensions.Logging;

namespace CogLcd.Transports;

/// <summary>Which adapter to open, and how. With a pipe of your own, only <see cref="Logger"/> and the held pins apply.</summary>
public sealed record Ft232HOptions
{
    /// <summary>The adapter's serial number, in any letter case. It chooses one of several.</summary>
    public string? SerialNumber { get; init; }

    /// <summary>The adapter's USB port as the listing gives it, such as "1-1.2". It chooses among adapters without serial numbers.</summary>
    public string? UsbPort { get; init; }

    /// <summary>The adapter's vendor and product id, such as "0403:6010". It is needed where that is not one of FTDI's defaults.</summary>
    public string? UsbId { get; init; }

    /// <summary>The channel of an FT2232H or FT4232H: A unless set. The other channels are left alone.</summary>
    public Ft232HChannel? Channel { get; init; }

    /// <summary>Pins from 0 to 15 that are driven high from opening on, for a board's buffers. No display may use them.</summary>
    public IReadOnlyList<int>? HeldHigh { get; init; }

    /// <summary>Pins from 0 to 15 that are driven low from opening on, for a board's buffers. No display may use them.</summary>
    public IReadOnlyList<int>? HeldLow { get; init; }

    /// <summary>The native library to use.</summary>
    public Ft232HLibrary Library { get; init; }

    /// <summary>The longest that one USB write or read may take: 5 s unless set. A very slow clock needs more.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Hears of opening, faults and recovery.</summary>
    public ILogger? Logger { get; init; }
}

/// <summary>The channels of an FT2232H or FT4232H that have an MPSSE.</summary>
public enum Ft232HChannel
{
    /// <summary>The pins ADBUS and ACBUS.</summary>
    A,

    /// <summary>The pins BDBUS and BCBUS, which a wiring numbers as it does those of channel A.</summary>
    B,
}

/// <summary>The native libraries that can reach an FT232H.</summary>
public enum Ft232HLibrary
{
    /// <summary>D2XX, or libftdi1 where D2XX is missing or cannot open the adapter.</summary>
    Automatic,

    /// <summary>FTDI's own library, <c>ftd2xx</c>.</summary>
    D2xx,

    /// <summary>The open-source libftdi1.</summary>
    Libftdi,
}
