using CogLcd.Emulator;

namespace CogLcd.EndToEnd.Tests;

/// <summary>The mistakes that leave a first screen test blank, and what their author is told.</summary>
public sealed class BlankGlassTests
{
    private static readonly Dictionary<Pcf8811ModelBus, string> BusNames = new()
    {
        [Pcf8811ModelBus.Spi4] = "4-line SPI",
        [Pcf8811ModelBus.Spi3] = "3-line SPI",
        [Pcf8811ModelBus.Serial9] = "the 9-bit serial bus",
        [Pcf8811ModelBus.I2c] = "I²C",
        [Pcf8811ModelBus.Parallel6800] = "the 6800 bus",
    };

    [Theory]
    [MemberData(nameof(Rig.Routes), MemberType = typeof(Rig))]
    public void A_driver_on_another_bus_is_told_how_the_model_is_strapped(Route route) => Assert.All(
        from strap in BusNames.Keys from bus in BusNames.Keys where bus != strap select (Strap: strap, Driver: Enum.Parse<Pcf8811Bus>(bus.ToString())),
        pair =>
        {
            var glass = new Pcf8811Model(new() { Bus = pair.Strap });
            using var rig = new Rig(route, glass);

            Exception error = Record.Exception(() =>
            {
                using var lcd = new Pcf8811(rig.Transport, new() { Bus = pair.Driver });
                lcd.Canvas[0, 0] = true;
                lcd.Flush();
                glass.AssertShows("#");
            });

            Assert.True(error.Message.Contains($"model is strapped for {BusNames[pair.Strap]}.", StringComparison.Ordinal), error.Message);
        });

    [Fact]
    public void A_missing_flush_and_an_early_disposal_are_told_apart()
    {
        var glass = new Pcf8811Model(new() { Rows = 64, Glass = new() { Width = 96 } });
        using var transport = new EmulatorTransport(glass);
        using (var lcd = new Pcf8811(transport, new() { Panel = new Pcf8811Panel { DriverRows = 64, Width = 96, Height = 64 } }))
        {
            lcd.Canvas[0, 0] = true;
            Assert.EndsWith("call Flush.", Failure(glass));
            lcd.Flush();
        }

        Assert.Matches("The glass is blank, and the model warns:\n  powered-down: .*assert before it", Failure(glass));
        Assert.DoesNotContain("another bus", Failure(glass));
    }

    [Fact]
    public void A_chip_that_nothing_has_driven_says_what_it_waits_for()
    {
        Assert.Contains("never-reset", Failure(new Pcf8812Model()));
        Assert.Contains("blank: no load pulse", Failure(new Pcf8801Model()));
        Assert.Contains("blank: no frame has been scanned", Failure(new Pcf2201Model()));
        Assert.Contains("blank: no row has been selected", Failure(new Pcf8890Model()));
    }

    [Fact]
    public void A_pcf2201_is_blank_after_its_scan_but_its_view_keeps_the_picture()
    {
        var glass = new Pcf2201Model(new() { Width = 64, Height = 64, Halves = 1 });
        using var transport = new EmulatorTransport(glass);
        using (var lcd = new Pcf2201(transport, new() { Panel = new Pcf2201Panel { Width = 64, Height = 64, Halves = 1 } }))
        {
            lcd.Canvas[0, 0] = true;
            lcd.Flush();
            lcd.WaitUntilShown();
        }

        Assert.Contains("blank: VEE is off", Failure(glass));
        Assert.True(glass.View().Picture[0, 0]);
    }

    [Fact]
    public void A_picture_too_faint_for_a_snapshot_is_explained_and_stays_in_the_png()
    {
        var glass = new Pcf8812Model(new() { ThresholdVolts = 1.3 });
        using var transport = new EmulatorTransport(glass);
        using var lcd = new Pcf8812(transport);
        byte[] Png()
        {
            using var png = new MemoryStream();
            glass.View().WritePng(png);
            return png.ToArray();
        }

        byte[] empty = Png();
        lcd.Canvas[0, 0] = true;
        lcd.Flush();

        Assert.Matches("The glass is blank, and the model warns:\n.*faint", Failure(glass));
        Assert.Equal(glass.Snapshot(), glass.View().Picture);
        Assert.NotEqual(empty, Png());
    }

    private static string Failure(ChipModel glass) => Assert.Throws<GlassAssertionException>(() => glass.AssertShows("#")).Message;
}
