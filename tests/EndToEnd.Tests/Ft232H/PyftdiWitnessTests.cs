using System.Diagnostics;
using System.Globalization;
using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.EndToEnd.Tests;

/// <summary>pyftdi, which does run on real adapters, draws on the virtual one. No code of the transport takes part.</summary>
public class PyftdiWitnessTests
{
    // Debian's packages are for this interpreter, whichever one is first on PATH.
    private const string Python = "/usr/bin/python3";

    // PCF8811 Table 11: leave power save, display on, and address 0.
    private const string Commands = "E1AFB01000";

    // Without open drain pyftdi drives SDA high against an acknowledge, as its manual says under "Open-collector bus".
    private const string Contention = "bus-contention";

    [SkippableTheory]
    [InlineData(MpsseChip.Ft232H, "6014", "0900", "spi", "")]
    [InlineData(MpsseChip.Ft2232H, "6010", "0700", "spi", "")]
    [InlineData(MpsseChip.Ft4232H, "6011", "0800", "spi", "")]
    [InlineData(MpsseChip.Ft232H, "6014", "0900", "i2c", "")]
    [InlineData(MpsseChip.Ft2232H, "6010", "0700", "i2c", Contention)]
    [InlineData(MpsseChip.Ft4232H, "6011", "0800", "i2c", Contention)]
    public async Task Its_commands_draw_the_picture(MpsseChip chip, string product, string release, string bus, string brokenRules)
    {
        Needs.Installed(File.Exists(Python) && Directory.Exists("/usr/lib/python3/dist-packages/pyftdi"), "python3-ftdi");
        byte[] frame = new byte[1280];
        new Random(13).NextBytes(frame);
        var glass = new Pcf8811Model(new() { Bus = bus == "spi" ? Pcf8811ModelBus.Spi4 : Pcf8811ModelBus.I2c });
        using var adapter = VirtualFt232H.Create(chip, glass);

        // What pyftdi counts on for its delays.
        adapter.SetPinsNanoseconds = 500;
        await Run(adapter, product, release, bus, Commands, Convert.ToHexString(frame));

        // A bank is 128 bytes, each with DB0 on top.
        MonoBitmap picture = glass.Snapshot();
        Assert.Equal(frame, frame.Select((_, i) => (byte)Enumerable.Range(0, 8).Sum(bit => picture[i % 128, (i / 128 * 8) + bit] ? 1 << bit : 0)));
        Assert.Equal(brokenRules, string.Join(' ', glass.Violations.Select(violation => violation.Rule).Distinct()));
    }

    private static async Task Run(VirtualFt232H adapter, params string[] arguments)
    {
        string script = Path.Combine(Repository.Root, "tests", "EndToEnd.Tests", "Ft232H", "pyftdi_witness.py");
        using var python = Process.Start(new ProcessStartInfo(Python, [script, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Task<string> errors = python.StandardError.ReadToEndAsync();
        using (StreamWriter answers = python.StandardInput)
        {
            while (await python.StandardOutput.ReadLineAsync() is { } request)
            {
                await answers.WriteLineAsync(Answer(adapter, request.Split(' ')));
            }
        }

        await python.WaitForExitAsync();
        Assert.True(python.ExitCode == 0, await errors);
    }

    private static string Answer(VirtualFt232H adapter, string[] request)
    {
        switch (request)
        {
            case ["write", string hex]:
                return adapter.Write(Convert.FromHexString(hex)).ToString(CultureInfo.InvariantCulture);
            case ["read", string count]:
                byte[] replies = new byte[int.Parse(count, CultureInfo.InvariantCulture)];
                return Convert.ToHexString(replies, 0, adapter.Read(replies));
            case ["wait", string milliseconds]:
                adapter.Wait(long.Parse(milliseconds, CultureInfo.InvariantCulture) * 1_000_000);
                return "";
            default:
                Assert.Equal(["reset"], request);
                adapter.Reset();
                return "";
        }
    }
}
