using System.Drawing;
using CogLcd.Graphics;
using CogLcd.Hosting;

namespace CogLcd.Cli;

/// <summary>An instrument's screen, laid out for whatever size the glass has.</summary>
internal static class DemoPicture
{
    private const int TitleHeight = 11;
    private const int ReadingWidth = 88;
    private const int ReadingHeight = 24;

    public static MonoBitmap Draw(DisplaySetup setup)
    {
        Size size = setup.CanvasSize;
        if (size.Width < 48 || size.Height < 48)
        {
            string[] texts = [$"CogLcd {setup.Chip.Name} 21.5°C", "CogLcd 21.5°C", "CogLcd"];
            string text = texts.FirstOrDefault(text => text.Length * (setup.CharacterWidth ?? 6) <= size.Width, texts[^1]);
            return TextPicture.Draw(text, setup.Canvas, MonoFont.Small, scale: null);
        }

        var picture = new MonoBitmap(size.Width, size.Height);
        int scale = Math.Max(1, Math.Min(size.Width / 128, size.Height / 80));
        DrawTitle(picture, setup.Chip.Name, scale);

        // Wide glass has room for a dial and a ball beside the reading.
        var body = Rectangle.FromLTRB(0, (TitleHeight + 3) * scale, size.Width, size.Height);
        if (body.Width - 2 * body.Height >= (ReadingWidth + 16) * scale)
        {
            DrawBall(picture, new(body.Right - body.Height, body.Top, body.Height, body.Height));
            DrawDial(picture, new(body.Right - 2 * body.Height, body.Top, body.Height, body.Height), scale);
            body.Width -= 2 * body.Height + 4 * scale;
        }

        int bottom = DrawReading(picture, body, scale);
        DrawChart(picture, Rectangle.FromLTRB(body.Left, bottom + 3 * scale, body.Right, body.Bottom), scale);
        return picture;
    }

    private static void DrawTitle(MonoBitmap picture, string chip, int scale)
    {
        var style = new TextStyle { Ink = Ink.Clear, Scale = scale };
        picture.FillRoundedRectangle(0, 0, picture.Width, TitleHeight * scale, 2 * scale);
        picture.DrawText("CogLcd", 4 * scale, 2 * scale, style);
        if (style.Measure($"CogLcd  {chip}").Width <= picture.Width)
        {
            picture.DrawText(chip, picture.Width - 3 * scale, 2 * scale, style with { Alignment = TextAlignment.Right });
        }
    }

    /// <summary>Returns the row below it.</summary>
    private static int DrawReading(MonoBitmap picture, Rectangle area, int scale)
    {
        var style = new TextStyle { Font = area.Width < ReadingWidth ? MonoFont.Small : MonoFont.LargeDigits, Scale = scale };
        Size size = style.Measure("21.5°C");
        int dial = (ReadingHeight + 7) * scale;
        bool hasDial = area.Width >= size.Width + dial + 4 * scale && picture.Width == area.Width;
        picture.DrawText("21.5°C", hasDial ? 2 * scale : (area.Width - size.Width) / 2, area.Top + (hasDial ? 2 * scale : 0), style);
        if (hasDial)
        {
            DrawDial(picture, new(area.Right - dial - 2 * scale, area.Top, dial, dial), scale);
        }

        return area.Top + size.Height + (hasDial ? 3 * scale : 0);
    }

    private static void DrawDial(MonoBitmap picture, Rectangle area, int scale)
    {
        const int Start = 135;
        const int Sweep = 270;
        const double Value = 0.68;
        bool isLarge = area.Height > 64;
        int radius = area.Height / 2 - (isLarge ? 4 * scale : 0);
        var middle = new Point(area.Left + area.Width / 2, area.Top + area.Height / 2 + (isLarge ? 2 * scale : 0));
        Point At(double share, double distance) => Point.Round(new(
            (float)(middle.X + distance * Math.Cos(double.DegreesToRadians(Start + Sweep * share))),
            (float)(middle.Y + distance * Math.Sin(double.DegreesToRadians(Start + Sweep * share)))));

        int inner = radius - Math.Max(4, radius / 7);
        picture.FillPie(middle.X, middle.Y, radius, Start, Sweep * Value);
        picture.FillCircle(middle.X, middle.Y, inner, Ink.Clear);
        picture.DrawArc(middle.X, middle.Y, radius, Start, Sweep);
        picture.FillPolygon([At(Value, inner * 0.8), At(Value + 1 / 3.0, radius / 16), At(Value - 1 / 3.0, radius / 16)]);
        picture.FillCircle(middle.X, middle.Y, Math.Max(2, radius / 9));
        if (isLarge)
        {
            for (int mark = 0; mark <= 20; mark++)
            {
                picture.DrawLines([At(mark / 20.0, inner - 3), At(mark / 20.0, inner - (mark % 5 == 0 ? 13 : 7))]);
            }

            picture.DrawText($"{Value * 100:0}%", middle.X, middle.Y + radius * 3 / 5, new() { Scale = scale, Alignment = TextAlignment.Center });
        }
    }

    private static void DrawChart(MonoBitmap picture, Rectangle area, int scale)
    {
        static double Curve(double along) => 0.53 + 0.26 * Math.Sin(along * 7.4 + 3.5) + 0.15 * Math.Sin(along * 19 + 0.6) + 0.3 * (along - 0.5);

        Point[] points = [.. Enumerable.Range(0, area.Width).Select(x =>
            new Point(area.Left + x, area.Bottom - 2 - (int)(Math.Clamp(Curve((double)x / area.Width), 0, 1) * (area.Height - 3))))];
        Shade(picture, area, (x, y) => area.Top + y > points[x].Y ? double.Lerp(110, 235, (double)y / area.Height) : 255);
        for (int thickness = 0; thickness <= scale; thickness++)
        {
            picture.DrawLines([.. points.Select(point => point with { Y = point.Y - thickness })]);
        }

        picture.FillRectangle(area.Left, area.Bottom - scale, area.Width, scale);
    }

    private static void DrawBall(MonoBitmap picture, Rectangle area)
    {
        int middle = area.Height / 2;
        int radius = middle * 9 / 10;
        Shade(picture, area, (x, y) =>
        {
            double across = (double)(x - middle) / radius;
            double down = (double)(y - middle) / radius;
            double depth = 1 - across * across - down * down;
            return depth < 0 ? 255 : 15 + 250 * Math.Pow(Math.Max(0, -0.45 * across - 0.5 * down + 0.74 * Math.Sqrt(depth)), 1.4);
        });
        picture.DrawCircle(area.Left + middle, area.Top + middle, radius);
    }

    private static void Shade(MonoBitmap picture, Rectangle area, Func<int, int, double> level)
    {
        byte[] shades =
            [.. Enumerable.Range(0, area.Width * area.Height).Select(at => (byte)Math.Clamp(level(at % area.Width, at / area.Width) + 0.5, 0, 255))];
        picture.DrawPixels(new(shades, area.Width, area.Height, PixelLayout.Gray8), area.Left, area.Top, Dithering.Ordered);
    }
}
