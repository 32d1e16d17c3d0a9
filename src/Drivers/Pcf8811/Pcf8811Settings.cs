using CogLcd.Graphics;
using UnitsNet;

namespace CogLcd;

/// <summary>A PCF8811's settings, and the voltage that they come to.</summary>
/// <remarks><see cref="MatrixSettings.Volts"/> is V_LCD with the burnt calibration. A preview moves V_LCD and leaves V_OP alone.</remarks>
internal sealed record Pcf8811Settings : MatrixSettings
{
    // With V_OFF above 3, the V_PR of 16 that a resynchronization can set would pass 9 V.
    private const int HighestQuietVOff = 3;
    private const int ResetCoefficient = 2;
    private const int SteepestCoefficient = 7;

    public required int PadOffset { get; init; }

    public required int FrameRateHz { get; init; }

    public required int FirstRow { get; init; }

    public required int Rows { get; init; }

    public bool ManualP { get; init; }

    public bool MirrorX { get; init; }

    public bool MirrorY { get; init; }

    public int StartLine { get; init; }

    public bool Basic { get; init; }

    public Pcf8811Calibration? Burnt { get; init; }

    public Pcf8811Calibration? Preview { get; init; }

    public int BurntOffset => Burnt?.VoltageOffset ?? 0;

    public int ActiveOffset => (Preview ?? Burnt)?.VoltageOffset ?? 0;

    /// <summary>In the basic set the calibration chooses it (section 18.1.2).</summary>
    public override int ActiveCoefficient => CoefficientWith(Preview ?? Burnt);

    public (int VOff, int VPr) BasicRegisters
    {
        get
        {
            int vop = WantedVop;
            return vop <= Pcf8811BasicTable.Vop(HighestQuietVOff, Pcf8811BasicTable.Steps - 1) && vop >= Pcf8811BasicTable.Lowest
                ? Pcf8811BasicTable.Nearest(vop, HighestQuietVOff)
                : Pcf8811Voltage.VopToBasic(vop);
        }
    }

    public int Vop => Basic && BasicRegisters is var (vOff, vPr) ? Pcf8811BasicTable.Vop(vOff, vPr) : WantedVop;

    public double ActiveVolts => Pcf8811Voltage.FromVop(Vop, PadOffset + ActiveOffset).Volts;

    /// <summary>V_OP must not fall so low that the burnt offset alone would take the sum below 0.</summary>
    public double LowestVolts => Pcf8811Voltage.FromVop(Math.Max(Basic ? Pcf8811BasicTable.Lowest : 0, -(PadOffset + BurntOffset)), PadOffset + ActiveOffset).Volts;

    private int WantedVop => Pcf8811Voltage.ToVop(ElectricPotential.FromVolts(Volts), PadOffset + BurntOffset);

    public static Pcf8811Settings Of(Pcf8811Panel panel) => new()
    {
        Volts = panel.Vlcd.Volts,
        TemperatureCoefficient = panel.TemperatureCoefficient ?? ResetCoefficient,
        Multiplier = panel.Multiplier,
        PadOffset = panel.PadOffset,
        FrameRateHz = panel.FrameRateHz,
        FirstRow = Math.Max(0, Math.Min(panel.OffsetY, panel.MatrixRows - (panel.MultiplexRate ?? panel.DriverRows))),
        Rows = panel.MultiplexRate ?? panel.DriverRows,
        ManualP = panel.ManualP,
        Burnt = panel.Calibration,
    };

    public static NotSupportedException NeedsExtendedSet(string feature) =>
        new($"{feature} needs the PCF8811's extended command set. Strap EXT high and choose that set, or do without it.");

    /// <summary>The same V_OP with other cells burnt, so V_LCD moves with them.</summary>
    public Pcf8811Settings WithBurnt(Pcf8811Calibration burnt) =>
        this with { Burnt = burnt, Preview = null, Volts = Volts + (burnt.VoltageOffset - BurntOffset) * VoltageGuard.StepVolts };

    /// <summary>The shift register is clear from a reset until the first refresh, and falls back to the cells at any later one.</summary>
    public double WorstCaseVolts(int vop, Temperature coldest)
    {
        return Math.Max(With(new()), Math.Max(With(Burnt), With(Preview ?? Burnt)));

        double With(Pcf8811Calibration? calibration) => Pcf8811Voltage.WorstCase(
            Pcf8811Voltage.FromVop(vop, PadOffset + (calibration?.VoltageOffset ?? 0)), CoefficientWith(calibration), coldest).Volts;
    }

    public void Validate(Pcf8811Panel panel, Pcf8811CommandSet commandSet)
    {
        Require.InRange(TemperatureCoefficient, 0, SteepestCoefficient, nameof(TemperatureCoefficient));
        Require.InRange(Multiplier, 2, 7, nameof(Multiplier));
        Require.OneOf(FrameRateHz, Pcf8811Instructions.FrameRatesHz, nameof(FrameRateHz));
        Pcf8811Voltage.CheckMultiplexRate(Rows, panel.IconRow, ManualP);
        Require.InRange(Rows, 16, panel.DriverRows, "The multiplex rate");
        Require.InRange(FirstRow, 0, Math.Max(0, panel.MatrixRows - Rows), "The first driven row");
        Pcf8811Voltage.CheckOffset(PadOffset, nameof(PadOffset));
        Burnt?.Validate(PadOffset);
        Preview?.Validate(PadOffset);
        if (Require.Defined(commandSet, "CommandSet") == Pcf8811CommandSet.Basic && ExtendedFeature(panel) is { } feature)
        {
            throw NeedsExtendedSet(feature);
        }

        _ = Vop;
    }

    private int CoefficientWith(Pcf8811Calibration? calibration) =>
        Basic ? calibration?.TemperatureCoefficient ?? SteepestCoefficient : TemperatureCoefficient;

    private string? ExtendedFeature(Pcf8811Panel panel) => (this, panel) switch
    {
        ({ Multiplier: < 4 }, _) => "Multiplier below 4",
        ({ FrameRateHz: not 60 }, _) => nameof(FrameRateHz),
        ({ ManualP: true }, _) => nameof(ManualP),
        ({ TemperatureCoefficient: not ResetCoefficient }, _) or (_, { TemperatureCoefficient: not null }) => nameof(TemperatureCoefficient),
        (_, { IconRow: true }) => nameof(panel.IconRow),
        (_, { BottomRowSwap: true }) => nameof(panel.BottomRowSwap),
        (_, { ExternalClock: true }) => nameof(panel.ExternalClock),
        (_, { BitOrder: BitOrder.MsbFirst }) => nameof(panel.BitOrder),
        _ => null,
    };
}
