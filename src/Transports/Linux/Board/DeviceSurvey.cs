namespace CogLcd.Transports;

/// <summary>Finds the device nodes, and opens each for a moment to see what stands in the way.</summary>
internal static class DeviceSurvey
{
    public static IReadOnlyList<LinuxDevice> Of(Kernel kernel) =>
    [
        .. OrMissing(kernel.Nodes("spidev").Select(node => Spi(kernel, node)), LinuxDeviceKind.Spi, Kernel.SpiNode(0, 0)),
        .. OrMissing(kernel.NodeNumbers("i2c-").Select(bus => I2c(kernel, bus)), LinuxDeviceKind.I2c, Kernel.I2cNode(1)),
        .. OrMissing(Gpio(kernel), LinuxDeviceKind.Gpio, Kernel.GpioNode(0)),
    ];

    private static IEnumerable<LinuxDevice> OrMissing(IEnumerable<LinuxDevice> found, LinuxDeviceKind kind, string node) =>
        found.DefaultIfEmpty(new() { Kind = kind, Path = node, Problem = LinuxErrors.Missing(kind, node) });

    private static LinuxDevice Spi(Kernel kernel, string node) =>
        Try(kernel, LinuxDeviceKind.Spi, node, FormattableString.Invariant($"{kernel.SpiBufferSize} bytes a transfer"), null);

    private static LinuxDevice I2c(Kernel kernel, int bus)
    {
        string node = Kernel.I2cNode(bus);
        int? clockHz = kernel.I2cClockHz(bus);
        string clock = clockHz is null ? "clock not stated" : FormattableString.Invariant($"{clockHz} Hz");
        string? tooFast = clockHz > SoftwareI2cTiming.FastHz ? I2cDevPort.TooFast(node, clockHz.Value, SoftwareI2cTiming.FastHz) : null;
        return Try(kernel, LinuxDeviceKind.I2c, node, kernel.I2cName(bus) is { Length: > 0 } name ? $"{name}, {clock}" : clock, tooFast);
    }

    private static IEnumerable<LinuxDevice> Gpio(Kernel kernel)
    {
        using var chips = new ChipList(kernel);
        if (chips.HasPiRegisters)
        {
            string? problem = ProblemOf(() => PiHeader.MapBcm(kernel));
            yield return Listed(
                LinuxDeviceKind.Gpio,
                PiHeader.BcmRegistersNode,
                "Raspberry Pi GPIO registers",
                problem is null || chips.Header is null ? problem : $"{problem} Until then {chips.Header.Node} serves, more slowly.");
        }

        if (chips.Header is { } header && PiHeader.IsRp1(header) && kernel.Exists(PiHeader.Rp1RegistersNode))
        {
            yield return Listed(LinuxDeviceKind.Gpio, PiHeader.Rp1RegistersNode, "Raspberry Pi 5 pin functions", ProblemOf(() => PiHeader.MapRp1(kernel)));
        }

        foreach (int number in kernel.NodeNumbers("gpiochip"))
        {
            ChipFile? chip = chips[number];
            bool needsLibgpiod = chip is { HasVersion2: false } && !kernel.HasLibgpiod1 && !chips.HasPiRegisters;
            yield return Listed(
                LinuxDeviceKind.Gpio,
                Kernel.GpioNode(number),
                chip is null ? "" : FormattableString.Invariant($"{chip.Label}, {chip.Lines} lines"),
                needsLibgpiod ? LinuxErrors.NoLibgpiod : chips.Faults.GetValueOrDefault(number)?.Message);
        }
    }

    private static LinuxDevice Try(Kernel kernel, LinuxDeviceKind kind, string node, string description, string? problem) =>
        Listed(kind, node, description, ProblemOf(() => kernel.Open(kind, node)) ?? problem);

    private static LinuxDevice Listed(LinuxDeviceKind kind, string node, string description, string? problem) =>
        new() { Kind = kind, Path = node, Description = description, Problem = problem };

    private static string? ProblemOf(Func<IDisposable> open)
    {
        try
        {
            open().Dispose();
            return null;
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }
}
