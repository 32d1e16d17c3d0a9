namespace CogLcd.Transports.Tests.Linux;

/// <summary>The ports on the kernel's GPIO character device.</summary>
public sealed class GpioChipTests : IDisposable
{
    private const string Pi5 = "pinctrl-rp1";
    private const string Other = "other";

    private readonly FolderKernel _kernel = new();
    private readonly LinuxTransport _transport;

    public GpioChipTests() => _transport = _kernel.OpenTransport();

    private string History => string.Join(' ', _kernel.Board.Log);

    public void Dispose()
    {
        _transport.Dispose();
        _kernel.Dispose();
    }

    [Fact]
    public void Outputs_open_in_one_request_and_reopen_and_close_with_no_glitch()
    {
        FakeChip chip = _kernel.AddChip(0, Other);
        var batch = new PinBatch();
        batch.High(Signals.SupplyEnable);

        IPinPort port = _transport.OpenPins(Buses.Parallel with { Outputs = Signals.Select | Signals.Reset | Signals.SupplyEnable });
        port.Run(batch);
        port.Reopen();
        Assert.Equal([[27, 22, 17, 25]], chip.Requests);
        _transport.Dispose();

        Assert.Equal("27=L 22=H 17=L 25=H 27=H 27=L", History);
        Assert.Empty(chip.Requests);
    }

    [Theory]
    [InlineData(Other, true, 2)]
    [InlineData(Other, false, 2)]
    [InlineData(Pi5, true, 3)]
    [InlineData(Pi5, false, 2)]
    public void A_6800_byte_takes_at_most_three_calls_and_a_scanned_clock_two(string label, bool parallel, int calls)
    {
        FakeChip chip = _kernel.AddChip(0, label);
        IPinPort port = _transport.OpenPins(parallel ? Buses.Parallel : Buses.Scan);
        byte[] bytes = Buses.RandomBytes(100);
        var batch = new PinBatch();
        batch.Put(bytes);
        chip.Calls = 0;

        port.Run(batch);

        Assert.Equal(100 * calls, chip.Calls);
        Assert.Equal(bytes, chip.Board.Sampled(17, 'L', Buses.DataPins).Skip(1).Select(value => (byte)value));
    }

    [Fact]
    public void A_read_turns_the_data_lines_and_no_other()
    {
        _kernel.AddChip(0, Other);
        _kernel.Board.Input = pin => pin is 5 or 21;
        IPinPort port = _transport.OpenPins(Buses.Parallel);
        var batch = new PinBatch();
        batch.High(Signals.DataCommand);
        batch.Read(1);
        batch.Put(0x3C);
        _kernel.Board.Forget();

        port.Run(batch);

        Assert.Equal(0x81, batch.Received[0]);
        Assert.Equal([0xFF, 0x3C], _kernel.Board.Sampled(17, 'L', Buses.DataPins));
        Assert.Equal([24, 17, 17, 17, 17], _kernel.Board.Edges.Select(edge => edge.Pin).Where(pin => !Buses.DataPins.Contains(pin)));
    }

    [Fact]
    public void Software_I2C_is_open_drain_but_for_the_clock_in_Hs_mode()
    {
        _kernel.AddChip(0, Other);
        var batch = new I2cBatch();
        batch.Put(0xA5);

        _transport.OpenI2c(Buses.SoftwareI2c with { IgnoreAcknowledge = true, HighSpeed = true, MaxClockHz = 1_700_000 }).Run(batch);

        _kernel.Board.Log.RemoveAll(call => call == "read");
        Assert.StartsWith("25=H 2=L 3=L 3=Z", History);
        Assert.EndsWith("3=L 2=L 3=H 2=Z 3=Z", History);
        Assert.DoesNotContain(" 2=H", History);
    }

    [Theory]
    [InlineData(Other)]
    [InlineData(Pi5)]
    public void No_port_allocates(string label)
    {
        _kernel.AddChip(0, label).Board.Records = false;
        var i2c = new I2cBatch();
        i2c.Put(0x12, 0xF0);
        i2c.Read(1);
        var pins = new PinBatch();
        pins.Put(0x12, 0xF0);
        pins.Toggle(Signals.DataCommand);
        pins.Wait(1);
        pins.Read(1);
        II2cPort i2cPort = _transport.OpenI2c(Buses.SoftwareI2c with { IgnoreAcknowledge = true, HighSpeed = true });
        IPinPort pinPort = _transport.OpenPins(Buses.Parallel);

        Assert.Equal(0, Allocations.Of(() => i2cPort.Run(i2c)));
        Assert.Equal(0, Allocations.Of(() => pinPort.Run(pins)));
    }

    // A read cannot overtake the writes before it on PCIe, so a wait that follows one counts from the real edge.
    [Theory]
    [InlineData(Other, "17=H 17=L 22=H 22=L 25=H")]
    [InlineData(Pi5, "17=H 17=L read 22=H read 22=L read 25=H read")]
    public void On_a_Pi_5_the_edges_of_a_reset_or_a_latch_have_landed_before_time_is_counted(string label, string expected)
    {
        _kernel.AddChip(0, label);
        IPinPort port = _transport.OpenPins(Buses.Scan with { Outputs = Signals.Latch | Signals.Reset });
        var batch = new PinBatch();
        batch.Pulse(1);
        batch.Wait(100);
        batch.High(Signals.Latch);
        batch.Wait(100);
        batch.Low(Signals.Latch);
        batch.High(Signals.Reset);
        _kernel.Board.Forget();

        port.Run(batch);

        Assert.Equal(expected, History);
    }

    [Theory]
    [InlineData(true, "GPIO 13 is busy: \"led\" holds it. Free it, or move Data3")]
    [InlineData(false, "GPIO 22 or 17 or 24 or ")]
    public void A_busy_line_is_refused_before_any_moves(bool seen, string message)
    {
        FakeChip chip = _kernel.AddChip(0, Other);
        _ = seen ? chip.Holders.TryAdd(13, "led") : chip.Contested.Add(13);

        Assert.StartsWith(message, Assert.Throws<IOException>(() => _transport.OpenPins(Buses.Parallel)).Message);
        Assert.Empty(History);
        Assert.Empty(chip.Requests);
    }

    [Fact]
    public void Reopen_requests_the_lines_of_a_chip_that_has_come_back_together_with_the_supply_off()
    {
        FakeChip chip = _kernel.AddChip(0, Other);
        IPinPort port = _transport.OpenPins(Buses.Scan);
        var batch = new PinBatch();
        batch.High(Signals.SupplyEnable | Signals.Latch);
        port.Run(batch);
        chip.DeadRequests = 1;
        batch.Pulse(1);
        _kernel.Board.Forget();

        Assert.StartsWith("GPIO 17 failed", Assert.Throws<IOException>(() => port.Run(batch)).Message);
        port.Reopen();

        Assert.Equal("27=L 22=L", History);
        Assert.Single(chip.Requests);
    }

    [Fact]
    public void A_backlight_is_a_side_pin_with_no_default()
    {
        _kernel.AddChip(0, Other, 300);
        I2cPortSettings settings = Buses.I2c with { Outputs = Signals.Backlight, Optional = Signals.Backlight };
        var batch = new I2cBatch();
        batch.High(Signals.Backlight);

        _transport.OpenI2c(settings).Run(batch);
        _transport.OpenI2c(settings with { Wiring = new() { Backlight = 299 } }).Run(batch);

        Assert.Equal("299=L 299=H", History);
    }

    [Fact]
    public void A_kernel_before_5_10_gets_libgpiod_1()
    {
        _kernel.AddChip(0, Other).HasVersion2 = false;

        Assert.Contains("older than 5.10", Assert.Throws<IOException>(() => _transport.OpenPins(Buses.Scan)).Message);
        Assert.Contains("older than 5.10", DeviceSurvey.Of(_kernel)[^1].Problem);
        _kernel.Libgpiod1 = true;
        _transport.OpenPins(Buses.Scan);

        Assert.Equal(0, _kernel.Libgpiod1Chip);
    }
}
