using CogLcd.Graphics;
using CogLcd.Hosting;

namespace CogLcd.Cli;

/// <summary>A picture of the canvas's size, and how long it stays.</summary>
internal readonly record struct Slide(MonoBitmap Picture, TimeSpan Duration);

/// <summary>Shows pictures in turn, on time, and leaves the last one on the glass.</summary>
internal sealed class Player
{
    private readonly Bench _bench;
    private readonly Screen _screen;
    private readonly long? _total;
    private long _shown;
    private double _picturesPerSecond;

    private Player(Bench bench, Screen screen, long? total)
    {
        _bench = bench;
        _screen = screen;
        _total = total;
    }

    public static void Show(Invocation invocation, DisplaySetup setup, MonoBitmap picture) => Play(invocation, setup, [new(picture, TimeSpan.Zero)], total: 1);

    /// <summary>Plays <paramref name="total"/> slides, or without end where that is null.</summary>
    public static void Play(Invocation invocation, DisplaySetup setup, IEnumerable<Slide> slides, long? total) => Screen.Run(invocation, setup, (bench, screen) =>
    {
        var player = new Player(bench, screen, total);
        bool finished = invocation.UntilInterrupted(() => player.Run(slides));
        player.Describe(invocation.Report);
        screen.Describe(invocation.Report);
        return finished;
    });

    private void Run(IEnumerable<Slide> slides)
    {
        // A single picture on a chip that holds it has nothing to report.
        using IDisposable? progress = _total == 1 && _screen is not ScannedScreen ? null : _bench.Invocation.Report.Progress(Progress);
        TimeSpan start = _bench.Now;
        TimeSpan due = start;
        foreach (Slide slide in slides)
        {
            _screen.WaitUntil(due);
            _bench.Invocation.Token.ThrowIfCancellationRequested();
            if (_screen.IsSpent)
            {
                return;
            }

            TimeSpan now = _bench.Now;
            _picturesPerSecond = now > start ? _shown / (now - start).TotalSeconds : 0;
            if (++_shown == _total)
            {
                _screen.Leave(slide.Picture);
                return;
            }

            _screen.Show(slide.Picture);
            _bench.Watch();

            // Small delays do not add up, and after a long one nothing is rushed to catch up.
            due = (now - due > slide.Duration ? now : due) + slide.Duration;
        }
    }

    private string Progress()
    {
        string pictures = _total == 1 ? "" : $"picture {_shown}{(_total is null ? "" : $" of {_total}")} at {_picturesPerSecond:0.0} fps";
        return string.Join(", ", new[] { pictures, _screen.Progress }.Where(part => part.Length > 0));
    }

    private void Describe(Report report)
    {
        report.Set("pictures", _shown);
        if (_total != 1)
        {
            report.Set("picturesPerSecond", Math.Round(_picturesPerSecond, 2));
            report.Line($"Showed {Names.Count(_shown, "picture")} at {_picturesPerSecond:0.0} fps{(_bench.Setup.IsEmulated ? " (simulated)" : "")}.");
        }
    }
}
