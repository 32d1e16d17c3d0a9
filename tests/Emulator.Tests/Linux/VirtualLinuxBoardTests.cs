using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using CogLcd.Emulator.Tests.Hosts;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Linux;

public class VirtualLinuxBoardTests
{
    [Theory]
    [InlineData(SpiMode.Mode0, DataFlow.MsbFirst, true, 0xC1)]
    [InlineData(SpiMode.Mode0, DataFlow.LsbFirst, true, 0x83)]
    [InlineData(SpiMode.Mode1, DataFlow.MsbFirst, false, 0xC1)]
    [InlineData(SpiMode.Mode2, DataFlow.MsbFirst, false, 0xC1)]
    [InlineData(SpiMode.Mode3, DataFlow.MsbFirst, true, 0xC1)]
    public void Spidev_honours_mode_and_bit_order(SpiMode mode, DataFlow flow, bool rising, byte expected)
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip);
        using SpiDevice spi = board.OpenSpi(new(0, 0) { Mode = mode, DataFlow = flow, ClockFrequency = 2_000_000 });

        spi.WriteByte(0xC1);

        chip.Changes.RemoveAll(change => change.High.HasFlag(Signals.Select));
        Assert.Equal([expected], chip.Bytes(rising));
        Assert.All(chip.Edges(Signals.Clock, rising).Gaps(), period => Assert.Equal(500, period));
        Assert.Equal(mode is SpiMode.Mode2 or SpiMode.Mode3, chip.High.HasFlag(Signals.Clock));
    }

    [Theory]
    [InlineData(0, 2, 0)]
    [InlineData(1, 0, 2)]
    [InlineData(-1, 0, 0)]
    public void Each_call_selects_its_own_line_once(int line, int onGpio8, int onGpio7)
    {
        var first = ProbeChip.Spi();
        var second = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(first);
        board.Attach(second, new() { Select = 7 });
        using SpiDevice spi = board.OpenSpi(new(0, line));

        spi.Write([1, 2]);
        spi.Write([3]);

        Assert.Equal((onGpio8, onGpio7), (first.Edges(Signals.Select, rising: true).Length, second.Edges(Signals.Select, rising: true).Length));
        Assert.Equal((2, 2), (board.Counters.SystemCalls, board.Counters.Transactions));
    }

    [Fact]
    public void Spidev_reads_MISO_and_sends_zeros_meanwhile()
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip);
        using SpiDevice spi = board.OpenSpi(new(0, 0));
        spi.WriteByte(0xFF);
        chip.Drive(Signals.DataIn, Signals.DataIn);

        Assert.Equal(0xFF, spi.ReadByte());
        Assert.Equal([0xFF, 0x00], chip.Bytes());
    }

    [Fact]
    public void The_kernel_refuses_what_a_Raspberry_Pi_refuses()
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip) { SpiBufferSize = 16 };

        Assert.StartsWith("Error 90 (Message too long)", Assert.Throws<IOException>(() => board.OpenSpi(new(0, 0)).Write(new byte[17])).Message);
        Assert.Contains("/dev/spidev3.0", Assert.Throws<IOException>(() => board.OpenSpi(new(3, 0)).WriteByte(0)).Message);
        Assert.Contains("bit length to 9", Assert.Throws<IOException>(() => board.OpenSpi(new(0, 0) { DataBitLength = 9 }).WriteByte(0)).Message);
        Assert.Contains("/dev/i2c-7", Assert.Throws<IOException>(() => board.OpenI2c(new(7, 0x3C))).Message);
        Assert.StartsWith("Error 22 ", Assert.Throws<IOException>(() => board.OpenI2c(new(1, 0x3C)).Write(new byte[8193])).Message);
        Assert.Empty(chip.Changes);
    }

    [Fact]
    public void I2c_dev_writes_and_reads_in_fast_mode()
    {
        Pcf8811Model chip = Bench.Chip(Pcf8811ModelBus.I2c);
        using var board = new VirtualLinuxBoard(chip) { TransferCallNanoseconds = 0 };
        using I2cDevice i2c = board.OpenI2c(new(1, 0x3C));
        byte[] before = [0];
        byte[] after = [0];

        i2c.WriteRead([0x00], before);
        i2c.WriteRead([0x00, .. Bench.DisplayOn], after);

        Assert.NotEqual(before, after);
        Assert.Equal(11, board.Counters.Bytes);
        Assert.InRange(board.Counters.BusTime.TotalMicroseconds, 11 * 22.5, 12 * 22.5);
        chip.AssertNoViolations();
    }

    [Theory]
    [InlineData(FaultKind.MissingAcknowledge, 2, "Error 121 (Remote I/O error)")]
    [InlineData(FaultKind.ShortWrite, 2, "Error 5 (Input/output error)")]
    [InlineData(FaultKind.Timeout, 2, "Error 110 (Connection timed out)")]
    [InlineData(FaultKind.Unplug, 2, "Error 19 (No such device)")]
    [InlineData(FaultKind.StuckSda, 0, "Error 110 (Connection timed out)")]
    public void I2c_faults_read_as_dotnet_iot_reports_them(FaultKind kind, int point, string error)
    {
        Pcf8811Model chip = Bench.Chip(Pcf8811ModelBus.I2c);
        using var board = new VirtualLinuxBoard(chip);
        using I2cDevice i2c = board.OpenI2c(new(1, 0x3C));
        board.Faults.Inject(kind, point);

        Assert.Equal($"{error} performing I2C data transfer.", Assert.Throws<IOException>(() => i2c.Write([0x40, 1, 2])).Message);

        board.Faults.PlugIn();
        i2c.Write([0x00, 0x09]);
        Assert.Equal(9, chip.Registers.X);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    public void A_GPIO_call_costs_the_set_time(int nanoseconds)
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip) { GpioCallNanoseconds = nanoseconds };
        GpioDriver driver = board.OpenGpio();
        using var gpio = new GpioController(driver);
        gpio.OpenPin(25, PinMode.Output, PinValue.High);

        gpio.Write(25, PinValue.Low);
        ((IHostClock)driver).Wait(40);
        gpio.Write(25, PinValue.High);

        Assert.Equal(nanoseconds + 40, chip.Edges(Signals.Reset, rising: true).Single() - chip.Edges(Signals.Reset, rising: false).Single());
        Assert.Equal(3, board.Counters.SystemCalls);
        Assert.False(driver is IGpioBank);
    }

    [Fact]
    public void A_line_has_one_owner_and_keeps_its_level_when_closed()
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip);
        var first = new GpioController(board.OpenGpio());
        using var second = new GpioController(board.OpenGpio());
        first.OpenPin(24, PinMode.Output, PinValue.High);

        Assert.StartsWith("Error 16 ", Assert.Throws<IOException>(() => second.OpenPin(24)).Message);
        first.Dispose();
        second.OpenPin(24);

        Assert.Equal(PinValue.High, second.Read(24));
        second.SetPinMode(24, PinMode.Input);
        Assert.Equal(PinValue.Low, second.Read(24));
        second.SetPinMode(24, PinMode.InputPullUp);
        Assert.Equal(PinValue.High, second.Read(24));
    }

    [Fact]
    public void Several_outputs_are_written_in_one_call_and_an_input_is_refused()
    {
        var chip = new ProbeChip(PortKind.Pins, Signals.Clock | Signals.DataBus);
        using var board = new VirtualLinuxBoard(chip);
        using var gpio = new GpioController(board.OpenGpio());
        gpio.OpenPin(5, PinMode.Output);
        gpio.OpenPin(21, PinMode.Output);
        gpio.OpenPin(6, PinMode.Input);
        board.Counters.Reset();

        gpio.Write([new(5, PinValue.High), new(21, PinValue.High)]);

        Assert.Equal(Signals.Data0 | Signals.Data7, Assert.Single(chip.Changes).Changed);
        Assert.Equal(1, board.Counters.SystemCalls);
        Assert.StartsWith("Error 1 ", Assert.Throws<IOException>(() => gpio.Write([new(6, PinValue.High)])).Message);
    }

    [Fact]
    public void The_bank_moves_its_outputs_at_one_instant()
    {
        var chip = new ProbeChip(PortKind.Pins, Signals.Clock | Signals.DataBus);
        using var board = new VirtualLinuxBoard(chip) { HasGpioBank = true };
        GpioDriver driver = board.OpenGpio();
        using var gpio = new GpioController(driver);
        gpio.OpenPin(5, PinMode.Output);
        gpio.OpenPin(21, PinMode.Output);
        board.Counters.Reset();

        ((IGpioBank)driver).SetPins((1 << 5) | (1 << 6) | (1 << 21));

        Assert.Equal(Signals.Data0 | Signals.Data7, Assert.Single(chip.Changes).Changed);
        Assert.Equal(0, board.Counters.SystemCalls);
    }

    [Fact]
    public void Bytes_that_software_shifts_are_counted_and_can_be_aimed_at()
    {
        var chip = ProbeChip.Spi();
        using var board = new VirtualLinuxBoard(chip, new() { Clock = 5, Select = Wiring.NotWired });
        using var gpio = new GpioController(board.OpenGpio());
        gpio.OpenPin(5, PinMode.Output);
        board.Faults.Inject(FaultKind.Timeout, 2);

        Assert.Throws<IOException>(() =>
        {
            for (int edge = 0; edge < 100; edge++)
            {
                gpio.Toggle(5);
            }
        });

        Assert.Equal((2, 16), (board.Counters.Bytes, chip.Bits().Length));
    }
}
