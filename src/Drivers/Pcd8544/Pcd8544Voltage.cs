using UnitsNet;

namespace CogLcd;

/// <summary>The PCD8544's V_LCD arithmetic (sections 8.9 and 11).</summary>
internal static class Pcd8544Voltage
{
    public const double LimitVolts = 8.5;
    public const double StepVolts = 0.06;
    public const double ColdestCelsius = -25;
    private const double HottestCelsius = 70;
    private const double BaseVolts = 3.06;
    private const int HighestVop = 127;

    // Section 11 states the coefficients at this V_LCD, and in note 5 the temperature at which they do nothing.
    private const double StatedVolts = 7;
    private const double ReferenceCelsius = 27;

    /// <summary>V_OP = 0 turns the charge pump off.</summary>
    public static double FromVop(int vop) => Require.InRange(vop, 0, HighestVop, "V_OP") == 0 ? 0 : Math.Round(BaseVolts + vop * StepVolts, 6);

    public static int ToVop(double volts) => VoltageGuard.NearestStep(volts, BaseVolts, 1, HighestVop, StepVolts, LimitVolts);

    /// <summary>The data sheet does not say whether a coefficient scales with V_LCD, so this takes whichever reading gives more.</summary>
    public static double WorstCase(double volts, int coefficient, Temperature coldest)
    {
        ReadOnlySpan<double> voltsPerKelvin = [1e-3, 9e-3, 17e-3, 24e-3];
        double slope = voltsPerKelvin[Require.InRange(coefficient, 0, 3, "TemperatureCoefficient")] * Math.Max(1, volts / StatedVolts);
        return volts + slope * Math.Max(0, ReferenceCelsius - CheckTemperature(coldest)) + VoltageGuard.ToleranceVolts;
    }

    public static double CheckTemperature(Temperature coldest) =>
        VoltageGuard.CheckTemperature(coldest, nameof(MatrixPanel.MinTemperature), ColdestCelsius, HottestCelsius);
}
