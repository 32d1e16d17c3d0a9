using CogLcd.Emulator;
using CogLcd.Transports;

namespace CogLcd.EndToEnd.Tests;

/// <summary>The displays that the conformance suite leaves out, on the chips that differ most from the FT232H.</summary>
public class OtherChipDisplayTests
{
    [Theory]
    [InlineData(MpsseChip.Ft2232H, false)]
    [InlineData(MpsseChip.Ft4232H, true)]
    public void A_PCF2201_is_scanned(MpsseChip chip, bool serial)
    {
        var glass = new Pcf2201Model(new Pcf2201ModelOptions { Width = 16, Height = 20, Halves = 1, SerialData = serial });
        using var transport = Ft232HTransport.Open(VirtualFt232H.Create(chip, glass));
        using var lcd = new Pcf2201(transport, new() { Panel = new Pcf2201Panel { Width = 16, Height = 20, Halves = 1, SerialData = serial } });
        lcd.Canvas.FillCircle(8, 9, 6);

        lcd.ScanFrames(4);

        Assert.Equal(lcd.Canvas.Bytes.ToArray(), glass.LastLitSnapshot().Bytes.ToArray());
        glass.AssertNoViolations();
    }

    [Fact]
    public void A_PCF8890_s_VOK_is_read_on_eight_pins()
    {
        var glass = new Pcf8890Model(new() { Rows = 7 });
        using var transport = Ft232HTransport.Open(VirtualFt232H.Create(MpsseChip.Ft4232H, glass));
        using var gates = new Pcf8890(transport, new() { Panel = new Pcf8890Panel { Rows = 7 } });

        gates.ScanFrames(3);

        Assert.Equal(3, glass.Frames);
        glass.AssertNoViolations();
    }
}
