using System.Text.RegularExpressions;
using System.Xml.Linq;
using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.EndToEnd.Tests;

/// <summary>Wires an emulated chip as each table in hardware/ says, and runs a driver on it that knows only its defaults.</summary>
public class HardwareWiringTests
{
    // The 40-pin header from pin 1 on, as the Raspberry Pi's own "pinout" command prints it.
    private static readonly string[] Header =
        "3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND 9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21".Split(' ');

    private static readonly Dictionary<string, Action<Route, Wiring>> Trials = new()
    {
        ["pcd8544.md: 4-line SPI"] = TryPcd8544,
        ["pcf8812.md: 4-line SPI"] = TryPcf8812,
        ["pcf8811.md: 4-line SPI"] = (route, wires) => TryPcf8811(route, wires, Pcf8811ModelBus.Spi4, new() { Bus = Pcf8811Bus.Spi4 }),
        ["pcf8811.md: 3-line SPI and 9-bit serial"] = (route, wires) =>
        {
            TryPcf8811(route, wires, Pcf8811ModelBus.Spi3, new() { Bus = Pcf8811Bus.Spi3 });
            TryPcf8811(route, wires, Pcf8811ModelBus.Serial9, new() { Bus = Pcf8811Bus.Serial9 });
        },
        ["pcf8811.md: I²C"] = (route, wires) => TryPcf8811(route, wires, Pcf8811ModelBus.I2c, new() { Bus = Pcf8811Bus.I2c }),
        ["pcf8811.md: I²C in Hs-mode"] = (route, wires) => TryPcf8811(route, wires, Pcf8811ModelBus.I2c, new()
        {
            Bus = Pcf8811Bus.I2cHighSpeed,
            Wiring = route == Route.Linux ? new() { Clock = 17, DataOut = 18 } : Wiring.Default,
        }),
        ["pcf8811.md: 6800 parallel"] = (route, wires) => TryPcf8811(route, wires, Pcf8811ModelBus.Parallel6800, new() { Bus = Pcf8811Bus.Parallel6800 }),
        ["pcf8801.md: Serial bus"] = TryPcf8801,
        ["pcf2201.md: 4-bit data"] = (route, wires) => TryPcf2201(route, wires, new() { Width = 32, Height = 32, Halves = 2 }),
        ["pcf2201.md: Serial data"] = (route, wires) => TryPcf2201(route, wires, new() { Width = 32, Height = 16, Halves = 1, SerialData = true }),
        ["pcf8890.md: Gate sequence"] = TryPcf8890,
    };

    public static TheoryData<string> Sections => [.. HardwarePage.Sections.Keys];

    [Fact]
    public void Every_bus_has_a_table() => Assert.Equal(Trials.Keys.Order(), HardwarePage.Sections.Keys.Order());

    [Theory]
    [MemberData(nameof(Sections))]
    public void The_table_works_on_a_Raspberry_Pi(string section) => Trials[section](Route.Linux, HardwarePage.Wires(section, Route.Linux));

    [Theory]
    [MemberData(nameof(Sections))]
    public void The_table_works_on_an_FT232H(string section) => Trials[section](Route.Ft232H, HardwarePage.Wires(section, Route.Ft232H));

    [Theory]
    [MemberData(nameof(Sections))]
    public void A_wire_on_another_pin_would_be_noticed(string section)
    {
        const int SparePin = 4;
        Wiring wires = HardwarePage.Wires(section, Route.Linux);
        Assert.All(
            HardwarePage.Table(section).Where(row => row.Signal != Signals.None),
            row => Assert.ThrowsAny<Exception>(() => Trials[section](Route.Linux, wires.With(row.Signal, SparePin))));
    }

    [Theory]
    [MemberData(nameof(Sections))]
    public void Header_pins_are_those_of_the_Raspberry_Pi(string section) =>
        Assert.All(HardwarePage.Table(section), row => Assert.Equal(Header[row.HeaderPin - 1], row.Gpio));

    [Fact]
    public void Each_diagram_shows_the_table_above_it()
    {
        var diagrams = (
            from section in HardwarePage.Sections
            from link in Regex.Matches(section.Value, @"diagrams/\S+\.svg")
            select (Section: section.Key, File: Path.Combine(HardwarePage.Folder, link.Value))).ToList();

        Assert.Equal(Directory.GetFiles(Path.Combine(HardwarePage.Folder, "diagrams"), "pc*.svg").Length, diagrams.Count);
        Assert.All(diagrams, diagram =>
        {
            bool raspberryPi = diagram.File.EndsWith("-pi.svg", StringComparison.Ordinal);
            IEnumerable<string> listed = HardwarePage.Table(diagram.Section)
                .Select(row => raspberryPi ? $"{row.Gpio}, pin {row.HeaderPin} to {row.Pad}" : $"{row.Ft232H} to {row.Pad}");
            IEnumerable<string> drawn = XDocument.Load(diagram.File).Descendants()
                .Where(element => (string)element.Attribute("class") == "wire")
                .Select(wire => $"{wire.Elements().First().Value.Replace("GPIO ", "")} to {wire.Elements().Last().Value}");
            Assert.Equal(listed.Order(), drawn.Order());
        });
    }

    private static void TryPcd8544(Route route, Wiring wires)
    {
        var glass = new Pcd8544Model();
        using var rig = new Rig(route, glass, wires);
        using var lcd = new Pcd8544Display(rig.Transport, new() { Panel = Pcd8544Panel.Nokia5110 });
        AssertPictureArrives(lcd.Canvas, lcd.Flush, glass);
    }

    private static void TryPcf8812(Route route, Wiring wires)
    {
        var glass = new Pcf8812Model();
        using var rig = new Rig(route, glass, wires);
        using var lcd = new Pcf8812(rig.Transport);
        AssertPictureArrives(lcd.Canvas, lcd.Flush, glass);
    }

    private static void TryPcf8811(Route route, Wiring wires, Pcf8811ModelBus straps, Pcf8811Options options)
    {
        var glass = new Pcf8811Model(new() { Bus = straps, ManufacturerId = 5 });
        using var rig = new Rig(route, glass, wires);
        using var lcd = new Pcf8811(rig.Transport, options);
        Assert.Equal(5, lcd.ReadStatus().ManufacturerId);
        AssertPictureArrives(lcd.Canvas, lcd.Flush, glass);
    }

    private static void TryPcf8801(Route route, Wiring wires)
    {
        var glass = new Pcf8801Model();
        using var rig = new Rig(route, glass, wires);
        using var lcd = new Pcf8801(rig.Transport);
        AssertPictureArrives(lcd.Canvas, lcd.Flush, glass);
        Assert.Equal(Pcf8801ChainState.Intact, lcd.TestChain().State);

        // The chip also resets itself at power-on, so RESET shows only in the search for a break.
        using var broken = new Rig(route, new Pcf8801Model(new() { Chips = 2, BreakAfterChip = 1, BreakStuckHigh = true }), wires);
        using var chain = new Pcf8801(broken.Transport, new() { Panel = new Pcf8801Panel { Chips = 2 } });
        Assert.Equal(1, chain.TestChain().ChipsAfterBreak);
    }

    private static void TryPcf2201(Route route, Wiring wires, Pcf2201Panel panel)
    {
        var glass = new Pcf2201Model(new() { Width = panel.Width, Height = panel.Height, Halves = panel.Halves, SerialData = panel.SerialData });
        using var rig = new Rig(route, glass, wires);
        using var lcd = new Pcf2201(rig.Transport, new() { Panel = panel });
        new Random(1).NextBytes(lcd.Canvas.Bytes);
        lcd.ScanFrames(4);
        Assert.Equal(lcd.Canvas, glass.LastLitSnapshot());
        glass.AssertNoViolations();
    }

    private static void TryPcf8890(Route route, Wiring wires)
    {
        var chip = new Pcf8890Model(new() { Rows = 4 });
        using var rig = new Rig(route, chip, wires);
        using var gates = new Pcf8890(rig.Transport, new() { Panel = new Pcf8890Panel { Rows = 4 }, VokTimeout = TimeSpan.FromMilliseconds(5) });
        gates.ScanFrames(2);
        Assert.Equal(Enum.GetValues<Pcf8890ModelLevel>(), chip.History(2).Select(change => change.Level).Distinct().Order());
        chip.AssertNoViolations();
    }

    private static void AssertPictureArrives(MonoBitmap canvas, Action flush, ChipModel glass)
    {
        new Random(1).NextBytes(canvas.Bytes);
        flush();
        glass.AssertShows(canvas);
        glass.AssertNoViolations();
    }
}
