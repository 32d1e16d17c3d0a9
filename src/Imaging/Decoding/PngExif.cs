namespace CogLcd.Imaging;

/// <summary>Reads the orientation in a PNG's eXIf chunk. Skia reads EXIF only in JPEG and WebP.</summary>
internal static class PngExif
{
    private const int AsStored = 1;

    /// <summary>Damaged EXIF leaves the picture as it is stored.</summary>
    public static int Orientation(byte[] file) =>
        PngChunks.Of(file).Where(chunk => chunk.Name == "eXIf").Select(chunk => OrientationInTiff(chunk.Data)).FirstOrDefault(AsStored);

    /// <summary>EXIF is a TIFF header and a directory of entries: a tag, a type, a count and a value.</summary>
    private static int OrientationInTiff(ReadOnlySpan<byte> tiff)
    {
        const int OrientationTag = 0x0112;
        const int EntrySize = 12;
        long directory = Number(tiff, 4, 4);
        for (long index = 0, count = Number(tiff, directory, 2); index < count; index++)
        {
            long entry = directory + 2 + (index * EntrySize);
            if (Number(tiff, entry, 2) == OrientationTag && Number(tiff, entry + 8, 2) is var orientation and >= 1 and <= 8)
            {
                return (int)orientation;
            }
        }

        return AsStored;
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
