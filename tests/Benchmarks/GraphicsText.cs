using BenchmarkDotNet.Attributes;
using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>16 characters of a 6×10 font, across a bank boundary of a 96×65 canvas. The glyphs are the small font's, in taller cells.</summary>
public class GraphicsText
{
    private const string Text = "Temp 21.5 C  45%";
    private const int Width = 6;
    private const int Height = 10;
    private const int Baseline = 8;

    private readonly MonoBitmap _canvas = new(96, 65);
    private readonly byte[] _rows = new byte[128 * Height];
    private TextStyle _style;
    private int _y;

    [GlobalSetup]
    public void Setup()
    {
        foreach (char character in Text)
        {
            var cell = new MonoBitmap(Width, Height);
            cell.DrawText([character], 0, Baseline - MonoFont.Small.Baseline);
            cell.CopyToRows(_rows.AsSpan(character * Height, Height), stride: 1, BitOrder.LsbFirst);
        }

        var font = MonoFont.Create(Height, Baseline, character => character.IsAscii
            ? new(BitmapView.FromRows(_rows.AsSpan(character.Value * Height), Width, Height, BitOrder.LsbFirst), left: 0, top: -Baseline, advance: Width)
            : null);
        (_style, _y) = (new() { Font = font }, 19);
    }

    /// <summary>The usual way: test each bit of a glyph, and call a clipping set-pixel for those that are set.</summary>
    [Benchmark(Baseline = true)]
    public void PixelByPixel()
    {
        (MonoBitmap canvas, byte[] rows, int top) = (_canvas, _rows, _y);
        for (int i = 0; i < Text.Length; i++)
        {
            for (int y = 0; y < Height; y++)
            {
                int row = rows[Text[i] * Height + y];
                for (int x = 0; x < Width; x++)
                {
                    if ((row >> x & 1) != 0)
                    {
                        canvas[i * Width + x, top + y] = true;
                    }
                }
            }
        }
    }

    [Benchmark]
    public void DrawText() => _canvas.DrawText(Text, 0, _y, _style);
}
