using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using SkiaSharp;

namespace CogLcd.TestSupport;

/// <summary>One frame of a GIF, as rows of '#' (black), '.' (white) and ' ' (transparent).</summary>
internal sealed record GifFrame(int Left, int Top, string[] Rows, int Disposal = 1, int Centiseconds = 5);

/// <summary>One frame of an animated PNG, drawn as a <see cref="GifFrame"/> is, with '+' for black that is half transparent.</summary>
internal sealed record PngFrame(int Left, int Top, string[] Rows, byte Disposal = 0, bool Blends = false, byte Delay = 5, byte DelayParts = 0);

/// <summary>Writes image files from their specifications, for the kinds that Skia cannot write.</summary>
internal static class TestImages
{
    public static byte[] Png(int width, int height, byte depth, byte colourType, byte[] rows, params (string Name, byte[] Data)[] chunks) =>
        Png([("IHDR", [.. BigEndian(width), .. BigEndian(height), depth, colourType, 0, 0, 0]), .. chunks, ("IDAT", Packed(rows, height))]);

    public static byte[] Png(IEnumerable<(string Name, byte[] Data)> chunks) =>
        [0x89, .. "PNG\r\n\x1A\n"u8, .. chunks.SelectMany(chunk => Chunk(chunk.Name, chunk.Data)), .. Chunk("IEND", [])];

    public static byte[] Apng(int width, int height, bool stillIsFrame, params PngFrame[] frames) => Png(ApngChunks(width, height, stillIsFrame, frames));

    /// <summary>The first of the frames is the still picture.</summary>
    public static List<(string Name, byte[] Data)> ApngChunks(int width, int height, bool stillIsFrame, params PngFrame[] frames)
    {
        int count = stillIsFrame ? frames.Length : frames.Length - 1;
        List<(string, byte[])> chunks = [("IHDR", [.. BigEndian(width), .. BigEndian(height), 8, 6, 0, 0, 0]), ("acTL", [.. BigEndian(count), 0, 0, 0, 0])];
        int sequence = 0;
        foreach ((int index, PngFrame frame) in frames.Index())
        {
            if (index > 0 || stillIsFrame)
            {
                int[] numbers = [sequence++, frame.Rows[0].Length, frame.Rows.Length, frame.Left, frame.Top];
                chunks.Add(("fcTL", [.. numbers.SelectMany(BigEndian), 0, frame.Delay, 0, frame.DelayParts, frame.Disposal, (byte)(frame.Blends ? 1 : 0)]));
            }

            byte[] packed = Packed([.. string.Concat(frame.Rows).SelectMany(Rgba)], frame.Rows.Length);
            chunks.AddRange(packed.Chunk(10).Select(piece => index == 0 ? ("IDAT", piece) : ("fdAT", [.. BigEndian(sequence++), .. piece])));
        }

        return chunks;

        static byte[] Rgba(char pixel) => pixel switch { '#' => [0, 0, 0, 255], '.' => [255, 255, 255, 255], '+' => [0, 0, 0, 128], _ => [0, 0, 0, 0] };
    }

    public static byte[] Ico(params byte[][] pngs) =>
    [
        0, 0, 1, 0, (byte)pngs.Length, 0,
        .. pngs.SelectMany((png, index) => (byte[])
        [
            png[19], png[23], 0, 0, 1, 0, 32, 0,
            .. BitConverter.GetBytes(png.Length), .. BitConverter.GetBytes(6 + 16 * pngs.Length + pngs[..index].Sum(earlier => earlier.Length)),
        ]),
        .. pngs.SelectMany(png => png),
    ];

    public static byte[] Gif(int width, int height, params GifFrame[] frames) =>
        [.. "GIF89a"u8, (byte)width, 0, (byte)height, 0, 0x81, 0, 0, 0, 0, 0, 255, 255, 255, 0, 0, 0, 0, 0, 0, .. frames.SelectMany(Frame), 0x3B];

    /// <summary>Two pixels of 24 bits: black, then white.</summary>
    public static byte[] Bmp() =>
    [
        .. "BM"u8, 62, 0, 0, 0, 0, 0, 0, 0, 54, 0, 0, 0,
        40, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 24, 0, .. new byte[24],
        0, 0, 0, 255, 255, 255, 0, 0,
    ];

    public static byte[] Encode(int width, int height, SKEncodedImageFormat format, Func<int, int, int> gray)
    {
        using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKColorType.Gray8, SKAlphaType.Opaque));
        Span<byte> pixels = bitmap.GetPixelSpan();
        for (int index = 0; index < pixels.Length; index++)
        {
            pixels[index] = (byte)gray(index % width, index / width);
        }

        using SKData data = bitmap.Encode(format, 95);
        return data.ToArray();
    }

    /// <summary>Adds an APP1 segment whose only tag is 0x0112, the orientation.</summary>
    public static byte[] WithOrientation(byte[] jpeg, byte orientation) =>
    [
        0xFF, 0xD8, 0xFF, 0xE1, 0, 34, .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8,
        0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0,
        .. jpeg[2..],
    ];

    private static byte[] Packed(byte[] rows, int height)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            foreach (byte[] row in rows.Chunk(Math.Max(rows.Length / height, 1)))
            {
                zlib.Write([0, .. row]);
            }
        }

        return packed.ToArray();
    }

    private static byte[] BigEndian(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    private static byte[] Chunk(string name, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(name), .. data];
        uint crc = uint.MaxValue;
        foreach (byte value in body)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return [.. BigEndian(data.Length), .. body, .. BigEndian((int)~crc)];
    }

    // With a code size of 7 each LZW code is a byte, and a clear code before each pixel keeps the table empty.
    private static byte[] Frame(GifFrame frame)
    {
        byte[] codes = [.. string.Concat(frame.Rows).SelectMany(pixel => new byte[] { 0x80, (byte)"#. ".IndexOf(pixel, StringComparison.Ordinal) }), 0x81];
        return
        [
            0x21, 0xF9, 4, (byte)(frame.Disposal << 2 | 1), (byte)frame.Centiseconds, 0, 2, 0,
            0x2C, (byte)frame.Left, 0, (byte)frame.Top, 0, (byte)frame.Rows[0].Length, 0, (byte)frame.Rows.Length, 0, 0,
            7, (byte)codes.Length, .. codes, 0,
        ];
    }
}
