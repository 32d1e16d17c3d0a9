using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>What a model knows of why its glass is not as a test expects.</summary>
internal static class GlassDiagnosis
{
    private const string DisposalHint = "Disposing a driver powers the chip down, so assert before it.";

    /// <summary>Lines to append to a failure, each after a newline.</summary>
    public static string Explain(ChipModel chip, MonoBitmap actual)
    {
        IReadOnlyList<ChipWarning> warnings = (chip as MatrixModel)?.Warnings ?? [];
        bool isBlank = actual.Equals(new MonoBitmap(actual.Width, actual.Height));
        List<string> lines = [];
        if (warnings.Count > 0)
        {
            lines.Add(isBlank ? "The glass is blank, and the model warns:" : "The model warns:");
            lines.AddRange(warnings.Select(warning => $"  {warning}{(warning.Code == "powered-down" ? $" {DisposalHint}" : "")}"));
        }
        else if (isBlank)
        {
            lines.Add($"The glass is blank: {WhyBlank(chip)}");
        }

        if (chip.Violations is [Violation first, ..])
        {
            lines.Add($"The traffic also broke the data sheet, first at {first}");
        }

        return string.Concat(lines.Select(line => $"\n{line}")) + OtherBus(chip);
    }

    /// <summary>A line after a newline, or nothing. A driver that is understood fills the RAM as it starts, and breaks no rule.</summary>
    public static string OtherBus(ChipModel chip) =>
        chip is Pcf8811Model { Warnings.Count: > 0 } strapped && (strapped.HasUnwrittenRam || strapped.Violations.Count > 0)
            ? $"\n{BusStraps.Suspicion(strapped)}"
            : "";

    private static string WhyBlank(ChipModel chip) => chip switch
    {
        Pcf2201Model { Frames: 0 } => "no frame has been scanned, and this glass holds no picture by itself. Scan it first.",
        Pcf2201Model { VeeOn: false } => "VEE is off, as it is after a scan. LastLitSnapshot() and View() give the last lit picture.",
        Pcf2201Model => "no whole frame with a set pixel is being shown. Flush the picture, and scan for two frames or more.",
        Pcf8801Model { InReset: true } => "RESET is high. Take it low, and give the driver and the host the same wiring.",
        Pcf8801Model { Loads: 0 } => "no load pulse has arrived. Flush, and give the driver and the model the same load input and wiring.",
        Pcf8890Model => "no row has been selected. Scan a frame first.",
        _ => "the chip is on, and shows no set pixel. Draw within the glass, and call Flush.",
    };
}
