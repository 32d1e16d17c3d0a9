using System.Numerics;
using System.Runtime.CompilerServices;

namespace CogLcd.Graphics;

/// <summary>One character's picture, for <see cref="MonoFont.Create"/>. It never changes.</summary>
public sealed class MonoGlyph
{
    /// <summary>The longest side of a glyph in a bitmap font file.</summary>
    internal const int MaxSide = 256;

    internal const int MaxOffset = 4 * MaxSide;

    // From this width on, a blit's vectors repay its set-up.
    private const int BlitWidth = 32;

    // Bank-packed, and cut down to the set pixels, which leaves most small glyphs one bank high.
    private readonly byte[] _banks = [];

    /// <summary>Copies the pixels. No size or distance may pass 1,024.</summary>
    /// <param name="pixels">The picture; <c>default</c> for a space.</param>
    /// <param name="left">Columns from the pen to the picture's left edge.</param>
    /// <param name="top">Rows from the baseline down to its top edge: -7 for a capital that is seven rows high.</param>
    /// <param name="advance">Columns that the pen then moves to the right.</param>
    public MonoGlyph(BitmapView pixels, int left, int top, int advance)
        : this(ToBanks(pixels), pixels.Width, Checked(left, -MaxOffset), Checked(top, -MaxOffset), Checked(advance, 0))
    {
    }

    internal MonoGlyph(ReadOnlySpan<byte> banks, int stride, int left, int top, int advance)
    {
        Advance = advance;
        int firstColumn = int.MaxValue;
        int firstRow = int.MaxValue;
        int lastColumn = -1;
        int lastRow = -1;
        for (int i = 0; i < banks.Length; i++)
        {
            if (banks[i] != 0)
            {
                firstColumn = Math.Min(firstColumn, i % stride);
                lastColumn = Math.Max(lastColumn, i % stride);
                firstRow = Math.Min(firstRow, i / stride * 8 + BitOperations.TrailingZeroCount(banks[i]));
                lastRow = Math.Max(lastRow, i / stride * 8 + BitOperations.Log2(banks[i]));
            }
        }

        if (lastRow < 0)
        {
            return;
        }

        (Left, Width) = (left + firstColumn, lastColumn - firstColumn + 1);
        (Top, Height) = (top + firstRow, lastRow - firstRow + 1);
        _banks = new byte[Width * ((Height + 7) / 8)];
        for (int i = 0; i < _banks.Length; i++)
        {
            int at = (firstRow / 8 + i / Width) * stride + firstColumn + i % Width;
            int below = at + stride < banks.Length ? banks[at + stride] : 0;
            _banks[i] = (byte)((banks[at] | below << 8) >> (firstRow & 7));
        }
    }

    internal static MonoGlyph Nothing { get; } = new([], stride: 0, left: 0, top: 0, advance: 0);

    internal int Left { get; }

    internal int Top { get; }

    internal int Width { get; }

    internal int Height { get; }

    internal int Advance { get; }

    internal bool IsBlank => Width == 0;

    /// <summary>For a source whose own offsets have been checked.</summary>
    internal static MonoGlyph From(BitmapView pixels, int left, int top, int advance) => new(ToBanks(pixels), pixels.Width, left, top, advance);

    internal MonoGlyph Raised(int rows) => new(_banks, Width, Left, Top - rows, Advance);

    /// <summary>Sets or clears the glyph's pixels, at their own size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Draw(in Surface surface, long pen, long baseline, Ink ink)
    {
        long x = pen + Left;
        long y = baseline + Top;
        if (x >= surface.Left && x + Width <= surface.Right && y >= surface.Top && y + Height <= surface.Bottom && Width < BlitWidth)
        {
            Stamp(surface, (int)x, (int)y, ink);
        }
        else if (x < surface.Right && x + Width > surface.Left)
        {
            Blit(surface, x, y, ink);
        }
    }

    internal void DrawEnlarged(in Surface surface, long pen, long baseline, int scale, Ink ink)
    {
        long x = pen + Left * scale;
        long y = baseline + Top * scale;
        if (surface.Within(x, y, Width * scale, Height * scale).Area.IsEmpty)
        {
            return;
        }

        for (int column = 0; column < Width; column++)
        {
            for (int row = 0; row < Height; row++)
            {
                int first = row;
                while (row < Height && (_banks[(row >> 3) * Width + column] >> (row & 7) & 1) != 0)
                {
                    row++;
                }

                surface.Within(x + column * scale, y + first * scale, scale, (row - first) * scale).Paint(ink);
            }
        }
    }

    private static int Checked(int value, int least, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, MaxOffset, name);
        return value;
    }

    private static byte[] ToBanks(BitmapView pixels)
    {
        byte[] banks = new byte[Checked(pixels.Width, 0) * ((Checked(pixels.Height, 0) + 7) / 8)];
        new Surface(banks, pixels.Width, new(0, 0, pixels.Width, pixels.Height)).Blit(pixels, 0, 0, BlitMode.Copy);
        return banks;
    }

    // The glyph is wholly on the surface, so nothing needs masking. Each of its banks straddles two of the surface's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stamp(in Surface surface, int x, int y, Ink ink)
    {
        int lastBank = (y + Height - 1) >> 3;
        int cleared = ink == Ink.Clear ? 0xFFFF : 0;
        for (int start = 0, bank = y >> 3; start < _banks.Length; start += Width, bank++)
        {
            ReadOnlySpan<byte> columns = _banks.AsSpan(start, Width);
            Span<byte> upper = surface.Columns(bank).Slice(x - surface.Left, columns.Length);
            Span<byte> lower = bank < lastBank ? surface.Columns(bank + 1).Slice(x - surface.Left, columns.Length) : upper;
            for (int i = 0; i < columns.Length; i++)
            {
                int bits = columns[i] << (y & 7);
                upper[i] = (byte)((upper[i] | bits) ^ (bits & cleared));
                lower[i] = (byte)((lower[i] | bits >> 8) ^ (bits & cleared) >> 8);
            }
        }
    }

    private void Blit(in Surface surface, long x, long y, Ink ink) =>
        surface.Blit(new BitmapView(_banks, Width, Height, Width), x, y, RasterOp.ModeOf(ink));
}
