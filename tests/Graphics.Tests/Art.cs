using System.Drawing;

namespace CogLcd.Graphics.Tests;

internal static class Art
{
    /// <summary>Draws on a clear bitmap of the art's size, and expects the art.</summary>
    public static void Draws(string art, Action<MonoBitmap> draw)
    {
        var expected = MonoBitmap.Parse(art);
        Same(expected, Drawn(expected.Width, expected.Height, draw));
    }

    public static MonoBitmap Drawn(int width, int height, Action<MonoBitmap> draw)
    {
        var bitmap = new MonoBitmap(width, height);
        draw(bitmap);
        return bitmap;
    }

    /// <summary>Text on a bitmap of its own size.</summary>
    public static MonoBitmap Of(string text, MonoFont font)
    {
        var style = new TextStyle { Font = font };
        Size size = style.Measure(text);
        return Drawn(Math.Max(size.Width, 1), size.Height, canvas => canvas.DrawText(text, 0, 0, style));
    }

    public static void Same(MonoBitmap expected, MonoBitmap actual) =>
        Assert.True(expected.ToText() == actual.ToText(), $"Expected\n{expected.ToText()}\nbut got\n{actual.ToText()}");

    public static int Count(this MonoBitmap bitmap) => bitmap.ToText().Count(pixel => pixel == '#');
}
