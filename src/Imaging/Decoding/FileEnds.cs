using System.Buffers.Binary;

namespace CogLcd.Imaging;

/// <summary>Finds a file's end. Skia shows without complaint what it has of a progressive JPEG, a GIF or an ICO that is cut short.</summary>
internal static class FileEnds
{
    public const byte GifTrailer = 0x3B;

    public static bool IsWhole(byte[] file, string format) => format switch
    {
        "PNG" => file.AsSpan().LastIndexOf("IEND"u8) >= 0,
        "JPEG" => JpegIsWhole(file),
        "GIF" => GifEnd(file).Position is var end && end < file.Length && file[end] == GifTrailer,
        "ICO" => IcoIsWhole(file),
        _ => true,
    };

    public static bool GifLacksOnlyTrailer(byte[] file) => GifEnd(file) == (file.Length, true);

    /// <summary>After a 6-byte header, each picture has an entry of 16 bytes that ends with its length and its offset.</summary>
    private static bool IcoIsWhole(byte[] file) => file is [_, _, _, _, var low, var high, ..]
        && Enumerable.Range(0, high << 8 | low).Select(index => 6 + 16 * index).All(entry => entry + 16 <= file.Length
            && Number(file, entry + 8) + Number(file, entry + 12) <= file.Length);

    private static long Number(ReadOnlySpan<byte> file, int at) => BinaryPrimitives.ReadUInt32LittleEndian(file[at..]);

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

    /// <summary>Walks a GIF's blocks to where its trailer belongs (GIF89a, sections 15 to 27).</summary>
    private static (int Position, bool FollowsImage) GifEnd(byte[] file)
    {
        const int Extension = 0x21;
        const int Image = 0x2C;
        int At(int index) => index < file.Length ? file[index] : 0;
        static int Palette(int flags) => (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);

        int position = 13 + Palette(At(10));
        bool followsImage = false;
        while (At(position) is Extension or Image)
        {
            followsImage = At(position) == Image;
            position += At(position) == Extension ? 2 : 11 + Palette(At(position + 9));
            while (At(position) > 0)
            {
                position += 1 + At(position);
            }

            position++;
        }

        return (position, followsImage);
    }
}
