using System.Drawing;
using CogLcd.Graphics;

namespace CogLcd.Imaging;

/// <summary>Scales an image to a canvas, and makes it black and white in the way that suits its content.</summary>
internal static class Fitter
{
    public static MonoBitmap Apply(GrayImage image, Size canvas, ImageOptions options, bool isMoving = false)
    {
        LineArt? art = LineArt.Detect(image);
        (RectangleF part, Size size) = Place(image.Size, canvas, options.Fit, keepsPixelsSquare: art is not null);
        GrayImage scaled = image.Resample(part, size, smooth: art is null);

        // In an animation, error diffusion and levels that follow the content would make still areas shimmer.
        Dithering? dithering = options.Dithering ?? (isMoving && art is null ? Dithering.Ordered : null);
        double reduction = Math.Max(part.Width / size.Width, part.Height / size.Height);
        GrayImage shades = dithering is not null ? scaled : art?.ToBlackAndWhite(scaled, reduction) ?? Photograph.ToBlackAndWhite(scaled);

        var picture = new MonoBitmap(canvas.Width, canvas.Height);
        var pixels = new PixelView(shades.Pixels, size.Width, size.Height, PixelLayout.Gray8);
        Size margin = (canvas - size) / 2;
        picture.DrawPixels(pixels, margin.Width, margin.Height, dithering ?? Dithering.Threshold, options.Threshold);
        if (options.Invert)
        {
            picture.Invert();
        }

        return picture;
    }

    /// <summary>The part of the image that shows, and its size on the canvas.</summary>
    private static (RectangleF Part, Size Size) Place(Size image, Size canvas, ImageFit fit, bool keepsPixelsSquare)
    {
        var whole = new RectangleF(PointF.Empty, image);
        float across = (float)canvas.Width / image.Width;
        float down = (float)canvas.Height / image.Height;
        switch (fit)
        {
            case ImageFit.Stretch:
                return (whole, canvas);
            case ImageFit.Cover:
                SizeF seen = canvas / Math.Max(across, down);
                return (new((image.Width - seen.Width) / 2, (image.Height - seen.Height) / 2, seen.Width, seen.Height), canvas);
            case ImageFit.None:
                var kept = new Size(Math.Min(image.Width, canvas.Width), Math.Min(image.Height, canvas.Height));
                return (new Rectangle((image.Width - kept.Width) / 2, (image.Height - kept.Height) / 2, kept.Width, kept.Height), kept);
            default:
                float scale = Math.Min(across, down);
                Size size = Size.Round(image * (keepsPixelsSquare && scale > 1 ? MathF.Floor(scale) : scale));
                return (whole, new(Math.Max(size.Width, 1), Math.Max(size.Height, 1)));
        }
    }
}
