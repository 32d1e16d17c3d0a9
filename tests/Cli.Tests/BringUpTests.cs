using System.Drawing;
using CogLcd.Emulator;
using CogLcd.Graphics;

namespace CogLcd.Cli.Tests;

public sealed class BringUpTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Devices_lists_each_with_what_stands_in_its_way()
    {
        Outcome text = _bench.Run("devices").Succeeded();
        Outcome json = _bench.Run("devices --transport linux --json").Succeeded();

        Assert.Matches(@"not ready +adapter +FT1234 +C232HM +FT232H 0403:6014 --usb-port 1-2\n +ftdi_sio holds it", text.Out);
        Assert.Equal([null, "Join the i2c group."], json.Json["devices"].AsArray().Select(device => (string)device["problem"]));
    }

    [Theory]
    [InlineData("linux")]
    [InlineData("ft232h")]
    public void Probe_finds_every_display_on_a_bus_with_one_reset_line(string transport)
    {
        Pcf8811Model first = _bench.Attach(new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c, I2cAddress = 0x3D, ManufacturerId = 5 }));
        Pcf8811Model second = _bench.Attach(new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c, I2cAddress = 0x3F, Rows = 64 }));

        Outcome outcome = _bench.Run($"probe --bus i2c --transport {transport} --json").Succeeded();

        Assert.Equal(
            [(0x3D, 80, 5), (0x3F, 64, 0)],
            outcome.Json["found"].AsArray().Select(chip => ((int)chip["address"], (int)chip["driverRows"], (int)chip["manufacturerId"])));
        first.AssertNoViolations();
        second.AssertNoViolations();
    }

    [Theory]
    [InlineData("spi4")]
    [InlineData("spi3")]
    [InlineData("serial9")]
    [InlineData("i2c-hs")]
    [InlineData("6800")]
    public void Probe_reads_the_status_on_every_bus(string bus) =>
        Assert.Contains("PCF8811 with 80 rows", _bench.Run($"probe --bus {bus}").Succeeded().Out);

    [Fact]
    public void Probe_that_finds_nothing_is_a_fault()
    {
        _bench.Attach(new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c, AcknowledgeWired = false }));

        _bench.Run("probe --bus i2c --transport ft232h").Failed(1, "--no-ack");
    }

    [Fact]
    public void Probe_measures_a_chain()
    {
        _bench.Attach(new Pcf8801Model(new() { Chips = 3 }));

        Outcome wrong = _bench.Run("probe --chip pcf8801 --transport ft232h --json");
        Outcome right = _bench.Run("probe --chip pcf8801 --chain 3 --transport ft232h --json").Succeeded();

        Assert.Equal((1, "wrong-length", 3), (wrong.ExitCode, (string)wrong.Json["chain"]["state"], (int)wrong.Json["chain"]["chips"]));
        Assert.Equal("intact", (string)right.Json["chain"]["state"]);
    }

    [Fact]
    public void Tune_changes_the_chip_and_saves_a_profile_that_the_library_loads()
    {
        Pcf8812Model glass = _bench.Attach(new Pcf8812Model());

        _bench.Run("tune --chip pcf8812 --transport linux --save out.json", "+++-\r\nB t m x o r p AA d q y").Succeeded();

        var panel = (Pcf8812Panel)PanelProfile.Load(_bench.PathOf("out.json"));
        Assert.Equal((7.65, 8, 1, 5), (panel.Vlcd.Volts, panel.Bias, panel.TemperatureCoefficient, panel.Multiplier));
        Assert.Equal((true, false, BitOrder.LsbFirst, Rotation.Clockwise90), (panel.MirrorX, panel.MirrorY, panel.BitOrder, panel.Rotation));
        Assert.Equal((100, 1), (panel.Width, panel.OffsetX));
        Assert.Equal(7.65, glass.Volts, 3);
        glass.AssertNoViolations();
    }

    [Theory]
    [InlineData("--chip pcf8812")]
    [InlineData("--chip pcf8811 --bus i2c")]
    [InlineData("--chip pcf8811 --command-set basic")]
    public void Tune_stays_inside_the_guard_whatever_is_pressed(string module)
    {
        Outcome outcome = _bench.Run($"tune {module} --save out.json --json", ">>>>>>++++++++++ttttmmmm?").Succeeded();

        Assert.Contains("refused", outcome.WarningCodes);
        Assert.Contains("unknown-key", outcome.WarningCodes);
        _bench.Run($"demo {module} --panel out.json").Succeeded();
    }

    [Theory]
    [InlineData("pcf8801")]
    [InlineData("pcf2201")]
    public void Tune_turns_the_chips_that_have_no_voltage(string chip)
    {
        _bench.Run($"tune --chip {chip} --save out.json", "y").Succeeded();

        Assert.True(PanelProfile.Load(_bench.PathOf("out.json")).MirrorY);
    }

    [Fact]
    public void Tune_takes_keys_from_a_keyboard_and_keeps_them_on_ctrl_c()
    {
        Pcf8811Model glass = _bench.Attach(new Pcf8811Model());
        var keys = new Queue<ConsoleKeyInfo>([new('+', 0, false, false, false), new('\0', ConsoleKey.RightArrow, false, false, false)]);
        _bench.Screen = terminal => terminal with { ReadKey = () => keys.TryDequeue(out ConsoleKeyInfo key) ? key : PressCtrlC<ConsoleKeyInfo>() };

        _bench.Run("tune --chip pcf8811 --transport ft232h --save out.json").Succeeded();

        var panel = (Pcf8811Panel)PanelProfile.Load(_bench.PathOf("out.json"));
        Assert.Equal((7.62, 1), (panel.Vlcd.Volts, panel.OffsetX));
        Assert.Equal(0, glass.Volts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Walk_finds_the_map_of_unknown_glass_from_what_the_user_sees(bool upsideDown)
    {
        Point[] map = [.. Enumerable.Range(0, 40).Select(index => new Point(index % 5, index / 5))];
        new Random(5).Shuffle(map);
        map[7] = new(-1, -1);
        Rotation rotation = upsideDown ? Rotation.Clockwise180 : Rotation.None;
        new Pcf8801Panel { Rotation = rotation }.Save(_bench.PathOf("glass.json"));
        Pcf8801Model glass = _bench.Attach(new Pcf8801Model(new() { SegmentMap = map, Glass = new() { Rotation = rotation } }));
        string Look() =>
            glass.Snapshot().ToText().Replace("\n", "").IndexOf('#', StringComparison.Ordinal) is >= 0 and var at ? $"{at % 5}, {at / 35}" : "n";

        _bench.Run("walk --panel glass.json --transport ft232h --save glass.json", new Typist([.. Enumerable.Repeat(Look, 40)])).Succeeded();

        Assert.Equal(map, SavedMap("glass.json"));
    }

    [Fact]
    public void Walk_keeps_its_answers_at_the_end_of_input_and_on_ctrl_c_and_can_go_on()
    {
        Outcome first = _bench.Run("walk --save glass.json", "4 7\n3,3\nb\n\n").Succeeded();
        Assert.Contains("--from 3", first.Error);

        _bench.Run("walk --panel glass.json --save glass.json --from 3", new Typist(() => "0,0", PressCtrlC<string>)).Succeeded();

        Assert.Equal([new(4, 7), new(0, 1), new(0, 0), new(1, 1)], SavedMap("glass.json").Take(4));
    }

    [Theory]
    [InlineData("5,0", "not a place")]
    [InlineData("2,2", "already")]
    public void Walk_stops_at_a_bad_piped_answer_and_keeps_those_before(string answer, string cause)
    {
        _bench.Run("walk --save glass.json", $"2,2\n{answer}\n1,1\n").Failed(2, cause);

        Assert.Equal(new(2, 2), SavedMap("glass.json")[0]);
    }

    [Fact]
    public void Otp_only_previews_unless_asked()
    {
        Pcf8811Model chip = _bench.Attach(new Pcf8811Model());

        Outcome outcome = _bench.Run("otp --mmvopcal -3 --mmtc 2 --seal --transport ft232h --json", "BURN\n").Succeeded();

        // Table 37: -3 is 11101.
        string[] cells = ["MMVOPCAL[4]", "MMVOPCAL[3]", "MMVOPCAL[2]", "MMVOPCAL[0]", "MMTC[1]", "seal"];
        Assert.Equal(cells, outcome.Json["cells"].AsArray().Select(cell => (string)cell));
        Assert.Equal(7.59 - 0.09, chip.Volts, 3);
        Assert.Equal(default, chip.OtpCells);
        chip.AssertNoViolations();
    }

    [Fact]
    public void Otp_burns_one_cell_for_each_pulse_that_the_operator_confirms()
    {
        Pcf8811Model chip = _bench.Attach(new Pcf8811Model());

        _bench.Run(
            "otp --mmvopcal 5 --seal --burnt none --burn --transport linux --save out.json",
            new Typist(() => "BURN", () => Pulse(chip), () => Pulse(chip), () => Pulse(chip))).Succeeded();

        Assert.Equal(new() { VoltageOffset = 5, IsSealed = true }, chip.OtpCells);
        Assert.Equal(new() { VoltageOffset = 5, IsSealed = true }, ((Pcf8811Panel)PanelProfile.Load(_bench.PathOf("out.json"))).Calibration);

        // The saved profile gives the glass what the preview did: five steps of 30 mV more, once the 5 ms refresh has run.
        _bench.Run("demo --panel out.json --transport linux").Succeeded();
        ((VirtualLinuxBoard)_bench.Host).Wait(5_000_000);
        Assert.Equal(7.59 + 0.15, chip.Volts, 3);
        chip.AssertNoViolations();
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 130)]
    public void Otp_that_is_stopped_says_which_cells_are_burnt_and_leaves_calibration_mode(bool byCtrlC, int exitCode)
    {
        Pcf8811Model chip = _bench.Attach(new Pcf8811Model());

        Outcome outcome = _bench.Run(
            "otp --mmvopcal 5 --burnt none --burn --transport ft232h --json",
            new Typist(() => "BURN", () => Pulse(chip), () => byCtrlC ? PressCtrlC<string>() : ""));

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Equal("MMVOPCAL[2]", (string)Assert.Single(outcome.Json["burntCells"].AsArray()));
        Assert.Contains("burn-unfinished", outcome.WarningCodes);
        Assert.False(chip.Registers.CalibrationMode);
    }

    private static string Pulse(Pcf8811Model chip)
    {
        chip.ApplyProgrammingPulse(TimeSpan.FromMilliseconds(120));
        return "done";
    }

    private T PressCtrlC<T>()
    {
        _bench.CtrlC.Cancel();
        throw new OperationCanceledException();
    }

    private IReadOnlyList<Point> SavedMap(string name) => ((Pcf8801Panel)PanelProfile.Load(_bench.PathOf(name))).SegmentMap;
}
