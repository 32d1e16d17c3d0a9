using System.Drawing;

namespace CogLcd.Graphics.Tests;

/// <summary>The pixels of each shape, worked out one by one from its definition.</summary>
internal static class PlainShapes
{
    public static MonoBitmap Outline(Size size, IEnumerable<(Point From, Point To)> edges)
    {
        var covered = new MonoBitmap(size.Width, size.Height);
        foreach ((Point from, Point to) in edges)
        {
            bool steep = Math.Abs((long)to.Y - from.Y) > Math.Abs((long)to.X - from.X);
            (Point a, Point b) = steep ? (new(from.Y, from.X), new(to.Y, to.X)) : (from, to);
            int last = Math.Min(Math.Max(a.X, b.X), steep ? size.Height : size.Width);
            for (int along = Math.Max(Math.Min(a.X, b.X), 0); along <= last; along++)
            {
                int across = NearestRow(a, b, along);
                covered[steep ? across : along, steep ? along : across] = true;
            }
        }

        return covered;
    }

    /// <summary>The outline, and every pixel with an odd number of edges above it.</summary>
    public static MonoBitmap Polygon(Size size, Point[] corners)
    {
        (Point From, Point To)[] edges = Edges(corners);
        MonoBitmap covered = Outline(size, edges);
        for (int x = 0; x < size.Width; x++)
        {
            int[] crossings = [.. edges.Where(edge => edge.From.X > x != edge.To.X > x).Select(edge => NearestRow(edge.From, edge.To, x)).Order()];
            for (int i = 0; i < crossings.Length; i += 2)
            {
                for (int y = Math.Max(crossings[i], 0); y < Math.Min(crossings[i + 1], size.Height); y++)
                {
                    covered[x, y] = true;
                }
            }
        }

        return covered;
    }

    public static (Point From, Point To)[] Edges(Point[] corners) => [.. corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Length]))];

    /// <summary>The pixels within radii that are 0.4 longer of a core rectangle. The outline is those with a neighbour outside.</summary>
    public static MonoBitmap Oval(Size size, (long Left, long Top, long Right, long Bottom) core, int radiusX, int radiusY, bool filled)
    {
        var covered = new MonoBitmap(size.Width, size.Height);
        for (int y = 0; y < size.Height; y++)
        {
            for (int x = 0; x < size.Width; x++)
            {
                covered[x, y] = Inside(x, y) && (filled || !(Inside(x - 1, y) && Inside(x + 1, y) && Inside(x, y - 1) && Inside(x, y + 1)));
            }
        }

        return covered;

        bool Inside(long x, long y)
        {
            double dx = (x - Math.Clamp(x, core.Left, core.Right)) / (radiusX + 0.4);
            double dy = (y - Math.Clamp(y, core.Top, core.Bottom)) / (radiusY + 0.4);
            return dx * dx + dy * dy <= 1;
        }
    }

    /// <summary>A tie goes down.</summary>
    private static int NearestRow(Point a, Point b, int x)
    {
        (a, b) = a.Y <= b.Y ? (a, b) : (b, a);
        Int128 run = Math.Abs((long)b.X - a.X);
        return run == 0 ? a.Y : (int)(a.Y + (2 * (Int128)((long)b.Y - a.Y) * Math.Abs((long)x - a.X) + run) / (2 * run));
    }
}
