using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CogLcd.Hosting;

/// <summary>One key of version 1 of the setup format. Stored files depend on them: add keys, and never rename or drop one.</summary>
/// <param name="Name">The tool's flag in camel case.</param>
/// <param name="Scope">Completes "It is only for". A name in braces is another key.</param>
/// <param name="BelongsToTransport">A setup may hold it while it runs on another transport.</param>
internal sealed record SetupKey(string Name, string Scope = "", bool BelongsToTransport = false)
{
    private const string OnI2c = "the PCF8811 on {bus} i2c or i2c-hs";
    private const string OwnVoltage = "a matrix controller that makes its own voltage";
    private const string OnFt232H = "{transport} ft232h";
    private const string OnEmulator = "{transport} emulator";

    public static IReadOnlyList<SetupKey> All { get; } =
    [
        new("chip"),
        new("panel"),
        new("bus", "the PCF8811, and as spi4 for the other matrix controllers"),
        new("commandSet", "the PCF8811"),
        new("address", OnI2c),
        new("noAck", OnI2c),
        new("chain", "the PCF8801"),
        new("vlcd", OwnVoltage),
        new("frames", "the PCF2201 and the PCF8890"),
        new("minFrameRate", "the PCF2201"),
        new("allowUnswitchedVee", "the PCF2201 with {pin} vee=none"),
        new("backlightActive", "a display with {pin} bl"),
        new("transport"),
        new("pin"),
        new("clock"),
        new("serial", OnFt232H, true),
        new("usbPort", OnFt232H, true),
        new("usbId", OnFt232H, true),
        new("ftdiChannel", OnFt232H, true),
        new("ftdiLibrary", OnFt232H, true),
        new("hold", OnFt232H, true),
        new("spiDevice", "{transport} linux on the kernel's SPI pins", true),
        new("i2cDevice", "{transport} linux on the kernel's I²C pins", true),
        new("gpioChip", "{transport} linux", true),
        new("vth", $"{OwnVoltage}, on {OnEmulator}", true),
        new("vdd", $"{OwnVoltage}, on {OnEmulator}", true),
        new("snapshot", OnEmulator, true),
        new("trace", OnEmulator, true),
        new("preview"),
    ];

    /// <summary>Its value is NAME=VALUE pairs, or an object of them.</summary>
    public bool HoldsPairs => Name is "pin" or "hold";

    public static SetupKey Named(string name, string label) => All.FirstOrDefault(key => Spelling.Same(key.Name, name)) ?? throw new InvalidDataException(
        Spelling.Same(name, "allowOverVoltage")
            ? $"{label} cannot be in a setup, because over-voltage can damage the chip. Leave it out; a flag or code can allow it."
            : Array.Find(["KeepPicture", "StartAsleep", "RefreshInterval"], member => Spelling.Same(member, name)) is { } inCode
            ? $"{label} is not a key of a setup. Set DisplaySetup.{inCode} in code."
            : $"{label} is not a key of a setup. {Spelling.Suggest(name, All.Select(key => key.Name), "\"") ?? "Move it elsewhere, or leave it out."}");
}

/// <summary>One value, as it was given.</summary>
/// <param name="Key">What it is for.</param>
/// <param name="Label">How a message names it: --vlcd, Display:Vlcd, or the key after its file's name.</param>
/// <param name="Value">Not yet checked.</param>
/// <param name="Folder">Where a path in it starts. Empty is the current folder.</param>
/// <param name="Overrides">It was laid over a file's keys.</param>
internal sealed partial record SetupEntry(SetupKey Key, string Label, JsonNode Value, string Folder, bool Overrides)
{
    public bool IsFlag => Label.StartsWith("--", StringComparison.Ordinal);

    public string Text => Value is JsonValue ? Value.ToString() : throw Invalid("Give it one value.");

    public string FullPath => Path.Combine(Folder, Text);

    /// <summary>An empty value stands for a null, which takes the default.</summary>
    public IEnumerable<(string Name, string Value)> Pairs => Value is JsonObject pairs
        ? pairs.Select(pair => (pair.Key, pair.Value is null or JsonValue ? pair.Value?.ToString() ?? "" : throw Invalid($"Give {pair.Key} one value.")))
        : (Value is JsonArray list ? string.Join(',', list) : Text).Split(',').Select(pair =>
            pair.Split('=', StringSplitOptions.TrimEntries) is [[_, ..] name, [_, ..] value]
                ? (name, value)
                : throw new InvalidDataException($"{Label} cannot be \"{pair}\". Write {(Key.Name == "pin" ? "NAME=PIN" : "PIN=LEVEL")}."));

    public InvalidDataException Invalid(string remedy) =>
        new($"{Label} cannot be \"{(IsFlag ? Value : LenientJson.Shorten(Value.ToString()))}\". {Spell(remedy)}");

    /// <summary>Names the keys in braces as this one was named: as flags, or as keys.</summary>
    public string Spell(string text) => Spell(text, IsFlag);

    public static string Spell(string text, bool asFlags) =>
        KeyInBraces().Replace(text, key => asFlags ? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(key.Groups[1].Value)}" : $"\"{key.Groups[1].Value}\"");

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex KeyInBraces();
}
