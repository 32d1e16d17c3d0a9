namespace CogLcd.Transports;

/// <summary>A pin of a <see cref="Wiring"/>: a line of the transport's own GPIO, or above those a line together with its chip.</summary>
internal static class LinuxPin
{
    /// <summary>The kernel counts a chip's lines in 16 bits.</summary>
    public const int LinesPerChip = 1 << 16;

    public static int Of(int? chip, int line) => ((chip + 1 ?? 0) * LinesPerChip) + line;

    /// <summary>Null for the transport's own GPIO.</summary>
    public static int? ChipOf(int pin) => pin < LinesPerChip ? null : (pin / LinesPerChip) - 1;

    public static int LineOf(int pin) => pin % LinesPerChip;

    public static string NameOf(int pin) => ChipOf(pin) is int chip
        ? FormattableString.Invariant($"gpiochip{chip}:{LineOf(pin)}")
        : FormattableString.Invariant($"{pin}");
}
