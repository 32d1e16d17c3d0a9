using CogLcd.Emulator;
using CogLcd.Graphics;

namespace CogLcd.Transports.Tests.Linux;

/// <summary>The data sheets' own bytes through each port, judged by the chip models.</summary>
public sealed class VirtualBoardTests
{
    // PCF8811 Table 11: leave power save, display on.
    private static readonly byte[] Pcf8811Start = [0xE1, 0xAF];
    private static readonly byte[] Bank = Buses.RandomBytes(100);

    [Theory]
    [InlineData(null, null, 1000, false)]
    [InlineData(null, 5, 0, false)]
    [InlineData(11, null, 0, false)]
    [InlineData(4, 5, 30, true)]
    public void A_PCF8812_takes_a_bank_over_spidev_and_over_software_SPI(int? clock, int? select, int callNs, bool bank)
    {
        var wiring = new Wiring { Clock = clock, Select = select };
        var glass = new Pcf8812Model(new() { BitOrder = BitOrder.LsbFirst });
        var board = new VirtualLinuxBoard(glass, wiring) { GpioCallNanoseconds = callNs, HasGpioBank = bank, SpiBufferSize = 64 };
        var batch = new SpiBatch();
        Reset(batch);

        // Table 1: chip active, normal mode.
        batch.Put(0x20, 0x0C);
        batch.High(Signals.DataCommand);
        batch.Put(Bank);
        using (var transport = LinuxTransport.Open(board))
        {
            transport.OpenSpi(Buses.Spi with { Wiring = wiring }).Run(batch);
        }

        AssertShowsBank(glass);
    }

    [Theory]
    [InlineData(false, 400_000, 1000, true)]
    [InlineData(true, 400_000, 0, true)]
    [InlineData(true, 400_000, 0, false)]
    [InlineData(true, 400_000, 1000, true)]
    [InlineData(true, 1_700_000, 0, true)]
    [InlineData(true, 3_400_000, 0, true)]
    [InlineData(true, 3_400_000, 60, true)]
    public void A_PCF8811_takes_a_bank_over_I2C(bool software, int hertz, int callNs, bool acknowledges)
    {
        I2cPortSettings settings = (software ? Buses.SoftwareI2c : Buses.I2c) with
        {
            MaxClockHz = hertz,
            HighSpeed = hertz > 400_000,
            IgnoreAcknowledge = !acknowledges,
        };
        var glass = new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c, AcknowledgeWired = acknowledges, BusPicofarads = hertz > 1_700_000 ? 100 : 400 });
        using var transport = LinuxTransport.Open(new VirtualLinuxBoard(glass, settings.Wiring) { GpioCallNanoseconds = callNs, HasGpioBank = true });

        transport.OpenI2c(settings).Run(I2cPicture());

        AssertShowsBank(glass);
    }

    [Theory]
    [InlineData(false, FaultKind.MissingAcknowledge)]
    [InlineData(false, FaultKind.Timeout)]
    [InlineData(false, FaultKind.Unplug)]
    [InlineData(true, FaultKind.MissingAcknowledge)]
    [InlineData(true, FaultKind.Timeout)]
    [InlineData(true, FaultKind.Unplug)]
    public void An_I2C_port_works_again_after_a_fault_and_a_reopen(bool software, FaultKind fault)
    {
        I2cPortSettings settings = software ? Buses.SoftwareI2c : Buses.I2c;
        var glass = new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c });
        var board = new VirtualLinuxBoard(glass, settings.Wiring) { GpioCallNanoseconds = 0 };
        using var transport = LinuxTransport.Open(board);
        II2cPort port = transport.OpenI2c(settings);
        board.Faults.Inject(fault, afterBytes: 20);

        IOException error = Assert.ThrowsAny<IOException>(() => port.Run(I2cPicture()));
        board.Faults.PlugIn();
        port.Reopen();
        port.Run(I2cPicture());

        Assert.Equal(fault == FaultKind.MissingAcknowledge, error is I2cNackException);
        AssertShowsBank(glass);
    }

    [Fact]
    public void Software_I2C_frees_a_stuck_SDA_by_itself()
    {
        var glass = new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c });
        var board = new VirtualLinuxBoard(glass, Buses.SoftwareI2c.Wiring) { GpioCallNanoseconds = 0 };
        using var transport = LinuxTransport.Open(board);
        II2cPort port = transport.OpenI2c(Buses.SoftwareI2c);
        board.Faults.Inject(FaultKind.StuckSda);

        port.Run(I2cPicture());

        Assert.True(board.Faults.HasFired);
        AssertShowsBank(glass);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(100, true)]
    public void A_PCF8811_takes_a_bank_over_the_6800_bus(int callNs, bool bank)
    {
        var glass = new Pcf8811Model(new() { Bus = Pcf8811ModelBus.Parallel6800 });
        var batch = new PinBatch();
        Reset(batch);
        batch.Low(Signals.Select);
        batch.Wait(280);
        batch.Put(Pcf8811Start);
        batch.Wait(20);
        batch.High(Signals.DataCommand);
        batch.Put(Bank);
        batch.Wait(20);
        batch.High(Signals.Select);
        using var transport = LinuxTransport.Open(new VirtualLinuxBoard(glass) { GpioCallNanoseconds = callNs, HasGpioBank = bank });

        transport.OpenPins(Buses.Parallel).Run(batch);

        AssertShowsBank(glass);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(7)]
    public void A_chip_select_of_the_kernel_is_refused_as_on_a_real_board(int pin)
    {
        var wiring = new Wiring { Select = pin };
        using var transport = LinuxTransport.Open(new VirtualLinuxBoard(new Pcf8812Model(), wiring));

        string message = Assert.Throws<IOException>(() => transport.OpenSpi(Buses.Spi with { Wiring = wiring })).Message;

        Assert.StartsWith($"GPIO {pin} is busy", message);
        Assert.EndsWith("choose it with SpiChipSelect.", message);
    }

    private static void Reset(Batch batch)
    {
        batch.Low(Signals.Reset);
        batch.Wait(10_000);
        batch.High(Signals.Reset);
        batch.Wait(10_000);
    }

    private static I2cBatch I2cPicture()
    {
        var batch = new I2cBatch();
        Reset(batch);
        batch.Put([0x00, .. Pcf8811Start]);
        batch.Restart();
        batch.Put([0x40, .. Bank]);
        return batch;
    }

    private static void AssertShowsBank(ChipModel glass)
    {
        MonoBitmap picture = glass.Snapshot();
        glass.AssertNoViolations();
        Assert.Equal(Bank, Enumerable.Range(0, Bank.Length).Select(x => (byte)Enumerable.Range(0, 8).Sum(y => picture[x, y] ? 1 << y : 0)));
    }
}
