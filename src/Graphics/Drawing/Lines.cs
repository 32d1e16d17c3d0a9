using System.Drawing;
using System.Runtime.CompilerServices;
using static CogLcd.Graphics.FixedPoint;

namespace CogLcd.Graphics;

/// <summary>
/// The nearest pixel at each step along a line. One that lies on the surface is traced in fixed point, without
/// clipping. Any other is Bresenham's, started where it enters the surface, so that its length costs nothing.
/// </summary>
internal static class Lines
{
    public static void Draw(in Surface surface, Point from, Point to, Ink ink)
    {
        long width = Math.Abs((long)to.X - from.X);
        long height = Math.Abs((long)to.Y - from.Y);
        if (width == 0 || height == 0)
        {
            surface.Within(Math.Min(from.X, to.X), Math.Min(from.Y, to.Y), width + 1, height + 1).Paint(ink);
        }
        else if (surface.Contains(from) && surface.Contains(to))
        {
            int steps = (int)Math.Max(width, height);
            Trace(surface, from, to, steps, steps + 1, ink);
        }
        else
        {
            DrawClipped(surface, from, to, steep: height > width, ink);
        }
    }

    /// <summary>
    /// Inverts one pixel in each column where a polygon's edge crosses it, or the top one where it passes above.
    /// An edge leaves its last column to the next one, so that a corner counts once.
    /// </summary>
    public static void MarkCrossings(in Surface surface, Point from, Point to)
    {
        if (from.X == to.X)
        {
            return;
        }

        (from, to) = from.X < to.X ? (from, to) : (to, from);
        if (surface.Contains(from) && surface.Contains(to))
        {
            Trace(surface, from, to, to.X - from.X, to.X - from.X, Ink.Invert);
            return;
        }

        for (var edge = new Slope(from, to, surface.Left, Math.Min(surface.Right, to.X)); edge.X < edge.End; edge.Advance())
        {
            surface.PaintPixel(edge.X, Math.Max(edge.Y, surface.Top), Ink.Invert);
        }
    }

    /// <summary>Divides a line on the surface into <paramref name="steps"/>, and paints the first <paramref name="count"/> points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Trace(in Surface surface, Point from, Point to, int steps, int count, Ink ink)
    {
        long x = from.X * One + One / 2 + Nudge;
        long y = from.Y * One + One / 2 + Nudge;
        long stepX = (to.X - from.X) * One / steps;
        long stepY = (to.Y - from.Y) * One / steps;
        for (Surface target = surface; count > 0; count--, x += stepX, y += stepY)
        {
            target.PaintUnclipped(Floor(x), Floor(y), ink);
        }
    }

    private static void DrawClipped(in Surface surface, Point from, Point to, bool steep, Ink ink)
    {
        if (steep)
        {
            for (var slope = new Slope(new(from.Y, from.X), new(to.Y, to.X), surface.Top, surface.Bottom); slope.X < slope.End; slope.Advance())
            {
                surface.PaintPixel(slope.Y, slope.X, ink);
            }
        }
        else
        {
            for (var slope = new Slope(from, to, surface.Left, surface.Right); slope.X < slope.End; slope.Advance())
            {
                surface.PaintPixel(slope.X, slope.Y, ink);
            }
        }
    }

    /// <summary>Walks the columns of a line that is not vertical, left to right, with the nearest row in each. A tie goes down.</summary>
    private struct Slope
    {
        private readonly long _period;
        private readonly long _wholeStep;
        private readonly long _partStep;
        private long _part;

        /// <summary>Keeps to the columns from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Slope(Point from, Point to, long first, long end)
        {
            (from, to) = from.X < to.X ? (from, to) : (to, from);
            long run = (long)to.X - from.X;
            long rise = (long)to.Y - from.Y;
            X = Math.Max(from.X, first);
            End = Math.Min(to.X + 1L, end);

            // Counted in halves of the run, so that rounding is exact.
            _period = 2 * run;
            (_wholeStep, _partStep) = DivideDown(2 * rise, _period);
            (long whole, _part) = DivideDown((Int128)(2 * rise) * (Math.Min(X, to.X) - from.X) + run, _period);
            Y = from.Y + whole;
        }

        public long X { get; private set; }

        public long Y { get; private set; }

        public long End { get; }

        public void Advance()
        {
            X++;
            Y += _wholeStep;
            _part += _partStep;
            if (_part >= _period)
            {
                _part -= _period;
                Y++;
            }
        }

        private static (long Quotient, long Remainder) DivideDown(Int128 dividend, long divisor)
        {
            long quotient = dividend == (long)dividend ? (long)dividend / divisor : (long)(dividend / divisor);
            long remainder = (long)dividend - quotient * divisor;
            return remainder < 0 ? (quotient - 1, remainder + divisor) : (quotient, remainder);
        }
    }
}
