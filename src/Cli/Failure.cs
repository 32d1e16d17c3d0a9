using System.Text.RegularExpressions;

namespace CogLcd.Cli;

internal enum ExitCode
{
    Done = 0,
    Fault = 1,
    BadInput = 2,

    /// <summary>What a shell reports for any program that Ctrl+C ends before its work is done.</summary>
    Interrupted = 130,
}

/// <summary>Something that the user typed or named cannot be used. The message gives the cause and the remedy.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Why a command ended early, in the tool's own terms.</summary>
internal sealed partial record Failure(ExitCode Code, string Message)
{
    // The libraries name their settings in a remedy, and here each has an option.
    private static readonly Dictionary<string, Flag> OptionOfSetting = new()
    {
        ["AllowOverVoltage"] = Flags.AllowOverVoltage,
        ["AllowUnswitchedVee"] = Flags.AllowUnswitchedVee,
        ["Channel"] = Flags.FtdiChannel,
        ["ClockHz"] = Flags.Clock,
        ["DrivenRows"] = VoltageCommand.MultiplexRate,
        ["GateDelay"] = ScanCommand.GateDelay,
        ["GateHighTime"] = ScanCommand.GateTime,
        ["GpioChip"] = Flags.GpioChip,
        ["HeldHigh"] = Flags.Hold,
        ["HeldLow"] = Flags.Hold,
        ["I2cBus"] = Flags.I2cDevice,
        ["IgnoreAcknowledge"] = Flags.NoAck,
        ["MinimumFrameRateHz"] = Flags.MinFrameRate,
        ["Prs"] = MatrixVoltage.Prs,
        ["RowTime"] = ScanCommand.RowTime,
        ["SerialNumber"] = Flags.Serial,
        ["ShiftHighTime"] = ScanCommand.ShiftTime,
        ["SpiBus"] = Flags.SpiDevice,
        ["SpiChipSelect"] = Flags.SpiDevice,
        ["UsbId"] = Flags.UsbId,
        ["UsbPort"] = Flags.UsbPort,
        ["VOff"] = MatrixVoltage.Voff,
        ["VokTimeout"] = ScanCommand.VokTimeout,
        ["VopOffset"] = MatrixVoltage.Offset,
        ["VPr"] = MatrixVoltage.Vpr,
    };

    public static Failure Of(Exception exception) => exception switch
    {
        BadInputException or InvalidDataException => new(ExitCode.BadInput, exception.Message),
        ArgumentException or NotSupportedException => new(ExitCode.BadInput, Reword(exception.Message)),
        IOException or UnauthorizedAccessException => new(ExitCode.Fault, Reword(exception.Message)),
        OperationCanceledException => new(ExitCode.Interrupted, "Interrupted before the work was done."),
        _ when exception.GetBaseException() is DllNotFoundException missing && missing.Message.Contains("libSkiaSharp", StringComparison.Ordinal) =>
            new(ExitCode.Fault, "This file needs libSkiaSharp, which could not be loaded. Keep that library beside coglcd, or use a PBM image or a bitmap font."),
        _ => new(ExitCode.Fault, $"Unexpected {exception.GetBaseException().GetType().Name}: {Reword(exception.GetBaseException().Message)}"),
    };

    public static string Reword(string libraryMessage) => SettingName().Replace(
        ParameterNote().Replace(libraryMessage, "").ReplaceLineEndings(" ")
            .Replace("in the wiring", "with --pin", StringComparison.Ordinal)
            .Replace("out of the wiring", "out of --pin", StringComparison.Ordinal),
        match => OptionOfSetting.TryGetValue(match.Groups["name"].Value, out Flag? flag) ? flag.Name : match.Value);

    [GeneratedRegex(@" \(Parameter '.*", RegexOptions.Singleline)]
    private static partial Regex ParameterNote();

    [GeneratedRegex(@"\b(\w+Options\.)?(?<name>[A-Z]\w+)")]
    private static partial Regex SettingName();
}
