using System.Drawing;
using CogLcd.Graphics;

namespace CogLcd.Cli;

internal enum Chip
{
    Pcf8801,
    Pcf2201,
    Pcf8811,
    Pcf8812,
    Pcf8890,
}

/// <summary>A chip with its glass and its straps.</summary>
internal sealed record Module(PanelProfile Panel)
{
    public const int FirstAddress = 0x3C;
    public const int LastAddress = 0x3F;

    /// <summary>A PCF8801 character, in segments.</summary>
    public static readonly Size Character = new(5, 8);

    public static readonly Chip[] AllChips = Enum.GetValues<Chip>();

    public static readonly Chip[] PictureChips = [Chip.Pcf8801, Chip.Pcf2201, Chip.Pcf8811, Chip.Pcf8812];

    public Pcf8811Bus Bus { get; init; }

    public Pcf8811CommandSet CommandSet { get; init; }

    public int Address { get; init; } = FirstAddress;

    public bool IgnoreAcknowledge { get; init; }

    public Chip Chip => Panel switch
    {
        Pcf8801Panel => Chip.Pcf8801,
        Pcf2201Panel => Chip.Pcf2201,
        Pcf8811Panel => Chip.Pcf8811,
        Pcf8812Panel => Chip.Pcf8812,
        _ => Chip.Pcf8890,
    };

    public string Name => Names.Of(Chip);

    public bool IsOnI2c => Bus is Pcf8811Bus.I2c or Pcf8811Bus.I2cHighSpeed;

    public bool IsOnSpi => Chip is Chip.Pcf8801 or Chip.Pcf8811 or Chip.Pcf8812 && Bus is Pcf8811Bus.Spi4 or Pcf8811Bus.Spi3 or Pcf8811Bus.Serial9;

    public bool IsTurned => Panel.Rotation is Rotation.Clockwise90 or Rotation.Clockwise270;

    /// <summary>The columns between two gaps in the glass, where it is a line of characters.</summary>
    public int? CharacterWidth => Chip == Chip.Pcf8801 && !IsTurned ? Character.Width : null;

    /// <summary>The visible columns and rows, before any rotation. The PCF8890 has no picture.</summary>
    public Size GlassSize => Panel switch
    {
        MatrixPanel panel => new(panel.VisibleWidth, panel.VisibleHeight),
        Pcf8801Panel panel => new(Pcf8801Layout.WidthOf(panel), Character.Height),
        Pcf2201Panel panel => new(panel.Width, panel.Height),
        _ => Size.Empty,
    };

    /// <summary>The size of the driver's canvas, known before the driver starts the chip.</summary>
    public Size CanvasSize => IsTurned ? new(GlassSize.Height, GlassSize.Width) : GlassSize;

    public CanvasShape Canvas => new(CanvasSize, CharacterWidth, Panel is Pcf8801Panel { IconRow: true });

    /// <param name="arguments">The command line.</param>
    /// <param name="chips">The chips for which the command makes sense.</param>
    /// <param name="fallback">The chip to take where nothing names or implies one. Null makes that an error.</param>
    public static Module Read(Arguments arguments, Chip[] chips, Chip? fallback)
    {
        var module = new Module(ReadPanel(arguments, chips, chips is [var only] ? only : fallback));
        if (!chips.Contains(module.Chip))
        {
            string instead = module.Chip == Chip.Pcf8890 ? "; coglcd scan runs the PCF8890, which shows no picture" : "";
            throw new BadInputException(
                $"{arguments.Command} does not apply to the {module.Name}. It is for the {Names.Or(chips.Select(Names.Of))}{instead}.");
        }

        return module.Panel switch
        {
            Pcf8811Panel => module.WithStraps(arguments),
            Pcf8812Panel when arguments.Choice(Flags.Bus, Names.Buses) is { } bus and not Pcf8811Bus.Spi4 =>
                throw new BadInputException($"The PCF8812 has no {Names.Buses[bus]} bus. Use --bus spi4, or leave it out."),
            Pcf8801Panel panel => new(panel with { Chips = arguments.Integer(Flags.Chain, 1, Pcf8801Panel.MaxChips) ?? panel.Chips }),
            _ => module,
        };
    }

    /// <summary>Puts the module in the JSON result, and gives its description for people.</summary>
    public string Describe(Report report)
    {
        report.Set("chip", Names.Chips[Chip]);
        report.Set("panel", Panel.Name);
        string text = string.IsNullOrEmpty(Panel.Name) ? Name : $"{Name} ({string.Concat(Panel.Name.Select(c => char.IsControl(c) ? '?' : c))})";
        if (Panel is Pcf8890Panel gates)
        {
            report.Set("rows", gates.Rows);
            return $"{text}, {Names.Count(gates.Rows, "row")}";
        }

        report.Set("width", CanvasSize.Width);
        report.Set("height", CanvasSize.Height);
        text += $", {CanvasSize.Width}×{CanvasSize.Height}";
        if (Panel is MatrixPanel)
        {
            report.Set("bus", Names.Buses[Bus]);
            text += $", {Names.Buses[Bus]}";
        }

        if (Chip == Chip.Pcf8811)
        {
            report.Set("commandSet", Names.CommandSets[CommandSet]);
        }

        return text;
    }

    private static PanelProfile Bare(Chip chip) => chip switch
    {
        Chip.Pcf8801 => new Pcf8801Panel(),
        Chip.Pcf2201 => new Pcf2201Panel(),
        Chip.Pcf8811 => new Pcf8811Panel(),
        Chip.Pcf8812 => new Pcf8812Panel(),
        _ => new Pcf8890Panel(),
    };

    private static PanelProfile ReadPanel(Arguments arguments, Chip[] chips, Chip? fallback)
    {
        Chip? chip = arguments.Choice(Flags.Chip, Names.Chips);
        if (arguments.Text(Flags.Panel) is { } name)
        {
            var module = new Module(LoadPanel(name));
            return chip is null || chip == module.Chip
                ? module.Panel
                : throw new BadInputException($"The panel {name} has a {module.Name}, not a {Names.Of(chip.Value)}. Leave --chip out.");
        }

        // Only the PCF8811 has a choice of bus or command set.
        bool implies8811 = chips.Contains(Chip.Pcf8811) && chip is null
            && (arguments.Mentions(Flags.CommandSet) || arguments.Choice(Flags.Bus, Names.Buses) is not (null or Pcf8811Bus.Spi4));
        return Bare(chip ?? (implies8811 ? Chip.Pcf8811 : fallback)
            ?? throw new BadInputException($"Name the display: give --panel, or --chip with {Names.Or(chips.Select(known => Names.Chips[known]))}."));
    }

    private static PanelProfile LoadPanel(string name)
    {
        if (PanelProfile.BuiltIn.FirstOrDefault(entry => Spelling.Same(entry.Key, name)).Value is { } builtIn)
        {
            return builtIn;
        }

        return Path.Exists(name)
            ? Source.Read(name, stream => PanelJson.Read(InputFile.Read(stream)))
            : throw Arguments.Invalid(Flags.Panel, name, $"There is no such file. Name a JSON profile, or use {Names.Or(PanelProfile.BuiltIn.Keys)}.");
    }

    private static int ReadAddress(Arguments arguments)
    {
        if (arguments.Text(Flags.Address) is not { } text)
        {
            return FirstAddress;
        }

        // i2cdetect prints an address without its 0x.
        bool IsAddress(string number, out int address) =>
            TypedNumber.TryParseInteger(number, out address) && address is >= FirstAddress and <= LastAddress;
        return IsAddress(text, out int value) || IsAddress($"0x{text}", out value)
            ? value
            : throw Arguments.Invalid(Flags.Address, text, "Use the PCF8811's 7-bit address, 0x3C to 0x3F.");
    }

    private Module WithStraps(Arguments arguments)
    {
        Module module = this with
        {
            Bus = arguments.Choice(Flags.Bus, Names.Buses) ?? Pcf8811Bus.Spi4,
            CommandSet = arguments.Choice(Flags.CommandSet, Names.CommandSets) ?? Pcf8811CommandSet.Extended,
        };
        return module.IsOnI2c ? module with { Address = ReadAddress(arguments), IgnoreAcknowledge = arguments.Has(Flags.NoAck) } : module;
    }
}
