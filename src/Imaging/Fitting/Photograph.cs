namespace CogLcd.Imaging;

/// <summary>Turns a small photograph into black and white. Dithering hides any detail that is faint, so detail is strengthened first.</summary>
internal static class Photograph
{
    private const double ClippedShare = 0.02;
    private const double MostGain = 2;
    private const double LocalContrast = 0.4;
    private const double Sharpening = 0.8;

    // Atkinson's kernel. It passes on only three quarters of the error, which keeps edges sharp, and highlights and shadows clean.
    private static readonly (int X, int Y)[] Neighbours = [(1, 0), (2, 0), (-1, 1), (0, 1), (1, 1), (0, 2)];

    public static GrayImage ToBlackAndWhite(GrayImage image)
    {
        GrayImage shades = Strengthen(image);

        // The error reaches two rows down, so three rows are used in turn.
        double[,] errors = new double[image.Width + 3, 3];
        return GrayImage.Create(image.Width, image.Height, (x, y) =>
        {
            double wanted = shades[x, y] + errors[x + 1, y % 3];
            errors[x + 1, y % 3] = 0;
            double shown = wanted < 128 ? 0 : 255;
            foreach ((int dx, int dy) in Neighbours)
            {
                errors[x + 1 + dx, (y + dy) % 3] += (wanted - shown) / 8;
            }

            return shown;
        });
    }

    private static GrayImage Strengthen(GrayImage image)
    {
        (int black, int white) = Levels(image);
        double gain = Math.Min(255.0 / Math.Max(white - black, 1), MostGain);

        // The level that stretching leaves in place, so that a flat grey stays the grey that it is.
        double pivot = black + 255 - white == 0 ? 0 : 255.0 * black / (black + 255 - white);
        GrayImage fine = Blur(image, radius: 1);
        GrayImage broad = Blur(image, radius: Math.Max(2, Math.Min(image.Width, image.Height) / 10));
        return GrayImage.Create(image.Width, image.Height, (x, y) =>
        {
            int level = image[x, y];
            double sharpened = level + Sharpening * (level - fine[x, y]) + LocalContrast * (level - broad[x, y]);
            return pivot + (sharpened - pivot) * gain;
        });
    }

    private static (int Black, int White) Levels(GrayImage image)
    {
        int[] counts = image.Histogram();
        int clipped = (int)(image.Pixels.Length * ClippedShare);
        int darker = 0;
        int lighter = 0;
        return (Array.FindIndex(counts, count => (darker += count) > clipped), Array.FindLastIndex(counts, count => (lighter += count) > clipped));
    }

    private static GrayImage Blur(GrayImage image, int radius) => BlurAndTranspose(BlurAndTranspose(image, radius), radius);

    /// <summary>Blurs each row with a triangle. Its sum is carried from pixel to pixel, so a wide one costs no more than a narrow one.</summary>
    private static GrayImage BlurAndTranspose(GrayImage image, int radius)
    {
        var result = new GrayImage(image.Height, image.Width);
        double weight = (radius + 1) * (radius + 1);
        for (int y = 0; y < image.Height; y++)
        {
            // Far enough to the left, the triangle covers nothing but repeats of the first pixel.
            long sum = (long)weight * image[0, y];
            long slope = 0;
            for (int x = -radius; x < image.Width; x++)
            {
                if (x >= 0)
                {
                    result[y, x] = (byte)(sum / weight + 0.5);
                }

                slope += image.Near(x + radius + 1, y) - 2 * image.Near(x, y) + image.Near(x - radius - 1, y);
                sum += slope;
            }
        }

        return result;
    }
}
