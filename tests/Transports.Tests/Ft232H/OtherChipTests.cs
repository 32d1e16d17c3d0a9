using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Testing;

namespace CogLcd.Transports.Tests;

/// <summary>The pins that each chip has, that a board holds, and that are safe for VEE enable.</summary>
public class OtherChipTests
{
    [Theory]
    [InlineData(MpsseChip.Ft2232H)]
    [InlineData(MpsseChip.Ft4232H)]
    [InlineData(MpsseChip.Ft232HP)]
    [InlineData(MpsseChip.Ft233HP)]
    public void Without_open_drain_there_is_no_0x9E_and_no_Hs_mode(MpsseChip chip)
    {
        var pipe = new RecordingPipe { AdapterChip = chip };
        using var transport = Ft232HTransport.Open(pipe);
        var highSpeed = Ft232HRig.I2c with { HighSpeed = true, MaxClockHz = 1_700_000 };

        Assert.Contains("Use plain I²C, or an FT232H", Assert.Throws<NotSupportedException>(() => transport.OpenI2c(highSpeed)).Message);
        Assert.Equal(["reset", "AA87", "8A9785"], pipe.Take());

        // SCL and /RES are driven high, and SDA stays an input.
        transport.OpenI2c(Ft232HRig.I2c);
        Assert.Equal("802100802121", pipe.Take()[0]);
    }

    [Fact]
    public void An_FT4232H_says_which_signal_or_bus_does_not_fit()
    {
        var pipe = new RecordingPipe { AdapterChip = MpsseChip.Ft4232H };
        using var transport = Ft232HTransport.Open(pipe);
        pipe.Take();

        Assert.Equal(
            "Reset cannot use AC1: an FT4232H has only AD0 to AD7. Move it in the wiring.",
            Assert.Throws<ArgumentException>(() => transport.OpenSpi(Ft232HRig.Spi with { Wiring = new() { Reset = 9 } })).Message);
        Assert.Contains("This bus takes 13 pins", Assert.Throws<ArgumentException>(() => transport.OpenPins(Ft232HRig.Scan)).Message);
        Assert.Empty(pipe.Take());
    }

    [Fact]
    public void A_held_pin_that_the_chip_lacks_is_refused_before_it_is_reset()
    {
        var pipe = new RecordingPipe { AdapterChip = MpsseChip.Ft4232H };
        Assert.Contains("HeldLow has pin 8", Assert.Throws<ArgumentException>(() => Ft232HTransport.Open(pipe, new() { HeldLow = [8] })).Message);
        Assert.Equal(["dispose"], pipe.Take());
    }

    [Fact]
    public void Held_pins_are_driven_at_opening_in_every_command_and_after_a_fault()
    {
        var pipe = new RecordingPipe();
        using var transport = Ft232HTransport.Open(pipe, new() { HeldHigh = [6, 10], HeldLow = [7, 8] });

        // AN_108: 0x80 or 0x82, the levels, the directions.
        Assert.Equal("8A97859E0000" + "804000820400" + "8040C0820405", pipe.Take()[^1]);

        using ISpiPort port = transport.OpenSpi(Ft232HRig.Spi);
        var batch = new SpiBatch();
        batch.Write(1)[0] = 0x55;
        pipe.Take();
        port.Run(batch);
        string[] setPins = [.. Regex.Matches(Assert.Single(pipe.Take()), "80(..)(..)").Select(match => match.Value)];
        Assert.Equal(["8060FB", "806AFB"], setPins.Distinct());

        pipe.FailNextWrite = true;
        Assert.Throws<IOException>(() => port.Run(batch));
        port.Reopen();
        Assert.EndsWith("FB820405", pipe.Take()[^1]);
    }

    [Fact]
    public void A_held_pin_is_no_display_s_but_an_optional_input_gives_way()
    {
        using var transport = Ft232HTransport.Open(new RecordingPipe(), new() { HeldLow = [2, 4] });
        var settings = Ft232HRig.Spi with { Inputs = Signals.DataIn, Optional = Signals.DataIn };

        Assert.StartsWith("DataCommand cannot use AD4: that pin is held", Assert.Throws<ArgumentException>(() => transport.OpenSpi(settings)).Message);
        Assert.StartsWith("DataIn cannot use AD2", Assert.Throws<ArgumentException>(() => transport.OpenI2c(Ft232HRig.I2c)).Message);
        Assert.False(transport.OpenSpi(settings with { Wiring = new() { DataCommand = 6 } }).Wired.HasFlag(Signals.DataIn));
    }

    // FT232H data sheet, Tables 3.4 and 3.5.
    [Theory]
    [InlineData(MpsseChip.Ft232H, "!.!.!..." + "???????.")]
    [InlineData(MpsseChip.Ft2232H, "!.!.!..." + "???!!??.")]
    public void VEE_enable_is_refused_on_a_UART_output_and_warned_of_on_an_EEPROM_output(MpsseChip chip, string expected)
    {
        Assert.Equal(expected, string.Concat(Enumerable.Range(0, 16).Select(pin =>
        {
            var logger = new FakeLogger();
            using var transport = Ft232HTransport.Open(new RecordingPipe { AdapterChip = chip }, new() { Logger = logger });
            var settings = Ft232HRig.Scan with { Outputs = Signals.SupplyEnable, Wiring = new() { SupplyEnable = pin } };
            return Record.Exception(() => transport.OpenPins(settings)) is ArgumentException ? '!'
                : logger.Collector.GetSnapshot().Any(record => record is { Level: LogLevel.Warning, Id.Name: "SupplyPinMayBeDriven" }) ? '?'
                : '.';
        })));
    }

    [Theory]
    [InlineData(MpsseChip.Ft232H)]
    [InlineData(MpsseChip.Ft2232H)]
    public void A_backlight_keeps_its_level_through_traffic_and_another_port_s_restart(MpsseChip chip)
    {
        var pipe = new RecordingPipe { AdapterChip = chip };
        using var transport = Ft232HTransport.Open(pipe);
        using II2cPort lit = transport.OpenI2c(Ft232HRig.I2c with { Outputs = Signals.Backlight, Wiring = new() { Backlight = 8 } });
        using II2cPort other = transport.OpenI2c(Ft232HRig.I2c with { Address = 0x3D });
        var batch = new I2cBatch();
        batch.Set(Signals.Backlight, Signals.Backlight);
        pipe.Take();
        lit.Run(batch);
        Assert.Equal(["820101"], pipe.Take());

        batch.Clear();
        batch.Write(1)[0] = 0;
        pipe.FailNextWrite = true;
        Assert.Throws<IOException>(() => other.Run(batch));
        pipe.Take();
        other.Reopen();
        Assert.EndsWith("820101", pipe.Take()[2]);
    }
}
