namespace CogLcd.Emulator.Tests.Matrix;

public class Pcd8544ModelTests
{
    private const string Bit = "+300 SCLK=1 +300 SCLK=0 ";
    private const string SevenBits = "SCE=0 " + Bit + Bit + Bit + Bit + Bit + Bit + Bit;

    private readonly Pcd8544Model _chip = new();

    [Fact]
    public void Table_6_spells_PH_with_DB0_on_top()
    {
        var chip = new Pcd8544Model(new() { Glass = new() { Width = 7, Height = 5 } });
        Wiggler bus = new SerialWiggler(chip).Reset().Commands("21 90 20 0C").Data("1F 05 07 00 1F 04 1F");
        chip.AssertShows("""
            ###.#.#
            #.#.#.#
            ###.###
            #...#.#
            #...#.#
            """);

        bus.Commands("0D 80").Data("00");
        chip.AssertShows("""
            #..#.#.
            ##.#.#.
            #..#...
            ####.#.
            ####.#.
            """);
        Assert.Equal((4.02, "", "low-voltage"), (chip.Volts, bus.Broken, bus.Warnings));
    }

    [Fact]
    public void Every_instruction_sets_its_register_and_a_reset_gives_section_8_2()
    {
        Wiggler bus = new SerialWiggler(_chip).Reset().Commands("00 20 0D 45 D3 23 06 15 85");
        Pcd8544ModelRegisters set = _chip.Registers;
        bus.Reset();

        Assert.Equal((false, true, true, true, true, 83, 5, 2, 5, 5), Fields(set));
        Assert.Equal((true, false, false, false, false, 0, 0, 0, 0, 0), Fields(_chip.Registers));
        Assert.Equal(new Pcd8544Model().Registers, _chip.Registers);
        Assert.Equal(("", "powered-down display-off pump-off"), (bus.Broken, bus.Warnings));

        static (bool, bool, bool, bool, bool, int, int, int, int, int) Fields(Pcd8544ModelRegisters r) =>
            (r.PowerDown, r.VerticalAddressing, r.ExtendedInstructions, r.D, r.E, r.X, r.Y, r.TemperatureCoefficient, r.Bias, r.Vop);
    }

    [Theory]
    [InlineData("20 D3 40", "01 02", "83,0 0,9")]
    [InlineData("22 85 45", "80 01", "6,0 5,47")]
    [InlineData("20 D3 45", "80 01", "0,0 83,47")]
    [InlineData("22 D3 45", "80 01", "0,0 83,47")]
    public void Data_lands_as_section_7_7_says(string commands, string data, string dots)
    {
        Cleared().Commands(commands).Data(data);
        Assert.Equal(dots, _chip.Dots());
    }

    [Theory]
    [InlineData("08", 0)]
    [InlineData("0C", 3)]
    [InlineData("09", 84 * 48)]
    [InlineData("0D", 84 * 48 - 3)]
    [InlineData("0D 24", 0)]
    public void The_display_modes_are_those_of_Table_2(string commands, int dots)
    {
        Cleared().Data("07").Commands(commands);
        Assert.Equal(dots, _chip.DotCount());
    }

    [Theory]
    [InlineData("20", "00 08-09 0C-0D 20-27 40-45 80-D3", "46-47 D4-FF")]
    [InlineData("25", "00 04-07 10-17 20-27 80-FF", "")]
    public void Every_opcode_is_judged_by_Table_1(string functionSet, string legal, string outOfRange)
    {
        static bool Holds(string ranges, int opcode) => ranges.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Any(range => Convert.ToInt32(range[..2], 16) <= opcode && opcode <= Convert.ToInt32(range[^2..], 16));

        for (int opcode = 0; opcode < 256; opcode++)
        {
            var chip = new Pcd8544Model();
            Wiggler bus = new SerialWiggler(chip).Reset().Commands(functionSet);
            Pcd8544ModelRegisters before = chip.Registers;
            string expected = Holds(legal, opcode) ? "" : Holds(outOfRange, opcode) ? "address-range" : "reserved-opcode";
            Assert.Equal((opcode, expected), (opcode, bus.Commands($"{opcode:X2}").Broken));
            Assert.True(expected == "" || before == chip.Registers);
        }
    }

    // The highest V_OP whose V_LCD, with its coefficient over 52 K and 300 mV, stays within 8.5 V.
    [Theory]
    [InlineData(0, 84, 8.10)]
    [InlineData(1, 77, 7.68)]
    [InlineData(2, 70, 7.26)]
    [InlineData(3, 64, 6.90)]
    public void The_limit_is_8_5_volts_at_minus_25_degrees(int coefficient, int vop, double volts)
    {
        Wiggler bus = new SerialWiggler(_chip).Reset().Commands($"21 {4 + coefficient:X2} {0x80 + vop:X2}");
        Assert.Equal((volts, ""), (_chip.Volts, bus.Broken));

        Assert.Equal("over-voltage", bus.Commands($"{0x81 + vop:X2}").Broken);
        Assert.Contains("at -25 °C with its tolerance, above the 8.5 V limit", _chip.Violations[0].Message);
        Assert.Equal("PCD8544 section 8.9", _chip.Violations[0].Reference);
    }

    [Fact]
    public void A_voltage_counts_only_while_the_pump_runs()
    {
        Wiggler bus = new SerialWiggler(_chip).Reset().Commands("25 FF");
        Assert.Equal((0, 10.68, ""), (_chip.Volts, _chip.ProgrammedVolts, bus.Broken));
        Assert.Equal(("", 0), (bus.Commands("80 21").Broken, _chip.Volts));
        Assert.Equal("over-voltage", bus.Commands("FF 80").Broken);
    }

    [Theory]
    [InlineData("SCE=0 +300 SCLK=1 +125 SCLK=0 +? SCLK=1", "T_cy", 125)]
    [InlineData("SCE=0 +300 SCLK=1 +? SCLK=0", "t_WH1", 100)]
    [InlineData("SCE=0 " + Bit + "+? SCLK=1", "t_WL1", 100)]
    [InlineData("SCE=0 +? SCLK=1", "t_su2", 60)]
    [InlineData("SCE=0 +300 SCLK=1 +? SCE=1", "t_h2", 100)]
    [InlineData("SCE=0 +300 SCE=1 +? SCE=0", "t_WH2", 100)]
    [InlineData("SCLK=1 +? SCE=0", "t_h5", 100)]
    [InlineData(SevenBits + "+300 DC=1 +? SCLK=1", "t_su3", 100)]
    [InlineData(SevenBits + "+300 SCLK=1 +? DC=1", "t_h3", 100)]
    [InlineData("SCE=0 +300 SDIN=1 +? SCLK=1", "t_su4", 100)]
    [InlineData("SCE=0 +300 SCLK=1 +? SDIN=1", "t_h4", 100)]
    [InlineData("RES=0 +? RES=1", "t_WL(RES)", 100)]
    public void A_time_one_nanosecond_below_section_12_is_reported(string script, string rule, int limit) =>
        Wiggler.AssertMinimum(() => new SerialWiggler(new Pcd8544Model()).Reset(), script, limit, rule);

    [Fact]
    public void A_byte_needs_a_reset_before_it() => Assert.Equal("traffic-before-reset", new SerialWiggler(_chip).Commands("20").Broken);

    [Theory]
    [InlineData("+300 SCE=1 +300 SCE=0")]
    [InlineData("RES=0 +300 RES=1")]
    public void A_cut_byte_is_dropped_and_a_whole_one_needs_no_further_edge(string interruption)
    {
        var bus = new SerialWiggler(_chip);
        bus.Reset().Play("SCE=0");
        bus.Clock(0b111, 3);
        bus.Play(interruption);
        bus.Shift(0x85);
        Assert.Equal((5, ""), (_chip.Registers.X, bus.Broken));
    }

    [Theory]
    [InlineData("00", "powered-down")]
    [InlineData("10", "powered-down ram-not-clear")]
    public void Power_down_wants_clear_RAM(string data, string warnings) => Assert.Equal(warnings, Cleared().Data(data).Commands("24").Warnings);

    [Fact]
    public void Options_outside_the_chip_are_refused()
    {
        Assert.Contains("-25 to 70", Assert.Throws<ArgumentException>(() => new Pcd8544Model(new() { ColdestCelsius = -40 })).Message);
        Assert.Contains("84×48", Assert.Throws<ArgumentException>(() => new Pcd8544Model(new() { Glass = new() { Width = 96 } })).Message);
    }

    private Wiggler Cleared() => new SerialWiggler(_chip).Reset().Commands("21 C0 20 0C").Send(isData: true, new byte[504]);
}
