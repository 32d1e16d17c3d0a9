using System.Text.Json;

namespace CogLcd.Cli;

/// <summary>Words in the tool's output.</summary>
internal static class Names
{
    public static Choices<Verbosity> Verbosities { get; } =
        new(("quiet", Verbosity.Quiet), ("normal", Verbosity.Normal), ("debug", Verbosity.Debug), ("trace", Verbosity.Trace));

    /// <summary>The chip as --chip and --json spell it.</summary>
    public static string Of(ChipDescription chip) => chip.Name.ToLowerInvariant();

    public static string Kebab(object name) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{name}");

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
