using System.Drawing;
using BenchmarkDotNet.Attributes;
using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>A 96×65 status screen: clear, three lines of a 6×10 font, a bar and a chart of 23 segments.</summary>
public class GraphicsStatus
{
    private readonly MonoBitmap _canvas = new(96, 65);
    private readonly string[] _lines = ["Temp 21.5 C  48%", "Load 0.42 up 17d", "IP 192.168.1.20"];
    private readonly CellFont _font = new();
    private Point[] _chart;

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        _chart = [.. Enumerable.Range(0, 24).Select(i => new Point(4 * i, random.Next(42, 65)))];
    }

    [Benchmark(Baseline = true)]
    public void PlainScreen()
    {
        _canvas.Clear();
        for (int i = 0; i < _lines.Length; i++)
        {
            PlainLoops.Text(_canvas, _lines[i], i * CellFont.Height, _font.Rows, CellFont.Width, CellFont.Height);
        }

        PlainLoops.Box(_canvas, 0, 32, 96, 1);
        PlainLoops.Box(_canvas, 0, 39, 96, 1);
        PlainLoops.Box(_canvas, 0, 33, 1, 6);
        PlainLoops.Box(_canvas, 95, 33, 1, 6);
        PlainLoops.Box(_canvas, 2, 34, 60, 4);
        for (int i = 1; i < _chart.Length; i++)
        {
            PlainLoops.Line(_canvas, _chart[i - 1], _chart[i]);
        }
    }

    [Benchmark]
    public void Screen()
    {
        _canvas.Clear();
        for (int i = 0; i < _lines.Length; i++)
        {
            _canvas.DrawText(_lines[i], 0, i * CellFont.Height, _font.Style);
        }

        _canvas.DrawRectangle(0, 32, 96, 8);
        _canvas.FillRectangle(2, 34, 60, 4);
        _canvas.DrawLines(_chart);
    }
}
