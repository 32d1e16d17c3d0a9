using CogLcd.Emulator;
using CogLcd.Graphics;
using Iot.Device.Display;
using UnitsNet;

namespace CogLcd.Drivers.Tests;

public class Pcd8544Tests
{
    [Fact]
    public void A_program_that_imports_both_libraries_still_gets_dotnet_iots_class() => Assert.Equal("Iot.Device.Display", typeof(Pcd8544).Namespace);

    [Fact]
    public void The_start_up_sends_no_opcode_that_table_1_reserves()
    {
        using var rig = new MatrixRig(Straps.Pcd8544, panel: Pcd8544Panel.Nokia5110);

        // Powered down with H = 1: bias n = 4, V_OP = (6.6 - 3.06) / 0.06 = 59, TC2. Then address 0, normal mode, and on.
        Assert.Equal([0x24, 0x25, 0x13, 0x80 | 59, 0x06, 0x24, 0x40, 0x80, 0x0C, 0x20], rig.CommandsOf(() => rig.Start()));
        rig.Glass.AssertNoViolations();
        Assert.Empty(rig.Glass.Warnings);
    }

    [Theory]
    // Section 8.9 with 300 mV of tolerance, 52 K below 27 °C, and section 11's 1, 9, 17 and 24 mV/K at 7 V: the last step that fits.
    [InlineData(0, 8.10)]
    [InlineData(1, 7.68)]
    [InlineData(2, 7.26)]
    [InlineData(3, 6.90)]
    public void The_guard_holds_the_limit_of_8_5_volts_at_minus_25_degrees(int coefficient, double highest)
    {
        using var rig = new MatrixRig(Straps.Pcd8544, panel: Pcd8544Panel.Nokia5110 with { TemperatureCoefficient = coefficient });
        using MatrixDisplay lcd = rig.Start();

        lcd.Contrast = 1;

        Assert.Equal(highest, rig.Glass.Volts, 6);
        Assert.Equal(0, rig.BytesOf(() =>
            Assert.Contains("PCD8544's 8.5 V limit", Assert.Throws<ArgumentOutOfRangeException>(() => lcd.Vlcd = ElectricPotential.FromVolts(highest + 0.06)).Message)));
        rig.Glass.AssertNoViolations();
    }

    [Fact]
    public void Ram_is_cleared_before_power_down_and_filled_before_power_up()
    {
        using var rig = new MatrixRig(Straps.Pcd8544);
        using MatrixDisplay lcd = rig.Start();
        lcd.Canvas.Fill();
        lcd.Flush();
        List<(bool PowerDown, long Data)> seen = [];
        rig.Glass.CommandDecoded += command => seen.Add((command.Bytes is [var opcode] && command.DataLength == 0 && (opcode & 0xFC) == 0x24, command.DataLength));

        lcd.Sleep();

        // Section 8.3.1.
        Assert.Equal(84 * 6, seen.TakeWhile(step => !step.PowerDown).Sum(step => step.Data));
        Assert.True(((Pcd8544Model)rig.Glass).Registers.PowerDown);
        lcd.Wake();
        rig.AssertShows(lcd.Canvas);
    }

    [Fact]
    public void What_the_chip_lacks_is_refused()
    {
        using var rig = new MatrixRig(Straps.Pcd8544);
        using MatrixDisplay lcd = rig.Start();

        Assert.Contains("multiplier", Assert.Throws<ArgumentException>(() => lcd.Multiplier = 3).Message);
        Assert.Contains("DB0", Assert.Throws<ArgumentException>(new Pcd8544Panel { BitOrder = BitOrder.MsbFirst }.ToJson).Message);
        Assert.Contains("-25 °C", Assert.Throws<InvalidDataException>(() => PanelProfile.Parse("""{ "version": 1, "chip": "pcd8544", "minTemperature": -40 }""")).Message);
        Assert.Contains("multiplier", Assert.Throws<InvalidDataException>(() => PanelProfile.Parse("""{ "version": 1, "chip": "pcd8544", "multiplier": 4 }""")).Message);
        Assert.Equal(Pcd8544Panel.Nokia5110, PanelProfile.Parse(Pcd8544Panel.Nokia5110.ToJson()));
    }
}
