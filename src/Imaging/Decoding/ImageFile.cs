using System.Drawing;
using CogLcd.Graphics;

namespace CogLcd.Imaging;

/// <summary>One picture of a file. Only the frames of an animation have a delay.</summary>
internal readonly record struct ImageFrame(GrayImage Image, TimeSpan? Delay);

/// <summary>Reads an image file by its content, whatever its name.</summary>
internal static class ImageFile
{
    public const int MaxSide = 32_768;
    public const int MaxMegapixels = 64;

    /// <summary>The frames, each decoded when it is asked for.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="needed">A size from which a much larger JPEG may be decoded smaller. Null keeps every pixel.</param>
    /// <exception cref="InvalidDataException">It is no image, or is damaged, cut short or too large.</exception>
    public static IEnumerable<ImageFrame> Read(Stream stream, Size? needed)
    {
        byte[] file = InputFile.Read(stream).ToArray();
        if (CompressedFormat(file) is { } format)
        {
            return SkiaFrames.Read(file, format, needed);
        }

        using var content = new MemoryStream(file);
        MonoBitmap bitmap = file.AsSpan().TrimStart(" \t\r\n"u8) switch
        {
            [(byte)'P' or (byte)'p', >= (byte)'1' and <= (byte)'7', ..] => Pbm.Read(content),
            var text when text.IndexOf("#define"u8) >= 0 || text.IndexOf("_bits"u8) >= 0 => Xbm.Read(content),
            [(byte)'#', ..] => Pbm.Read(content),
            _ => throw new InvalidDataException("This is not a PNG, JPEG, BMP, GIF, WebP, PBM or XBM image. Convert it to one of those."),
        };
        CheckSize(bitmap.Width, bitmap.Height);
        return [new(GrayImage.Of(bitmap), null)];
    }

    public static void CheckSize(int width, int height)
    {
        if (width > MaxSide || height > MaxSide || (long)width * height > MaxMegapixels * 1_000_000L)
        {
            throw new InvalidDataException(
                $"The image is {width}×{height}, beyond the limit of {MaxMegapixels} megapixels and {MaxSide} pixels a side. Scale it down first.");
        }
    }

    private static string? CompressedFormat(ReadOnlySpan<byte> file) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "PNG",
        [0xFF, 0xD8, ..] => "JPEG",
        [(byte)'B', (byte)'M', ..] => "BMP",
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => "GIF",
        _ when file.StartsWith("RIFF"u8) && file.IndexOf("WEBP"u8) == 8 => "WebP",
        _ => null,
    };
}
