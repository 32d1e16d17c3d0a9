using CogLcd.Graphics;
using CogLcd.Transports;
using UnitsNet;
using static CogLcd.Pcf8812Instructions;

namespace CogLcd;

/// <summary>The PCF8812's instruction sequences. Between them the chip is always left with H = 0.</summary>
internal sealed class Pcf8812Protocol(Pcf8812Options options) : ChipProtocol
{
    private const int LastBank = 8;

    private readonly Pcf8812Panel _panel = OptionChecks.Panel<Pcf8812Panel>(options.Panel);
    private readonly int _clockHz = options.ClockUpTo(4_000_000);

    // One instruction sets PD, V and H together, so changing one needs the other two.
    private bool _powerDown;
    private bool _vertical;
    private bool _extended;

    public override MatrixPanel Panel => _panel;

    public override Addressing Addressing => new(_panel.ChipColumns, LastBank + 1, SplitX: false, Wraps: true, HasWindow: false);

    public static void ValidateSettings(MatrixSettings settings)
    {
        Require.InRange(settings.TemperatureCoefficient, 0, 3, nameof(settings.TemperatureCoefficient));
        Require.InRange(settings.Multiplier, 2, 5, nameof(settings.Multiplier));
        Require.InRange(settings.Bias!.Value, 4, 11, nameof(settings.Bias));
        Registers(settings);
    }

    // Section 14.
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

    public override void Validate(MatrixSettings settings) => ValidateSettings(settings);

    public override double Volts(MatrixSettings settings)
    {
        (bool high, int vop) = Registers(settings);
        return Pcf8812Voltage.FromRegisters(high, vop).Volts;
    }

    public override double LowestVolts(MatrixSettings settings) => 4.5;

    public override double WorstCaseVolts(MatrixSettings settings) =>
        Pcf8812Voltage.WorstCase(ElectricPotential.FromVolts(Volts(settings)), settings.TemperatureCoefficient, _panel.MinTemperature).Volts;

    // The chip has no reset instruction. Powered down, it can take every register in any order.
    public override void AddSoftReset(RunList runs) => SetFunction(runs, powerDown: true, vertical: false, extended: false);

    public override void AddSetUp(RunList runs, MatrixSettings? from, MatrixSettings to, bool justReset)
    {
        (MatrixSettings? old, MatrixSettings now) = (from, to);
        if (old is null)
        {
            SetFunction(runs, powerDown: justReset || now.Asleep, vertical: false, extended: false);
        }
        else if (now.Asleep && !old.Asleep)
        {
            SetFunction(runs, powerDown: true, _vertical, extended: false);
        }

        if (old?.Multiplier != now.Multiplier)
        {
            AddExtended(runs, Stages(now.Multiplier));
        }

        if (old?.Bias != now.Bias)
        {
            AddExtended(runs, BiasSystem(now.Bias!.Value));
        }

        AddVoltage(runs, old, now);
        UseSet(runs, extended: false);
    }

    public override void AddShow(RunList runs, MatrixSettings? from, MatrixSettings to)
    {
        if (from?.Mode != to.Mode)
        {
            runs.Add(DisplayControl(d: to.Mode is DisplayMode.Normal or DisplayMode.Inverse, e: to.Mode is DisplayMode.Inverse or DisplayMode.AllOn));
        }

        if (_powerDown && !to.Asleep)
        {
            SetFunction(runs, powerDown: false, _vertical, extended: false);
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
        ram.Blit(glass, _panel.OffsetX, _panel.OffsetY);
        if (_panel.OffsetY + glass.Height > LastBank * 8)
        {
            // Bank 8 keeps only DB0 (Table 3). All eight bits alike are right under either bit order.
            foreach (ref byte column in ram.Bytes[(LastBank * ram.Width)..])
            {
                column = (byte)-(column & 1);
            }
        }
    }

    // The chip latches the last bit only on the next clock edge or on deselect (section 10).
    public override void AddEnd(RunList runs, BusFraming bus)
    {
        if ((bus.Port.Wired & Signals.Select) == 0)
        {
            runs.Add(Nop);
        }
    }

    private static (bool HighRange, int Vop) Registers(MatrixSettings settings) =>
        Pcf8812Voltage.ToRegisters(ElectricPotential.FromVolts(settings.Volts));

    // V_LCD rises with each of the three registers. Those that fall go first, so no state on the way is above both ends.
    private void AddVoltage(RunList runs, MatrixSettings? old, MatrixSettings now)
    {
        (bool high, int vop) = SentRegisters(now);
        (bool wasHigh, int oldVop) = old is null ? (!high, -1) : SentRegisters(old);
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
    private (bool HighRange, int Vop) SentRegisters(MatrixSettings settings) => _panel.ExternalVlcd ? (false, 0) : Registers(settings);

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
