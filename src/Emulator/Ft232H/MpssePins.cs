namespace CogLcd.Emulator;

/// <summary>The FT232H's sixteen pins and its clock engine. Pin n is wire n.</summary>
internal sealed class MpssePins(Wires wires)
{
    public const int Count = 16;
    public const ulong All = (1 << Count) - 1;
    public const ulong Clock = 1 << 0;
    public const ulong DataOut = 1 << 1;
    public const ulong DataIn = 1 << 2;
    public const ulong ModeSelect = 1 << 3;

    public int Divisor;
    public bool DivideByFive = true;
    public bool ThreePhase;
    public bool Loopback;

    /// <summary>AD2 is tied to AD1, as I²C needs.</summary>
    public bool DataPinsTied;

    /// <summary>Pins with an outside pull-down that beats the chip's weak pull-up.</summary>
    public ulong PulledDown;

    private ulong _values;
    private ulong _outputs;
    private ulong _openDrain;
    private int _shiftedIn;

    /// <summary>Half a clock period is 1 + divisor cycles of 60 MHz, or of 12 MHz (AN_108). Rounded up to a picosecond.</summary>
    private long HalfPeriod => (((1 + Divisor) * (DivideByFive ? 250_000L : 50_000L)) + 2) / 3;

    public void Reset()
    {
        Divisor = 0;
        DivideByFive = true;
        ThreePhase = Loopback = false;
        _values = _outputs = _openDrain = 0;
        Apply();
        wires.RestartCounting();
    }

    public void SetByte(int shift, byte values, byte outputs)
    {
        ulong others = ~(0xFFUL << shift);
        _values = (_values & others) | ((ulong)values << shift);
        _outputs = (_outputs & others) | ((ulong)outputs << shift);
        Apply();

        // From its first use on, a pin that is let go floats up to the chip's pull-up.
        wires.PulledHigh |= _outputs & ~PulledDown;
    }

    public void SetOpenDrain(int pins)
    {
        BusStraps.Require(wires, PortKind.I2c, (ulong)pins & Clock);
        _openDrain = (ulong)pins;
        Apply();
    }

    public ulong Read()
    {
        ulong levels = wires.Sample();
        return DataPinsTied ? (levels & ~DataIn) | ((levels & DataOut) << 1) : levels;
    }

    public void Put(ulong pin, bool high)
    {
        _values = high ? _values | pin : _values & ~pin;
        Apply();
    }

    public void Pulse(int count)
    {
        long half = HalfPeriod;
        for (int pulse = 0; pulse < count; pulse++)
        {
            ToggleClockAfter(half);
            ToggleClockAfter(half);
            wires.Now += ThreePhase ? half : 0;
        }
    }

    /// <summary>Sends plain SPI mode 0 bytes without their edges, where the chip on the wires allows.</summary>
    public bool TryShift(ReadOnlySpan<byte> bytes)
    {
        if (ThreePhase || (_outputs & ~_openDrain & (Clock | DataOut)) != (Clock | DataOut) || !wires.TryShift(Clock, DataOut, HalfPeriod, bytes))
        {
            return false;
        }

        _values = (_values & ~DataOut) | (wires.HostHigh & DataOut);
        return true;
    }

    /// <summary>
    /// Shifts 1 to 8 bits and returns the input register, whose other bits are left over from earlier reads.
    /// AN_108 puts the first bit out before the first edge, and the next at each edge that the opcode names.
    /// </summary>
    /// <param name="opcode">The edges, the bit order and the direction.</param>
    /// <param name="output">The pin that sends, or none.</param>
    /// <param name="value">The bits to send.</param>
    /// <param name="bits">How many.</param>
    public byte Shift(int opcode, ulong output, int value, int bits)
    {
        long half = HalfPeriod;
        bool lsbFirst = (opcode & MpsseOpcode.LsbFirst) != 0;
        bool idlesHigh = (_values & Clock) != 0;
        bool reads = (opcode & MpsseOpcode.Reads) != 0;
        bool readsOnLeadingEdge = (opcode & MpsseOpcode.ReadOnFalling) != 0 == idlesHigh;
        bool writesOnLeadingEdge = output != 0 && !ThreePhase && (opcode & MpsseOpcode.WriteOnFalling) != 0 == idlesHigh;
        for (int n = 0; n < bits; n++)
        {
            if (output != 0)
            {
                Put(output, (value & (lsbFirst ? 1 << n : 0x80 >> n)) != 0);
            }

            wires.Now += half;
            if (reads && readsOnLeadingEdge)
            {
                ShiftIn(lsbFirst);
            }

            ToggleClockAfter(0);
            if (writesOnLeadingEdge && n + 1 < bits)
            {
                Put(output, (value & (lsbFirst ? 2 << n : 0x40 >> n)) != 0);
            }

            wires.Now += half;
            if (reads && !readsOnLeadingEdge)
            {
                ShiftIn(lsbFirst);
            }

            ToggleClockAfter(0);

            // Three-phase clocking holds the data for a third half period.
            wires.Now += ThreePhase ? half : 0;
        }

        return (byte)_shiftedIn;
    }

    private void ShiftIn(bool lsbFirst)
    {
        bool high = Loopback ? (_values & DataOut) != 0 : (Read() & DataIn) != 0;
        _shiftedIn = lsbFirst ? (_shiftedIn >> 1) | (high ? 0x80 : 0) : ((_shiftedIn << 1) & 0xFF) | (high ? 1 : 0);
    }

    private void ToggleClockAfter(long time)
    {
        wires.Now += time;
        _values ^= Clock;
        Apply();
    }

    private void Apply()
    {
        ulong high = _outputs & _values & ~_openDrain;
        ulong low = _outputs & ~_values;
        if (DataPinsTied)
        {
            high |= (high & DataIn) >> 1;
            low |= (low & DataIn) >> 1;
        }

        wires.Set(All, high, low);
    }
}
