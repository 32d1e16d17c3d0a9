using System.Drawing;
using System.Globalization;
using System.Text;
using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>Draws the glass in characters: half blocks where they fit, Braille dots where not, and smaller as a last resort.</summary>
internal static class GlassText
{
    /// <summary>A column that no picture has, and that so reads as clear.</summary>
    public const int Gap = -1;

    private const int BorderCells = 2;

    // A terminal without 24-bit colour keeps the nearest of its 256, which come first.
    private const string GlassColors = "\e[38;5;234;48;5;151m\e[38;2;28;36;30;48;2;184;200;160m";
    private const string UsualColors = "\e[0m";

    private static readonly Size HalfBlock = new(1, 2);
    private static readonly Size Braille = new(2, 4);

    public static string Draw(MonoBitmap picture, int[] columns, Size terminal, bool unicode, bool color)
    {
        var size = new Size(columns.Length, picture.Height);
        var room = new Size(Inside(terminal.Width), Inside(terminal.Height));
        Size cell = Reduction(size, HalfBlock, room) > 1 && unicode ? Braille : HalfBlock;
        int reduction = Reduction(size, cell, room);
        Func<int, int, bool> isSet = (x, y) => x < columns.Length && picture[columns[x], y];
        if (reduction > 1)
        {
            (isSet, size) = Reduce(isSet, size, reduction);
        }

        string box = unicode ? "╭╮╰╯─│" : "++++-|";
        string caption = reduction > 1 ? string.Create(CultureInfo.InvariantCulture, $" shown at 1:{reduction} ") : "";
        int width = DivideUp(size.Width, cell.Width);
        string[] lines =
        [
            box[0] + new string(box[4], width) + box[1],
            .. Enumerable.Range(0, DivideUp(size.Height, cell.Height)).Select(row => box[5] + Row(isSet, width, row, cell, unicode) + box[5]),
            box[2] + (caption.Length <= width ? caption : "").PadLeft(width, box[4]) + box[3],
        ];
        return string.Concat(lines.Select(line => color ? $"{GlassColors}{line}{UsualColors}\n" : $"{line}\n"));
    }

    private static int Inside(int cells) => Math.Clamp(cells, BorderCells + 1, ushort.MaxValue) - BorderCells;

    private static int DivideUp(int value, int divisor) => (value + divisor - 1) / divisor;

    private static int Reduction(Size picture, Size cell, Size room) =>
        Math.Max(DivideUp(picture.Width, room.Width * cell.Width), DivideUp(picture.Height, room.Height * cell.Height));

    /// <summary>Each block becomes what most of it is, but a stroke thinner than half a block is kept, on either background.</summary>
    private static (Func<int, int, bool> IsSet, Size Size) Reduce(Func<int, int, bool> isSet, Size whole, int reduction)
    {
        var size = new Size(DivideUp(whole.Width, reduction), DivideUp(whole.Height, reduction));
        int[] counts = new int[size.Width * size.Height];
        for (int y = 0; y < whole.Height; y++)
        {
            for (int x = 0; x < whole.Width; x++)
            {
                counts[y / reduction * size.Width + x / reduction] += isSet(x, y) ? 1 : 0;
            }
        }

        bool isOnDark = counts.Sum() > (long)whole.Width * whole.Height / 2;
        double faintest = 0.45 / reduction;
        return ((x, y) => IsInside(x, y) && (Ink(x, y) >= 0.5 || IsRidge(x, y, 1, 0) || IsRidge(x, y, 0, 1)) != isOnDark, size);

        bool IsInside(int x, int y) => (uint)x < size.Width && (uint)y < size.Height;

        double Ink(int x, int y)
        {
            if (!IsInside(x, y))
            {
                return 0;
            }

            double area = Math.Min(reduction, whole.Width - x * reduction) * Math.Min(reduction, whole.Height - y * reduction);
            return Math.Abs((isOnDark ? 1 : 0) - counts[y * size.Width + x] / area);
        }

        bool IsRidge(int x, int y, int dx, int dy)
        {
            (double before, double here, double after) = (Ink(x - dx, y - dy), Ink(x, y), Ink(x + dx, y + dy));
            return here > before && here >= after && here - Math.Min(before, after) >= faintest;
        }
    }

    private static string Row(Func<int, int, bool> isSet, int width, int row, Size cell, bool unicode)
    {
        // Unicode numbers a Braille cell's dots down the left, down the right, and then across the bottom.
        ReadOnlySpan<byte> dots = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];
        var text = new StringBuilder(width);
        for (int column = 0; column < width; column++)
        {
            int bits = 0;
            for (int dot = 0; dot < cell.Width * cell.Height; dot++)
            {
                bits |= isSet(column * cell.Width + dot / cell.Height, row * cell.Height + dot % cell.Height) ? dots[dot] : 0;
            }

            text.Append(cell == Braille ? (char)('\u2800' + bits) : (unicode ? " ▀▄█" : " \"o#")[bits]);
        }

        return text.ToString();
    }
}
