namespace CogLcd.Transports;

/// <summary>I²C conditions and bytes as MPSSE commands, on AD0 and AD1.</summary>
/// <param name="encoder">Takes the commands.</param>
/// <param name="openDrain">The chip lets go of a pin that is set high. Otherwise SDA is made an input for that, and SCL is driven both ways.</param>
internal readonly struct MpsseI2cWriter(MpsseEncoder encoder, bool openDrain)
{
    private const int Scl = Mpsse.ClockPin;
    private const int Sda = Mpsse.DataOutPin;

    /// <summary>Between a START and its STOP, SCL rests low.</summary>
    public bool InTransfer => (encoder.Pins.Levels & Scl) == 0;

    /// <summary>A START or repeated START under <paramref name="timing"/>, ready to go on under <paramref name="next"/>.</summary>
    public void Start(MpsseI2cTiming timing, MpsseI2cTiming next)
    {
        if (InTransfer)
        {
            RaiseClock(timing);
        }

        SetSda(high: false);
        encoder.Hold(timing.HighNs);
        encoder.SetClock(next.Shifter ?? next.Pulses);
        encoder.Set(Scl, 0);
    }

    public void Stop(MpsseI2cTiming timing, int busFreeNs)
    {
        SetSda(high: false);
        RaiseClock(timing);
        SetSda(high: true);
        encoder.Hold(busFreeNs);
    }

    /// <summary>Lets go of both lines. SCL goes first, so that a low SDA ends in a STOP.</summary>
    public void Release(MpsseI2cTiming timing)
    {
        RaiseClock(timing);
        SetSda(high: true);
        encoder.Hold(timing.LowNs);
    }

    /// <summary>One clock on a released bus, for a device that holds SDA.</summary>
    public void Nudge(MpsseI2cTiming timing)
    {
        encoder.Set(Scl, 0);
        RaiseClock(timing);
    }

    /// <summary>A START and a STOP with no clock between them: every device then waits for a START, in F/S-mode.</summary>
    public void ResetDevices(MpsseI2cTiming timing)
    {
        SetSda(high: false);
        Release(timing);
    }

    /// <summary>Puts a byte's first bit on SDA at once, so that the pause before its clock does not count as hold time.</summary>
    public void Lead(MpsseI2cTiming timing, byte value)
    {
        SetSda(high: value >= 0x80);
        if (timing.Shifter is not null)
        {
            encoder.Hold(timing.LowNs - timing.HighNs);
        }
    }

    /// <summary>Eight bits and the acknowledge clock.</summary>
    /// <param name="timing">The speed.</param>
    /// <param name="value">The byte.</param>
    /// <param name="readAcknowledge">The chip replies with the ninth bit in bit 0.</param>
    /// <param name="beforePause">Something other than the next byte follows.</param>
    public void Write(MpsseI2cTiming timing, byte value, bool readAcknowledge, bool beforePause)
    {
        if (timing.Shifter is { } shifter)
        {
            encoder.SetClock(shifter);
            encoder.Shift(Mpsse.WriteBytes, [value]);

            // Before a pause a set-pins command moves SDA, and the third phase would add to its hold time.
            encoder.SetClock(shifter with { ThreePhase = !beforePause });
            encoder.ShiftBits(readAcknowledge ? Mpsse.ExchangeBits : Mpsse.WriteBits, 0xFF, 1);
            return;
        }

        encoder.SetClock(timing.Pulses);
        for (int bit = 7; bit >= 0;)
        {
            int level = (value >> bit) & 1;
            int first = bit;
            while (bit >= 0 && ((value >> bit) & 1) == level)
            {
                bit--;
            }

            SetSda(high: level == 1);
            encoder.Pulse(first - bit);
        }

        SetSda(high: true);
        if (readAcknowledge)
        {
            encoder.Query(1, Mpsse.ReadBits, 0);
        }
        else
        {
            encoder.Pulse(1);
        }
    }

    /// <summary>The chip replies with the byte.</summary>
    public void Read(MpsseI2cTiming timing, bool acknowledge)
    {
        // The address may have ended on the shifter's shorter high time, and the period must still be whole.
        encoder.Hold(timing.LowNs - Mpsse.Nanoseconds(timing.Pulses.HalfPeriodTicks));
        encoder.SetClock(timing.Pulses);
        encoder.Query(1, Mpsse.ReadBytes, 0, 0);
        SetSda(high: !acknowledge);
        encoder.Pulse(1);
        SetSda(high: true);
    }

    private void SetSda(bool high)
    {
        if (high && !openDrain)
        {
            encoder.Release(Sda);
        }
        else
        {
            encoder.Set(Sda, high ? Sda : 0, drive: Sda);
        }
    }

    private void RaiseClock(MpsseI2cTiming timing)
    {
        encoder.Hold(timing.LowNs);
        encoder.Set(Scl, Scl);
        encoder.Hold(timing.HighNs);
    }
}
