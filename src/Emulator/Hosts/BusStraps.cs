using CogLcd.Transports;

namespace CogLcd.Emulator;

/// <summary>Words for a driver and a model that are set for different buses, which would otherwise look like a fault in the wiring.</summary>
internal static class BusStraps
{
    private const Signals Parallel6800 = Signals.DataBus | Signals.DataCommand;

    /// <summary>Throws where a port reaches chips, and none of them can take it. A pin port that is no 6800 bus can make any protocol.</summary>
    /// <param name="wires">The host's wires.</param>
    /// <param name="port">The kind of port that a driver uses.</param>
    /// <param name="clock">Its clock's wire, or every wire where each bus has pins of its own.</param>
    /// <param name="outputs">What a pin port drives.</param>
    public static void Require(Wires wires, PortKind port, ulong clock = ulong.MaxValue, Signals outputs = Signals.None)
    {
        ChipModel[] chips = [.. wires.Chips.Where(chip => (chip.Pads.WiresOf(Signals.Clock) & clock) != 0).Select(chip => chip.Chip)];
        if (chips.Length > 0 && chips.All(IsDeaf))
        {
            throw new IOException($"The driver uses {NameOf(port)}, but {Strapping(chips[0])}. {Remedy(chips[0])}");
        }

        bool IsDeaf(ChipModel chip) => chip is MatrixModel && chip.Port != port && (port != PortKind.Pins || (outputs & Parallel6800) == Parallel6800);
    }

    /// <summary>For a chip that a driver never reached, where the host cannot know that driver's bus.</summary>
    public static string Suspicion(Pcf8811Model chip) => $"If a driver has started, it may be on another bus: {Strapping(chip)}. {Remedy(chip)}";

    private static string NameOf(PortKind port) => port switch
    {
        PortKind.I2c => "I²C",
        PortKind.Spi => "SPI",
        _ => "the 6800 bus",
    };

    private static string Strapping(ChipModel chip) => chip switch
    {
        Pcf8811Model strapped => $"the {chip.Name} model is strapped for " + strapped.Interface switch
        {
            SerialInterface { Framing: SerialFraming.LengthCommand } => "3-line SPI",
            SerialInterface { Framing: SerialFraming.NineBits } => "the 9-bit serial bus",
            SerialInterface => "4-line SPI",
            _ => NameOf(chip.Port),
        },
        _ => $"the {chip.Name} model has no such bus",
    };

    private static string Remedy(ChipModel chip) =>
        chip is Pcf8811Model ? "Give Pcf8811ModelOptions.Bus and the driver's options the same bus." : "Use the model of the driver's chip.";
}
