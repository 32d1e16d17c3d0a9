namespace CogLcd.Transports;

/// <summary>The FTDI chips that <see cref="Ft232HTransport"/> drives.</summary>
public enum MpsseChip
{
    /// <summary>One channel of sixteen pins. It alone has open-drain outputs, and so I²C Hs-mode.</summary>
    Ft232H,

    /// <summary>Two channels of sixteen pins.</summary>
    Ft2232H,

    /// <summary>Four channels of eight pins, of which A and B have an MPSSE.</summary>
    Ft4232H,

    /// <summary>One channel of sixteen pins, beside a USB Power Delivery port.</summary>
    Ft232HP,

    /// <summary>One channel of sixteen pins, beside two USB Power Delivery ports.</summary>
    Ft233HP,
}
