using System.Drawing;
using System.Runtime.CompilerServices;
using static CogLcd.Graphics.FixedPoint;

namespace CogLcd.Graphics;

/// <summary>A filled triangle has one run of rows in each column, so it needs no stencil.</summary>
internal static class Triangle
{
    private const int Limit = MonoBitmap.MaxSide / 2;

    /// <summary>Whether a corner is near enough to the origin that no edge can be too long for <see cref="FixedPoint"/>.</summary>
    public static bool Allows(Point corner) => corner is { X: > -Limit and < Limit, Y: > -Limit and < Limit };

    public static void Fill(in Surface target, Point left, Point middle, Point right, Ink ink)
    {
        (left, middle) = left.X <= middle.X ? (left, middle) : (middle, left);
        (middle, right) = middle.X <= right.X ? (middle, right) : (right, middle);
        (left, middle) = left.X <= middle.X ? (left, middle) : (middle, left);

        Surface surface = target;
        int x = Math.Max(left.X, surface.Left);
        var across = new Edge(left, right, x, surface);
        Edge side = x <= middle.X ? new(left, middle, x, surface) : new(middle, right, x, surface);
        for (int last = Math.Min(right.X, surface.Right - 1); x <= last; x++, across.Advance(), side.Advance())
        {
            int top = Math.Min(across.Top, side.Top);
            int bottom = Math.Max(across.Bottom, side.Bottom);
            if (x == middle.X)
            {
                side = new Edge(middle, right, x, surface);
                top = Math.Min(top, side.Top);
                bottom = Math.Max(bottom, side.Bottom);
            }

            if (top <= bottom)
            {
                surface.PaintUnclipped(x, top, bottom, ink);
            }
        }
    }

    /// <summary>The rows that <see cref="Lines"/> gives a line in each column, from column x to the right, cut to the surface.</summary>
    private struct Edge
    {
        private readonly int _firstRow;
        private readonly int _lastRow;
        private readonly long _step;
        private readonly long _reach;
        private long _y;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Edge(Point from, Point to, int x, in Surface surface)
        {
            int run = to.X - from.X;
            int rise = to.Y - from.Y;
            _firstRow = Math.Max(Math.Min(from.Y, to.Y), surface.Top);
            _lastRow = Math.Min(Math.Max(from.Y, to.Y), surface.Bottom - 1);
            _step = run == 0 ? MonoBitmap.MaxSide * 2 * One : rise * One / run;

            // A steep line has the rows within half a step, and a vertical one has all. A row between two columns goes right.
            _reach = Math.Max(Math.Abs(_step), One) / 2;
            _y = from.Y * One + (x - from.X) * _step + (rise > run ? -Nudge : Nudge);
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
