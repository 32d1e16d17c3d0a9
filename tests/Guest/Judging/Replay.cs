using System.Device.Gpio;
using System.Device.I2c;
using CogLcd.Emulator;
using CogLcd.Transports;

namespace CogLcd.Guest;

/// <summary>Plays a check's events to a chip model in their order, at a pace that every data sheet allows.</summary>
internal static class Replay
{
    private const int Sclk = 11;
    private const int Mosi = 10;

    /// <param name="events">What reached the hardware.</param>
    /// <param name="glass">The model.</param>
    /// <param name="wiring">Its wires.</param>
    /// <param name="wireOf">The wire on a line of the guest, or null for a line that must not move.</param>
    public static void Run(IEnumerable<HardwareEvent> events, ChipModel glass, Wiring wiring, Func<PinLevel, int?> wireOf)
    {
        using var board = new VirtualLinuxBoard(glass, wiring) { GpioCallNanoseconds = 5000 };
        using var gpio = new GpioController(board.OpenGpio());
        foreach (HardwareEvent step in events)
        {
            switch (step)
            {
                case PinLevel.Initial { Level: { High: not null } level } when wireOf(level) is int wire:
                    Drive(wire, level.High);
                    break;
                case PinLevel level:
                    Drive(wireOf(level) ?? throw new InvalidOperationException($"Line {level.Line} of {level.Chip} moved, which is not wired."), level.High);
                    break;
                case SpiByte(byte value):
                    for (int bit = 0x80; bit != 0; bit >>= 1)
                    {
                        Drive(Mosi, (value & bit) != 0);
                        Drive(Sclk, true);
                        Drive(Sclk, false);
                    }

                    break;
                case I2cWrite(int address, byte[] bytes):
                    using (I2cDevice device = board.OpenI2c(new(1, address)))
                    {
                        device.Write(bytes);
                    }

                    break;
            }
        }

        void Drive(int wire, bool? high) => gpio.OpenPin(wire, high is null ? PinMode.InputPullUp : PinMode.Output, high == true);
    }
}
