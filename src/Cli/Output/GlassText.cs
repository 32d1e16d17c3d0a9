using System.Drawing;
using System.Text;
using CogLcd.Graphics;
using CogLcd.Imaging;
using Spectre.Console;
using Spectre.Console.Rendering;
using Color = Spectre.Console.Color;
using Size = System.Drawing.Size;

namespace CogLcd.Cli;

/// <summary>Draws the glass in characters: half blocks where they fit, Braille dots where not, and smaller as a last resort.</summary>
internal static class GlassText
{
    private const int BorderCells = 2;

    private static readonly Size HalfBlock = new(1, 2);
    private static readonly Size Braille = new(2, 4);

    /// <summary>Returns the number of lines written.</summary>
    public static int Write(Terminal terminal, MonoBitmap picture, int? characterWidth, int maxRows)
    {
        picture = characterWidth is { } width ? SpaceCharacters(picture, width) : picture;
        var room = new Size(Math.Max(terminal.Columns - BorderCells, 1), Math.Clamp(maxRows - BorderCells, 1, short.MaxValue));
        Size cell = Reduction(picture, HalfBlock, room) > 1 && terminal.HasUnicode ? Braille : HalfBlock;
        int reduction = Reduction(picture, cell, room);
        if (reduction > 1)
        {
            var smaller = new Size(DivideUp(picture.Width, reduction), DivideUp(picture.Height, reduction));
            picture = MonoImage.Fit(picture, smaller, new() { Fit = ImageFit.Stretch });
        }

        string[] rows = [.. Enumerable.Range(0, DivideUp(picture.Height, cell.Height)).Select(row => Row(picture, row, cell, terminal.HasUnicode))];
        WriteFramed(terminal, rows, reduction > 1 ? $" shown at 1:{reduction} " : "");
        return rows.Length + BorderCells;
    }

    private static int DivideUp(int value, int divisor) => (value + divisor - 1) / divisor;

    private static int Reduction(MonoBitmap picture, Size cell, Size room) =>
        Math.Max(DivideUp(picture.Width, room.Width * cell.Width), DivideUp(picture.Height, room.Height * cell.Height));

    private static MonoBitmap SpaceCharacters(MonoBitmap picture, int width)
    {
        var spaced = new MonoBitmap(picture.Width / width * (width + 1) + 1, picture.Height);
        for (int character = 0; character < picture.Width / width; character++)
        {
            spaced.Clip = new Rectangle(character * (width + 1) + 1, 0, width, picture.Height);
            spaced.Blit(picture, character + 1, 0);
        }

        return spaced;
    }

    private static string Row(MonoBitmap picture, int row, Size cell, bool hasUnicode)
    {
        // Unicode numbers a Braille cell's dots down the left, down the right, and then across the bottom.
        ReadOnlySpan<byte> dots = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];
        var text = new StringBuilder();
        for (int x = 0; x < picture.Width; x += cell.Width)
        {
            int bits = 0;
            for (int dot = 0; dot < cell.Width * cell.Height; dot++)
            {
                bits |= picture[x + dot / cell.Height, row * cell.Height + dot % cell.Height] ? dots[dot] : 0;
            }

            text.Append(cell == Braille ? (char)('\u2800' + bits) : (hasUnicode ? " ▀▄█" : " \"o#")[bits]);
        }

        return text.ToString();
    }

    private static void WriteFramed(Terminal terminal, string[] rows, string caption)
    {
        string box = terminal.HasUnicode ? "╭╮╰╯─│" : "++++-|";
        int width = rows[0].Length;
        string[] lines =
        [
            box[0] + new string(box[4], width) + box[1],
            .. rows.Select(row => box[5] + row + box[5]),
            box[2] + (caption.Length <= width ? caption : "").PadLeft(width, box[4]) + box[3],
        ];
        if (terminal.Colors == ColorSystemSupport.NoColors)
        {
            Array.ForEach(lines, terminal.Out.WriteLine);
            return;
        }

        using var coloured = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(coloured), Ansi = AnsiSupport.Yes, ColorSystem = terminal.Colors });
        console.Write(new LcdLines(lines));
        terminal.Out.Write(coloured);
    }

    /// <summary>Lines in the colours of reflective glass, which Spectre must not wrap.</summary>
    private sealed class LcdLines(string[] lines) : Renderable
    {
        private static readonly Style Glass = new(new Color(28, 36, 30), new Color(184, 200, 160));

        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) =>
            lines.SelectMany<string, Segment>(line => [new(line, Glass), Segment.LineBreak]);
    }
}
