using System.Drawing;

namespace CogLcd.Graphics;

/// <summary>Figures made of several lines. Edges share corners and may cross, so what must not be drawn twice goes through a stencil.</summary>
internal static class Polygons
{
    public static void Outline(in Surface surface, ReadOnlySpan<Point> points, bool closed, Ink ink)
    {
        if (points.IsEmpty)
        {
            return;
        }

        if (ink == Ink.Invert)
        {
            using var stencil = new Stencil(Around(surface, points));
            Outline(stencil.Layer, points, closed, Ink.Set);
            stencil.Apply(BlitMode.Xor);
            return;
        }

        Point previous = closed ? points[^1] : points[0];
        foreach (Point point in closed || points.Length == 1 ? points : points[1..])
        {
            Lines.Draw(surface, previous, point, ink);
            previous = point;
        }
    }

    public static void Fill(in Surface surface, ReadOnlySpan<Point> corners, Ink ink)
    {
        if (corners is [var a, var b, var c] && Triangle.Allows(a) && Triangle.Allows(b) && Triangle.Allows(c))
        {
            Triangle.Fill(surface, a, b, c, ink);
        }
        else if (!corners.IsEmpty)
        {
            FillEvenOdd(surface, corners, ink);
        }
    }

    private static void FillEvenOdd(in Surface surface, ReadOnlySpan<Point> corners, Ink ink)
    {
        // Every edge inverts all that is below it, which leaves the even-odd interior with no sorting.
        using var stencil = new Stencil(Around(surface, corners));
        Surface layer = stencil.Layer;
        Point previous = corners[^1];
        foreach (Point corner in corners)
        {
            Lines.MarkCrossings(layer, previous, corner);
            previous = corner;
        }

        stencil.InvertBelowMarks();
        Outline(layer, corners, closed: true, Ink.Set);
        stencil.Apply(RasterOp.ModeOf(ink));
    }

    private static Surface Around(in Surface surface, ReadOnlySpan<Point> points)
    {
        (int left, int top, int right, int bottom) = (int.MaxValue, int.MaxValue, int.MinValue, int.MinValue);
        foreach (Point point in points)
        {
            (left, right) = (Math.Min(left, point.X), Math.Max(right, point.X));
            (top, bottom) = (Math.Min(top, point.Y), Math.Max(bottom, point.Y));
        }

        return surface.Within(left, top, right + 1L - left, bottom + 1L - top);
    }
}
