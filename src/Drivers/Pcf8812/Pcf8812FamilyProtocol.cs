using CogLcd.Graphics;
using CogLcd.Transports;
using static CogLcd.Pcf8812Instructions;

namespace CogLcd;

/// <summary>The instruction sequences of the PCF8812 and its siblings. Between them the chip is always left with H = 0.</summary>
internal abstract class Pcf8812FamilyProtocol(MatrixPanel panel, MatrixDisplayOptions options) : ChipProtocol
{
    private readonly int _clockHz = options.ClockUpTo(4_000_000);

    // One instruction sets PD, V and H together, so changing one needs the other two.
    private bool _powerDown;
    private bool _vertical;
    private bool _extended;

    public override MatrixPanel Panel => panel;

    public override Addressing Addressing => new(panel.ChipColumns, (panel.ChipRows + 7) / 8, SplitX: false, Wraps: true, HasWindow: false);

    protected abstract bool SleepsWithClearRam { get; }

    /// <summary>The chip has the PRS and HV-gen stages instructions. Elsewhere their opcodes are reserved.</summary>
    protected abstract bool HasRangeAndStages { get; }

    // PCF8812 section 14.
    public override BusFraming OpenBus(ITransport transport) => new DataCommandPinFraming(transport.OpenSpi(new()
    {
        Wiring = options.Wiring,
        Outputs = Signals.Select | Signals.DataCommand | Signals.Reset,
        Optional = Signals.Select | Signals.Reset,
        IdleHigh = Signals.Select | Signals.Reset,
        MaxClockHz = _clockHz,
        ClockPulseNs = 100,
        DataSetupNs = 100,
        DataHoldNs = 100,
        SelectSetupNs = 60,
        SelectHoldNs = 100,
        SelectIdleNs = 100,
    }));

    // The chip has no reset instruction. Powered down, it can take every register in any order.
    public override void AddSoftReset(RunList runs) => SetFunction(runs, powerDown: true, vertical: false, extended: false);

    public override void AddSetUp(RunList runs, MatrixSettings? from, MatrixSettings to, bool justReset)
    {
        if (from is null)
        {
            SetFunction(runs, powerDown: justReset || to.Asleep, vertical: false, extended: false);
        }
        else if (to.Asleep && !from.Asleep && !SleepsWithClearRam)
        {
            SetFunction(runs, powerDown: true, _vertical, extended: false);
        }

        if (HasRangeAndStages && from?.Multiplier != to.Multiplier)
        {
            AddExtended(runs, Stages(to.Multiplier));
        }

        // A smaller bias raises the pixel voltages, so it waits until V_LCD has come down to meet it.
        bool isSmaller = to.Bias < from?.Bias;
        if (from?.Bias != to.Bias && !isSmaller)
        {
            AddExtended(runs, BiasSystem(to.Bias!.Value));
        }

        AddVoltage(runs, from, to);
        if (isSmaller)
        {
            AddExtended(runs, BiasSystem(to.Bias!.Value));
        }

        UseSet(runs, extended: false);
    }

    public override void AddShow(RunList runs, MatrixSettings? from, MatrixSettings to)
    {
        if (from?.Mode != to.Mode)
        {
            runs.Add(DisplayControl(d: to.Mode is DisplayMode.Normal or DisplayMode.Inverse, e: to.Mode is DisplayMode.Inverse or DisplayMode.AllOn));
        }

        if (_powerDown != to.Asleep)
        {
            SetFunction(runs, powerDown: to.Asleep, _vertical, extended: false);
        }
    }

    public override void AddWalkMode(RunList runs, WalkMode from, WalkMode to) => SetFunction(runs, _powerDown, to.Vertical, extended: false);

    public override void AddMove(RunList runs, Cursor from, Cursor to)
    {
        if (from.Bank != to.Bank)
        {
            runs.Add(SetBank(to.Bank));
        }

        if (from.X != to.X)
        {
            runs.Add(SetColumn(to.X));
        }
    }

    public override void Compose(MonoBitmap glass, MonoBitmap ram, MatrixSettings settings)
    {
        if (SleepsWithClearRam && settings.Asleep)
        {
            ram.Clear();
            return;
        }

        ram.Blit(glass, panel.OffsetX, panel.OffsetY);
    }

    protected static void ValidateShared(MatrixSettings settings)
    {
        Require.InRange(settings.TemperatureCoefficient, 0, 3, nameof(settings.TemperatureCoefficient));
        Require.InRange(settings.Bias!.Value, 4, 11, nameof(settings.Bias));
    }

    protected abstract (bool HighRange, int Vop) Registers(MatrixSettings settings);

    // V_LCD rises with each of the three registers. Those that fall go first, so no state on the way is above both ends.
    private void AddVoltage(RunList runs, MatrixSettings? old, MatrixSettings now)
    {
        (bool high, int vop) = SentRegisters(now);
        (bool wasHigh, int oldVop) = old is null ? (HasRangeAndStages && !high, -1) : SentRegisters(old);
        int oldCoefficient = old?.TemperatureCoefficient ?? -1;
        if (wasHigh && !high)
        {
            UseSet(runs, extended: false);
            runs.Add(SetRange(high));
        }

        if (now.TemperatureCoefficient < oldCoefficient)
        {
            AddExtended(runs, TemperatureControl(now.TemperatureCoefficient));
        }

        if (vop != oldVop)
        {
            AddExtended(runs, SetVop(vop));
        }

        if (now.TemperatureCoefficient > oldCoefficient)
        {
            AddExtended(runs, TemperatureControl(now.TemperatureCoefficient));
        }

        if (high && !wasHigh)
        {
            UseSet(runs, extended: false);
            runs.Add(SetRange(high));
        }
    }

    // An external supply needs the generator programmed to zero (section 7.1.5).
    private (bool HighRange, int Vop) SentRegisters(MatrixSettings settings) => panel.ExternalVlcd ? (false, 0) : Registers(settings);

    private void AddExtended(RunList runs, Instruction instruction)
    {
        UseSet(runs, extended: true);
        runs.Add(instruction);
    }

    private void UseSet(RunList runs, bool extended)
    {
        if (_extended != extended)
        {
            SetFunction(runs, _powerDown, _vertical, extended);
        }
    }

    private void SetFunction(RunList runs, bool powerDown, bool vertical, bool extended)
    {
        (_powerDown, _vertical, _extended) = (powerDown, vertical, extended);
        runs.Add(FunctionSet(powerDown, vertical, extended));
    }
}
