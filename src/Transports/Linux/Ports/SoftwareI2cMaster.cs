using Microsoft.Extensions.Logging;

namespace CogLcd.Transports;

/// <summary>The bits and conditions of I²C on two GPIO lines. A line goes high by becoming an input; SCL rests high between bits.</summary>
internal sealed class SoftwareI2cMaster(GpioLine scl, GpioLine sda, EdgePacer pacer, I2cPortSettings settings, ILogger logger)
{
    // 0000 1000 is reserved for tests (PCF8811 section 11.3).
    private const byte MasterCode = 0b0000_1001;
    private const int RecoveryClocks = 9;
    private const long StretchLimitNs = 25_000_000;

    private readonly SoftwareI2cTiming _normal = SoftwareI2cTiming.Normal(settings.MaxClockHz);
    private readonly SoftwareI2cTiming? _highSpeed = settings.HighSpeed ? SoftwareI2cTiming.HighSpeed(settings.MaxClockHz) : null;
    private bool _inHighSpeed;
    private bool _inTransfer;
    private bool _bit = true;
    private long _rose = EdgePacer.LongAgo;
    private long _earliestFall = EdgePacer.LongAgo;

    private SoftwareI2cTiming Timing => _inHighSpeed ? _highSpeed! : _normal;

    /// <summary>A START, or a repeated START within a transfer.</summary>
    public void Start()
    {
        if (_inTransfer)
        {
            Clock(true);
            MakeStart();
            return;
        }

        FreeBus();
        _inTransfer = true;
        MakeStart();
        if (_highSpeed is not null)
        {
            // No chip acknowledges the master code, and Hs-mode begins with the repeated START after it.
            Write(MasterCode);
            Clock(true);
            MakeStart();
            _inHighSpeed = true;
        }
    }

    /// <returns>Whether the byte was acknowledged.</returns>
    public bool Write(byte value)
    {
        for (int bit = 0x80; bit != 0; bit >>= 1)
        {
            Clock((value & bit) != 0);
        }

        Clock(true);
        return !sda.Read();
    }

    public byte Read(bool acknowledge)
    {
        int value = 0;
        for (int bit = 0x80; bit != 0; bit >>= 1)
        {
            Clock(true);
            value |= sda.Read() ? bit : 0;
        }

        Clock(!acknowledge);
        return (byte)value;
    }

    /// <summary>A STOP, if a transfer is open.</summary>
    public void Stop()
    {
        if (!_inTransfer)
        {
            return;
        }

        Clock(false);
        LetGo();

        // A line that stuck on the way has looked like an acknowledge for every byte.
        if (!sda.Read())
        {
            throw new IOException(
                $"SDA (GPIO {sda.Name}) stayed low after a transfer, so its bytes may be lost. Check the pull-up and the cable, then try again.");
        }
    }

    /// <summary>Forgets a transfer that a fault has cut short.</summary>
    public void Abandon() => _inTransfer = _inHighSpeed = false;

    /// <summary>Lets go of both lines, wherever a fault left them.</summary>
    public void ReleaseLines()
    {
        Abandon();
        if (scl.IsSettled && sda.IsSettled && !scl.IsOutput && !sda.IsOutput)
        {
            return;
        }

        // SCL cannot rise without clocking a bit in. It is the bit that was due, so that no wrong byte is completed.
        pacer.WaitUntil(pacer.Stamp() + _normal.Period);
        SetData(_bit);
        pacer.WaitUntil(pacer.Stamp() + _normal.Period);
        scl.Release();
        _rose = pacer.Stamp();
        LetGo();
    }

    private void LetGo()
    {
        pacer.WaitUntil(_rose + Timing.Condition);
        _bit = true;
        sda.Release();
        scl.Release();
        Abandon();
        pacer.WaitUntil(pacer.Stamp() + _normal.BusFree);
    }

    private void FreeBus()
    {
        ReleaseLines();
        pacer.WaitAfterLastEdge(_normal.BusFree);
        if (!scl.Read())
        {
            AwaitClockHigh();
        }

        // Clocking stops as soon as SDA is free: more would shift ones into a chip that was only acknowledging. The START resets it.
        int clocks = 0;
        for (; !sda.Read(); clocks++)
        {
            if (clocks == RecoveryClocks)
            {
                throw new IOException(
                    $"SDA (GPIO {sda.Name}) is still low after nine clock pulses. Check its pull-up, and power the display off and on.");
            }

            Clock(true);
        }

        if (clocks > 0)
        {
            LinuxLog.BusRecovered(logger, clocks);
        }
    }

    private void MakeStart()
    {
        pacer.WaitUntil(_rose + Timing.Condition);
        sda.Drive(false);
        _earliestFall = Math.Max(_earliestFall, pacer.Stamp() + Timing.Condition);
    }

    private void Clock(bool bit)
    {
        SoftwareI2cTiming timing = Timing;
        _bit = bit;
        pacer.WaitUntil(_earliestFall);
        scl.Drive(false);
        long fell = pacer.Stamp();
        long earliestRise = Math.Max(fell + timing.Low, _rose + timing.Period);
        if (bit == sda.IsOutput)
        {
            pacer.WaitUntil(fell + timing.DataHold);
            SetData(bit);
            earliestRise = Math.Max(earliestRise, pacer.Stamp() + timing.DataSetup);
        }

        pacer.WaitUntil(earliestRise);
        if (_inHighSpeed)
        {
            // Driving SCL stands in for the master's current source. The PCF8811 never holds it low.
            scl.Drive(true);
            _rose = pacer.Stamp();
        }
        else
        {
            scl.Release();
            AwaitClockHigh();
        }

        _earliestFall = Math.Max(_rose + timing.High, fell + timing.Period);
    }

    private void SetData(bool high) => _ = high ? sda.Release() : sda.Drive(false);

    // The high time counts from when the pull-up has raised SCL, and any slow chip has let go of it.
    private void AwaitClockHigh()
    {
        long? deadline = null;
        while (!scl.Read())
        {
            long now = pacer.Now;
            deadline ??= now + StretchLimitNs;
            if (now > deadline && !scl.Read())
            {
                throw new IOException($"SCL (GPIO {scl.Name}) stayed low for 25 ms. Check that it has a pull-up, and that nothing holds it low.");
            }

            pacer.WaitUntil(now + Timing.DataSetup);
        }

        _rose = pacer.Stamp();
    }
}
