namespace CogLcd.Transports;

/// <summary>Keeps edges apart by the clock, so that the time a GPIO call takes counts towards the next wait.</summary>
/// <remarks>An edge may fall anywhere within its call. So it is stamped after the call, and the next call starts no sooner than its limit.</remarks>
internal sealed class EdgePacer(IHostClock clock)
{
    /// <summary>The stamp of an edge too long ago to matter.</summary>
    public const long LongAgo = long.MinValue / 2;

    // A reading of real time can be a whole counter step old: 52 ns on a Raspberry Pi 3.
    private readonly long _staleness = clock is SystemClock ? SmallestStep(clock) : 0;
    private long _lastReading = LongAgo;

    /// <summary>The latest edge of any port.</summary>
    public long LastEdge { get; private set; } = LongAgo;

    public long Now => _lastReading = clock.NowNanoseconds;

    /// <summary>The shortest whole period of a clock that is no faster than <paramref name="hertz"/>.</summary>
    public static int PeriodOf(int hertz) => (int)((1_000_000_000L + hertz - 1) / hertz);

    /// <summary>The fastest clock up to <paramref name="maxHz"/> whose period is at least <paramref name="periodNs"/>.</summary>
    public static int Limit(int maxHz, long periodNs) => (int)Math.Clamp(1_000_000_000 / Math.Max(periodNs, 1), 1, maxHz);

    /// <summary>Stamps the edge that has just been made.</summary>
    public long Stamp() => LastEdge = Now + _staleness;

    public void WaitUntil(long time)
    {
        if (time > _lastReading && time - Now is > 0 and long left)
        {
            clock.Wait(left);
        }
    }

    public void WaitAfterLastEdge(long nanoseconds) => WaitUntil(LastEdge + nanoseconds);

    private static long SmallestStep(IHostClock clock)
    {
        long smallest = long.MaxValue;
        long last = clock.NowNanoseconds;
        for (int steps = 0; steps < 32;)
        {
            long now = clock.NowNanoseconds;
            if (now != last)
            {
                smallest = Math.Min(smallest, now - last);
                last = now;
                steps++;
            }
        }

        return smallest;
    }
}
