using CogLcd.Transports;

namespace CogLcd.Emulator;

/// <summary>How one channel differs from chip to chip.</summary>
/// <param name="BufferSize">The size of the command buffer, and of the reply buffer.</param>
/// <param name="PinCount">The pins that leave the package.</param>
/// <param name="DrivesOnlyZero">It knows the command 0x9E, which AN_108 gives to the FT232H alone.</param>
internal sealed record MpsseVariant(int BufferSize, int PinCount, bool DrivesOnlyZero = false)
{
    public static MpsseVariant Of(MpsseChip adapterChip) => adapterChip switch
    {
        MpsseChip.Ft232H => new(1024, 16, DrivesOnlyZero: true),
        MpsseChip.Ft232HP or MpsseChip.Ft233HP => new(1024, 16),
        MpsseChip.Ft2232H => new(4096, 16),
        MpsseChip.Ft4232H => new(2048, 8),
        _ => throw new ArgumentOutOfRangeException(nameof(adapterChip), adapterChip, "The chip is not known. Use a member of MpsseChip."),
    };
}
