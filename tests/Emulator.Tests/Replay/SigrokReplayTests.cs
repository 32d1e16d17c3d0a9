using System.Diagnostics;
using CogLcd.Emulator.Tests.Matrix;

namespace CogLcd.Emulator.Tests.Replay;

public class SigrokReplayTests
{
    [SkippableTheory]
    [InlineData(125, "")]
    [InlineData(90, "t_cyc")]
    public void What_sigrok_writes_of_a_24_MHz_recording_gives_the_picture(double halfPeriod, string broken)
    {
        Wiggler bus = new SerialWiggler(new Pcf8812Model()) { HalfPeriod = halfPeriod }.Reset().Commands("20 11 0C");
        bus.Send(isData: true, Pictures.Noise(new(3), 102));
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bus.Sample(24e6));
            var chip = new Pcf8812Model();
            var channels = chip.Pins.Select((pin, i) => ($"{i}", pin.Name)).ToDictionary();
            ReplayResult result = ReplaySigrok(chip, channels, "-I", "binary:numchannels=8:samplerate=24000000", "-i", path, "-O", "vcd");
            Assert.Equal((bus.Chip.Snapshot(), broken), (chip.Snapshot(), result.Broken()));
            Assert.InRange(result.ResolutionNanoseconds.Value, 41.6, 41.8);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [SkippableTheory]
    [InlineData(125, "")]
    [InlineData(90, "t_cyc")]
    public void A_session_that_sigrok_saves_and_its_every_CSV_give_the_same_result(double halfPeriod, string broken)
    {
        Wiggler bus = new SerialWiggler(new Pcf8812Model()) { HalfPeriod = halfPeriod }.Reset().Commands("20 11 0C");
        bus.Send(isData: true, Pictures.Noise(new(3), 102));
        byte[] samples = bus.Sample(24e6);
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            (string raw, string session) = (Path.Combine(folder.FullName, "raw"), Path.Combine(folder.FullName, "bus.sr"));
            File.WriteAllBytes(raw, samples);
            Sigrok("-I", "binary:numchannels=5:samplerate=24000000", "-i", raw, "-C", "0=SCK,1=MOSI,2=CS#,3=D/C,4=RST#", "-o", session);
            Check(File.ReadAllBytes(session), CaptureFormat.Sigrok, samples.Length);
            foreach (string options in (string[])["", ":time=true", ":label=channel", ":label=off", ":label=channel:time=true:dedup=true:trigger=true", ":value=;"])
            {
                Check(Sigrok("-i", session, "-O", $"csv{options}"), CaptureFormat.Csv, samples.Length - 1);
            }

            Check(Sigrok("-i", session, "-O", "csv:header=false:label=channel"), CaptureFormat.Csv, samples.Length - 1, rate: 24e6);
            Check(Sigrok("-I", "binary:numchannels=5:samplerate=24000000", "-i", raw, "-O", "csv"), CaptureFormat.Csv, samples.Length - 1, numbered: true);
            Check(Sigrok("-i", session, "-O", "csv:header=false:label=off"), CaptureFormat.Csv, samples.Length - 1, rate: 24e6, numbered: true);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        void Check(byte[] capture, CaptureFormat format, int periods, double? rate = null, bool numbered = false)
        {
            var chip = new Pcf8812Model();
            var channels = numbered ? chip.Pins.Select((pin, i) => ($"{i}", pin.Name)).ToDictionary() : null;
            ReplayResult result = CaptureReplay.Run(new MemoryStream(capture), chip, new() { SampleRateHz = rate, Channels = channels });
            Assert.Equal((format, bus.Chip.Snapshot(), broken), (result.Format, chip.Snapshot(), result.Broken()));
            Assert.InRange(result.ResolutionNanoseconds.Value, 41.6, 41.8);
            Assert.Equal(periods / 24.0, result.Duration.TotalMicroseconds, 0.1);
        }
    }

    [SkippableTheory]
    [InlineData("vcd", 50)]
    [InlineData("csv", 49)]
    public void Analog_samples_among_the_changes_are_passed_over(string format, int microseconds)
    {
        var channels = new Dictionary<string, string> { ["D0"] = "SCL", ["D1"] = "SDA" };
        var chip = new Pcf8811Model(new() { Bus = Pcf8811ModelBus.I2c });
        ReplayResult result = ReplaySigrok(chip, channels, "-d", "demo", "--channels", "D0,D1,A0", "--config", "samplerate=1m", "--samples", "50", "-O", format);
        Assert.Equal((1000, TimeSpan.FromMicroseconds(microseconds)), (result.ResolutionNanoseconds, result.Duration));
    }

    private static ReplayResult ReplaySigrok(ChipModel chip, Dictionary<string, string> channels, params string[] arguments) =>
        CaptureReplay.Run(new PartsStream([Sigrok(arguments)]), chip, new() { Channels = channels });

    private static byte[] Sigrok(params string[] arguments)
    {
        using Process sigrok = Process.Start(new ProcessStartInfo(Needs.Tool("sigrok-cli"), arguments) { RedirectStandardOutput = true });
        using var output = new MemoryStream();
        sigrok.StandardOutput.BaseStream.CopyTo(output);
        sigrok.WaitForExit();
        Assert.Equal(0, sigrok.ExitCode);
        return output.ToArray();
    }
}
