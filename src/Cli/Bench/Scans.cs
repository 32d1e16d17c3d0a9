using CogLcd.Hosting;

namespace CogLcd.Cli;

/// <summary>Words the counters of a PCF2201's or a PCF8890's scan.</summary>
internal static class Scans
{
    public static string Progress(ScanCounters counters, int? limit) =>
        $"scan {counters.Frames}{(limit is null ? "" : $" of {limit}")} at {counters.FramesPerSecond:0.0} Hz";

    public static void Describe(Report report, ScanCounters counters, DisplaySetup setup)
    {
        report.Set("frames", counters.Frames);
        report.Set("frameRateHz", Math.Round(counters.FramesPerSecond, 2));
        report.Set("underruns", counters.Underruns);
        string rate = counters.FramesPerSecond > 0 ? $" at {counters.FramesPerSecond:0.0} Hz{(setup.IsEmulated ? " (simulated)" : "")}" : "";
        report.Line($"Scanned {Names.Count(counters.Frames, "frame")}{rate}, with {Names.Count(counters.Underruns, "underrun")}.");
    }
}
