using System.Globalization;
using System.Text.RegularExpressions;
using CogLcd.Transports;

namespace CogLcd.Emulator;

/// <summary>The wires that are high from one time in a capture, in picoseconds.</summary>
internal readonly record struct PinSample(long Time, Signals High);

/// <summary>One recorded wire: a scalar, or one bit of a vector.</summary>
/// <param name="Id">What the file knows it by. Channels with one id change together.</param>
/// <param name="Scope">The innermost scope around it, in a VCD.</param>
/// <param name="Stem">Its name without an index.</param>
/// <param name="Index">Its index in a vector.</param>
/// <param name="Position">Its bit in a value or a sample, or its column.</param>
internal sealed record CaptureChannel(string Id, string Scope, string Stem, int? Index, int Position)
{
    public string Name => FormattableString.Invariant($"{Stem}{Index}");

    public static CaptureChannel At(int position, string name) => new(position.ToString(CultureInfo.InvariantCulture), "", name, null, position);
}

/// <summary>A recording of wires, in any format, as the levels of a chip's pads at one time after another.</summary>
internal abstract partial class PinCapture
{
    public abstract CaptureFormat Format { get; }

    public abstract List<CaptureChannel> Channels { get; }

    /// <summary>The step to which times are rounded. Null where the capture has only an order, whose steps are taken as nanoseconds.</summary>
    public abstract double? TickPicoseconds { get; }

    /// <summary>The sample rate that the file states.</summary>
    public abstract double? SampleRateHz { get; }

    /// <summary>The file is one of our own traces, whose edges are not sampled.</summary>
    public virtual bool IsTrace => false;

    protected Signals High { get; set; }

    [GeneratedRegex(@"^\s*([0-9]{1,13}(?:\.[0-9]{1,12})?) ?([kmg]?)(?:hz)?\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rate { get; }

    /// <summary>A sample rate as sigrok writes it, such as <c>24 MHz</c>, or null. For sigrok "mHz" is megahertz too.</summary>
    public static double? ParseRate(string text)
    {
        if (Rate.Match(text) is not { Success: true } match)
        {
            return null;
        }

        double unit = match.Groups[2].Value.ToUpperInvariant() switch { "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 };
        double rate = Math.Round(double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) * unit);
        return rate >= 1 ? rate : null;
    }

    /// <summary>Gives a pad its channel, or none. It keeps its resting level until the channel has a value.</summary>
    public void Connect(ChipPin pin, CaptureChannel? channel)
    {
        if (channel is not null)
        {
            Listen(pin, channel);
        }

        if (pin.RestsHigh || (channel is not null && pin.Signal == Signals.Select))
        {
            High |= pin.Signal;
        }
    }

    /// <summary>Reads every change of the next time, or returns false at the end.</summary>
    public abstract bool TryRead(out PinSample sample);

    protected abstract void Listen(ChipPin pin, CaptureChannel channel);
}
