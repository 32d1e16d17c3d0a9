using System.Drawing;
using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>Draws the approved picture, the glass and their difference, under their captions.</summary>
internal static class DifferencePng
{
    private const int Gap = 4;
    private const int CaptionHeight = 10;
    private const int CaptionWidth = 64;

    // Wider pictures stand under each other, and are enlarged less.
    private const int WidestInARow = 160;

    private static readonly string[] Captions = ["approved", "glass", "difference"];
    private static readonly Rgba Page = new(224, 226, 222);
    private static readonly Rgba Clear = new(255, 255, 255);
    private static readonly Rgba Driven = new(24, 32, 34);
    private static readonly Rgba Unchanged = new(190, 194, 190);
    private static readonly Rgba ShouldBeOff = new(220, 30, 30);
    private static readonly Rgba ShouldBeOn = new(20, 90, 240);

    /// <param name="approved">Null where there is none yet.</param>
    /// <param name="actual">The glass.</param>
    /// <param name="stream">Where to write.</param>
    public static void Write(MonoBitmap? approved, MonoBitmap actual, Stream stream)
    {
        var both = Rectangle.Union(approved?.Bounds ?? default, actual.Bounds);
        var panel = new Size(Gap + Math.Max(both.Width, CaptionWidth), Gap + CaptionHeight + both.Height);
        bool inARow = both.Width <= WidestInARow;
        (int across, int down, int scale) = inARow ? (Captions.Length, 1, 4) : (1, Captions.Length, 2);
        MonoBitmap[] captions = [.. Captions.Select(Caption)];

        Png.Write(stream, (across * panel.Width + Gap) * scale, (down * panel.Height + Gap) * scale, (y, row) =>
        {
            for (int x = 0; x < row.Length / scale; x++)
            {
                (int column, int left) = Math.DivRem(x, panel.Width);
                (int line, int top) = Math.DivRem(y / scale, panel.Height);
                row.Slice(x * scale, scale).Fill(column < across && line < down ? ColorAt(column + line, left - Gap, top - Gap - CaptionHeight) : Page);
            }
        });

        Rgba ColorAt(int index, int x, int y) => index switch
        {
            _ when y < 0 => captions[index][x, y + CaptionHeight] ? Driven : Page,
            0 => Pixel(approved, x, y),
            1 => Pixel(actual, x, y),
            _ when !both.Contains(x, y) => Page,
            _ when actual[x, y] => approved?[x, y] == true ? Unchanged : ShouldBeOff,
            _ => approved?[x, y] == true ? ShouldBeOn : Clear,
        };
    }

    private static Rgba Pixel(MonoBitmap? picture, int x, int y) => picture is null || !picture.Bounds.Contains(x, y) ? Page : picture[x, y] ? Driven : Clear;

    private static MonoBitmap Caption(string text)
    {
        var caption = new MonoBitmap(CaptionWidth, CaptionHeight);
        caption.DrawText(text, 0, 0);
        return caption;
    }
}
