using System.Drawing;
using System.Runtime.CompilerServices;
using static CogLcd.Graphics.FixedPoint;

namespace CogLcd.Graphics;

/// <summary>A filled triangle has one run of rows in each column, so it needs no stencil.</summary>
internal static class Triangle
{
    /// <summary>The corners must be on the surface.</summary>
    public static void Fill(in Surface surface, Point left, Point middle, Point right, Ink ink)
    {
        (left, middle) = left.X <= middle.X ? (left, middle) : (middle, left);
        (middle, right) = middle.X <= right.X ? (middle, right) : (right, middle);
        (left, middle) = left.X <= middle.X ? (left, middle) : (middle, left);

        var across = new Edge(left, right);
        var side = new Edge(left, middle);
        for (int x = left.X; x <= right.X; x++, across.Advance(), side.Advance())
        {
            int top = Math.Min(across.Top, side.Top);
            int bottom = Math.Max(across.Bottom, side.Bottom);
            if (x == middle.X)
            {
                side = new Edge(middle, right);
                top = Math.Min(top, side.Top);
                bottom = Math.Max(bottom, side.Bottom);
            }

            surface.PaintUnclipped(x, top, bottom, ink);
        }
    }

    /// <summary>The rows that <see cref="Lines"/> gives a line in each column, from left to right.</summary>
    private struct Edge
    {
        private readonly int _firstRow;
        private readonly int _lastRow;
        private readonly long _step;
        private readonly long _reach;
        private long _y;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Edge(Point from, Point to)
        {
            int run = to.X - from.X;
            int rise = to.Y - from.Y;
            (_firstRow, _lastRow) = rise < 0 ? (to.Y, from.Y) : (from.Y, to.Y);
            _step = run == 0 ? MonoBitmap.MaxSide * 2 * One : rise * One / run;

            // A steep line has the rows within half a step, and a vertical one has all. A row between two columns goes right.
            _reach = Math.Max(Math.Abs(_step), One) / 2;
            _y = from.Y * One + (rise > run ? -Nudge : Nudge);
        }

        public readonly int Top
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Math.Max(Floor(_y - _reach) + 1, _firstRow);
        }

        public readonly int Bottom
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Math.Min(Floor(_y + _reach), _lastRow);
        }

        public void Advance() => _y += _step;
    }
}
