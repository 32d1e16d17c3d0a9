using System.IO.Compression;
using System.Text;
using CogLcd.Emulator.Tests.Matrix;

namespace CogLcd.Emulator.Tests.Replay;

/// <summary>sigrok sessions, laid out as libsigrok's session_file.c and session_driver.c read them.</summary>
public class SessionReplayTests
{
    private const string Device = "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=SCLK\nprobe2=SDATA\nprobe3=SCE\nprobe4=DC\nprobe5=RES\n";
    private const string Metadata = Device + "samplerate=16 MHz\n";

    private readonly Wiggler _bus = new SerialWiggler(new Pcf8812Model()).Reset().Commands("20 11 0C").Send(isData: true, Pictures.Noise(new(1), 20));
    private readonly Pcf8812Model _chip = new();

    [SkippableFact]
    public void The_analysers_file_replays()
    {
        using FileStream file = File.OpenRead(Needs.ReferenceFile("inputs/analyser.sr"));
        ReplayResult result = CaptureReplay.Run(file, _chip);
        Assert.Equal((CaptureFormat.Sigrok, 1000, TimeSpan.FromMicroseconds(12)), (result.Format, result.ResolutionNanoseconds, result.Duration));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(64, false)]
    public void Wide_samples_in_shuffled_chunks_before_the_metadata_give_the_picture(int width, bool seekable)
    {
        // The bus is in the last byte of a sample, after a channel that never rests.
        var random = new Random(width);
        byte[] samples = [.. _bus.Sample(16e6).SelectMany(sample => (byte[])[.. Pictures.Noise(random, width - 1), sample])];
        (string, byte[])[] chunks = [.. samples.Chunk(101).Select((chunk, i) => ($"logic-1-{i + 1}", chunk))];
        random.Shuffle(chunks);
        string probes = string.Concat(Enumerable.Range(1, 5).Select(i => $"probe{8 * (width - 1) + i} = Wire {i}\r\n"));
        byte[] session = Session($"[global]\r\n[device 1]\r\ncapturefile = logic-1\r\nunitsize = {width}\r\nsamplerate = 16 MHz\r\n{probes}", chunks);

        using Stream stream = seekable ? new MemoryStream([1, 2, 3, .. session]) { Position = 3 } : new PartsStream(session.Chunk(3));
        ReplayResult result = CaptureReplay.Run(stream, _chip, new() { Channels = _chip.Pins.Select((pin, i) => ($"wire {i + 1}", pin.Name)).ToDictionary() });

        Assert.Equal((_bus.Chip.Snapshot(), "", 62.5), (_chip.Snapshot(), result.Broken(), result.ResolutionNanoseconds));
        Assert.True(stream.CanRead);
    }

    [Theory]
    [InlineData("samplerate=16 MHz", null, 62.5, "")]
    [InlineData("samplerate=16 mHz", null, 62.5, "")]
    [InlineData("samplerate=0.016GHz", double.PositiveInfinity, 0.0, "")]
    [InlineData("samplerate=16000000", 1e6, 1000.0, "")]
    [InlineData("samplerate=64 MHz", null, 15.625, "t_cyc")]
    [InlineData("", 16e6, 62.5, "")]
    [InlineData("", null, null, "")]
    public void The_sample_rate_comes_from_the_file_or_the_options(string line, double? told, double? resolution, string broken)
    {
        ReplayResult result = Replay(Session(Device + line, ("logic-1", _bus.Sample(16e6))), new() { SampleRateHz = told });
        Assert.Equal((_bus.Chip.Snapshot(), resolution), (_chip.Snapshot(), result.ResolutionNanoseconds));
        Assert.Equal((broken != "", resolution is null), (result.Broken().Contains("t_cyc"), result.Codes().Contains("no-timescale")));
    }

    [Theory]
    [InlineData("[device 1]\ntotal analog=1", "logic-1", "no logic channels")]
    [InlineData(Metadata + "unitsize=2147483647", "logic-1", "unitsize is not 1 to 64")]
    [InlineData(Metadata + "unitsize=0", "logic-1", "unitsize is not 1 to 64")]
    [InlineData(Metadata + "unitsize=2", "logic-1", "ends inside a sample")]
    [InlineData(Metadata + "samplerate=fast", "logic-1", "\"fast\" is not a sample rate")]
    [InlineData(Metadata + "probe1=Other", "logic-1", "no channel for SCLK")]
    [InlineData(Metadata, "analog-1-1-1", "no samples")]
    [InlineData(Metadata, "logic-1-2", "Chunk 1 of its samples is missing")]
    public void A_malformed_session_names_its_fault(string metadata, string entry, string cause) =>
        Assert.Contains(cause, Refusal(Session(metadata, (entry, [1, 2, 3]))));

    [Fact]
    public void What_is_no_whole_session_is_refused()
    {
        Assert.Contains("no sigrok session", Refusal(Zip(("meta.json", [1]))));
        Assert.Contains("version \"3\"", Refusal(Zip(("version", "3"u8.ToArray()), ("metadata", [1]))));
        Assert.Contains("cut short", Refusal(Session(Metadata, ("logic-1", [1]))[..^30]));
        Assert.Contains("\"lozic-1-2\" is no part", Refusal(Session(Metadata, ("logic-1-1", [1]), ("lozic-1-2", [1]))));
        Assert.Contains("13 days", Refusal(Session(Device + "samplerate=1 Hz", ("logic-1", new byte[14 * 24 * 3600]))));
    }

    [Fact]
    public void A_limit_is_applied_before_memory_is_taken()
    {
        byte[] longMetadata = Session(Metadata + new string('\n', 20_000_000), ("logic-1", [1]));
        Assert.InRange(Allocations.Of(() => Assert.Contains("longer than 64 KiB", Refusal(longMetadata))), 0, 200_000);

        byte[] longDirectory = Session(Metadata, [.. Enumerable.Range(0, 500).Select(i => (new string('x', 60_000) + i, Array.Empty<byte>()))]);
        Assert.InRange(Allocations.Of(() => Assert.Contains("longer than 4 MiB", Refusal(longDirectory))), 0, 20_000_000);
    }

    [Fact]
    public void A_session_that_unpacks_to_far_more_allocates_no_more()
    {
        long Cost(int idleSamples)
        {
            byte[] samples = _bus.Sample(16e6);
            byte[] idle = new byte[idleSamples];
            Array.Fill(idle, samples[^1]);
            byte[] session = Session(Metadata, ("logic-1-1", samples), ("logic-1-2", idle));
            return Allocations.Of(() => CaptureReplay.Run(new PartsStream([session]), new Pcf8812Model()));
        }

        Assert.InRange(Cost(20_000_000), 0, Cost(100) + 10_000);
    }

    [Fact]
    public void A_damaged_session_is_refused_or_gives_the_right_picture()
    {
        var random = new Random(14);
        byte[] session = Session(Metadata, [.. _bus.Sample(16e6).Chunk(400).Select((chunk, i) => ($"logic-1-{i + 1}", chunk))]);
        int refused = 0;
        for (int round = 0; round < 1000; round++)
        {
            var chip = new Pcf8812Model();
            byte[] damaged = Captures.Damage(session, random, [0, 0xFF, 0x7F, 0x80]);
            Exception error = Record.Exception(() => CaptureReplay.Run(new MemoryStream(damaged), chip));
            Assert.True(error is InvalidDataException || (error is null && chip.Snapshot().Equals(_bus.Chip.Snapshot())), $"Round {round}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 999);
    }

    [Fact]
    public void Damaged_metadata_is_refused_or_played()
    {
        var random = new Random(15);
        byte[] samples = _bus.Sample(16e6);
        for (int round = 0; round < 400; round++)
        {
            byte[] metadata = Captures.Damage(Encoding.UTF8.GetBytes(Metadata), random, "019=.-\n["u8);
            byte[] session = Zip(("version", "2"u8.ToArray()), ("metadata", metadata), ("logic-1", samples));
            Exception error = Record.Exception(() => CaptureReplay.Run(new MemoryStream(session), new Pcf8812Model()));
            Assert.True(error is null or InvalidDataException, $"Round {round}: {error}");
        }
    }

    private static byte[] Session(string metadata, params (string Name, byte[] Content)[] samples) =>
        Zip([("version", "2"u8.ToArray()), .. samples, ("metadata", Encoding.UTF8.GetBytes(metadata))]);

    private static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return file.ToArray();
    }

    private static string Refusal(byte[] session) =>
        Assert.Throws<InvalidDataException>(() => CaptureReplay.Run(new MemoryStream(session), new Pcf8812Model())).Message;

    private ReplayResult Replay(byte[] session, ReplayOptions options) => CaptureReplay.Run(new MemoryStream(session), _chip, options);
}
