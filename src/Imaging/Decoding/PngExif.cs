using System.Buffers.Binary;
using SkiaSharp;

namespace CogLcd.Imaging;

/// <summary>Reads the orientation in a PNG's eXIf chunk. Skia reads EXIF only in JPEG and WebP.</summary>
internal static class PngExif
{
    /// <summary>A chunk is its length, its name, its data and a checksum. Damaged EXIF leaves the picture as it is stored.</summary>
    public static SKEncodedOrigin Origin(ReadOnlySpan<byte> file)
    {
        const int Signature = 8;
        const int Overhead = 12;
        file = file[Signature..];
        while (file.Length >= Overhead && BinaryPrimitives.ReadUInt32BigEndian(file) is var length && length <= file.Length - Overhead)
        {
            if (file[4..8].SequenceEqual("eXIf"u8))
            {
                return OriginInTiff(file.Slice(8, (int)length));
            }

            file = file[(Overhead + (int)length)..];
        }

        return SKEncodedOrigin.TopLeft;
    }

    /// <summary>EXIF is a TIFF header and a directory of entries: a tag, a type, a count and a value.</summary>
    private static SKEncodedOrigin OriginInTiff(ReadOnlySpan<byte> tiff)
    {
        const int OrientationTag = 0x0112;
        const int EntrySize = 12;
        long directory = Number(tiff, 4, 4);
        for (long index = 0, count = Number(tiff, directory, 2); index < count; index++)
        {
            long entry = directory + 2 + (index * EntrySize);
            if (Number(tiff, entry, 2) == OrientationTag && Number(tiff, entry + 8, 2) is var orientation and >= 1 and <= 8)
            {
                return (SKEncodedOrigin)orientation;
            }
        }

        return SKEncodedOrigin.TopLeft;
    }

    /// <summary>A number in the byte order that the header names, or 0 beyond the end.</summary>
    private static long Number(ReadOnlySpan<byte> tiff, long offset, int size)
    {
        long number = 0;
        for (int index = 0; index < size && offset + size <= tiff.Length; index++)
        {
            number = (number << 8) | tiff[(int)offset + (tiff[0] == 'M' ? index : size - 1 - index)];
        }

        return number;
    }
}
