using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;

namespace CogLcd.Transports.Tests.Linux;

/// <summary>A change of one line: 'H' and 'L' are driven, 'Z' is let go.</summary>
internal readonly record struct Edge(long Time, int Pin, char Level);

/// <summary>A board in simulated time that writes down every call.</summary>
internal sealed class RecordingBoard : ILinuxBoard, IHostClock
{
    private readonly Dictionary<int, char> _levels = [];
    private readonly Random _jitter = new(7);

    public int SpiBufferSize { get; set; } = 4096;

    public long NowNanoseconds { get; private set; }

    public int GpioCallNs { get; init; }

    /// <summary>A call takes any time up to <see cref="GpioCallNs"/>, with its edge anywhere within.</summary>
    public bool Jitters { get; init; }

    public bool HasBank { get; init; }

    public bool Records { get; set; } = true;

    /// <summary>Transfers and pin changes in order, such as "24=H" and "spi 0102".</summary>
    public List<string> Log { get; } = [];

    public List<Edge> Edges { get; } = [];

    public int GpioCalls { get; set; }

    public int GpioDriversOpened { get; private set; }

    public HashSet<int> OpenPins { get; } = [];

    public List<RecordingSpi> SpiDevices { get; } = [];

    public List<RecordingI2c> I2cDevices { get; } = [];

    /// <summary>The level of a line that the host does not drive.</summary>
    public Func<int, bool> Input { get; set; } = _ => true;

    public Func<int, Exception> PinFault { get; set; } = _ => null;

    public Exception OpenFault { get; set; }

    public Exception TransferFault { get; set; }

    public char this[int pin] => _levels.GetValueOrDefault(pin, 'Z');

    public long[] Times(int pin, char level) => [.. Edges.Where(edge => edge.Pin == pin && edge.Level == level).Select(edge => edge.Time)];

    public void Forget()
    {
        Log.Clear();
        Edges.Clear();
        GpioCalls = 0;
    }

    public void Wait(long nanoseconds) => NowNanoseconds += Math.Max(0, nanoseconds);

    public SpiDevice OpenSpi(SpiConnectionSettings settings)
    {
        SpiDevices.Add(OpenFault is null ? new(this, settings) : throw OpenFault);
        return SpiDevices[^1];
    }

    public I2cDevice OpenI2c(I2cConnectionSettings settings)
    {
        I2cDevices.Add(OpenFault is null ? new(this, settings) : throw OpenFault);
        return I2cDevices[^1];
    }

    public GpioDriver OpenGpio()
    {
        GpioDriversOpened++;
        return HasBank ? new RecordingBank(this) : new RecordingGpio(this);
    }

    /// <summary>One GPIO call that moves the lines in <paramref name="pins"/>.</summary>
    public void Move(ulong pins, char level)
    {
        GpioCalls++;
        int cost = Jitters ? _jitter.Next(GpioCallNs + 1) : GpioCallNs;
        int before = Jitters ? _jitter.Next(cost + 1) : cost;
        Wait(before);
        for (; pins != 0; pins &= pins - 1)
        {
            Move((int)ulong.TrailingZeroCount(pins), level);
        }

        Wait(cost - before);
    }

    /// <summary>Moves one line, in no time.</summary>
    public void Move(int pin, char level)
    {
        if (PinFault(pin) is { } fault)
        {
            throw fault;
        }

        if (Records && this[pin] != level)
        {
            Edges.Add(new(NowNanoseconds, pin, level));
            Log.Add($"{pin}={level}");
        }

        _levels[pin] = level;
    }

    public void Note(string call)
    {
        if (Records)
        {
            Log.Add(call);
        }
    }

    /// <summary>Records a transfer, and answers 0xA0, 0xA1 and so on.</summary>
    public void Transfer(string name, ReadOnlySpan<byte> sent, Span<byte> answer)
    {
        if (TransferFault is not null)
        {
            throw TransferFault;
        }

        for (int index = 0; index < answer.Length; index++)
        {
            answer[index] = (byte)(0xA0 + index);
        }

        if (Records)
        {
            Log.Add($"{name} {Convert.ToHexString(sent)}".TrimEnd());
        }
    }
}
