using CogLcd;
using CogLcd.Emulator;
using CogLcd.Graphics;
using Xunit;

namespace ScreenTest;

/// <summary>Tests an application's screen on an emulated PCF8812.</summary>
public sealed class BatteryScreenTests : IDisposable
{
    private readonly Pcf8812Model _glass = new();
    private readonly EmulatorTransport _transport;
    private readonly Pcf8812 _lcd;

    public BatteryScreenTests()
    {
        _transport = new EmulatorTransport(_glass);
        _lcd = new Pcf8812(_transport);
    }

    [Fact]
    public void HalfAChargeFillsHalfTheBattery()
    {
        ShowBattery(_lcd, percent: 50);

        _glass.AssertShows("""
            ##############.
            #............#.
            #.#####......##
            #.#####......##
            #............#.
            ##############.
            """);
        _glass.AssertNoViolations();
    }

    [Fact]
    public void ALowChargeShowsAWarning()
    {
        ShowBattery(_lcd, percent: 10);

        // low.txt is beside the project file. A failure leaves low.diff.png there, and COGLCD_APPROVE=1 approves the new picture.
        _glass.AssertMatches("low.txt");
    }

    [Fact]
    public void AStepOfTheGaugeCostsFewBytes()
    {
        ShowBattery(_lcd, percent: 50);
        _transport.Counters.Reset();

        ShowBattery(_lcd, percent: 60);

        Assert.InRange(_transport.Counters.Bytes, 1, 4);
    }

    [Fact]
    public void TheScreenComesBackAfterAFault()
    {
        _transport.Faults.Inject(FaultKind.Timeout, afterBytes: 3);
        Assert.Throws<IOException>(() => ShowBattery(_lcd, percent: 10));

        ShowBattery(_lcd, percent: 10);

        _glass.AssertMatches("low.txt");
    }

    public void Dispose()
    {
        _lcd.Dispose();
        _transport.Dispose();
    }

    // This stands for your application's code.
    private static void ShowBattery(MonoDisplay lcd, int percent)
    {
        MonoBitmap canvas = lcd.Canvas;
        canvas.Clear();
        canvas.DrawRectangle(0, 0, 14, 6);
        canvas.FillRectangle(14, 2, 1, 2);
        canvas.FillRectangle(2, 2, percent / 10, 2);
        if (percent < 20)
        {
            canvas.DrawText("Battery low", x: 18, y: 28);
        }

        lcd.Flush();
    }
}
