using System.Text.RegularExpressions;

namespace CogLcd.Guest;

/// <summary>Reads QEMU's log of register writes. Addresses and bits are those of BCM2835 ARM Peripherals, chapters 3, 6 and 10.</summary>
internal sealed partial class HardwareTrace
{
    private const int HeaderPins = 28;

    private readonly Dictionary<int, List<HardwareEvent>> _checks = [];
    private readonly uint[] _functions = new uint[3];
    private readonly List<byte> _message = [];
    private List<HardwareEvent>? _events;
    private uint _levels;
    private uint _spiControl;
    private int _i2cAddress;
    private int _i2cLength;

    /// <returns>The events of each check that was marked, by its number.</returns>
    public static Dictionary<int, List<HardwareEvent>> Read(IEnumerable<string> log)
    {
        var trace = new HardwareTrace();
        foreach (Match write in log.Select(line => RegisterWrite().Match(line)).Where(match => match.Success))
        {
            trace.Take(Convert.ToUInt32(write.Groups[1].Value, 16), (uint)Convert.ToUInt64(write.Groups[2].Value, 16));
        }

        return trace._checks;
    }

    [GeneratedRegex("addr 0x3f([0-9a-f]{6}) value 0x([0-9a-f]+) ")]
    private static partial Regex RegisterWrite();

    private void Take(uint address, uint value)
    {
        switch (address)
        {
            case 0x200000 or 0x200004 or 0x200008:
                ChangePins(() => _functions[(address & 0xF) / 4] = value);
                break;
            case 0x20001C:
                ChangePins(() => _levels |= value);
                break;
            case 0x200028:
                ChangePins(() => _levels &= ~value);
                break;
            case 0x2000B0:
                TakeReport((char)(value >> 24), (int)(value & 0xFFFFFF));
                break;
            case 0x204000:
                _spiControl = value;
                break;
            case 0x204004:
                Check.That((_spiControl & 0b1100) == 0, "An SPI byte went out in a mode other than 0.");
                _events?.Add(new SpiByte((byte)value));
                break;
            case 0x804008:
                _i2cLength = (int)value;
                _message.Clear();
                break;
            case 0x80400C:
                _i2cAddress = (int)value;
                break;
            case 0x804010:
                _message.Add((byte)value);
                _events?.AddRange(_message.Count == _i2cLength ? [new I2cWrite(_i2cAddress, [.. _message])] : []);
                break;
        }
    }

    /// <summary>A word from Machine/bench.c.</summary>
    private void TakeReport(char kind, int detail)
    {
        if (kind == 'M')
        {
            _events = detail == 0 ? null : _checks[detail] = [.. Pins().Select(level => new PinLevel.Initial(level))];
            return;
        }

        _events?.Add(kind switch
        {
            'C' => new SystemCall(),
            'R' => new PinRead(),
            _ => new PinLevel((Chip)(detail >> 16), detail & 0xFFFF, kind == 'Z' ? null : kind == 'H'),
        });
    }

    private void ChangePins(Action change)
    {
        PinLevel[] before = Pins();
        change();
        _events?.AddRange(Pins().Except(before));
    }

    private PinLevel[] Pins() =>
    [
        .. Enumerable.Range(0, HeaderPins).Select(pin =>
            new PinLevel(Chip.Bcm2835, pin, ((_functions[pin / 10] >> (pin % 10 * 3)) & 7) == 1 ? ((_levels >> pin) & 1) != 0 : null)),
    ];
}
