using CogLcd.Emulator.Tests.Hosts;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Ft232H;

/// <summary>The I²C table of docs/ft232h.md, from the edges of a message. Half periods are whole cycles of 60 MHz.</summary>
public class I2cTimingTableTests
{
    [Theory]
    [InlineData(MpsseChip.Ft232H, 3_400_000, 50, 167, 200)]
    [InlineData(MpsseChip.Ft232H, 3_400_000, 150, 167, 600)]
    [InlineData(MpsseChip.Ft232H, 3_400_000, 500, 167, 2000)]
    [InlineData(MpsseChip.Ft232H, 1_700_000, 50, 333, 350)]
    [InlineData(MpsseChip.Ft232H, 1_700_000, 150, 333, 1050)]
    [InlineData(MpsseChip.Ft232H, 1_700_000, 500, 333, 3500)]
    [InlineData(MpsseChip.Ft2232H, 400_000, 50, 1350, 1350)]
    [InlineData(MpsseChip.Ft2232H, 400_000, 500, 1350, 13_500)]
    public void A_set_pins_command_is_the_hold_time_and_lengthens_the_low_time(MpsseChip chip, int hertz, int setPinsNs, int halfPeriodNs, int stopSetupNs)
    {
        const Signals Bus = Signals.Clock | Signals.DataOut;
        var probe = new ProbeChip(PortKind.I2c, Bus, restsHigh: Bus);
        var adapter = VirtualFt232H.Create(chip, probe);
        adapter.SetPinsNanoseconds = setPinsNs;
        using var transport = Ft232HTransport.Open(adapter);
        using II2cPort port = transport.OpenI2c(new() { Address = 0x3C, MaxClockHz = hertz, HighSpeed = hertz > 400_000, IgnoreAcknowledge = true });
        var batch = new I2cBatch();
        batch.Write(1)[0] = 0b0011_0101;
        port.Run(batch);

        // The last byte's nine clocks, and the rising edge before the STOP.
        double[] rises = probe.Edges(Signals.Clock, rising: true)[^10..];
        double[] falls = probe.Edges(Signals.Clock, rising: false)[^10..];
        double[] dataRises = probe.Edges(Signals.DataOut, rising: true);

        Assert.Equal([halfPeriodNs, halfPeriodNs + setPinsNs], Distinct(rises[..9].Zip(falls, (rise, fall) => rise - fall)));
        Assert.Equal([halfPeriodNs], Distinct(falls[1..].Zip(rises, (fall, rise) => fall - rise)));
        Assert.Equal([setPinsNs], Distinct(dataRises[^4..^1].Select(edge => edge - falls.Last(fall => fall < edge))));
        Assert.Equal(stopSetupNs, dataRises[^1] - rises[^1], 1.0);
    }

    private static int[] Distinct(IEnumerable<double> times) => [.. times.Select(time => (int)Math.Round(time)).Distinct().Order()];
}
