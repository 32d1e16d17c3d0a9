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
        double[,] errors = new double[image.Width + 3, image.Height + 2];
        return GrayImage.Create(image.Width, image.Height, (x, y) =>
        {
            double wanted = shades[x, y] + errors[x + 1, y];
            double shown = wanted < 128 ? 0 : 255;
            foreach ((int dx, int dy) in Neighbours)
            {
                errors[x + 1 + dx, y + dy] += (wanted - shown) / 8;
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
        byte[] sorted = [.. image.Pixels.Order()];
        int clipped = (int)(sorted.Length * ClippedShare);
        return (sorted[clipped], sorted[^(clipped + 1)]);
    }

    private static GrayImage Blur(GrayImage image, int radius) => Blur(Blur(image, radius, 1, 0), radius, 0, 1);

    private static GrayImage Blur(GrayImage image, int radius, int dx, int dy) => GrayImage.Create(image.Width, image.Height, (x, y) =>
    {
        double sum = 0;
        for (int offset = -radius; offset <= radius; offset++)
        {
            sum += (radius + 1 - Math.Abs(offset)) * image.Near(x + offset * dx, y + offset * dy);
        }

        return sum / ((radius + 1) * (radius + 1));
    });
}
