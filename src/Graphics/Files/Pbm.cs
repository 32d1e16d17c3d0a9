using System.Text;
using static CogLcd.Graphics.NetpbmText;

namespace CogLcd.Graphics;

/// <summary>Netpbm's portable bitmap format, in which black is a set pixel. A file may hold 32 MiB and 32,768 pixels a side.</summary>
/// <example>
/// <code>
/// canvas.Blit(Pbm.Load("logo.pbm"), x: 0, y: 0);
/// Pbm.Save(canvas, "screen.pbm");
/// </code>
/// </example>
public static class Pbm
{
    /// <summary>Reads a plain (P1) or raw (P4) file.</summary>
    /// <exception cref="InvalidDataException">The file is malformed or too large.</exception>
    public static MonoBitmap Load(string path) => InputFile.Load(path, Read);

    /// <summary>Reads a stream to its end and gives its first picture, plain (P1) or raw (P4). The stream stays open.</summary>
    /// <exception cref="InvalidDataException">The content is malformed or too large.</exception>
    public static MonoBitmap Read(Stream stream)
    {
        ReadOnlySpan<byte> file = InputFile.Read(stream);
        int position = SkipBlanks(file, 0);
        if (file[position..] is not [(byte)'P' or (byte)'p', (byte)'1' or (byte)'4', ..])
        {
            string problem = file[position..] is [(byte)'P', >= (byte)'2' and <= (byte)'7', ..]
                ? "this is a grey or colour Netpbm file. Convert it to a 1-bit PBM (P1 or P4), or read it with CogLcd.Imaging."
                : $"a PBM file starts with P1 or P4, but this starts with {InputFile.Quote(Word(file, position))}.";
            throw InputFile.Malformed(file, position, problem);
        }

        bool plain = file[position + 1] == '1';
        position += 2;
        int width = ReadNumber(file, ref position, "the width", 1, MonoBitmap.MaxSide);
        int height = ReadNumber(file, ref position, "the height", 1, MonoBitmap.MaxSide);
        return plain ? ReadPlain(file, position, width, height) : ReadRaw(file, position, width, height);
    }

    /// <summary>Writes a raw (P4) file. A failure leaves what was there before.</summary>
    public static void Save(MonoBitmap bitmap, string path)
    {
        ArgumentNullException.ThrowIfNull(bitmap);
        AtomicFile.Save(path, stream => Write(bitmap, stream));
    }

    /// <summary>Writes the raw (P4) format. The stream stays open.</summary>
    public static void Write(MonoBitmap bitmap, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(bitmap);
        ArgumentNullException.ThrowIfNull(stream);
        byte[] rows = new byte[(bitmap.Width + 7) / 8 * bitmap.Height];
        bitmap.CopyToRows(rows, stride: 0, BitOrder.MsbFirst);
        stream.Write(Encoding.ASCII.GetBytes($"P4\n{bitmap.Width} {bitmap.Height}\n"));
        stream.Write(rows);
    }

    private static MonoBitmap ReadPlain(ReadOnlySpan<byte> file, int position, int width, int height)
    {
        if (file.Length - position < width * height)
        {
            throw CutShort(file, width, height);
        }

        var bitmap = new MonoBitmap(width, height);
        for (int pixel = 0; pixel < width * height; pixel++, position++)
        {
            position = SkipBlanks(file, position);
            bitmap[pixel % width, pixel / width] = file[position..] switch
            {
                [(byte)'0', ..] => false,
                [(byte)'1', ..] => true,
                [] => throw CutShort(file, width, height),
                _ => throw InputFile.Malformed(file, position, $"a pixel must be 0 or 1, but here stands {InputFile.Quote(Word(file, position))}."),
            };
        }

        position = SkipBlanks(file, position);
        if (file[position..] is [(byte)'0' or (byte)'1', ..])
        {
            throw InputFile.Malformed(file, position, $"there are more pixels than {width}×{height}. Correct the size in the header.");
        }

        return bitmap;
    }

    private static MonoBitmap ReadRaw(ReadOnlySpan<byte> file, int position, int width, int height)
    {
        ReadOnlySpan<byte> rows = Raw(file, position, (width + 7) / 8 * height, width, height);
        var bitmap = new MonoBitmap(width, height);
        bitmap.Blit(BitmapView.FromRows(rows, width, height, BitOrder.MsbFirst), 0, 0);
        return bitmap;
    }
}
