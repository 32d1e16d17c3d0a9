using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>A glass at one moment, which can be drawn as a PNG or as terminal text. Two views that look alike are equal.</summary>
/// <example><code>
/// Console.Write(glass.View().ToTerminalText(Console.WindowWidth));
/// using FileStream file = File.Create("glass.png");
/// glass.View().WritePng(file);
/// </code></example>
public sealed class GlassView
{
    private readonly int? _characterWidth;

    /// <summary>Creates a view of a copy of any picture. <see cref="ChipModel.View"/> gives a model's.</summary>
    /// <param name="picture">What the glass shows.</param>
    /// <param name="characterWidth">The columns between two gaps, where the glass is a line of characters.</param>
    public GlassView(MonoBitmap picture, int? characterWidth = null)
    {
        ArgumentNullException.ThrowIfNull(picture);
        ArgumentOutOfRangeException.ThrowIfLessThan(characterWidth ?? 1, 1, nameof(characterWidth));
        Picture = picture.Clone();
        _characterWidth = characterWidth;
    }

    /// <summary>The pixels that look dark, without any gaps. Glass that is too faint is blank here, and glass that is too dark is solid.</summary>
    public MonoBitmap Picture { get; }

    /// <summary>The pixels that <see cref="Shades"/> is painted over, which can be too faint or too dark for <see cref="Picture"/> to tell apart.</summary>
    internal MonoBitmap Driven
    {
        get => field ?? Picture;
        init;
    }

    /// <summary>How dark a driven and a clear pixel look, from 0 to 1.</summary>
    internal (double Driven, double Clear) Shades { get; init; } = (1, 0);

    /// <summary>Writes the glass as a reflective LCD looks: enlarged, in its bezel, and as faint or as dark as its voltage makes it.</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    public void WritePng(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var painter = new LcdPainter(Driven, Columns(), Shades);
        Png.Write(stream, painter.Width, painter.Height, painter.PaintRow);
    }

    /// <summary>Draws the picture in framed lines, each ending in a newline: in half blocks, else Braille dots, else reduced.</summary>
    /// <param name="columns">The terminal's width, which the frame counts towards.</param>
    /// <param name="rows">The most lines to use, the frame's two included.</param>
    /// <param name="unicode">False keeps to ASCII.</param>
    /// <param name="color">Colours the lines like the glass, with ANSI codes.</param>
    public string ToTerminalText(int columns = 162, int rows = int.MaxValue, bool unicode = true, bool color = false) =>
        GlassText.Draw(Picture, _characterWidth is null ? Columns() : [GlassText.Gap, .. Columns(), GlassText.Gap], new(columns, rows), unicode, color);

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is GlassView other && _characterWidth == other._characterWidth && Shades == other.Shades && Driven.Equals(other.Driven);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Driven, _characterWidth, Shades);

    /// <summary>The picture's column at each place across the glass, or a negative number in a gap.</summary>
    private int[] Columns()
    {
        var columns = new List<int>();
        for (int x = 0; x < Picture.Width; x++)
        {
            if (x > 0 && x % _characterWidth == 0)
            {
                columns.Add(GlassText.Gap);
            }

            columns.Add(x);
        }

        return [.. columns];
    }
}
