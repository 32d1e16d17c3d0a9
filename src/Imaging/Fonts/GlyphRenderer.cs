using System.Text;
using CogLcd.Graphics;
using SkiaSharp;

namespace CogLcd.Imaging;

/// <summary>Renders an outline font's glyphs with Skia. A <see cref="MonoFont"/> is never disposed, so finalizers free the native font.</summary>
internal static class GlyphRenderer
{
    // The limit of a MonoGlyph: four ems at the largest size.
    private const int MaxExtent = 1024;

    public static MonoFont Open(ReadOnlySpan<byte> file, int pixelSize)
    {
        using var data = SKData.CreateCopy(file);
        using SKTypeface typeface = SKTypeface.FromData(data) is { GlyphCount: > 0 } opened
            ? opened
            : throw new InvalidDataException("The font is damaged: its tables cannot be read. Copy the file again, in binary mode.");

        // Without anti-aliasing, Skia asks for the hints and the drop-out control that are meant for one bit.
        var font = new SKFont(typeface, pixelSize)
        {
            Edging = SKFontEdging.Alias,
            Hinting = SKFontHinting.Full,
            EmbeddedBitmaps = true,
            Subpixel = false,
            LinearMetrics = false,
        };
        float ascent = MathF.Ceiling(-font.Metrics.Ascent);
        float height = ascent + Math.Max(MathF.Ceiling(font.Metrics.Descent), 0);
        if (ascent is >= 0 && height is >= 1 and <= MaxExtent)
        {
            return MonoFont.Create((int)height, (int)ascent, character => Render(font, character));
        }

        font.Dispose();
        throw new InvalidDataException($"At {pixelSize} pixels the font's lines are not 1 to {MaxExtent} rows high. Use another size or font.");
    }

    private static MonoGlyph? Render(SKFont font, Rune character)
    {
        ReadOnlySpan<ushort> glyph = [font.GetGlyph(character.Value)];
        if (glyph[0] == 0)
        {
            return null;
        }

        Span<float> advance = [0];
        Span<SKRect> bounds = [default];
        font.GetGlyphWidths(glyph, advance, bounds);
        SKRectI box = SKRectI.Ceiling(bounds[0], outwards: true);
        if (advance[0] is not (>= 0 and <= MaxExtent) || !new SKRectI(-MaxExtent, -MaxExtent, MaxExtent, MaxExtent).Contains(box)
            || box.Width > MaxExtent || box.Height > MaxExtent)
        {
            return null;
        }

        BitmapView pixels = box.Width > 0 && box.Height > 0 ? Draw(font, glyph, box) : default(BitmapView);
        return new MonoGlyph(pixels, box.Left, box.Top, (int)MathF.Round(advance[0]));
    }

    private static MonoBitmap Draw(SKFont font, ReadOnlySpan<ushort> glyph, SKRectI box)
    {
        using var builder = new SKTextBlobBuilder();
        builder.AddRun(glyph, font);
        using SKTextBlob? run = builder.Build();
        using var grey = new SKBitmap(box.Width, box.Height, SKColorType.Gray8, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(grey);
        using var black = new SKPaint();
        canvas.Clear(SKColors.White);
        canvas.DrawText(run, -box.Left, -box.Top, black);

        var pixels = new MonoBitmap(box.Width, box.Height);
        pixels.DrawPixels(new PixelView(grey.GetPixelSpan(), box.Width, box.Height, PixelLayout.Gray8, grey.RowBytes), 0, 0);
        return pixels;
    }
}
