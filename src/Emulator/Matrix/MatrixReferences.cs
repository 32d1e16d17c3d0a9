namespace CogLcd.Emulator;

/// <summary>One chip's limits, where its data sheet states the rules that every matrix chip has, and its remedies for a blank glass.</summary>
internal sealed record MatrixReferences
{
    public required string Instructions { get; init; }

    public required string Addressing { get; init; }

    public required string Initialization { get; init; }

    public required string ResetPulse { get; init; }

    public required SerialLimit ResetWidth { get; init; }

    public required string VoltageLimit { get; init; }

    public required double LimitVolts { get; init; }

    public required string WakeRemedy { get; init; }

    public required string DisplayRemedy { get; init; }

    public required string PumpRemedy { get; init; }

    public required string VoltageRemedy { get; init; }
}
