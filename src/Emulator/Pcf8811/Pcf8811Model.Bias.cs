using static System.FormattableString;

namespace CogLcd.Emulator;

// Section 12.9: the levels of multiple row addressing, which the chip chooses from the multiplex rate.
public sealed partial class Pcf8811Model
{
    // Table 25, for 1:16 to 1:80 in steps of 8.
    private static readonly (int N, int M, int P)[] Schemes =
        [(16, 25, 2), (24, 49, 2), (32, 81, 2), (40, 49, 4), (48, 64, 4), (56, 81, 4), (64, 64, 8), (72, 81, 8), (80, 81, 8)];

    // Table 26, in steps of 16.
    private static readonly (int N, int M, int P)[] IconSchemes = [(24, 49, 2), (40, 49, 4), (56, 81, 8), (80, 81, 8), (80, 81, 8)];

    private protected override PixelLevels LevelsPerVolt => LevelsWith(_registers.ManualP);

    // Note 11 of Table 11.
    private bool CanChooseP => Extended && _registers.DisplayRows is (64 or 80);

    private protected override IEnumerable<DriveSetting> ListSettings(double coldestCelsius)
    {
        int present = _registers.TemperatureCoefficient;
        bool[] manualChoices = CanChooseP ? [false, true] : [_registers.ManualP];
        return
            from coefficient in Extended ? Enumerable.Range(0, present + 1) : [present]
            from manualP in manualChoices
            from code in Enumerable.Range(0, Extended ? 256 : 8 * 64)
            let vop = Extended ? code : Pcf8811ModelRom.Vop(code / 64, code % 64)
            select new DriveSetting(
                VoltsOf(vop),
                Math.Max(VoltsAt(coldestCelsius, vop, coefficient, _registers.ShiftRegister), VoltsAt(coldestCelsius, vop, coefficient, _cells)),
                LevelsWith(manualP),
                Distance: (present - coefficient, manualP == _registers.ManualP ? 0 : 1),
                factor => Describe(code, manualP, coefficient, factor));
    }

    // The coefficient comes first: it only gets flatter, so the state after it is no worse than the one before.
    private (string Fields, int[] Commands) Describe(int code, bool manualP, int coefficient, int? factor)
    {
        int[] stages = factor is { } times ? [times < 4 ? 0x60 + times - 2 : 0x64 + times - 4] : [];
        string rowsAtOnce = manualP == _registers.ManualP ? "" : manualP ? "p = 4 (MP = 1), " : "automatic p (MP = 0), ";
        return Extended
            ? (Invariant($"{rowsAtOnce}TC{coefficient}"), [0x38 | coefficient, manualP ? 0x1B : 0x1A, 0x81, code, .. stages])
            : (Invariant($"V_PR = {code % 64}, V_OFF = {code / 64}"), [0x81, code % 64, 0x20 | code / 64, 0xE4, .. stages]);
    }

    /// <summary>
    /// A row has ±F on it for p of every N periods, and a column the sum of p terms ±F/a, with a = √m - √(m - N) (Table 24).
    /// So a pixel's mean square is pF²(1/N + 1/a² ± 2/(aN)). With the minus sign that is Equation 1, whose V_TH is a clear pixel's.
    /// </summary>
    private PixelLevels LevelsWith(bool manualP)
    {
        int rate = _registers.DisplayRows;
        (int n, int m, int p) = _registers.IconRow ? IconSchemes[(rate - 1) / 16] : Schemes[rate / 8 - 2];
        double a = Math.Sqrt(m) - Math.Sqrt(m - n);
        if (manualP && CanChooseP)
        {
            // No table has m for this. F = G_max leaves only a = p.
            a = p = 4;
        }

        // Equation 2: F is half of V_LCD.
        double Rms(int sign) => 0.5 * Math.Sqrt(p * (1.0 / n + 1 / (a * a) + sign * 2 / (a * n)));
        return new(Rms(1), Rms(-1));
    }
}
