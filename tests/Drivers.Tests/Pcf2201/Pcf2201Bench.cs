using CogLcd.Emulator;
using CogLcd.Hosting;

namespace CogLcd.Drivers.Tests;

/// <summary>A PCF2201 driver, a watched transport and a model of the same panel.</summary>
internal sealed class Pcf2201Bench : IDisposable
{
    /// <summary>The programs queued before VEE comes on.</summary>
    public const int DarkFrames = 2;

    private readonly Rig _rig;

    public Pcf2201Bench(Route route, Pcf2201Panel panel = null, Pcf2201Options options = null)
    {
        panel ??= Small;
        options = (options ?? new()) with { Panel = panel };
        Glass = (Pcf2201Model)new DisplaySetup(panel) { Wiring = options.Wiring }.CreateModel();
        _rig = new(route, Glass, options.Wiring);
        if (Host is VirtualLinuxBoard board)
        {
            // A Raspberry Pi's registers. The default of 1 µs a pin is too slow for the large panel.
            board.HasGpioBank = true;
            board.GpioCallNanoseconds = 100;
        }

        Watch = new(_rig.Transport);
        Lcd = new(Watch, options);
    }

    public static Pcf2201Panel Small { get; } = new() { Width = 16, Height = 20 };

    public Pcf2201Model Glass { get; }

    public EmulatedHost Host => _rig.Host;

    public WatchedTransport Watch { get; }

    public Pcf2201 Lcd { get; }

    /// <summary>Runs an action on the scanning thread, before a lit frame is queued.</summary>
    public void BeforeFrame(int frame, Action action) => Watch.BeforeQueue += queued =>
    {
        if (queued == DarkFrames + frame)
        {
            action();
        }
    };

    public void AssertEndedWell()
    {
        Assert.False(Lcd.IsScanning);
        Assert.False(Glass.VeeOn);
        Glass.AssertNoViolations();
    }

    public void Dispose()
    {
        Lcd.Dispose();
        _rig.Dispose();
    }
}
