namespace CogLcd.Transports;

/// <summary>
/// Which host pin carries each signal of one display. A signal left null takes the transport's default.
/// An optional input left null, such as SDO, counts as not wired where another signal is given its default pin.
/// Linux pins are GPIO line numbers (BCM on a Raspberry Pi). FT232H pins are 0 to 7 for AD0 to AD7, and 8 to 15 for AC0 to AC7.
/// </summary>
/// <example><code>new Wiring { DataCommand = 23, Reset = Wiring.NotWired }</code></example>
public sealed record Wiring
{
    /// <summary>The pin of a signal that is strapped on the module or left open.</summary>
    public const int NotWired = -1;

    /// <summary>Every signal on the transport's default pin.</summary>
    /// <remarks>A new one each time, because a configuration binder writes into the instance that it finds.</remarks>
    public static Wiring Default => new();

    /// <inheritdoc cref="Signals.Clock"/>
    public int? Clock { get; init; }

    /// <inheritdoc cref="Signals.DataOut"/>
    public int? DataOut { get; init; }

    /// <inheritdoc cref="Signals.DataIn"/>
    public int? DataIn { get; init; }

    /// <inheritdoc cref="Signals.Select"/>
    public int? Select { get; init; }

    /// <inheritdoc cref="Signals.DataCommand"/>
    public int? DataCommand { get; init; }

    /// <inheritdoc cref="Signals.Reset"/>
    public int? Reset { get; init; }

    /// <inheritdoc cref="Signals.ReadWrite"/>
    public int? ReadWrite { get; init; }

    /// <inheritdoc cref="Signals.Latch"/>
    public int? Latch { get; init; }

    /// <inheritdoc cref="Signals.Polarity"/>
    public int? Polarity { get; init; }

    /// <inheritdoc cref="Signals.FrameStart"/>
    public int? FrameStart { get; init; }

    /// <inheritdoc cref="Signals.SupplyEnable"/>
    public int? SupplyEnable { get; init; }

    /// <inheritdoc cref="Signals.Gate"/>
    public int? Gate { get; init; }

    /// <inheritdoc cref="Signals.Margin"/>
    public int? Margin { get; init; }

    /// <inheritdoc cref="Signals.Backlight"/>
    public int? Backlight { get; init; }

    /// <inheritdoc cref="Signals.Data0"/>
    public int? Data0 { get; init; }

    /// <inheritdoc cref="Signals.Data1"/>
    public int? Data1 { get; init; }

    /// <inheritdoc cref="Signals.Data2"/>
    public int? Data2 { get; init; }

    /// <inheritdoc cref="Signals.Data3"/>
    public int? Data3 { get; init; }

    /// <inheritdoc cref="Signals.Data4"/>
    public int? Data4 { get; init; }

    /// <inheritdoc cref="Signals.Data5"/>
    public int? Data5 { get; init; }

    /// <inheritdoc cref="Signals.Data6"/>
    public int? Data6 { get; init; }

    /// <inheritdoc cref="Signals.Data7"/>
    public int? Data7 { get; init; }

    /// <summary>The pin given for one signal, or null for the transport's default.</summary>
    public int? PinOf(Signals signal) => signal switch
    {
        Signals.Clock => Clock,
        Signals.DataOut => DataOut,
        Signals.DataIn => DataIn,
        Signals.Select => Select,
        Signals.DataCommand => DataCommand,
        Signals.Reset => Reset,
        Signals.ReadWrite => ReadWrite,
        Signals.Latch => Latch,
        Signals.Polarity => Polarity,
        Signals.FrameStart => FrameStart,
        Signals.SupplyEnable => SupplyEnable,
        Signals.Gate => Gate,
        Signals.Margin => Margin,
        Signals.Backlight => Backlight,
        Signals.Data0 => Data0,
        Signals.Data1 => Data1,
        Signals.Data2 => Data2,
        Signals.Data3 => Data3,
        Signals.Data4 => Data4,
        Signals.Data5 => Data5,
        Signals.Data6 => Data6,
        Signals.Data7 => Data7,
        _ => throw NotOneSignal(signal),
    };

    /// <summary>A copy with one signal on another pin.</summary>
    public Wiring With(Signals signal, int? pin) => signal switch
    {
        Signals.Clock => this with { Clock = pin },
        Signals.DataOut => this with { DataOut = pin },
        Signals.DataIn => this with { DataIn = pin },
        Signals.Select => this with { Select = pin },
        Signals.DataCommand => this with { DataCommand = pin },
        Signals.Reset => this with { Reset = pin },
        Signals.ReadWrite => this with { ReadWrite = pin },
        Signals.Latch => this with { Latch = pin },
        Signals.Polarity => this with { Polarity = pin },
        Signals.FrameStart => this with { FrameStart = pin },
        Signals.SupplyEnable => this with { SupplyEnable = pin },
        Signals.Gate => this with { Gate = pin },
        Signals.Margin => this with { Margin = pin },
        Signals.Backlight => this with { Backlight = pin },
        Signals.Data0 => this with { Data0 = pin },
        Signals.Data1 => this with { Data1 = pin },
        Signals.Data2 => this with { Data2 = pin },
        Signals.Data3 => this with { Data3 = pin },
        Signals.Data4 => this with { Data4 = pin },
        Signals.Data5 => this with { Data5 = pin },
        Signals.Data6 => this with { Data6 = pin },
        Signals.Data7 => this with { Data7 = pin },
        _ => throw NotOneSignal(signal),
    };

    private static ArgumentOutOfRangeException NotOneSignal(Signals signal) =>
        new(nameof(signal), signal, "A pin carries one signal. Name exactly one.");
}
