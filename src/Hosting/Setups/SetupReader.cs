using System.Globalization;
using System.Text.Json.Nodes;
using CogLcd.Transports;

namespace CogLcd.Hosting;

/// <summary>Turns keys into a setup. It checks every value, and remembers which keys had an effect, so that none is dropped in silence.</summary>
internal sealed class SetupReader(SetupEntry[] entries)
{
    private const int FirstAddress = 0x3C;
    private const int LastAddress = 0x3F;

    private readonly HashSet<string> _used = [];

    public static PanelProfile? BuiltIn(string name) => PanelProfile.BuiltIn.Values.FirstOrDefault(panel => Spelling.Same(panel.Name!, name));

    public static bool IsTrue(SetupEntry entry) => bool.TryParse(entry.Text, out bool value) ? value : throw entry.Invalid("Use true or false.");

    public static PanelProfile PanelOf(SetupEntry entry)
    {
        if (entry.Value is JsonValue && BuiltIn(entry.Text) is { } builtIn)
        {
            return builtIn;
        }

        if (entry.Value is JsonValue && !File.Exists(entry.FullPath))
        {
            string problem = Directory.Exists(entry.FullPath) ? "That is a folder" : entry.IsFlag ? "There is no such file" : $"There is no file {entry.FullPath}";
            throw entry.Invalid($"{problem}. Name a JSON profile, or use {Spelling.Or(PanelProfile.BuiltIn.Keys)}.");
        }

        try
        {
            return entry.Value is JsonValue
                ? PanelProfile.Load(entry.FullPath)
                : LenientJson.Read(entry.Value.ToJsonString(), json => PanelJson.Read(json, needsVersion: false));
        }
        catch (Exception bad) when (bad is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{entry.Label}: {bad.Message}", bad);
        }
    }

    public DisplaySetup Read(bool guessChip)
    {
        TransportKind transport = Choice("transport", SetupWords.Transports) ?? TransportKind.Emulator;

        // One chip's commands can set another's voltage, so on hardware nothing is guessed.
        DisplaySetup setup = ReadStraps(new(ReadPanel(guessChip && transport == TransportKind.Emulator)) { Transport = transport });
        setup = ReadTransport(ReadChipOptions(All("pin") is [_, ..] pins ? SetupPins.Wire(pins, setup) : setup));
        return setup with
        {
            ClockHz = (int?)Hertz("clock", 1e9),
            Preview = Parsed("preview", true, PreviewServer.ParseAddress),
            UnusedKeys = [.. entries.Where(entry => !_used.Contains(entry.Key.Name)).Select(Unused)],
        };
    }

    private static int ParseAddress(string text)
    {
        // i2cdetect prints an address without its 0x.
        static bool IsAddress(string number, out int address) => TypedNumber.TryParseInteger(number, out address) && address is >= FirstAddress and <= LastAddress;
        return IsAddress(text, out int value) || IsAddress($"0x{text}", out value)
            ? value
            : throw new FormatException("Use the PCF8811's 7-bit address, 0x3C to 0x3F.");
    }

    private string Unused(SetupEntry entry)
    {
        string scope = entry.Spell(entry.Key.Scope);
        bool isOverridden = !entry.Overrides && entries.Any(other => other is { Overrides: true, Key.Name: "chip" or "panel" or "bus" or "pin" });
        return !entry.IsFlag && (entry.Key.BelongsToTransport || isOverridden)
            ? $"{entry.Label} has no effect here: it is only for {scope}."
            : throw new InvalidDataException($"{entry.Label} does not apply here: it is only for {scope}. Leave it out.");
    }

    private PanelProfile ReadPanel(bool guessChip)
    {
        ChipDescription? chip = Parsed("chip", true, ChipDescription.Named);
        if (One("panel") is { } entry)
        {
            PanelProfile panel = PanelOf(entry);
            SetupEntry? named = One("chip");
            return chip is null || chip == ChipDescription.Of(panel) ? panel
                : named!.Overrides && !entry.Overrides ? chip.BarePanel
                : throw new InvalidDataException($"{named.Label} names a {chip}, and the panel has a {ChipDescription.Of(panel)}. Leave it out.");
        }

        // Only the PCF8811 has a choice of bus or command set.
        bool isImplied = One("commandSet", applies: false) is not null || Choice("bus", SetupWords.Buses, applies: false) is not (null or Pcf8811Bus.Spi4);
        return chip?.BarePanel ?? (isImplied || guessChip ? new Pcf8811Panel() : throw new InvalidDataException(SetupEntry.Spell(
            $"Name the display: give {{panel}}, or {{chip}} with {Spelling.Or(ChipDescription.All.Select(known => known.LowerName))}.",
            asFlags: entries.Any(given => given.IsFlag))));
    }

    private DisplaySetup ReadStraps(DisplaySetup setup)
    {
        bool hasStraps = setup.Panel is Pcf8811Panel;
        Pcf8811Bus bus = Choice("bus", SetupWords.Buses, setup.Panel is MatrixPanel) ?? Pcf8811Bus.Spi4;
        if (setup.Panel is MatrixPanel && !hasStraps && bus != Pcf8811Bus.Spi4)
        {
            throw new InvalidDataException($"The {setup.Chip} has no {SetupWords.Buses[bus]} bus. Set {One("bus")!.Label} to spi4, or leave it out.");
        }

        setup = setup with { Bus = hasStraps ? bus : default };
        bool isOnI2c = setup.Bus is Pcf8811Bus.I2c or Pcf8811Bus.I2cHighSpeed;
        return setup with
        {
            CommandSet = Choice("commandSet", SetupWords.CommandSets, hasStraps) is { } set && hasStraps ? set : default,
            Address = Parsed<int?>("address", isOnI2c, text => ParseAddress(text)) ?? FirstAddress,
            IgnoreAcknowledge = Switch("noAck", isOnI2c),
        };
    }

    private DisplaySetup ReadChipOptions(DisplaySetup setup)
    {
        bool isScanned = setup.Panel is Pcf2201Panel or Pcf8890Panel;
        setup = setup.Panel switch
        {
            MatrixPanel { ExternalVlcd: false } panel when One("vlcd") is not null =>
                Parsed("vlcd", true, text => setup with { Panel = panel with { Vlcd = JsonValues.ParseVolts(text) } })!,
            Pcf8801Panel panel => setup with { Panel = panel with { Chips = Integer("chain", true, Pcf8801Panel.MaxChips) ?? panel.Chips } },
            Pcf2201Panel => setup with { MinimumFrameRateHz = Hertz("minFrameRate", 1000) },
            _ => setup,
        };

        // An application can add a PWM channel in code, and the tool cannot.
        bool mayHaveBacklight = !isScanned && (setup.Wiring.Backlight is not null || One("backlightActive", applies: false) is { IsFlag: false });
        return setup with
        {
            AllowUnswitchedVee = Switch("allowUnswitchedVee", setup.Wiring.SupplyEnable == Wiring.NotWired),
            Frames = Integer("frames", isScanned, int.MaxValue),
            BacklightActiveLow = Choice<bool>("backlightActive", new(("high", false), ("low", true)), mayHaveBacklight) ?? false,
        };
    }

    private DisplaySetup ReadTransport(DisplaySetup setup)
    {
        bool isEmulated = setup.Transport == TransportKind.Emulator;
        bool hasPump = isEmulated && setup.Panel is MatrixPanel { ExternalVlcd: false };
        double? Volts(string key) => Parsed<double?>(key, hasPump, text =>
            JsonValues.ParseVolts(text).Volts is > 0 and <= 10 and var volts ? volts : throw new FormatException("Use more than 0 V, and 10 V at most."));
        return setup with
        {
            Linux = ReadLinux(setup),
            Ft232H = ReadAdapter(setup.Transport == TransportKind.Ft232H),
            ThresholdVolts = Volts("vth") is { } threshold && hasPump ? threshold : null,
            SupplyVolts = Volts("vdd") is { } supply && hasPump ? supply : null,
            Snapshot = OutputPath("snapshot", isEmulated, ".pbm", ".png"),
            Trace = OutputPath("trace", isEmulated, ".vcd"),
        };
    }

    private LinuxOptions ReadLinux(DisplaySetup setup)
    {
        bool isLinux = setup.Transport == TransportKind.Linux;
        bool usesKernelBus = isLinux && setup is { Wiring: { Clock: null, DataOut: null }, Panel: MatrixPanel or Pcf8801Panel, Bus: not Pcf8811Bus.Parallel6800 };
        bool isOnI2c = setup.Bus is Pcf8811Bus.I2c or Pcf8811Bus.I2cHighSpeed;
        int[]? spi = DeviceNumbers("spiDevice", usesKernelBus && !isOnI2c, "spidev", "0.0");
        return new()
        {
            GpioChip = DeviceNumbers("gpioChip", isLinux, "gpiochip", "0")?[0],
            SpiBus = spi?[0] ?? setup.Linux.SpiBus,
            SpiChipSelect = spi?[1] ?? setup.Linux.SpiChipSelect,
            I2cBus = DeviceNumbers("i2cDevice", usesKernelBus && isOnI2c, "i2c-", "1")?[0] ?? setup.Linux.I2cBus,
        };
    }

    private Ft232HOptions ReadAdapter(bool applies)
    {
        (int[]? high, int[]? low) = All("hold", applies) is [_, ..] held ? SetupPins.HeldByLevel(held) : default;
        return new()
        {
            SerialNumber = One("serial", applies)?.Text,
            UsbId = One("usbId", applies)?.Text,
            UsbPort = One("usbPort", applies)?.Text,
            Channel = Choice("ftdiChannel", SetupWords.FtdiChannels, applies),
            Library = Choice("ftdiLibrary", SetupWords.FtdiLibraries, applies) ?? Ft232HLibrary.Automatic,
            HeldHigh = high,
            HeldLow = low,
        };
    }

    /// <summary>The numbers in a device node's name, which may also be given alone: /dev/spidev0.1, spidev0.1 or 0.1.</summary>
    private int[]? DeviceNumbers(string key, bool applies, string stem, string example) => Parsed(key, applies, text =>
    {
        string? prefix = Array.Find([$"/dev/{stem}", stem], known => text.StartsWith(known, StringComparison.Ordinal));
        string[] numbers = text[(prefix?.Length ?? 0)..].Split('.');
        return numbers.Length == example.Split('.').Length && numbers.All(number => number.Length is > 0 and <= 5 && number.All(char.IsAsciiDigit))
            ? Array.ConvertAll(numbers, number => int.Parse(number, CultureInfo.InvariantCulture))
            : throw new FormatException($"Name a node such as /dev/{stem}{example}; coglcd devices lists them.");
    });

    private string? OutputPath(string key, bool applies, params string[] extensions)
    {
        SetupEntry? entry = One(key, applies);
        if (entry is not null && !extensions.Any(extension => entry.Text.EndsWith(extension, StringComparison.OrdinalIgnoreCase)))
        {
            throw entry.Invalid($"Use a name that ends in {Spelling.Or(extensions)}.");
        }

        return entry is null || !applies ? null
            : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(entry.FullPath))) ? entry.FullPath
            : throw entry.Invalid("Its folder does not exist. Create it first.");
    }

    private bool Switch(string key, bool applies)
    {
        bool isOn = One(key, applies) is { } entry && IsTrue(entry);
        if (!isOn)
        {
            // Switched off, it asks for nothing, and so suits every module.
            _used.Add(key);
        }

        return isOn && applies;
    }

    private int? Integer(string key, bool applies, int maximum) => Parsed<int?>(key, applies, text =>
        TypedNumber.TryParseInteger(text, out int value) && value >= 1 && value <= maximum
            ? applies ? value : null
            : throw new FormatException(maximum == int.MaxValue ? "Use a whole number from 1 up." : $"Use a whole number from 1 to {maximum}."));

    private double? Hertz(string key, double maximum) => Parsed<double?>(key, true, text => TypedNumber.ParseHertz(text, maximum));

    private T? Choice<T>(string key, Choices<T> choices, bool applies = true)
        where T : struct => One(key, applies) is { } entry ? choices.Parse(entry.Text, entry.Label) : null;

    private T? Parsed<T>(string key, bool applies, Func<string, T> parse)
    {
        SetupEntry? entry = One(key, applies);
        try
        {
            return entry is null ? default : parse(entry.Text);
        }
        catch (Exception bad) when (bad is FormatException or ArgumentException)
        {
            throw entry!.Invalid(bad.Message);
        }
    }

    private SetupEntry? One(string key, bool applies = true) => All(key, applies) is [.., var last] ? last : null;

    /// <summary>A key that does not apply is still given out, so that its value is checked.</summary>
    private SetupEntry[] All(string key, bool applies = true)
    {
        if (applies)
        {
            _used.Add(key);
        }

        return [.. entries.Where(entry => entry.Key.Name == key)];
    }
}
