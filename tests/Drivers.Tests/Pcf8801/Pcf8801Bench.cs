using CogLcd.Emulator;
using CogLcd.Hosting;

namespace CogLcd.Drivers.Tests;

/// <summary>A PCF8801 driver and a model of the same panel.</summary>
internal sealed class Pcf8801Bench : IDisposable
{
    private readonly Rig _rig;

    /// <param name="route">The way to the model.</param>
    /// <param name="panel">Null is one bare chip.</param>
    /// <param name="options">Null is the defaults.</param>
    /// <param name="model">Null is the panel's own.</param>
    public Pcf8801Bench(Route route, Pcf8801Panel panel = null, Pcf8801Options options = null, Pcf8801ModelOptions model = null)
    {
        panel ??= new();
        options = (options ?? new()) with { Panel = panel };
        Glass = model is null ? (Pcf8801Model)new DisplaySetup(panel).CreateModel() : new(model);
        _rig = new(route, Glass, options.Wiring);
        Lcd = new(_rig.Transport, options);
    }

    public Pcf8801Model Glass { get; }

    public EmulatedHost Host => _rig.Host;

    public Pcf8801 Lcd { get; }

    public void Dispose()
    {
        Lcd.Dispose();
        _rig.Dispose();
    }
}
