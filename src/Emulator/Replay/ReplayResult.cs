namespace CogLcd.Emulator;

/// <summary>The kinds of capture.</summary>
public enum CaptureFormat
{
    /// <summary>Lines of command bytes, data bytes and reset pulses, with no timing.</summary>
    Text,

    /// <summary>A value change dump of the pins.</summary>
    Vcd,

    /// <summary>A sigrok session (.sr), as PulseView and sigrok-cli save it.</summary>
    Sigrok,

    /// <summary>The levels of the pins in columns, as Saleae Logic and sigrok export them.</summary>
    Csv,
}

/// <summary>What a replay found. The picture, the registers and the voltage are on the model.</summary>
public sealed class ReplayResult
{
    internal ReplayResult()
    {
    }

    /// <summary>What the capture turned out to be.</summary>
    public CaptureFormat Format { get; internal init; }

    /// <summary>The capture's last time. Zero for a text capture.</summary>
    public TimeSpan Duration { get; internal init; }

    /// <summary>A timing broken by this much or less was not judged. Null where no timing was.</summary>
    public double? ResolutionNanoseconds { get; internal init; }

    /// <summary>What limits the capture, and then why the glass would be blank or faint at its end.</summary>
    public IReadOnlyList<ChipWarning> Warnings { get; internal init; } = [];

    /// <summary>The data sheet rules that the traffic broke: the first 16 times for each rule.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];
}
