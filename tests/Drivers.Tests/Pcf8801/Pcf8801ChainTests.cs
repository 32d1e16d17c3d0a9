using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.Drivers.Tests;

public class Pcf8801ChainTests
{
    [Theory]
    [InlineData(Route.Direct, 1, false)]
    [InlineData(Route.Linux, 2, true)]
    [InlineData(Route.Ft232H, 3, false)]
    public void An_intact_chain_is_measured_and_keeps_its_picture(Route route, int chips, bool dirHigh)
    {
        using var bench = new Pcf8801Bench(route, new() { Chips = chips, DirHigh = dirHigh });
        MonoBitmap picture = Noise.Draw(bench.Lcd.Canvas, chips);
        bench.Lcd.Flush();
        long loads = bench.Glass.Loads;

        Pcf8801ChainReport report = bench.Lcd.TestChain();

        Assert.Equal((Pcf8801ChainState.Intact, 280 * chips, chips), (report.State, report.Cells, report.Chips));
        Assert.Equal(loads, bench.Glass.Loads);
        bench.Glass.AssertShows(picture);
        bench.Glass.AssertNoViolations();
    }

    [Fact]
    public void A_chain_of_another_length_is_named()
    {
        using var bench = new Pcf8801Bench(Route.Direct, model: new() { Chips = 5 });

        Pcf8801ChainReport report = bench.Lcd.TestChain();

        Assert.Equal((Pcf8801ChainState.WrongLength, 5), (report.State, report.Chips));
        Assert.Contains("Set Chips to 5", report.Message);
        Assert.Equal(0, bench.Glass.Loads);
    }

    [Theory]
    [InlineData(1, true, true, 2)]
    [InlineData(2, true, true, 1)]
    [InlineData(3, true, true, null)]
    [InlineData(1, true, false, null)]
    [InlineData(1, false, true, null)]
    public void A_break_is_found_and_is_located_where_DO_can_show_it(int afterChip, bool stuckHigh, bool hasReset, int? chipsAfter)
    {
        var options = new Pcf8801Options { Wiring = new() { Reset = hasReset ? null : Wiring.NotWired } };
        using var bench = new Pcf8801Bench(
            Route.Direct, new() { Chips = 3 }, options, new() { Chips = 3, BreakAfterChip = afterChip, BreakStuckHigh = stuckHigh });
        Noise.Draw(bench.Lcd.Canvas, 1);
        bench.Lcd.Refresh();
        bench.Lcd.Flush();
        MonoBitmap before = bench.Glass.Snapshot();

        Pcf8801ChainReport report = bench.Lcd.TestChain();

        Assert.Equal(stuckHigh ? Pcf8801ChainState.StuckHigh : Pcf8801ChainState.StuckLow, report.State);
        Assert.Equal((chipsAfter, null), (report.ChipsAfterBreak, report.Chips));
        Assert.True(chipsAfter is null || report.Message.Contains($"chip {afterChip + 1} counted", StringComparison.Ordinal), report.Message);
        bench.Glass.AssertShows(before);
    }

    [Fact]
    public void A_corrupted_pattern_is_not_taken_for_a_length()
    {
        using var bench = new Pcf8801Bench(Route.Direct);
        bench.Lcd.TestChain();
        bench.Host.Faults.Inject(FaultKind.CorruptByte, bench.Host.Counters.Bytes / 2 + 3);

        Assert.Equal(Pcf8801ChainState.Garbled, bench.Lcd.TestChain().State);
    }

    [Fact]
    public void The_test_needs_DO()
    {
        using var bench = new Pcf8801Bench(Route.Direct, options: new() { Wiring = new() { DataIn = Wiring.NotWired } });

        Assert.Throws<NotSupportedException>(bench.Lcd.TestChain);
    }
}
