using System.Globalization;
using CogLcd.Transports;

namespace CogLcd.Emulator;

/// <summary>Reads a sigrok session (.sr), whose samples hold one bit for each channel, lowest first.</summary>
internal sealed class SigrokReader : PinCapture
{
    private const int WidestSample = 64;
    private const int BufferBytes = 1 << 16;

    private readonly SigrokArchive _archive;
    private readonly SampleClock _clock;
    private readonly List<(int Bit, Signals Signal)> _pads = [];
    private readonly int _width;
    private readonly byte[] _buffer;
    private long _samplesBeforeBuffer;
    private int _next;
    private int _end;
    private bool _ended;

    public SigrokReader(SigrokArchive archive, double? toldRateHz)
    {
        _archive = archive;
        Dictionary<string, string> keys = archive.ReadMetadata();
        if (!keys.TryGetValue("capturefile", out string? samples))
        {
            throw new InvalidDataException("The sigrok session has no logic channels. Record the bus with some.");
        }

        if (!int.TryParse(keys.GetValueOrDefault("unitsize"), NumberStyles.None, CultureInfo.InvariantCulture, out _width) || _width is < 1 or > WidestSample)
        {
            throw new InvalidDataException($"The sigrok session's unitsize is not 1 to {WidestSample} bytes. Save it again with fewer channels.");
        }

        if (keys.TryGetValue("samplerate", out string? rate) && rate is not ("0" or "0 Hz"))
        {
            SampleRateHz = ParseRate(rate) ?? throw SigrokArchive.Damaged($"{CaptureText.Quote(rate)} is not a sample rate.");
        }

        for (int bit = 0; bit < 8 * _width; bit++)
        {
            if (keys.TryGetValue(FormattableString.Invariant($"probe{bit + 1}"), out string? name))
            {
                // The metadata is a GLib key file, which writes a leading space so.
                Channels.Add(CaptureChannel.At(bit, name.Replace(@"\s", " ", StringComparison.Ordinal)));
            }
        }

        _clock = new(SampleRateHz, toldRateHz);
        archive.OpenSamples(samples);
        _buffer = new byte[BufferBytes / _width * _width];
    }

    public override CaptureFormat Format => CaptureFormat.Sigrok;

    public override List<CaptureChannel> Channels { get; } = [];

    public override double? TickPicoseconds => _clock.TickPicoseconds;

    public override double? SampleRateHz { get; }

    private long SampleNumber => _samplesBeforeBuffer + _next / _width;

    public override bool TryRead(out PinSample sample)
    {
        while (_next < _end || Fill())
        {
            long number = SampleNumber;
            Signals before = High;
            foreach ((int bit, Signals signal) in _pads)
            {
                High = (_buffer[_next + bit / 8] >> bit % 8 & 1) != 0 ? High | signal : High & ~signal;
            }

            // Most samples repeat the one before, and comparing the buffer with itself one sample on finds the first that does not.
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_next.._end);
            _next += (1 + rest.CommonPrefixLength(rest[_width..]) / _width) * _width;
            if (High != before || number == 0)
            {
                sample = new(_clock.TimeOf(number), High);
                return true;
            }
        }

        // The last sample lasts for its period.
        sample = new(_clock.TimeOf(SampleNumber), High);
        bool isLast = !_ended && SampleNumber > 0;
        _ended = true;
        return isLast;
    }

    protected override void Listen(ChipPin pin, CaptureChannel channel) => _pads.Add((channel.Position, pin.Signal));

    private bool Fill()
    {
        _samplesBeforeBuffer = SampleNumber;
        _next = 0;
        _end = _archive.Read(_buffer);
        return _end % _width == 0 ? _end > 0 : throw SigrokArchive.Damaged("It ends inside a sample.");
    }
}
