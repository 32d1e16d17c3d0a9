using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>A 6×10 font for both sides of a benchmark: the small font's ASCII glyphs, in taller cells.</summary>
internal sealed class CellFont
{
    public const int Width = 6;
    public const int Height = 10;
    private const int Baseline = 8;

    public CellFont()
    {
        for (char character = ' '; character <= '~'; character++)
        {
            var cell = new MonoBitmap(Width, Height);
            cell.DrawText([character], 0, Baseline - MonoFont.Small.Baseline);
            cell.CopyToRows(Rows.AsSpan(character * Height, Height), stride: 1, BitOrder.LsbFirst);
        }

        Style = new() { Font = MonoFont.Create(Height, Baseline, character => character.IsAscii ? Glyph(character.Value) : null) };
    }

    /// <summary>A byte for each row of each glyph.</summary>
    public byte[] Rows { get; } = new byte[128 * Height];

    public TextStyle Style { get; }

    private MonoGlyph Glyph(int code) =>
        new(BitmapView.FromRows(Rows.AsSpan(code * Height), Width, Height, BitOrder.LsbFirst), left: 0, top: -Baseline, advance: Width);
}
