using System.Drawing;
using CogLcd.Graphics;

namespace CogLcd.Benchmarks;

/// <summary>The textbook way to draw each shape, through an inlined set-pixel that clips. A few pixels at an edge may differ from ours.</summary>
internal static class PlainLoops
{
    public static void Box(MonoBitmap canvas, int left, int top, int width, int height)
    {
        for (int y = top; y < top + height; y++)
        {
            for (int x = left; x < left + width; x++)
            {
                canvas[x, y] = true;
            }
        }
    }

    /// <summary>Bresenham's line.</summary>
    public static void Line(MonoBitmap canvas, Point from, Point to)
    {
        (int x, int y) = (from.X, from.Y);
        (int width, int height) = (Math.Abs(to.X - x), Math.Abs(to.Y - y));
        (int stepX, int stepY) = (Math.Sign(to.X - x), Math.Sign(to.Y - y));
        int error = width - height;
        for (int count = Math.Max(width, height); count >= 0; count--)
        {
            canvas[x, y] = true;
            int twice = 2 * error;
            if (twice >= -height)
            {
                error -= height;
                x += stepX;
            }

            if (twice <= width)
            {
                error += width;
                y += stepY;
            }
        }
    }

    /// <summary>The midpoint circle, an octant mirrored eight ways.</summary>
    public static void Circle(MonoBitmap canvas, int centerX, int centerY, int radius)
    {
        for (int x = 0, y = radius, error = 1 - radius; x <= y; x++)
        {
            canvas[centerX + x, centerY + y] = canvas[centerX - x, centerY + y] = true;
            canvas[centerX + x, centerY - y] = canvas[centerX - x, centerY - y] = true;
            canvas[centerX + y, centerY + x] = canvas[centerX - y, centerY + x] = true;
            canvas[centerX + y, centerY - x] = canvas[centerX - y, centerY - x] = true;
            error += error < 0 ? 2 * x + 3 : 2 * (x - y--) + 5;
        }
    }

    public static void Disc(MonoBitmap canvas, int centerX, int centerY, int radius)
    {
        for (int y = -radius; y <= radius; y++)
        {
            int reach = (int)Math.Sqrt(radius * radius + radius - y * y);
            Box(canvas, centerX - reach, centerY + y, 2 * reach + 1, 1);
        }
    }

    /// <summary>A span for each row. The corners are on three different rows, from the top down.</summary>
    public static void Triangle(MonoBitmap canvas, Point top, Point middle, Point bottom)
    {
        for (int y = top.Y; y <= bottom.Y; y++)
        {
            int one = ColumnAt(top, bottom, y);
            int other = y < middle.Y ? ColumnAt(top, middle, y) : ColumnAt(middle, bottom, y);
            Box(canvas, Math.Min(one, other), y, Math.Abs(other - one) + 1, 1);
        }

        static int ColumnAt(Point from, Point to, int y) => from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y);
    }

    /// <summary>Each glyph is a byte a row, with bit 0 on the left.</summary>
    public static void Text(MonoBitmap canvas, string text, int top, byte[] glyphs, int width, int height)
    {
        for (int i = 0; i < text.Length; i++)
        {
            for (int y = 0; y < height; y++)
            {
                int row = glyphs[text[i] * height + y];
                for (int x = 0; x < width; x++)
                {
                    if ((row >> x & 1) != 0)
                    {
                        canvas[i * width + x, top + y] = true;
                    }
                }
            }
        }
    }
}
