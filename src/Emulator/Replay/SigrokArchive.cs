using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace CogLcd.Emulator;

/// <summary>The ZIP archive of a sigrok session: its metadata, and its chunks of logic samples as one run of bytes.</summary>
internal sealed class SigrokArchive : IDisposable
{
    // About 65,000 chunks, which sigrok fills with 4 MiB each.
    private const int LongestDirectory = 4 << 20;
    private const int LongestMetadata = 1 << 16;

    private readonly Crc32 _crc = new();
    private readonly ZipArchive _zip;
    private Queue<ZipArchiveEntry> _chunks = [];
    private ZipArchiveEntry? _entry;
    private Stream? _content;

    public SigrokArchive(ArchiveStream stream)
    {
        stream.Budget = LongestDirectory;
        try
        {
            _zip = new(stream, ZipArchiveMode.Read, leaveOpen: true);
            _ = _zip.Entries;
        }
        catch (InvalidDataException error)
        {
            throw stream.Budget < 0
                ? new("The ZIP archive's directory is longer than 4 MiB. Save a shorter sigrok session.", error)
                : Damaged(error.Message, error);
        }

        stream.Budget = long.MaxValue;
    }

    public static InvalidDataException Damaged(string cause, Exception? inner = null) =>
        new($"The sigrok session is damaged or cut short. Save or copy it again. {cause}", inner);

    /// <summary>The keys of the first device.</summary>
    public Dictionary<string, string> ReadMetadata()
    {
        if (_zip.GetEntry("version") is null || _zip.GetEntry("metadata") is null)
        {
            throw new InvalidDataException("This ZIP archive is no sigrok session. Unpack it, or export CSV or VCD from the program that saved it.");
        }

        if (ReadText("version").Trim() is not ("1" or "2") and var version)
        {
            throw new InvalidDataException($"The sigrok session has version {CaptureText.Quote(version)}, not 1 or 2. Convert it: sigrok-cli -i FILE.sr -O vcd.");
        }

        Dictionary<string, string> keys = [];
        IEnumerable<string> lines = ReadText("metadata").Split('\n', StringSplitOptions.TrimEntries)
            .SkipWhile(line => !line.StartsWith("[device ", StringComparison.Ordinal)).Skip(1).TakeWhile(line => !line.StartsWith('['));
        foreach (string line in lines)
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                keys[key] = value;
            }
        }

        return keys;
    }

    /// <summary>Lines up the samples for <see cref="Read"/>: one entry of this name, or chunks numbered from 1 after it.</summary>
    public void OpenSamples(string name)
    {
        string prefix = $"{name}-";
        bool IsChunk(ZipArchiveEntry entry) => entry.FullName.StartsWith(prefix, StringComparison.Ordinal);
        _chunks = _zip.GetEntry(name) is { } whole
            ? new([whole])
            : new(_zip.Entries.Where(IsChunk).Select((_, i) => Chunk(i + 1)));
        if (_chunks.Count == 0)
        {
            throw Damaged("It has no samples.");
        }

        // Names have no checksum, and a last chunk that lost its name would cut the capture short in silence.
        if (_zip.Entries.FirstOrDefault(entry => !IsChunk(entry) && entry.FullName != name && !IsOtherPart(entry.FullName)) is { } stray)
        {
            throw Damaged($"{CaptureText.Quote(stray.FullName)} is no part of a session.");
        }

        static bool IsOtherPart(string entry) => entry is "version" or "metadata" || entry.StartsWith("analog-", StringComparison.Ordinal);

        ZipArchiveEntry Chunk(int number) => _zip.GetEntry(prefix + number.ToString(CultureInfo.InvariantCulture))
            ?? throw Damaged(FormattableString.Invariant($"Chunk {number} of its samples is missing."));
    }

    /// <summary>Fills the buffer, or less of it at the end.</summary>
    public int Read(Span<byte> buffer)
    {
        int filled = 0;
        try
        {
            while (filled < buffer.Length && (_content is not null || _chunks.TryDequeue(out _entry)))
            {
                _content ??= _entry!.Open();
                int count = _content.Read(buffer[filled..]);
                _crc.Append(buffer.Slice(filled, count));
                filled += count;
                if (count == 0)
                {
                    EndEntry();
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error.Message, error);
        }

        return filled;
    }

    public void Dispose()
    {
        _content?.Dispose();
        _zip.Dispose();
    }

    // ZipArchive does not check this, and a changed sample would be blamed on the host.
    private void EndEntry()
    {
        _content!.Dispose();
        _content = null;
        if (_crc.GetCurrentHashAsUInt32() != _entry!.Crc32)
        {
            throw new InvalidDataException($"{CaptureText.Quote(_entry.FullName)} fails its checksum.");
        }

        _crc.Reset();
    }

    private string ReadText(string name)
    {
        ZipArchiveEntry entry = _zip.GetEntry(name)!;
        if (entry.Length is < 0 or > LongestMetadata)
        {
            throw Damaged($"Its {name} is longer than 64 KiB.");
        }

        _chunks.Enqueue(entry);
        byte[] bytes = new byte[entry.Length + 1];
        return Read(bytes) == entry.Length ? Encoding.UTF8.GetString(bytes.AsSpan(..^1)) : throw Damaged($"Its {name} is not of the stated length.");
    }
}
