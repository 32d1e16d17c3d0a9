using System.Drawing;

namespace CogLcd.Graphics;

public sealed partial class MonoBitmap
{
    /// <summary>Draws text, by default with its top left corner at (x, y). A line break starts a new line.</summary>
    public void DrawText(ReadOnlySpan<char> text, int x, int y, TextStyle style = default) =>
        DrawTextLines(Clipped, text, new Rectangle(x, y, 0, 0), wrapWidth: null, style);

    /// <summary>Draws text wrapped and aligned in a box. Nothing outside the box changes.</summary>
    public void DrawTextBox(ReadOnlySpan<char> text, Rectangle box, TextStyle style = default)
    {
        Surface surface = Clipped.Within(box.X, box.Y, box.Width, box.Height);
        PaintBackground(surface, style);
        DrawTextLines(surface, text, box, box.Width, style with { Opaque = false });
    }

    private static void DrawTextLines(Surface surface, ReadOnlySpan<char> text, Rectangle box, int? wrapWidth, TextStyle style)
    {
        if (style.Ink == Ink.Invert)
        {
            // Glyphs of a loaded font may overlap, and must not invert a pixel twice.
            using var stencil = new Stencil(surface);
            DrawTextLines(stencil.Layer, text, box, wrapWidth, style with { Ink = Ink.Set, Opaque = false });
            stencil.Apply(BlitMode.Xor);
            return;
        }

        MonoFont font = style.Font;
        text = font.Respell(text);
        long top = box.Y;
        if (style.VerticalAlignment != TextVerticalAlignment.Top)
        {
            long spare = box.Height - style.Extent(text, wrapWidth).Height;
            top += style.VerticalAlignment == TextVerticalAlignment.Middle ? spare >> 1 : spare;
        }

        for (var lines = new LineBreaker(text, style, wrapWidth); lines.MoveNext(); top += style.LineHeight + style.LineSpacing)
        {
            long spare = box.Width - lines.Width;
            long pen = box.X + (style.Alignment == TextAlignment.Left ? 0 : style.Alignment == TextAlignment.Center ? spare >> 1 : spare);
            PaintBackground(surface.Within(pen, top, lines.Width, style.LineHeight), style);
            DrawGlyphs(surface, lines.Line, font, pen, top + font.Baseline * style.Scale, style.Scale, style.Ink);
        }
    }

    private static void DrawGlyphs(in Surface surface, ReadOnlySpan<char> line, MonoFont font, long pen, long baseline, int scale, Ink ink)
    {
        for (int index = 0; index < line.Length;)
        {
            MonoGlyph glyph = font.Next(line, ref index);
            if (scale == 1)
            {
                glyph.Draw(surface, pen, baseline, ink);
            }
            else
            {
                glyph.DrawEnlarged(surface, pen, baseline, scale, ink);
            }

            pen += glyph.Advance * scale;
        }
    }

    private static void PaintBackground(Surface surface, TextStyle style)
    {
        if (style.Opaque && style.Ink != Ink.Invert)
        {
            surface.Paint(style.Ink == Ink.Set ? Ink.Clear : Ink.Set);
        }
    }
}
