using System.Text;

namespace CogLcd.Graphics;

/// <summary>The X Window System's Portable Compiled Format: a BDF font as binary tables.</summary>
internal static class PcfReader
{
    private const int MaxOffset = MonoGlyph.MaxOffset;

    public static MonoFont Read(ReadOnlySpan<byte> file)
    {
        (string registry, string encoding) = (Property(file, "CHARSET_REGISTRY\0"u8), Property(file, "CHARSET_ENCODING\0"u8));
        FontCharset charset = FontCharset.Named(registry, encoding)
            ?? throw new InvalidDataException($"In this PCF font, {FontCharset.Unsupported(registry, encoding)}");

        const int FlagBytes = 8;
        var accelerators = PcfTable.Open(file, "accelerators", PcfTable.Kind.BdfAccelerators, PcfTable.Kind.Accelerators);
        accelerators.Take(FlagBytes);
        (int ascent, int descent) = (accelerators.Int32(), accelerators.Int32());
        if (ascent is < -MaxOffset or > MaxOffset || descent is < -MaxOffset or > MaxOffset)
        {
            throw accelerators.Damaged();
        }

        Metrics[] metrics = ReadMetrics(file);
        if (ascent + descent < 1)
        {
            (ascent, descent) = (Math.Max(metrics.Max(glyph => glyph.Ascent), 1), Math.Max(metrics.Max(glyph => glyph.Descent), 0));
        }

        Dictionary<int, MonoGlyph> glyphs = Encode(file, ReadGlyphs(file, metrics), out int defaultCode);
        return new MonoFont(charset.ToUnicode(glyphs), ascent + descent, ascent, glyphs.GetValueOrDefault(defaultCode));
    }

    /// <summary>A text property in capitals, or "" if there is none.</summary>
    private static string Property(ReadOnlySpan<byte> file, ReadOnlySpan<byte> name)
    {
        const int EntryBytes = 9;
        var table = PcfTable.Open(file, "properties", PcfTable.Kind.Properties);
        int count = table.Int32();
        PcfTable entries = table.TakeArray(count, EntryBytes);
        table.Take(-count & 3);
        ReadOnlySpan<byte> strings = table.Take(table.Int32());
        for (int i = 0; i < count; i++)
        {
            (int nameAt, bool isText, int value) = (entries.Int32(), entries.Byte() != 0, entries.Int32());
            if ((uint)nameAt > strings.Length || (isText && (uint)value > strings.Length))
            {
                throw table.Damaged();
            }

            if (strings[nameAt..].StartsWith(name))
            {
                int length = isText ? strings[value..].IndexOf((byte)0) : 0;
                return isText ? Encoding.Latin1.GetString(strings.Slice(value, Math.Max(length, 0))).ToUpperInvariant() : $"{(uint)value}";
            }
        }

        return "";
    }

    private static Metrics[] ReadMetrics(ReadOnlySpan<byte> file)
    {
        var table = PcfTable.Open(file, "metrics", PcfTable.Kind.Metrics);
        bool isCompressed = (table.Format & 0x100) != 0;
        int count = isCompressed ? (ushort)table.Int16() : table.Int32();
        if (count is < 1 or > MonoFont.MaxGlyphs)
        {
            throw new InvalidDataException($"The font has {(uint)count} glyphs. Use one with 1 to {MonoFont.MaxGlyphs}.");
        }

        PcfTable entries = table.TakeArray(count, isCompressed ? 5 : 12);
        var metrics = new Metrics[count];
        for (int i = 0; i < count; i++)
        {
            Metrics glyph = metrics[i] = new(Next(ref entries), Next(ref entries), Next(ref entries), Next(ref entries), Next(ref entries));
            entries.Take(isCompressed ? 0 : 2);
            if ((uint)glyph.Width > MonoGlyph.MaxSide || (uint)glyph.Height > MonoGlyph.MaxSide || (uint)glyph.Advance > MaxOffset
                || Math.Abs(glyph.Left) > MaxOffset || Math.Abs(glyph.Ascent) > MaxOffset)
            {
                throw new InvalidDataException(FormattableString.Invariant(
                    $"Glyph {i} is {glyph.Width}×{glyph.Height} at ({glyph.Left}, {glyph.Ascent}) and advances by {glyph.Advance}. ")
                    + $"Use a font with sides of 0 to {MonoGlyph.MaxSide}, advances of 0 to {MaxOffset}, and offsets of no more.");
            }
        }

        return metrics;

        int Next(ref PcfTable entry) => isCompressed ? entry.Byte() - 0x80 : entry.Int16();
    }

    private static MonoGlyph[] ReadGlyphs(ReadOnlySpan<byte> file, Metrics[] metrics)
    {
        var table = PcfTable.Open(file, "bitmaps", PcfTable.Kind.Bitmaps);
        int padding = 1 << (table.Format & 3);
        int unit = 1 << (table.Format >> 4 & 3);
        BitOrder order = (table.Format & 8) != 0 ? BitOrder.MsbFirst : BitOrder.LsbFirst;
        int count = table.Int32();
        PcfTable offsets = table.TakeArray(count, 4);
        ReadOnlySpan<int> sizeByPadding = [table.Int32(), table.Int32(), table.Int32(), table.Int32()];
        ReadOnlySpan<byte> bitmaps = table.Take(sizeByPadding[table.Format & 3]);

        // Glyphs that shared their bytes could make a small file fill the memory.
        if (count != metrics.Length || metrics.Sum(glyph => (long)glyph.Stride(padding) * glyph.Height) > bitmaps.Length)
        {
            throw table.Damaged();
        }

        if (table.IsBigEndian != (order == BitOrder.MsbFirst) && unit > 1)
        {
            bitmaps = Swapped(bitmaps, unit);
        }

        var glyphs = new MonoGlyph[count];
        for (int i = 0; i < count; i++)
        {
            (Metrics glyph, int offset) = (metrics[i], offsets.Int32());
            if (offset < 0 || offset > bitmaps.Length - glyph.Stride(padding) * glyph.Height)
            {
                throw table.Damaged();
            }

            var pixels = BitmapView.FromRows(bitmaps[offset..], glyph.Width, glyph.Height, order, glyph.Stride(padding));
            glyphs[i] = MonoGlyph.From(pixels, glyph.Left, -glyph.Ascent, glyph.Advance);
        }

        return glyphs;
    }

    // Where the byte order is not the bit order, the leftmost pixels are in the last byte of each unit.
    private static byte[] Swapped(ReadOnlySpan<byte> bitmaps, int unit)
    {
        byte[] swapped = bitmaps.ToArray();
        for (int start = 0; start + unit <= swapped.Length; start += unit)
        {
            Array.Reverse(swapped, start, unit);
        }

        return swapped;
    }

    private static Dictionary<int, MonoGlyph> Encode(ReadOnlySpan<byte> file, MonoGlyph[] glyphs, out int defaultCode)
    {
        const int NoGlyph = 0xFFFF;
        var table = PcfTable.Open(file, "encodings", PcfTable.Kind.Encodings);
        (int firstLow, int lastLow, int firstHigh, int lastHigh) = (table.Int16(), table.Int16(), table.Int16(), table.Int16());
        defaultCode = (ushort)table.Int16();
        if ((uint)(firstLow | lastLow | firstHigh | lastHigh) > byte.MaxValue)
        {
            throw table.Damaged();
        }

        var byCode = new Dictionary<int, MonoGlyph>();
        for (int high = firstHigh; high <= lastHigh; high++)
        {
            for (int low = firstLow; low <= lastLow; low++)
            {
                int index = (ushort)table.Int16();
                if (index != NoGlyph)
                {
                    byCode.Add(high << 8 | low, index < glyphs.Length ? glyphs[index] : throw table.Damaged());
                }
            }
        }

        return byCode.Count > 0 ? byCode : throw new InvalidDataException("The font has no glyph with a code. Use another.");
    }

    private readonly record struct Metrics(int Left, int Right, int Advance, int Ascent, int Descent)
    {
        public int Width => Right - Left;

        public int Height => Ascent + Descent;

        public int Stride(int padding) => ((Width + 7) / 8 + padding - 1) / padding * padding;
    }
}
