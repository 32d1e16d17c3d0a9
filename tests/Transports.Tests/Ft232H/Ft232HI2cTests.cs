using CogLcd.Emulator;

namespace CogLcd.Transports.Tests;

/// <summary>The I²C port on the virtual adapter, judged by the PCF8811 model, which also reports contention.</summary>
public sealed class Ft232HI2cTests : IDisposable
{
    private readonly I2cBatch _batch = new();
    private Pcf8811Model _chip;
    private VirtualFt232H _usb;
    private Ft232HTransport _transport;
    private II2cPort _port;

    public void Dispose() => _transport?.Dispose();

    [Theory]
    [InlineData(400_000, false, 100, 50, 400_000)]
    [InlineData(400_000, false, 100, 500, 400_000)]
    [InlineData(380_000, false, 100, 50, 377_358)]
    [InlineData(375_000, false, 100, 50, 370_370)]
    [InlineData(100_000, false, 100, 50, 100_000)]
    [InlineData(100_000, false, 100, 500, 100_000)]
    [InlineData(3_400_000, true, 100, 50, 3_000_000)]
    [InlineData(1_700_000, true, 400, 50, 1_500_000)]
    [InlineData(3_400_000, true, 100, 150, 3_000_000)]
    [InlineData(3_400_000, true, 100, 500, 3_000_000)]
    [InlineData(1_700_000, true, 400, 150, 1_500_000)]
    [InlineData(1_700_000, true, 400, 500, 1_500_000)]
    [InlineData(200_000, true, 400, 50, 200_000)]
    [InlineData(400_000, false, 100, 50, 370_370, MpsseChip.Ft2232H, 1)]
    [InlineData(400_000, false, 100, 500, 370_370, MpsseChip.Ft2232H, 1)]
    [InlineData(100_000, false, 100, 150, 100_000, MpsseChip.Ft4232H, 1)]
    [InlineData(400_000, false, 100, 50, 370_370, MpsseChip.Ft232HP)]
    public void A_frame_and_a_status_read_keep_Tables_35_and_36(
        int maxClockHz, bool highSpeed, int picofarads, int setPinsNs, int clockHz, MpsseChip chip = MpsseChip.Ft232H, int roundTrips = 2)
    {
        Open(Ft232HRig.I2c with { MaxClockHz = maxClockHz, HighSpeed = highSpeed }, new() { BusPicofarads = picofarads, ManufacturerId = 5 }, chip);
        _usb.SetPinsNanoseconds = setPinsNs;

        byte[] frame = SendFrame(maxClockHz);
        Assert.Equal((roundTrips, roundTrips), (_usb.Counters.UsbWrites, _usb.Counters.UsbReads));

        _batch.Clear();
        _batch.Write(1)[0] = 0x00;
        _batch.Read(2);
        _port.Run(_batch);

        // Table 15: MF2 to MF0 are bits 4 to 2.
        Assert.Equal([5, 5], _batch.Received.ToArray().Select(status => (status >> 2) & 7));
        Assert.Equal(clockHz, _port.ClockHz);
        Ft232HRig.AssertHolds(_chip, frame);
    }

    [Theory]
    [InlineData(1, 1900, 2)]
    [InlineData(475, 3, 2)]
    [InlineData(1, 998, 1)]
    [InlineData(1, 999, 1)]
    [InlineData(2, 998, 2)]
    [InlineData(3, 1500, 5)]
    [InlineData(3, 1500, 2, MpsseChip.Ft2232H)]
    [InlineData(3, 1500, 3, MpsseChip.Ft4232H)]
    [InlineData(3, 1500, 5, MpsseChip.Ft233HP)]
    public void The_reply_buffer_never_fills(int messages, int bytesEach, int roundTrips, MpsseChip chip = MpsseChip.Ft232H)
    {
        Open(Ft232HRig.I2c, new(), chip);
        for (int i = 0; i < messages; i++)
        {
            _batch.Write(bytesEach).Fill(0x40);
            _batch.Restart();
        }

        _port.Run(_batch);

        Assert.Equal((roundTrips, roundTrips), (_usb.Counters.UsbWrites, _usb.Counters.UsbReads));
        Assert.Empty(_chip.Violations);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(17, false)]
    [InlineData(1200, false)]
    [InlineData(17, true)]
    [InlineData(17, false, MpsseChip.Ft2232H)]
    [InlineData(17, false, MpsseChip.Ft232HP)]
    public void A_missing_acknowledge_names_its_byte_and_leaves_the_bus_free(int place, bool highSpeed, MpsseChip chip = MpsseChip.Ft232H)
    {
        Open(Ft232HRig.I2c with { HighSpeed = highSpeed, MaxClockHz = highSpeed ? 3_400_000 : 400_000 }, new(), chip);
        _batch.Write(1281).Fill(0x40);
        _usb.Faults.Inject(FaultKind.MissingAcknowledge, place + (highSpeed ? 1 : 0));

        var error = Assert.Throws<I2cNackException>(() => _port.Run(_batch));

        Assert.Equal((0x3C, place), (error.Address, error.ByteIndex));
        Ft232HRig.AssertHolds(_chip, SendFrame(place));
    }

    [Fact]
    public void A_module_without_an_acknowledge_output_works_when_told_so()
    {
        Open(Ft232HRig.I2c, new() { AcknowledgeWired = false });
        Assert.Equal(0, Assert.Throws<I2cNackException>(() => SendFrame(1)).ByteIndex);

        _port.Dispose();
        _port = _transport.OpenI2c(Ft232HRig.I2c with { IgnoreAcknowledge = true });
        _usb.Counters.Reset();
        Ft232HRig.AssertHolds(_chip, SendFrame(2));
        Assert.Equal(1, _usb.Counters.UsbWrites);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(false, MpsseChip.Ft2232H)]
    public void A_stuck_SDA_is_not_taken_for_acknowledges(bool highSpeed, MpsseChip chip = MpsseChip.Ft232H)
    {
        Open(Ft232HRig.I2c with { HighSpeed = highSpeed, MaxClockHz = highSpeed ? 3_400_000 : 400_000 }, new(), chip);
        _usb.Faults.Inject(FaultKind.StuckSda);

        Assert.Contains("held SDA low", Assert.Throws<IOException>(() => SendFrame(1)).Message);
        int excused = highSpeed ? _chip.Violations.Count : 0;
        Ft232HRig.AssertHolds(_chip, SendFrame(2), excused);
    }

    [Fact]
    public void Reopening_clocks_a_stuck_SDA_free_and_reports_a_short()
    {
        Open(Ft232HRig.I2c, new());
        _usb.Faults.Inject(FaultKind.StuckSda);
        _port.Reopen();
        Ft232HRig.AssertHolds(_chip, SendFrame(1));

        _usb.Faults.Inject(FaultKind.ShortedSda);
        Assert.Contains("after nine clocks", Assert.Throws<IOException>(() => SendFrame(2)).Message);
    }

    [Theory]
    [InlineData(FaultKind.ShortWrite, false)]
    [InlineData(FaultKind.Timeout, false)]
    [InlineData(FaultKind.Unplug, false)]
    [InlineData(FaultKind.ShortWrite, true)]
    [InlineData(FaultKind.ShortWrite, false, MpsseChip.Ft2232H)]
    [InlineData(FaultKind.Unplug, false, MpsseChip.Ft232HP)]
    public void Reopening_recovers_from_a_transfer_that_was_cut_off(FaultKind fault, bool highSpeed, MpsseChip chip = MpsseChip.Ft232H)
    {
        Open(Ft232HRig.I2c with { HighSpeed = highSpeed, MaxClockHz = highSpeed ? 3_400_000 : 400_000 }, new(), chip);
        _usb.Faults.Inject(fault, afterBytes: 100);
        Assert.Throws<IOException>(() => SendFrame(1));

        _usb.Faults.PlugIn();
        _port.Reopen();
        int excused = _chip.Violations.Count;
        Ft232HRig.PulseReset(_port, _batch, _port.Run);
        Ft232HRig.AssertHolds(_chip, SendFrame(2), excused);
    }

    private void Open(I2cPortSettings settings, Pcf8811ModelOptions module, MpsseChip chip = MpsseChip.Ft232H)
    {
        _chip = new(module with { Bus = Pcf8811ModelBus.I2c });
        _usb = VirtualFt232H.Create(chip, _chip);
        _transport = Ft232HTransport.Open(_usb);
        _port = _transport.OpenI2c(settings);
        Ft232HRig.PulseReset(_port, _batch, _port.Run);
        _usb.Counters.Reset();
    }

    // Table 10: the control byte 0x00 opens a run of commands, and 0x40 a run of data.
    private byte[] SendFrame(int seed)
    {
        byte[] frame = Ft232HRig.RandomBytes(1280, seed);
        _batch.Clear();
        _batch.Write(1)[0] = 0x00;
        Ft232HRig.Pcf8811Start.CopyTo(_batch.Write(Ft232HRig.Pcf8811Start.Length));
        _batch.Restart();
        _batch.Write(1)[0] = 0x40;
        frame.CopyTo(_batch.Write(frame.Length));
        _port.Run(_batch);
        return frame;
    }
}
