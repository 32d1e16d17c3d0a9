using CogLcd.Emulator.Tests.Hosts;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Ft232H;

public class MpsseVariantTests
{
    [Theory]
    [InlineData(MpsseChip.Ft232H, 1024)]
    [InlineData(MpsseChip.Ft2232H, 4096)]
    [InlineData(MpsseChip.Ft4232H, 2048)]
    [InlineData(MpsseChip.Ft232HP, 1024)]
    [InlineData(MpsseChip.Ft233HP, 1024)]
    public void Each_chip_stalls_when_its_own_two_buffers_are_full(MpsseChip chip, int bufferSize)
    {
        using var ft = VirtualFt232H.Create(chip, ProbeChip.Spi());
        ft.Reset();
        Assert.Equal((2 * bufferSize) + 1, ft.Write(Enumerable.Repeat((byte)0x81, 10_000).ToArray()));
    }

    [Theory]
    [InlineData(MpsseChip.Ft232H, "FAAA")]
    [InlineData(MpsseChip.Ft2232H, "FA9EFA03FA00FAAA")]
    [InlineData(MpsseChip.Ft4232H, "FA9EFA03FA00FAAA")]
    [InlineData(MpsseChip.Ft232HP, "FA9EFA03FA00FAAA")]
    public void Another_chip_takes_0x9E_and_its_parameters_for_bad_commands(MpsseChip chip, string expected)
    {
        using var ft = VirtualFt232H.Create(chip, ProbeChip.Spi());
        ft.Reset();
        ft.Write([0x9E, 0x03, 0x00, 0xAA, 0x87]);
        byte[] replies = new byte[16];
        Assert.Equal(expected, Convert.ToHexString(replies, 0, ft.Read(replies)));
    }

    [Fact]
    public void An_FT4232H_has_eight_pins() => Assert.Contains(
        "from 0 to 7", Assert.Throws<ArgumentException>(() => VirtualFt232H.Create(MpsseChip.Ft4232H, ProbeChip.Spi(), new() { Select = 8 })).Message);
}
