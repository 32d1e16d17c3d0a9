namespace CogLcd.Transports;

/// <summary>The byte pipe to an FT232H in MPSSE mode. Implement it to use an FTDI library of your own.</summary>
/// <remarks>
/// Every fault, a time-out included, is an <see cref="IOException"/>. Disposing leaves MPSSE mode on,
/// because leaving it floats the pins, which can reset the display.
/// </remarks>
public interface IMpssePipe : IDisposable
{
    /// <summary>The chip at the other end, which decides the commands and pins in use. It is an FT232H unless the pipe says otherwise.</summary>
    MpsseChip AdapterChip => MpsseChip.Ft232H;

    /// <summary>Opens the device, again if it was unplugged, empties its buffers and starts MPSSE mode afresh. It comes before any other call.</summary>
    void Reset();

    /// <summary>Sends bytes as one USB write, and returns how many the chip took before the time-out.</summary>
    int Write(ReadOnlySpan<byte> bytes);

    /// <summary>Fills <paramref name="buffer"/> with the chip's replies, and returns how many came before the time-out.</summary>
    int Read(Span<byte> buffer);
}

/// <summary>A pipe that can take the next write while one is on its way, so that a scan has no gaps.</summary>
public interface IQueuedMpssePipe : IMpssePipe
{
    /// <summary>Starts a write and returns at once. At most two are open, and their bytes stay untouched until they end.</summary>
    void BeginWrite(ReadOnlyMemory<byte> bytes);

    /// <summary>Waits for the oldest open write, and returns how many bytes the chip took before the time-out.</summary>
    int EndWrite();
}
