namespace CogLcd.Emulator;

/// <summary>How to read a capture.</summary>
public sealed record ReplayOptions
{
    /// <summary>
    /// The capture's channel names, each with the pad that it recorded, such as <c>["D0"] = "SCLK"</c>. A channel that has a pad's name,
    /// or a common one such as MOSI or CS, needs no entry. Letter case and punctuation do not matter.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Channels { get; init; }

    /// <summary>The rate at which the pins were sampled. Null takes it from the file, and infinity takes every time as exact.</summary>
    public double? SampleRateHz { get; init; }

    /// <summary>Called for each instruction, run of display data and reset pulse as the capture is read. Only the matrix controllers have any.</summary>
    public Action<ChipCommand>? OnCommand { get; init; }
}
