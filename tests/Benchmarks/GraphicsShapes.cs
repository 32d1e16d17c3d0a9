using System.Drawing;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>Each shape on a 96×65 canvas, against its plain loop.</summary>
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class GraphicsShapes
{
    private readonly MonoBitmap _canvas = new(96, 65);
    private readonly Rectangle _box = new(1, 3, 80, 40);
    private readonly (int X, int Y, int Radius) _circle = (48, 32, 30);
    private readonly (Point From, Point To) _line = (new(0, 0), new(95, 64));
    private readonly Point[] _triangle = [new(48, 2), new(90, 50), new(5, 60)];

    [Benchmark(Baseline = true), BenchmarkCategory("Box")]
    public void PlainBox() => PlainLoops.Box(_canvas, _box.X, _box.Y, _box.Width, _box.Height);

    [Benchmark, BenchmarkCategory("Box")]
    public void FillRectangle() => _canvas.FillRectangle(_box.X, _box.Y, _box.Width, _box.Height);

    [Benchmark(Baseline = true), BenchmarkCategory("Disc")]
    public void PlainDisc() => PlainLoops.Disc(_canvas, _circle.X, _circle.Y, _circle.Radius);

    [Benchmark, BenchmarkCategory("Disc")]
    public void FillCircle() => _canvas.FillCircle(_circle.X, _circle.Y, _circle.Radius);

    [Benchmark(Baseline = true), BenchmarkCategory("Line")]
    public void PlainLine() => PlainLoops.Line(_canvas, _line.From, _line.To);

    [Benchmark, BenchmarkCategory("Line")]
    public void DrawLine() => _canvas.DrawLine(_line.From.X, _line.From.Y, _line.To.X, _line.To.Y);

    [Benchmark(Baseline = true), BenchmarkCategory("Circle")]
    public void PlainCircle() => PlainLoops.Circle(_canvas, _circle.X, _circle.Y, _circle.Radius);

    [Benchmark, BenchmarkCategory("Circle")]
    public void DrawCircle() => _canvas.DrawCircle(_circle.X, _circle.Y, _circle.Radius);

    [Benchmark(Baseline = true), BenchmarkCategory("Triangle")]
    public void PlainTriangle() => PlainLoops.Triangle(_canvas, _triangle[0], _triangle[1], _triangle[2]);

    [Benchmark, BenchmarkCategory("Triangle")]
    public void FillPolygon() => _canvas.FillPolygon(_triangle);
}
