namespace CogLcd.Transports;

/// <summary>How one I²C speed is made from the clock engine and set-pins commands.</summary>
/// <remarks>
/// Three-phase clocking holds data for a third of the period. That is within the longest hold time only near 400 kHz.
/// At every other speed the engine makes bare pulses, and a set-pins command moves SDA just after a falling edge.
/// </remarks>
internal sealed class MpsseI2cTiming
{
    public const int FastModeHz = 400_000;
    public const int HighSpeedHz = 3_400_000;

    private const int LoadedHighSpeedHz = 1_700_000;
    private const int FastModeLowNs = 1300;
    private const int FastModeLongestHoldNs = 900;

    // No START or STOP time of any mode is longer than this, so a slow clock need not stretch them further.
    private const int LongestConditionNs = 5000;

    private MpsseI2cTiming(int maxClockHz, int leastLowNs, int? threePhaseTicks)
    {
        Pulses = new(Mpsse.HalfPeriodTicks(maxClockHz, leastLowNs));
        Shifter = threePhaseTicks is { } ticks ? new(ticks, ThreePhase: true) : null;
        int highTicks = threePhaseTicks ?? Pulses.HalfPeriodTicks;
        int lowTicks = Shifter is null ? highTicks : 2 * highTicks;
        HighNs = Math.Min(Mpsse.Nanoseconds(highTicks), LongestConditionNs);
        LowNs = Math.Min(Mpsse.Nanoseconds(lowTicks), LongestConditionNs);
        ClockHz = Mpsse.TicksPerSecond / (highTicks + lowTicks);
    }

    /// <summary>The clock for bits that set-pins commands put on SDA, and for bits that are read.</summary>
    public MpsseClock Pulses { get; }

    /// <summary>The clock with which the engine can shift whole bytes, if there is one.</summary>
    public MpsseClock? Shifter { get; }

    /// <summary>SCL's low time around a START or STOP, and the bus free time.</summary>
    public int LowNs { get; }

    /// <summary>The set-up and hold times of START and STOP.</summary>
    public int HighNs { get; }

    public int ClockHz { get; }

    /// <summary>PCF8811 Table 35. The engine can shift bytes only onto an open-drain SDA, or it would drive a one against an acknowledge.</summary>
    public static MpsseI2cTiming Fast(int maxClockHz, bool openDrain)
    {
        int ticks = (int)Mpsse.DivideUp(Mpsse.TicksPerSecond / 3, maxClockHz);
        bool shifts = openDrain && Mpsse.Nanoseconds(ticks) < FastModeLongestHoldNs;
        return new(maxClockHz, FastModeLowNs + Mpsse.SetPinsLeastNs, shifts ? ticks : null);
    }

    /// <summary>PCF8811 Table 36.</summary>
    public static MpsseI2cTiming HighSpeed(int maxClockHz) => new(maxClockHz, maxClockHz > LoadedHighSpeedHz ? 160 : 320, null);
}
