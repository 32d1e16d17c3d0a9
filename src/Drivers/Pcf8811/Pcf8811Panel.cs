namespace CogLcd;

/// <summary>The glass around a PCF8811. The defaults are the bare chip: 128×80.</summary>
public sealed record Pcf8811Panel : MatrixPanel
{
    /// <summary>80, or 64 for the variant with DS0 low (Table 16).</summary>
    public int DriverRows { get; init; } = 80;

    /// <summary>How many rows are driven, from <see cref="MatrixPanel.OffsetY"/> on where they fit: 16 to 80 in steps of 8, or of 16 with icons. Null is all.</summary>
    public int? MultiplexRate { get; init; }

    /// <summary>Row 79 is a row of icons, driven whatever the multiplex rate. Extended command set only.</summary>
    public bool IconRow { get; init; }

    /// <summary>The glass is wired for mirrored bottom rows (BRS). Extended command set only.</summary>
    public bool BottomRowSwap { get; init; }

    /// <summary>30, 40, 50 or 60. Only the extended command set can change it.</summary>
    public int FrameRateHz { get; init; } = 60;

    /// <summary>Drives four rows at a time at the multiplex rates 64 and 80 (MP). Extended command set only.</summary>
    public bool ManualP { get; init; }

    /// <summary>The display clock comes in on OSC (EC). Extended command set only.</summary>
    public bool ExternalClock { get; init; }

    /// <summary>What the V_OS pads are strapped to, in steps of 30 mV: -16 to 15. The chip cannot tell, and the 9 V guard needs it.</summary>
    public int PadOffset { get; init; }

    /// <summary>
    /// What is burnt into the OTP cells. The chip cannot tell, and the 9 V guard needs it. Null counts as no offset and,
    /// in the basic command set, as the steepest temperature coefficient.
    /// </summary>
    public Pcf8811Calibration? Calibration { get; init; }

    internal override MatrixSettings StartSettings => Pcf8811Settings.Of(this);

    internal override int ChipColumns => 128;

    internal override int ChipRows => DriverRows;

    /// <summary>The rows that a partial display can reach, and that MY mirrors.</summary>
    internal int MatrixRows => IconRow ? DriverRows - 1 : DriverRows;

    // The threshold that the default suits at 80 rows, by Equation 1. Validate reports a rate that the chip does not have.
    private protected override double DefaultVolts => MultiplexRate is { } rate && Pcf8811Voltage.MultiplexRates(IconRow).Contains(rate)
        ? Math.Round(base.DefaultVolts * Pcf8811Voltage.OptimumRatio(rate, IconRow, false) / Pcf8811Voltage.OptimumRatio(80, IconRow, false) / VoltageGuard.StepVolts)
            * VoltageGuard.StepVolts
        : base.DefaultVolts;

    internal override void Validate()
    {
        Require.OneOf(DriverRows, [64, 80], nameof(DriverRows));
        base.Validate();
        if (IconRow && DriverRows != 80)
        {
            throw new ArgumentException("The icon row is row 79, which the 64-row variant does not drive. Clear IconRow, or set DriverRows to 80.");
        }

        if (IconRow && OffsetY + VisibleHeight != DriverRows)
        {
            throw new ArgumentException("The icon row is row 79, and the visible rows end before it. Leave Height out, or clear IconRow.");
        }

        Pcf8811Settings settings = Pcf8811Settings.Of(this);
        settings.Validate(this, Pcf8811CommandSet.Extended);
        if (!IconRow && VisibleHeight > settings.Rows)
        {
            throw Require.OutOfRange($"A MultiplexRate of {settings.Rows} leaves some of the {VisibleHeight} visible rows dark. Raise it, or lower Height.");
        }
    }
}
