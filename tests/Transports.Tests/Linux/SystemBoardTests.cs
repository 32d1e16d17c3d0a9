using Microsoft.Extensions.Logging.Testing;

namespace CogLcd.Transports.Tests.Linux;

public sealed class SystemBoardTests : IDisposable
{
    private const string Pi4 = "raspberrypi,4-model-b\0brcm,bcm2711\0";

    private static readonly SpiPortSettings KernelSelect = Buses.Spi with { Outputs = Signals.Select };
    private static readonly SpiPortSettings NoSelect = Buses.Spi with { Outputs = Signals.None };

    private readonly FolderKernel _kernel = new();

    public void Dispose() => _kernel.Dispose();

    [Theory]
    [InlineData(null, 4096)]
    [InlineData("65536\n", 65536)]
    [InlineData("1000\n", 896)]
    [InlineData("64\n", 64)]
    [InlineData("junk", 4096)]
    public void The_buffer_size_comes_from_the_module_parameter(string? parameter, int expected)
    {
        _kernel.Add("dev/spidev0.0");
        if (parameter is not null)
        {
            _kernel.Add("sys/module/spidev/parameters/bufsiz", parameter);
        }

        using LinuxTransport transport = _kernel.OpenTransport();

        Assert.Equal(expected, transport.OpenSpi(KernelSelect).MaxTransferBytes);
    }

    [Fact]
    public void Missing_and_forbidden_nodes_name_the_remedy()
    {
        using LinuxTransport transport = _kernel.OpenTransport();
        string Refusal(Func<IPort> open) => Assert.Throws<IOException>(open).Message;

        Assert.StartsWith("/dev/spidev0.0 does not exist. Enable SPI", Refusal(() => transport.OpenSpi(KernelSelect)));
        Assert.StartsWith("/dev/gpiochip0 does not exist", Refusal(() => transport.OpenPins(Buses.Scan)));
        _kernel.Forbidden.UnionWith(["spidev0.0", "gpiochip0"]);
        Assert.Contains("usermod -aG spi", Refusal(() => transport.OpenSpi(KernelSelect)));
        Assert.Contains("usermod -aG gpio", Refusal(() => transport.OpenPins(Buses.Scan)));
        _kernel.Board.OpenFault = new IOException("Error 2 (No such file or directory). Can not open I2C device file '/dev/i2c-1'.");
        Assert.Contains("dtparam=i2c_arm=on", Refusal(() => transport.OpenI2c(Buses.I2c with { Outputs = Signals.None })));
    }

    [SkippableFact]
    public void System_Device_Gpios_lazy_SPI_device_is_set_up_when_the_port_opens()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "spidev is Linux's.");
        using var kernel = new FolderKernel { UsesRealDrivers = true };
        kernel.Add("dev/spidev0.0");
        using LinuxTransport transport = kernel.OpenTransport();

        // A plain file opens, and then refuses the first ioctl.
        Assert.Contains("Can not set SPI mode", Assert.Throws<IOException>(() => transport.OpenSpi(KernelSelect)).Message);
    }

    [Fact]
    public void Ports_with_and_without_the_chip_select_set_the_nodes_mode_when_they_take_turns()
    {
        _kernel.Add("dev/spidev0.1");
        using LinuxTransport transport = _kernel.OpenTransport(new() { SpiChipSelect = 1 });
        ISpiPort selected = transport.OpenSpi(KernelSelect);
        ISpiPort unselected = transport.OpenSpi(NoSelect);
        var batch = new SpiBatch();
        batch.Put(1);
        _kernel.Board.Forget();

        Array.ForEach([selected, selected, unselected, unselected, selected], port => port.Run(batch));

        Assert.Equal(["mode 00", "spi 01", "spi 01", "mode 40", "spi 01", "spi 01", "mode 00", "spi 01"], _kernel.Board.Log);
        Assert.All(_kernel.Board.SpiDevices, device => Assert.Equal(1, device.ConnectionSettings.ChipSelectLine));
    }

    [Fact]
    public void A_port_without_the_chip_select_gives_it_back_to_the_node_when_it_closes()
    {
        _kernel.Add("dev/spidev0.0");
        using LinuxTransport transport = _kernel.OpenTransport();
        ISpiPort first = transport.OpenSpi(NoSelect);
        ISpiPort second = transport.OpenSpi(NoSelect);
        var batch = new SpiBatch();
        batch.Put(1);
        second.Run(batch);
        _kernel.Board.Forget();

        first.Dispose();
        second.Run(batch);
        transport.Dispose();

        Assert.Equal(["mode 00", "mode 40", "spi 01", "mode 00"], _kernel.Board.Log);
    }

    [Fact]
    public void A_controller_that_always_selects_is_logged_and_cannot_serve_both_kinds_of_port()
    {
        var logger = new FakeLogger();
        _kernel.Add("dev/spidev0.0");
        _kernel.CanDropChipSelect = false;
        using LinuxTransport transport = _kernel.OpenTransport(new() { Logger = logger });

        transport.OpenSpi(NoSelect);

        Assert.Contains(logger.Collector.GetSnapshot(), record => record.Message.Contains("that pin pulses too", StringComparison.Ordinal));
        Assert.Contains("Give each a Select pin", Assert.Throws<NotSupportedException>(() => transport.OpenSpi(KernelSelect)).Message);
    }

    [Fact]
    public void The_device_tree_gives_the_I2C_clock_and_a_bus_that_is_too_fast_is_refused()
    {
        I2cPortSettings settings = Buses.I2c with { Outputs = Signals.None };
        using LinuxTransport transport = _kernel.OpenTransport();

        _kernel.Add("sys/bus/i2c/devices/i2c-1/of_node/clock-frequency", [0x00, 0x01, 0x86, 0xA0]);
        Assert.Equal(100_000, transport.OpenI2c(settings).ClockHz);

        _kernel.Add("sys/bus/i2c/devices/i2c-1/of_node/clock-frequency", [0x00, 0x0F, 0x42, 0x40]);
        string message = Assert.Throws<NotSupportedException>(() => transport.OpenI2c(settings)).Message;
        Assert.StartsWith("/dev/i2c-1 runs at 1000000 Hz", message);
        Assert.Contains("i2c_arm_baudrate=400000", message);
    }

    [SkippableFact]
    public void The_listing_gives_each_node_and_what_stands_in_its_way()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The registers are mapped with Linux's mmap.");
        _kernel.Add("proc/device-tree/compatible", Pi4);
        Array.ForEach(["spidev10.0", "spidev0.1", "spidev0.0", "i2c-20", "i2c-1", "i2c-old", "gpiomem"], node => _kernel.Add("dev/" + node));
        _kernel.AddChip(0, "pinctrl-bcm2711");
        _kernel.AddChip(1, "raspberrypi-exp-gpio", 8);
        _kernel.Add("sys/bus/i2c/devices/i2c-1/name", "bcm2835 (i2c@7e804000)\n");
        _kernel.Add("sys/bus/i2c/devices/i2c-1/of_node/clock-frequency", [0x00, 0x0F, 0x42, 0x40]);
        _kernel.Forbidden.UnionWith(["spidev0.1", "gpiochip1"]);

        Assert.Equal(
            [
                "Spi /dev/spidev0.0 | 4096 bytes a transfer | ",
                "Spi /dev/spidev0.1 | 4096 bytes a transfer | No permission to open /dev/spidev0.1",
                "Spi /dev/spidev10.0 | 4096 bytes a transfer | ",
                "I2c /dev/i2c-1 | bcm2835 (i2c@7e804000), 1000000 Hz | /dev/i2c-1 runs at 1000000 Hz, above the 400000 Hz allowed",
                "I2c /dev/i2c-20 | clock not stated | ",
                "Gpio /dev/gpiomem | Raspberry Pi GPIO registers | ",
                "Gpio /dev/gpiochip0 | pinctrl-bcm2711, 54 lines | ",
                "Gpio /dev/gpiochip1 |  | No permission to open /dev/gpiochip1",
            ],
            DeviceSurvey.Of(_kernel).Select(device => $"{device.Kind} {device.Path} | {device.Description} | {device.Problem?.Split(". ")[0]}"));
    }

    [Fact]
    public void The_listing_says_how_to_get_a_kind_of_node_that_is_missing()
    {
        IReadOnlyList<LinuxDevice> devices = DeviceSurvey.Of(_kernel);

        Assert.Equal(["/dev/spidev0.0", "/dev/i2c-1", "/dev/gpiochip0"], devices.Select(device => device.Path));
        Assert.All(devices, device => Assert.StartsWith($"{device.Path} does not exist. ", device.Problem));
    }
}
