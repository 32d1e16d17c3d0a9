using CogLcd.Hosting;

namespace CogLcd.Cli;

/// <summary>The voltage command for the chips that make their own V_LCD.</summary>
internal static class MatrixVoltage
{
    private const string Matrix = "a matrix controller";

    public static readonly Flag Vop = new("--vop", "N", "The V_OP register.") { Scope = Matrix };
    public static readonly Flag Prs = new("--prs", "0|1", "The PRS bit, which selects the high range, given with --vop.") { Scope = "a chip that has it" };
    public static readonly Flag Voff = new("--voff", "N", "The V_OFF register, given with --vpr.") { Scope = "the PCF8811 with --command-set basic" };
    public static readonly Flag Vpr = new("--vpr", "N", "The V_PR register.") { Scope = "the PCF8811" };
    public static readonly Flag Offset = new("--offset", "N", "V_OS + MMVOPCAL, -16 to 15, in place of the panel's.") { Scope = "the PCF8811" };

    private static readonly Flag Tc = new("--tc", "N", "The temperature coefficient's number, in place of the panel's.") { Scope = Matrix };
    private static readonly Flag Coldest = new("--min-temperature", "CELSIUS", "The cold end of the range, in place of the panel's.") { Scope = Matrix };

    public static Flag[] AllFlags { get; } = [Vop, Prs, Voff, Vpr, Offset, Tc, Coldest];

    public static Action<Report> Plan(Arguments arguments, DisplaySetup setup, MatrixPanel panel)
    {
        arguments.AllowOneOf(VoltageCommand.Vlcd, VoltageCommand.Vth, Vop, Vpr);
        panel = panel with { Vlcd = arguments.Volts(VoltageCommand.Vlcd) ?? panel.Vlcd, MinTemperature = arguments.Celsius(Coldest) ?? panel.MinTemperature };
        VoltageLevels levels = ((MatrixChipDescription)setup.Chip).Levels(panel, setup.CommandSet, new()
        {
            Threshold = arguments.Volts(VoltageCommand.Vth),
            Vop = arguments.Integer(Vop, 0),
            Prs = arguments.Integer(Prs, 0),
            VPr = arguments.Integer(Vpr, 0),
            VOff = arguments.Integer(Voff, 0),
            VopOffset = arguments.Integer(Offset, -16, 15),
            DrivenRows = arguments.Integer(VoltageCommand.MultiplexRate, 1),
            TemperatureCoefficient = arguments.Integer(Tc, 0),
        });
        return report =>
        {
            (double worst, double limit, double coldest) = (levels.WorstCase.Volts, levels.Limit.Volts, panel.MinTemperature.DegreesCelsius);
            string pump = levels.Vlcd.Volts == 0 ? ", with the charge pump off" : "";
            report.Set("vlcd", levels.Vlcd.Volts);
            report.Line($"{setup.Chip}: VLCD = {levels.Vlcd.Volts:0.00} V at {levels.ReferenceTemperature.DegreesCelsius:0} °C{pump}");
            foreach ((string key, string symbol, int value) in levels.Registers)
            {
                report.Set(key, value);
                report.Line($"  {symbol} = {value}{(value > 9 ? $" (0x{value:X2})" : "")}");
            }

            report.PixelVolts(levels.On.Volts, levels.Off.Volts);
            report.Set("temperatureCoefficient", levels.TemperatureCoefficient);
            report.Set("minTemperature", coldest);
            report.Set("worstCaseVlcd", worst);
            report.Set("isSafe", levels.IsSafe);
            report.Line($"With TC{levels.TemperatureCoefficient} at {coldest:0.#} °C and with tolerance, it can reach {worst:0.00} V. The limit is {limit} V.");
            if (!levels.IsSafe)
            {
                report.Warn("over-voltage", $"{worst:0.00} V is above the {setup.Chip}'s {limit} V limit, so the driver refuses this setting. Use a lower voltage.");
            }
        };
    }
}
