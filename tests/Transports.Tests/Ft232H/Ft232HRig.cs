using CogLcd.Emulator;
using CogLcd.Graphics;

namespace CogLcd.Transports.Tests;

/// <summary>Port settings and byte sequences from the data sheets, so that these tests need no driver.</summary>
internal static class Ft232HRig
{
    /// <summary>PCF8811 Table 34.</summary>
    public static SpiPortSettings Spi { get; } = new()
    {
        MaxClockHz = 9_000_000,
        ClockPulseNs = 45,
        DataSetupNs = 50,
        DataHoldNs = 50,
        SelectSetupNs = 50,
        SelectHoldNs = 50,
        SelectIdleNs = 50,
        Outputs = Signals.Select | Signals.DataCommand | Signals.Reset,
        IdleHigh = Signals.Reset,
    };

    public static I2cPortSettings I2c { get; } = new() { Address = 0x3C, MaxClockHz = 400_000, Outputs = Signals.Reset, IdleHigh = Signals.Reset };

    /// <summary>The PCF2201's AC characteristics.</summary>
    public static PinPortSettings Scan { get; } = new()
    {
        MaxClockHz = 4_000_000,
        ClockPulseNs = 100,
        DataSetupNs = 50,
        DataHoldNs = 30,
        Outputs = Signals.DataBus | Signals.Latch | Signals.Polarity | Signals.FrameStart | Signals.SupplyEnable,
    };

    /// <summary>PCF8811 Table 11: leave power save, display on, and address 0.</summary>
    public static byte[] Pcf8811Start => [0xE1, 0xAF, 0xB0, 0x10, 0x00];

    public static byte[] RandomBytes(int count, int seed)
    {
        byte[] bytes = new byte[count];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    public static void PulseReset<T>(IPort port, T batch, Action<T> run)
        where T : Batch
    {
        batch.Clear();
        batch.Set(Signals.Reset, Signals.None);
        batch.Wait(2000);
        batch.Set(Signals.Reset, Signals.Reset);
        run(batch);
        batch.Clear();
        port.Delay(TimeSpan.FromMilliseconds(10));
    }

    /// <summary>A bank is 128 bytes, each with DB0 on top.</summary>
    /// <param name="chip">The model.</param>
    /// <param name="frame">The bytes that its RAM must hold.</param>
    /// <param name="excused">Violations from a fault itself: pins that float, or a master code that the chip could not hear.</param>
    public static void AssertHolds(Pcf8811Model chip, byte[] frame, int excused = 0)
    {
        MonoBitmap picture = chip.Snapshot();
        Assert.Empty(chip.Violations.Skip(excused));
        Assert.Equal(frame, frame.Select((_, i) => (byte)Enumerable.Range(0, 8).Sum(bit => picture[i % 128, i / 128 * 8 + bit] ? 1 << bit : 0)));
    }
}

/// <summary>Keeps what is written. It answers the bad command, and otherwise as a healthy I²C bus does.</summary>
internal sealed class RecordingPipe : IMpssePipe
{
    private bool _badCommand;

    public List<string> Calls { get; } = [];

    public MpsseChip AdapterChip { get; init; }

    public bool Silent { get; set; }

    public bool FailNextWrite { get; set; }

    public string[] Take()
    {
        string[] calls = [.. Calls];
        Calls.Clear();
        return calls;
    }

    public void Reset() => Calls.Add("reset");

    public int Write(ReadOnlySpan<byte> bytes)
    {
        _badCommand = bytes[0] == 0xAA;
        if (!Silent)
        {
            Calls.Add(Convert.ToHexString(bytes));
        }

        bool fail = FailNextWrite;
        FailNextWrite = false;
        return fail ? 1 : bytes.Length;
    }

    public int Read(Span<byte> buffer)
    {
        // Bit 0 clear is an acknowledge, and bit 2 set is a free SDA.
        buffer.Fill(0xFE);
        if (_badCommand)
        {
            (buffer[0], buffer[1]) = (0xFA, 0xAA);
        }

        return buffer.Length;
    }

    public void Dispose() => Calls.Add("dispose");
}
