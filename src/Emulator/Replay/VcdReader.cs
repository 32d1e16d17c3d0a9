using System.Buffers;
using System.Globalization;

namespace CogLcd.Emulator;

/// <summary>Turns a VCD's value changes into the levels of a chip's pads, one time after another.</summary>
internal sealed class VcdReader : PinCapture
{
    private const long DefaultTickFemtoseconds = 1_000_000;

    private static readonly SearchValues<char> Levels = SearchValues.Create("01xXzZ");

    private readonly CaptureText _text;
    private readonly VcdHeader _header;
    private readonly Dictionary<string, List<(int Position, ChipPin Pin)>>.AlternateLookup<ReadOnlySpan<char>> _pinsById;
    private readonly char[] _vector = new char[CaptureText.LongestWord];
    private readonly long _lastTick;
    private long _tick;
    private bool _hasValues;
    private bool _ended;

    public VcdReader(CaptureText text)
    {
        _text = text;
        _header = new(text);
        _pinsById = _header.Ids.ToDictionary(id => id, _ => new List<(int, ChipPin)>()).GetAlternateLookup<ReadOnlySpan<char>>();
        _lastTick = (long)Int128.Min((Int128)CaptureReplay.Forever * 1000 / TickFemtoseconds, long.MaxValue);
    }

    public override CaptureFormat Format => CaptureFormat.Vcd;

    public override List<CaptureChannel> Channels => _header.Channels;

    public override double? TickPicoseconds => _header.TickFemtoseconds / 1000.0;

    public override double? SampleRateHz => _header.SampleRateHz;

    public override bool IsTrace => _header.IsTrace;

    private long TickFemtoseconds => _header.TickFemtoseconds ?? DefaultTickFemtoseconds;

    public override bool TryRead(out PinSample sample)
    {
        while (!_ended)
        {
            ReadOnlySpan<char> word = _text.ReadWord();
            if (word is not ([] or ['#', ..]))
            {
                ReadChange(word);
                continue;
            }

            long tick = _tick;
            _ended = word.IsEmpty;
            _tick = _ended ? tick : ParseTick(word);
            if (_hasValues && (_ended || _tick > tick))
            {
                sample = new(TickFemtoseconds % 1000 == 0 ? tick * (TickFemtoseconds / 1000) : (long)((Int128)tick * TickFemtoseconds / 1000), High);
                return true;
            }
        }

        sample = default;
        return false;
    }

    protected override void Listen(ChipPin pin, CaptureChannel channel) => _pinsById[channel.Id].Add((channel.Position, pin));

    private long ParseTick(ReadOnlySpan<char> word)
    {
        if (!long.TryParse(word[1..], NumberStyles.None, CultureInfo.InvariantCulture, out long tick) || tick > _lastTick)
        {
            throw _text.Malformed($"{CaptureText.Quote(word)} is not a time. A time is # and a whole number, and a capture lasts 13 days at most.");
        }

        return tick >= _tick
            ? tick
            : throw _text.Malformed($"The time goes back to {CaptureText.Quote(word)}. The file may be cut short, or be two files joined.");
    }

    private void ReadChange(ReadOnlySpan<char> word)
    {
        if (Levels.Contains(word[0]) && _pinsById.TryGetValue(word[1..], out List<(int, ChipPin)>? pins))
        {
            Apply(word[..1], pins);
        }
        else if (word[0] == '$')
        {
            // $dumpvars and its like only frame ordinary changes.
            if (!word.StartsWith("$dump", StringComparison.OrdinalIgnoreCase) && !word.Equals("$end", StringComparison.OrdinalIgnoreCase))
            {
                VcdHeader.ReadSection(_text);
            }
        }
        else if (word is "META" or "FRAME-BEGIN" or "FRAME-END" || (word[^1] == ':' && !Levels.Contains(word[0])))
        {
            // sigrok-cli prints these, and analog samples such as "A0: 1.5 V", among the changes.
            _text.SkipLine();
        }
        else if (word is ['b' or 'B', _, ..] && !word[1..].ContainsAnyExcept(Levels))
        {
            word[1..].CopyTo(_vector);
            Apply(_vector.AsSpan(0, word.Length - 1), ReadId());
        }
        else if (word is ['r' or 'R' or 's' or 'S', _, ..])
        {
            ReadId();
        }
        else
        {
            throw _text.Malformed($"{CaptureText.Quote(word)} is not a time or a change of a declared channel. The file may be damaged or cut short.");
        }
    }

    private List<(int, ChipPin)> ReadId()
    {
        ReadOnlySpan<char> id = _text.ReadWord();
        return _pinsById.TryGetValue(id, out List<(int, ChipPin)>? pins)
            ? pins
            : throw _text.Malformed($"No $var declares the code {CaptureText.Quote(id)}. The file may be damaged or cut short.");
    }

    private void Apply(ReadOnlySpan<char> value, List<(int Position, ChipPin Pin)> pins)
    {
        _hasValues = true;
        foreach ((int position, ChipPin pin) in pins)
        {
            // A short value is filled on the left with zeros, or with its own x or z.
            char level = position < value.Length ? value[^(position + 1)] : value[0] == '1' ? '0' : value[0];

            // An unknown level makes no edge, and nor does a floating one unless the wire is pulled up.
            if (level == '0')
            {
                High &= ~pin.Signal;
            }
            else if (level == '1' || (pin.RestsHigh && level is 'z' or 'Z'))
            {
                High |= pin.Signal;
            }
        }
    }
}
