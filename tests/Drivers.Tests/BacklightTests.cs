using System.Device.Pwm;
using CogLcd.Emulator;
using CogLcd.Hosting;
using CogLcd.Transports;
using Iot.Device.CharacterLcd;

namespace CogLcd.Drivers.Tests;

public class BacklightTests
{
    public static TheoryData<Route, Pcf8811Bus, bool> EveryKindOfPort()
    {
        var data = new TheoryData<Route, Pcf8811Bus, bool>();
        foreach (Route route in (Route[])[Route.Direct, Route.Linux, Route.Ft232H])
        {
            foreach (Pcf8811Bus bus in (Pcf8811Bus[])[Pcf8811Bus.Spi4, Pcf8811Bus.I2c, Pcf8811Bus.Parallel6800])
            {
                data.Add(route, bus, false);
                data.Add(route, bus, true);
            }
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(EveryKindOfPort))]
    public void The_pin_is_lit_only_while_the_display_is_awake(Route route, Pcf8811Bus bus, bool activeLow)
    {
        using var module = new Module(route, new Pcf8811Panel(), bus);
        var lcd = new Pcf8811(module.Rig.Transport, new() { Bus = bus, Wiring = module.Wiring, BacklightActiveLow = activeLow });
        bool IsLit() => module.PinIsHigh != activeLow;

        Assert.True(IsLit());
        lcd.Sleep();
        Assert.False(IsLit());
        lcd.Wake();
        Assert.True(IsLit());
        lcd.Brightness = 0;
        Assert.False(IsLit());
        lcd.Brightness = 0.1;
        lcd.Recover();
        Assert.True(IsLit());
        lcd.Dispose();
        Assert.False(IsLit());
    }

    [Theory]
    [MemberData(nameof(Rig.Routes), MemberType = typeof(Rig))]
    public void A_kept_picture_stays_lit_and_an_unchanged_flush_sends_nothing(Route route)
    {
        using var module = new Module(route, Pcd8544Panel.Nokia5110);
        using (var lcd = new Pcd8544Display(module.Rig.Transport, new() { Wiring = module.Wiring, KeepPicture = true }))
        {
            TimeSpan before = module.Rig.Host.Elapsed;
            lcd.Flush();
            Assert.Equal(before, module.Rig.Host.Elapsed);
        }

        Assert.True(module.PinIsHigh);
    }

    [Theory]
    [MemberData(nameof(Rig.Routes), MemberType = typeof(Rig))]
    public void A_character_display_switches_it_as_dotnet_iot_expects(Route route)
    {
        using var module = new Module(route, new Pcf8801Panel());
        var lcd = new Pcf8801(module.Rig.Transport, new() { Wiring = module.Wiring });

        lcd.Write("Hi");
        Assert.True(module.PinIsHigh);
        ((ICharacterLcd)lcd).BacklightOn = false;
        Assert.False(module.PinIsHigh);
        ((ICharacterLcd)lcd).BacklightOn = true;
        Assert.True(module.PinIsHigh);
        lcd.Dispose();
        Assert.False(module.PinIsHigh);
    }

    [Theory]
    [InlineData(false, 0.25, 0)]
    [InlineData(true, 0.75, 1)]
    public void A_channel_dims_it_and_goes_dark_even_when_the_bus_is_gone(bool activeLow, double dimmed, double dark)
    {
        using var pwm = new Channel();
        using var host = new EmulatorTransport(new Pcf8812Model());
        var lcd = new Pcf8812(host, new() { BacklightPwm = pwm, BacklightActiveLow = activeLow }) { Brightness = 0.25 };

        Assert.Equal((true, dimmed), (pwm.IsRunning, pwm.DutyCycle));
        lcd.Sleep();
        Assert.Equal(dark, pwm.DutyCycle);
        lcd.Wake();
        Assert.Equal(dimmed, pwm.DutyCycle);
        host.Faults.Inject(FaultKind.Unplug);
        lcd.Dispose();
        Assert.Equal((true, dark), (pwm.IsRunning, pwm.DutyCycle));
    }

    [Fact]
    public void A_backlight_that_cannot_work_is_refused()
    {
        using var host = new EmulatorTransport(new Pcf8812Model());
        using var lcd = new Pcf8812(host);

        Assert.False(lcd.HasBacklight);
        Assert.Throws<NotSupportedException>(() => lcd.Brightness = 1);
        Assert.Contains("Backlight", Assert.Throws<ArgumentException>(() => new Pcf2201(host, new() { Wiring = new() { Backlight = 7 } })).Message);
    }

    /// <summary>The backlight's pin is also the /RES of a second model, which tells its level.</summary>
    private sealed class Module : IDisposable
    {
        private readonly Pcf8812Model _witness = new();

        public Module(Route route, PanelProfile panel, Pcf8811Bus bus = default)
        {
            const int Open = Wiring.NotWired;
            int pin = route == Route.Linux ? 4 : 7;
            Wiring = new() { Backlight = pin };
            Rig = new(route, new DisplaySetup(panel) { Bus = bus }.CreateModel(), Wiring);
            Rig.Host.Attach(_witness, new() { Reset = pin, Clock = Open, DataOut = Open, Select = Open, DataCommand = Open });
        }

        public Rig Rig { get; }

        public Wiring Wiring { get; }

        public bool PinIsHigh => _witness.Warnings.All(warning => warning.Code != "held-in-reset");

        public void Dispose() => Rig.Dispose();
    }

    private sealed class Channel : PwmChannel
    {
        public override int Frequency { get; set; }

        public override double DutyCycle { get; set; } = 0.5;

        public bool IsRunning { get; private set; }

        public override void Start() => IsRunning = true;

        public override void Stop() => IsRunning = false;
    }
}
