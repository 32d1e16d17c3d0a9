using System.Drawing;
using System.Text;
using CogLcd.Graphics;

namespace CogLcd.Cli;

/// <summary>Lays text out on a module's canvas.</summary>
internal static class TextPicture
{
    private const int LargestScale = 32;

    private static readonly Flag Font = new("--font", "FILE", "A BDF or PSF font.") { Scope = "--text" };

    private static readonly Flag Scale = new("--scale", "N", "Enlarge the font N times. The default is the most that fits.")
    {
        Scope = "--text on a dot matrix",
    };

    public static Flag[] AllFlags => [Font, Scale];

    public static Func<Invocation, MonoBitmap> Plan(Arguments arguments, CanvasShape canvas, string text)
    {
        MonoFont font = arguments.Text(Font) is { } path ? Source.Read(path, MonoFont.Read) : MonoFont.Small;
        int? scale = canvas.CharacterWidth is null ? arguments.Integer(Scale, 1, 256) : null;
        bool invert = arguments.Has(Fitting.InvertFlag);
        return invocation =>
        {
            MonoBitmap picture = Draw(text, canvas, font, scale, invocation.Report.Warn);
            if (invert)
            {
                picture.Invert();
            }

            return picture;
        };
    }

    /// <summary>Centred and wrapped; on a PCF8801, a character to a cell. A null scale is the largest at which no word is broken.</summary>
    public static MonoBitmap Draw(string text, CanvasShape canvas, MonoFont font, int? scale, Action<string, string>? warn = null)
    {
        text = text.ReplaceLineEndings("\n").TrimEnd('\n').Replace('\t', ' ');
        var picture = new MonoBitmap(canvas.Size.Width, canvas.Size.Height);
        bool fits = canvas.CharacterWidth is { } width ? DrawCells(picture, text, font, width, canvas) : DrawBox(picture, text, font, scale);
        if (!fits)
        {
            warn?.Invoke("text-cut", $"The text does not fit the {picture} panel, and is cut off. Use less text.");
        }

        string missing = string.Join(' ', text.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && !font.HasGlyph(rune)).Distinct().Take(10));
        if (missing.Length > 0)
        {
            warn?.Invoke("missing-glyph", $"The font has no glyph for {missing}. Name another with --font.");
        }

        return picture;
    }

    private static bool DrawCells(MonoBitmap picture, string text, MonoFont font, int width, CanvasShape canvas)
    {
        int rows = canvas.HasIconRow ? picture.Height - 1 : picture.Height;
        int x = 0;
        foreach (Rune character in text.Replace('\n', ' ').EnumerateRunes())
        {
            picture.Clip = new Rectangle(x, 0, width, rows);
            picture.DrawText(character.ToString(), x, 0, new() { Font = font });
            x += width;
        }

        picture.Clip = picture.Bounds;
        return x <= picture.Width;
    }

    private static bool DrawBox(MonoBitmap picture, string text, MonoFont font, int? scale)
    {
        var style = new TextStyle { Font = font, Alignment = TextAlignment.Center };
        string[] words = text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        bool Fits(TextStyle tried) => tried.Measure(text, picture.Width) is var size && size.Height <= picture.Height && size.Width <= picture.Width;
        bool KeepsWords(TextStyle tried) => words.All(word => tried.Measure(word).Width <= picture.Width);

        style = scale is { } given
            ? style with { Scale = given }
            : Enumerable.Range(1, LargestScale)
                .Select(factor => style with { Scale = factor })
                .LastOrDefault(tried => Fits(tried) && KeepsWords(tried), style);
        TextVerticalAlignment place = Fits(style) ? TextVerticalAlignment.Middle : TextVerticalAlignment.Top;
        picture.DrawTextBox(text, picture.Bounds, style with { VerticalAlignment = place });
        return Fits(style);
    }
}
