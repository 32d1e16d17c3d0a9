using Microsoft.Extensions.Logging;

namespace CogLcd.Transports;

/// <summary>Which of the kernel's devices a <see cref="LinuxTransport"/> uses. The defaults suit a Raspberry Pi's header.</summary>
/// <example><code>LinuxTransport.Open(new LinuxOptions { SpiBus = 1, GpioChip = 2 })</code></example>
public sealed record LinuxOptions
{
    /// <summary>B in /dev/spidevB.C.</summary>
    public int SpiBus { get; init; }

    /// <summary>C in /dev/spidevB.C: 0 for CE0, 1 for CE1.</summary>
    public int SpiChipSelect { get; init; }

    /// <summary>N in /dev/i2c-N.</summary>
    public int I2cBus { get; init; } = 1;

    /// <summary>
    /// N in /dev/gpiochipN, the chip that plain line numbers mean. Null takes the GPIO registers of a Raspberry Pi 2 to 4,
    /// the header's chip on a Raspberry Pi 5, and chip 0 elsewhere.
    /// </summary>
    public int? GpioChip { get; init; }

    /// <summary>Hears of ports opened, of bus recoveries, and of a Raspberry Pi's default pins on another board.</summary>
    public ILogger? Logger { get; init; }
}
