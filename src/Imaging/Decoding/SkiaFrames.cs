using System.Drawing;
using System.Runtime.CompilerServices;
using SkiaSharp;

namespace CogLcd.Imaging;

/// <summary>Decodes PNG, JPEG, BMP, GIF and WebP with Skia: upright, over white, and each frame of an animation composed.</summary>
internal static class SkiaFrames
{
    public const int MaxFrames = 10_000;

    private const int NoFrame = -1;

    // Inlined, it would load SkiaSharp for a caller that takes another branch.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IEnumerable<ImageFrame> Read(byte[] file, string format, Size? needed)
    {
        using SKData data = SKData.CreateCopy(file);
        using var stream = new SKMemoryStream(data);
        using SKCodec codec = SKCodec.Create(stream, out SKCodecResult opened) ?? throw Damaged(format, opened);
        ImageFile.CheckSize(codec.Info.Width, codec.Info.Height);

        if (!FileEnds.IsWhole(file, format))
        {
            throw Damaged(format, SKCodecResult.IncompleteInput);
        }

        if (codec.FrameCount > MaxFrames)
        {
            throw new InvalidDataException($"The animation has {codec.FrameCount} frames, beyond the limit of {MaxFrames}. Use a shorter one.");
        }

        SKEncodedOrigin origin = format == "PNG" ? PngExif.Origin(file) : codec.EncodedOrigin;
        SKCodecFrameInfo[] frames = codec.FrameInfo;
        SKSizeI size = format == "JPEG" ? SmallestUseful(codec, needed) : codec.Info.Size;
        using var canvas = new SKBitmap(new SKImageInfo(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Premul));
        for (int index = 0, prior = NoFrame; index < Math.Max(frames.Length, 1); index++)
        {
            // A frame that is to be undone is drawn on a copy. Skia clears the area of one that restores the background.
            bool isUndone = frames.Length > 1 && frames[index].DisposalMethod == SKCodecAnimationDisposalMethod.RestorePrevious;
            using SKBitmap? copy = isUndone ? canvas.Copy() : null;
            SKBitmap target = copy ?? canvas;
            bool standsAlone = index == 0 || frames[index].RequiredFrame == NoFrame;
            SKCodecResult result = codec.GetPixels(target.Info, target.GetPixels(), new SKCodecOptions(index, standsAlone ? NoFrame : prior));
            if (result != SKCodecResult.Success)
            {
                throw Damaged(format, result);
            }

            prior = copy is null ? index : prior;
            yield return new(Upright(OverWhite(target), origin), frames.Length > 1 ? Delay(frames[index]) : null);
        }
    }

    private static InvalidDataException Damaged(string format, SKCodecResult result) => new(result switch
    {
        SKCodecResult.IncompleteInput => $"The {format} file is cut short. Copy or export it again.",
        _ => $"The {format} file is damaged, too large, or of a kind that cannot be read. Export it again.",
    });

    // As in a browser, for which such files were made.
    private static TimeSpan Delay(SKCodecFrameInfo frame) => TimeSpan.FromMilliseconds(frame.Duration <= 10 ? 100 : frame.Duration);

    /// <summary>A JPEG decodes at an eighth of its size for a sixty-fourth of the memory. Four pixels for each one shown lose nothing.</summary>
    private static SKSizeI SmallestUseful(SKCodec codec, Size? needed)
    {
        int wanted = needed is { } size ? 4 * Math.Max(size.Width, size.Height) : int.MaxValue;
        int divisor = Array.Find([8, 4, 2], factor => Math.Min(codec.Info.Width, codec.Info.Height) / factor >= wanted);
        return divisor == 0 ? codec.Info.Size : codec.GetScaledDimensions(1f / divisor);
    }

    private static GrayImage OverWhite(SKBitmap bitmap)
    {
        var image = new GrayImage(bitmap.Width, bitmap.Height);
        ReadOnlySpan<byte> rgba = bitmap.GetPixelSpan();
        byte[] gray = image.Pixels;
        for (int pixel = 0; pixel < gray.Length; pixel++, rgba = rgba[4..])
        {
            // ITU-R BT.601 luma in 256ths. The colours are already multiplied by alpha.
            gray[pixel] = (byte)Math.Min(((77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2]) >> 8) + 255 - rgba[3], 255);
        }

        return image;
    }

    /// <summary>EXIF's orientation names the sides on which the stored first row and first column belong.</summary>
    private static GrayImage Upright(GrayImage image, SKEncodedOrigin origin)
    {
        int right = image.Width - 1;
        int bottom = image.Height - 1;
        return origin switch
        {
            SKEncodedOrigin.TopRight => GrayImage.Create(image.Width, image.Height, (x, y) => image[right - x, y]),
            SKEncodedOrigin.BottomRight => GrayImage.Create(image.Width, image.Height, (x, y) => image[right - x, bottom - y]),
            SKEncodedOrigin.BottomLeft => GrayImage.Create(image.Width, image.Height, (x, y) => image[x, bottom - y]),
            SKEncodedOrigin.LeftTop => GrayImage.Create(image.Height, image.Width, (x, y) => image[y, x]),
            SKEncodedOrigin.RightTop => GrayImage.Create(image.Height, image.Width, (x, y) => image[y, bottom - x]),
            SKEncodedOrigin.RightBottom => GrayImage.Create(image.Height, image.Width, (x, y) => image[right - y, bottom - x]),
            SKEncodedOrigin.LeftBottom => GrayImage.Create(image.Height, image.Width, (x, y) => image[right - y, x]),
            _ => image,
        };
    }
}
