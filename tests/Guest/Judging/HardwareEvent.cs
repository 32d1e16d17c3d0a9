namespace CogLcd.Guest;

/// <summary>Something that the guest did to its hardware.</summary>
internal abstract record HardwareEvent;

/// <summary>A line is driven, or with a null level let go.</summary>
internal sealed record PinLevel(Chip Chip, int Line, bool? High) : HardwareEvent
{
    /// <summary>The line was so before the check began.</summary>
    public sealed record Initial(PinLevel Level) : HardwareEvent;
}

internal sealed record PinRead : HardwareEvent;

internal sealed record SpiByte(byte Value) : HardwareEvent;

internal sealed record I2cWrite(int Address, byte[] Bytes) : HardwareEvent;

/// <summary>The thread of the check has entered the kernel.</summary>
internal sealed record SystemCall : HardwareEvent;
