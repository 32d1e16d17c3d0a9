namespace CogLcd.Imaging;

/// <summary>Finds a file's end marker. Skia shows without complaint what it has of a progressive JPEG, or of a GIF that ends between frames.</summary>
internal static class FileEnds
{
    public static bool IsWhole(byte[] file, string format) => format switch
    {
        "PNG" => file.AsSpan().LastIndexOf("IEND"u8) >= 0,
        "JPEG" => JpegIsWhole(file),
        "GIF" => GifIsWhole(file),
        _ => true,
    };

    /// <summary>The segments before the first scan are passed over, because a thumbnail among them has an end marker of its own.</summary>
    private static bool JpegIsWhole(ReadOnlySpan<byte> file)
    {
        const byte StartOfScan = 0xDA;
        const byte EndOfImage = 0xD9;
        file = file[2..];
        while (file is [0xFF, not (StartOfScan or 0xFF), var high, var low, ..])
        {
            file = file[Math.Min(2 + (high << 8 | low), file.Length)..];
        }

        return file.IndexOf<byte>([0xFF, EndOfImage]) >= 0;
    }

    /// <summary>Walks a GIF's blocks as far as its trailer (GIF89a, sections 15 to 27).</summary>
    private static bool GifIsWhole(byte[] file)
    {
        const int Extension = 0x21;
        const int Image = 0x2C;
        const int Trailer = 0x3B;
        int At(int index) => index < file.Length ? file[index] : 0;
        static int Palette(int flags) => (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);

        int position = 13 + Palette(At(10));
        while (At(position) is Extension or Image)
        {
            position += At(position) == Extension ? 2 : 11 + Palette(At(position + 9));
            while (At(position) > 0)
            {
                position += 1 + At(position);
            }

            position++;
        }

        return At(position) == Trailer;
    }
}
