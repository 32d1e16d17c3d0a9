namespace CogLcd.Emulator;

/// <summary>The RMS voltages of a driven and of a clear pixel.</summary>
internal readonly record struct PixelLevels(double On, double Off)
{
    public static PixelLevels operator *(PixelLevels levels, double factor) => new(levels.On * factor, levels.Off * factor);

    public bool Straddle(double threshold) => Off < threshold && threshold <= On;

    /// <summary>The factor between a threshold and the nearer of the two levels.</summary>
    public double MarginAround(double threshold) => Math.Min(On / threshold, threshold / Off);
}

/// <summary>One way to set the registers that decide what a pixel sees.</summary>
/// <param name="Volts">V_LCD at the reference temperature.</param>
/// <param name="ColdVolts">V_LCD at the coldest temperature, before tolerance.</param>
/// <param name="LevelsPerVolt">What the pixels get of V_LCD.</param>
/// <param name="Distance">How many steps it is from the present registers.</param>
/// <param name="Describe">Given a new multiplier or none: the fields besides V_LCD in words, and the commands that set it all.</param>
internal sealed record DriveSetting(
    double Volts,
    double ColdVolts,
    PixelLevels LevelsPerVolt,
    (int Coefficient, int Bias) Distance,
    Func<int?, (string Fields, int[] Commands)> Describe)
{
    public PixelLevels Levels => LevelsPerVolt * Volts;
}
