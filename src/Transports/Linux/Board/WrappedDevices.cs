using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Microsoft.Extensions.Logging;

namespace CogLcd.Transports;

/// <summary>One SPI or I²C device that the caller has set up. It cannot be changed or reopened, only checked.</summary>
internal sealed class WrappedDevices(IDisposable device, GpioController? gpio, bool shouldDispose) : DeviceSource
{
    // The kernel's settings say nothing about an adapter or a test double that merely has the same bus number.
    private readonly Kernel? _kernel = device.GetType().Assembly == typeof(SpiDevice).Assembly ? new("/") : null;

    public override IHostClock Time { get; } = SystemClock.For(device);

    public override string SpiNode => Kernel.SpiNode(Spi.ConnectionSettings.BusId, Math.Max(Spi.ConnectionSettings.ChipSelectLine, 0));

    public override string I2cNode => Kernel.I2cNode(I2c.ConnectionSettings.BusId);

    public override int SpiBufferSize => _kernel?.SpiBufferSize ?? Kernel.DefaultSpiBufferSize;

    public override bool HasChipSelect => Spi.ConnectionSettings.ChipSelectLine >= 0;

    public override int? I2cClockHz => _kernel?.I2cClockHz(I2c.ConnectionSettings.BusId);

    public override SystemBoard? GpioBoard => gpio is null ? field ??= SystemBoard.OfThisMachine(new()) : null;

    private SpiDevice Spi => device as SpiDevice ?? throw new NotSupportedException("This bus needs an SpiDevice, but an I2cDevice was given.");

    private I2cDevice I2c => device as I2cDevice ?? throw new NotSupportedException("This bus needs an I2cDevice, but an SpiDevice was given.");

    public override int SpiClockHz(int limitHz)
    {
        int clockHz = Spi.ConnectionSettings.ClockFrequency;

        // To spidev, 0 means the controller's fastest.
        Require(clockHz > 0 && clockHz <= limitHz, $"runs at {clockHz} Hz, which the chip cannot take", $"ClockFrequency to {limitHz} or less");
        return clockHz;
    }

    public override SpiDevice OpenSpi(int clockHz, bool chipSelect)
    {
        SpiConnectionSettings settings = Spi.ConnectionSettings;
        Require(settings.Mode == SpiMode.Mode0, $"is in {settings.Mode}, but the chip needs mode 0", $"Mode to SpiMode.Mode0");
        Require(settings.DataFlow == DataFlow.MsbFirst, $"sends the least significant bit first", $"DataFlow to DataFlow.MsbFirst");
        Require(settings.DataBitLength == 8, $"has {settings.DataBitLength}-bit words, but the driver sends bytes", $"DataBitLength to 8");
        Require(
            !chipSelect || settings.ChipSelectLineActiveState == PinValue.Low,
            $"selects with a high level, but /SCE is active low",
            $"ChipSelectLineActiveState to PinValue.Low");
        if (_kernel is not null)
        {
            _kernel.Open(LinuxDeviceKind.Spi, SpiNode).Dispose();
        }

        return Spi;
    }

    public override I2cDevice OpenI2c(int address)
    {
        int actual = I2c.ConnectionSettings.DeviceAddress;
        return actual == address
            ? I2c
            : throw new ArgumentException($"The I2cDevice has address 0x{actual:X2}, but the display's is 0x{address:X2}. Give both the same address.");
    }

    public override GpioLines OpenGpio(ILogger logger) => gpio is null ? new(GpioBoard!.OpenGpio, null, logger) : new(gpio, logger);

    public override void Close(IDisposable? portDevice)
    {
        // The device outlives its ports.
    }

    public override void Dispose()
    {
        device.Dispose();
        if (shouldDispose)
        {
            gpio?.Dispose();
        }

        base.Dispose();
    }

    private static void Require(bool holds, FormattableString fault, FormattableString remedy)
    {
        if (!holds)
        {
            throw new ArgumentException($"The SpiDevice {FormattableString.Invariant(fault)}. Set its {FormattableString.Invariant(remedy)}.");
        }
    }
}
