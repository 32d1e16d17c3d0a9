using BenchmarkDotNet.Attributes;
using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>16 characters of a 6×10 font, across a bank boundary of a 96×65 canvas.</summary>
public class GraphicsText
{
    private const string Text = "Temp 21.5 C  45%";

    private readonly MonoBitmap _canvas = new(96, 65);
    private readonly CellFont _font = new();
    private readonly int _y = 19;

    [Benchmark(Baseline = true)]
    public void PixelByPixel() => PlainLoops.Text(_canvas, Text, _y, _font.Rows, CellFont.Width, CellFont.Height);

    [Benchmark]
    public void DrawText() => _canvas.DrawText(Text, 0, _y, _font.Style);
}
