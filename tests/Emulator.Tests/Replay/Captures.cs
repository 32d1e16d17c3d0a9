using System.Text;
using CogLcd.Emulator.Tests.Matrix;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Replay;

internal static class Captures
{
    public static ReplayResult Replay(this ChipModel chip, string capture, ReplayOptions options = null) =>
        CaptureReplay.Run(new MemoryStream(Encoding.UTF8.GetBytes(capture)), chip, options);

    public static string Codes(this ReplayResult result) => string.Join(' ', result.Warnings.Select(warning => warning.Code));

    public static string Broken(this ReplayResult result) => string.Join(' ', result.Violations.Select(violation => violation.Rule).Distinct());

    /// <summary>A byte for each sample, with a bit for each pin, as a logic analyser stores them.</summary>
    public static byte[] Sample(this Wiggler bus, double rate)
    {
        byte[] samples = new byte[(int)(bus.Picoseconds * rate / 1e12)];
        int current = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            while (current + 1 < bus.Samples.Count && bus.Samples[current + 1].Time <= i * 1e12 / rate)
            {
                current++;
            }

            samples[i] = (byte)bus.Chip.Pins.Select((pin, bit) => (bus.Samples[current].High & pin.Signal) != 0 ? 1 << bit : 0).Sum();
        }

        return samples;
    }

    /// <summary>A copy with a few bytes changed, dropped or repeated, or with its end cut off.</summary>
    public static byte[] Damage(byte[] original, Random random, ReadOnlySpan<byte> likelyBytes)
    {
        List<byte> bytes = [.. original];
        for (int edits = 1 + random.Next(3); edits > 0 && bytes.Count > 8; edits--)
        {
            // Headers and directories are at the two ends.
            int near = random.Next(Math.Min(bytes.Count, 250));
            int place = random.Next(3) switch { 0 => near, 1 => bytes.Count - 1 - near, _ => random.Next(bytes.Count) };
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(place, bytes.Count - place);
                    break;
                case 1:
                    bytes.RemoveAt(place);
                    break;
                case 2:
                    bytes.InsertRange(place, Enumerable.Repeat(bytes[place], random.Next(30)));
                    break;
                default:
                    bytes[place] = random.Next(2) == 0 ? (byte)random.Next(256) : likelyBytes[random.Next(likelyBytes.Length)];
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>What a master did, as a VCD in nanoseconds.</summary>
    /// <param name="bus">The master.</param>
    /// <param name="names">The channel of each of the chip's pins, in their order, with "-" for one that is not recorded.</param>
    /// <param name="from">The time at which the recording starts, in picoseconds.</param>
    /// <param name="step">The sample period in nanoseconds.</param>
    public static string ToVcd(this Wiggler bus, string names = null, long from = 0, int step = 1)
    {
        (Signals Signal, string Name)[] channels =
            [.. bus.Chip.Pins.Select((pin, i) => (pin.Signal, Name: names?.Split(' ')[i] ?? pin.Name)).Where(channel => channel.Name != "-")];
        var vcd = new StringBuilder("$timescale 1ns $end\n");
        vcd.AppendJoin("", channels.Select((channel, i) => $"$var wire 1 {(char)('!' + i)} {channel.Name} $end\n")).Append("$enddefinitions $end\n");
        foreach ((long time, Signals high) in bus.Samples.Where(sample => sample.Time >= from))
        {
            vcd.Append('#').Append(time / 1000 / step * step);
            vcd.AppendJoin("", channels.Select((channel, i) => $" {((high & channel.Signal) != 0 ? 1 : 0)}{(char)('!' + i)}")).Append('\n');
        }

        return vcd.ToString();
    }
}

/// <summary>A pipe: it cannot seek, and gives one part of its content, or less, at a time.</summary>
internal sealed class PartsStream(IEnumerable<byte[]> parts) : Stream
{
    private readonly IEnumerator<byte[]> _parts = parts.GetEnumerator();
    private ReadOnlyMemory<byte> _left;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_left.IsEmpty && _parts.MoveNext())
        {
            _left = _parts.Current;
        }

        int count = Math.Min(buffer.Length, _left.Length);
        _left.Span[..count].CopyTo(buffer);
        _left = _left[count..];
        return count;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
