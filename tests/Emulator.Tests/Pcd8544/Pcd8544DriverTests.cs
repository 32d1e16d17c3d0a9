using System.Device.Gpio;
using System.Diagnostics;
using CogLcd.Emulator.Tests.Hosts;
using CogLcd.Emulator.Tests.Replay;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Matrix;

/// <summary>Other people's drivers, and every host, on the PCD8544 model.</summary>
public class Pcd8544DriverTests
{
    // Inside the levels of u8g2, luma.lcd and dotnet/iot alike.
    private readonly Pcd8544Model _glass = new(new() { ThresholdVolts = 1.16 });
    private readonly byte[] _frame = Bench.RandomBytes(504, 8544);

    [Fact]
    public void The_driver_of_dotnet_iot_draws_its_picture()
    {
        using var board = new VirtualLinuxBoard(_glass);
        using var lcd = new Iot.Device.Display.Pcd8544(24, board.OpenSpi(new(0, 0) { ClockFrequency = 4_000_000 }), 25, -1, new GpioController(board.OpenGpio()));
        lcd.SetByteMap(_frame);
        lcd.Draw();

        AssertShowsFrame(_glass);
    }

    [SkippableFact]
    public void The_driver_of_luma_lcd_draws_its_picture()
    {
        const string Script = """
            import sys, unittest.mock
            from PIL import Image
            from luma.lcd.device import pcd8544
            class Bus:
                def command(self, *values): print("C", bytes(values).hex(" "))
                def data(self, values): print("D", bytes(values).hex(" "))
                def cleanup(self): pass
            print("R")
            lcd = pcd8544(Bus(), gpio=unittest.mock.Mock())
            image = Image.new("1", lcd.size)
            image.putdata([255 * (pixel == "#") for pixel in sys.argv[1] if pixel in "#."])
            lcd.display(image)
            lcd.persist = True
            """;
        Needs.Installed(Directory.Exists("/usr/lib/python3/dist-packages/luma/lcd"), "python3-luma.lcd");
        using Process python = Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-c", Script, Picture().ToText()]) { RedirectStandardOutput = true });
        CaptureReplay.Run(python.StandardOutput.BaseStream, _glass);
        python.WaitForExit();

        Assert.Equal(0, python.ExitCode);
        AssertShowsFrame(_glass);
    }

    // u8g2's start-up, and luma.lcd's.
    [Theory]
    [InlineData("21 06 13 C0 20 0C", 6.90)]
    [InlineData("21 14 B0 20 0C", 5.94)]
    public void A_public_start_up_replays_with_no_broken_rule(string commands, double volts)
    {
        _glass.Replay($"R\nC {commands}\nD {string.Join(' ', _frame.Select(value => $"{value:X2}"))}");

        AssertShowsFrame(_glass);
        Assert.Equal(volts, _glass.Volts);
    }

    [Theory]
    [InlineData("emulator")]
    [InlineData("ft232h")]
    [InlineData("linux")]
    public void Every_host_draws_on_it_and_its_trace_replays(string name)
    {
        using EmulatedHost host = name switch
        {
            "emulator" => new EmulatorTransport(_glass),
            "ft232h" => new VirtualFt232H(_glass),
            _ => new VirtualLinuxBoard(_glass),
        };
        using var trace = new MemoryStream();
        using (host.StartTrace(trace))
        {
            ITransport transport = host switch
            {
                VirtualFt232H chip => Ft232HTransport.Open(chip),
                VirtualLinuxBoard board => LinuxTransport.Open(board),
                _ => (ITransport)host,
            };
            using (transport)
            {
                Draw(transport);
                AssertShowsFrame(_glass);
            }
        }

        var replayed = new Pcd8544Model();
        CaptureReplay.Run(new MemoryStream(trace.ToArray()), replayed);
        AssertShowsFrame(replayed);
    }

    private void Draw(ITransport transport)
    {
        // Section 12.
        ISpiPort port = transport.OpenSpi(new()
        {
            MaxClockHz = 4_000_000,
            ClockPulseNs = 100,
            DataSetupNs = 100,
            DataHoldNs = 100,
            SelectSetupNs = 60,
            SelectHoldNs = 100,
            SelectIdleNs = 100,
            Outputs = Signals.Select | Signals.DataCommand | Signals.Reset,
            IdleHigh = Signals.Select | Signals.Reset,
        });
        var reset = new SpiBatch();
        reset.Set(Signals.Reset, Signals.None);
        reset.Wait(100);
        reset.Set(Signals.Reset, Signals.Reset);
        port.Run(reset);
        port.Send(data: false, Wiggler.Hex("21 06 13 C0 20 0C"));
        port.Send(data: true, _frame);
    }

    // Figs. 4 and 6.
    private MonoBitmap Picture()
    {
        var picture = new MonoBitmap(84, 48);
        for (int i = 0; i < 84 * 48; i++)
        {
            (int y, int x) = Math.DivRem(i, 84);
            picture[x, y] = (_frame[y / 8 * 84 + x] >> y % 8 & 1) != 0;
        }

        return picture;
    }

    private void AssertShowsFrame(Pcd8544Model glass)
    {
        Assert.Empty(glass.Warnings);
        glass.AssertShows(Picture());
        glass.AssertNoViolations();
    }
}
