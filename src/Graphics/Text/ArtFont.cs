using System.Buffers.Text;
using System.Text;

namespace CogLcd.Graphics;

/// <summary>Reads the built-in fonts, which are embedded as text art: bands of glyphs side by side, each under its character.</summary>
/// <remarks>A program that draws once and exits waits for this. Decoding and splitting the text would double that wait under the JIT.</remarks>
internal static class ArtFont
{
    public static MonoFont Load(string resource, int height, int baseline, int spacing)
    {
        using Stream stream = typeof(ArtFont).Assembly.GetManifestResourceStream(resource)!;
        byte[] file = new byte[stream.Length];
        stream.ReadExactly(file);
        var glyphs = new Dictionary<int, MonoGlyph>();
        for (int line = 0; line < file.Length; line = NextLine(file, line))
        {
            if (file[line] != '=')
            {
                continue;
            }

            // The rows of a band are equally long.
            int art = NextLine(file, line);
            int stride = NextLine(file, art) - art;
            for (int name = SkipSpaces(file, line + 1); file[name] > ' '; name = SkipSpaces(file, EndOfWord(file, name)))
            {
                art = SkipSpaces(file, art);
                int width = EndOfWord(file, art) - art;
                glyphs.Add(CodePoint(file, name), new MonoGlyph(Banks(file, art, stride, width, height), width, 0, -baseline, width + spacing));
                art += width;
            }
        }

        return new MonoFont(glyphs, height, baseline);
    }

    private static int NextLine(byte[] file, int at) => Array.IndexOf(file, (byte)'\n', at) is >= 0 and var end ? end + 1 : file.Length;

    private static int SkipSpaces(byte[] file, int at) => file[at] == ' ' ? SkipSpaces(file, at + 1) : at;

    private static int EndOfWord(byte[] file, int at) => file[at] > ' ' ? EndOfWord(file, at + 1) : at;

    private static int CodePoint(byte[] file, int name)
    {
        Rune.DecodeFromUtf8(new ReadOnlySpan<byte>(file, name, 4), out Rune character, out _);
        return file[name + 1] == '+' && Utf8Parser.TryParse(new ReadOnlySpan<byte>(file, name + "U+".Length, 4), out int code, out _, 'X')
            ? code
            : character.Value;
    }

    private static byte[] Banks(byte[] file, int start, int stride, int width, int height)
    {
        byte[] banks = new byte[width * ((height + 7) / 8)];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                // '#' is an odd byte and '.' an even one.
                banks[(y >> 3) * width + x] |= (byte)((file[start + y * stride + x] & 1) << (y & 7));
            }
        }

        return banks;
    }
}
