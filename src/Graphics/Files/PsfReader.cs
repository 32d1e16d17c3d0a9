using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace CogLcd.Graphics;

/// <summary>Linux console fonts. Both versions are a header, row-packed glyphs of one size, and perhaps a Unicode table.</summary>
internal static class PsfReader
{
    private const int EndOfGlyph = -1;
    private const int StartOfSequences = -2;

    /// <summary>Takes the next entry off a Unicode table: a code point or one of the two marks.</summary>
    private delegate int TableEntry(ref ReadOnlySpan<byte> table);

    public static MonoFont ReadVersion1(ReadOnlySpan<byte> file)
    {
        const int HeaderBytes = 4;
        const int Has512Glyphs = 0b001;
        const int HasTable = 0b110;
        Require(file, HeaderBytes, "header");
        int mode = file[2];
        return Read(file[HeaderBytes..], (mode & Has512Glyphs) != 0 ? 512u : 256u, width: 8, height: file[3], (mode & HasTable) != 0 ? NextUcs2 : null);
    }

    public static MonoFont ReadVersion2(ReadOnlySpan<byte> file)
    {
        const int LeastHeaderBytes = 32;
        Require(file, LeastHeaderBytes, "header");
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(file[4..]);
        uint headerBytes = BinaryPrimitives.ReadUInt32LittleEndian(file[8..]);
        bool hasTable = (file[12] & 1) != 0;
        uint count = BinaryPrimitives.ReadUInt32LittleEndian(file[16..]);
        uint glyphBytes = BinaryPrimitives.ReadUInt32LittleEndian(file[20..]);
        uint height = BinaryPrimitives.ReadUInt32LittleEndian(file[24..]);
        uint width = BinaryPrimitives.ReadUInt32LittleEndian(file[28..]);
        if (version != 0 || headerBytes < LeastHeaderBytes || glyphBytes != (width + 7L) / 8 * height)
        {
            throw new InvalidDataException(
                $"The PSF header is damaged: version {version}, {headerBytes} bytes long, {glyphBytes} bytes for a glyph of {width}×{height}.");
        }

        Require(file, headerBytes, "header");
        return Read(file[(int)headerBytes..], count, width, height, hasTable ? NextUtf8 : null);
    }

    private static MonoFont Read(ReadOnlySpan<byte> body, uint count, uint width, uint height, TableEntry? nextEntry)
    {
        if (count is 0 or > MonoFont.MaxGlyphs || width is 0 or > MonoGlyph.MaxSide || height is 0 or > MonoGlyph.MaxSide)
        {
            throw new InvalidDataException(
                $"The font has {count} glyphs of {width}×{height}. Use 1 to {MonoFont.MaxGlyphs} glyphs of 1 to {MonoGlyph.MaxSide} pixels a side.");
        }

        int glyphBytes = (int)((width + 7) / 8 * height);
        Require(body, (long)count * glyphBytes, "glyphs");
        ReadOnlySpan<byte> table = body[((int)count * glyphBytes)..];
        var glyphs = new Dictionary<int, MonoGlyph>();
        for (int index = 0; index < count; index++)
        {
            var pixels = BitmapView.FromRows(body[(index * glyphBytes)..], (int)width, (int)height, BitOrder.MsbFirst);
            var glyph = MonoGlyph.From(pixels, left: 0, top: 0, advance: (int)width);
            if (nextEntry is null)
            {
                glyphs.Add(index, glyph);
                continue;
            }

            // Sequences, such as a letter and a loose accent, follow the single characters and are passed over.
            bool inSequences = false;
            for (int entry = nextEntry(ref table); entry != EndOfGlyph; entry = nextEntry(ref table))
            {
                inSequences |= entry == StartOfSequences;
                if (!inSequences)
                {
                    glyphs.TryAdd(entry, glyph);
                }
            }
        }

        // The format has no baseline, so it is read off a glyph that stands on it.
        MonoGlyph? standing = glyphs.GetValueOrDefault('H') ?? glyphs.GetValueOrDefault('0');
        int baseline = standing is { IsBlank: false } ? standing.Top + standing.Height : (int)height;
        Dictionary<MonoGlyph, MonoGlyph> raised = glyphs.Values.Distinct().ToDictionary(glyph => glyph, glyph => glyph.Raised(baseline));
        return new MonoFont(glyphs.ToDictionary(entry => entry.Key, entry => raised[entry.Value]), (int)height, baseline);
    }

    private static int NextUcs2(ref ReadOnlySpan<byte> table)
    {
        Require(table, 2, "Unicode table");
        int entry = BinaryPrimitives.ReadUInt16LittleEndian(table);
        table = table[2..];
        return entry switch { 0xFFFF => EndOfGlyph, 0xFFFE => StartOfSequences, _ => entry };
    }

    private static int NextUtf8(ref ReadOnlySpan<byte> table)
    {
        Require(table, 1, "Unicode table");
        int first = table[0];
        if (Rune.DecodeFromUtf8(table, out Rune character, out int used) == OperationStatus.InvalidData && first < 0xFE)
        {
            throw new InvalidDataException("The font's Unicode table is damaged: it is not UTF-8.");
        }

        table = table[used..];
        return first switch { 0xFF => EndOfGlyph, 0xFE => StartOfSequences, _ => character.Value };
    }

    private static void Require(ReadOnlySpan<byte> bytes, long length, string part)
    {
        if (bytes.Length < length)
        {
            throw new InvalidDataException($"The font is cut short in its {part}. Copy the file again, in binary mode.");
        }
    }
}
