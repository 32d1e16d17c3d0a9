namespace CogLcd.Emulator;

/// <summary>Paints the empty glass in its rounded frame.</summary>
internal sealed class Bezel(int width, int height)
{
    /// <summary>From the picture's edge to the first pixel. Further in, a row is one colour.</summary>
    public const int Margin = Thickness + 22;

    private const int Thickness = 14;
    private const int OuterRadius = 20;
    private const int InnerRadius = 8;

    // The frame's shadow is a blurred band along the window's edge, which reaches in at the top and the left.
    private const float ShadowOpacity = 0.43f;
    private const int ShadowWidth = 10;
    private const int ShadowReach = 4;
    private const float ShadowBlur = 4;

    private static readonly Rgba Frame = new(38, 42, 46);
    private static readonly Rgba LitGlass = new(200, 213, 178);
    private static readonly Rgba ShadedGlass = new(174, 190, 154);

    private readonly float[] _lightAcross = Light(width);
    private readonly float[] _lightDown = Light(height);

    public void PaintRow(int y, Span<Rgba> row)
    {
        Rgba glass = LitGlass.Mix(ShadedGlass, Math.Clamp((y - Thickness) / (height - 2f * Thickness), 0, 1));
        row.Fill(ColorAt(width / 2, y, glass));
        for (int x = 0; x < Margin; x++)
        {
            row[x] = ColorAt(x, y, glass);
            row[width - 1 - x] = ColorAt(width - 1 - x, y, glass);
        }
    }

    /// <summary>How much of each place along a side is outside the shadow's band.</summary>
    private static float[] Light(int length) =>
        [.. Enumerable.Range(0, length).Select(place => 1 - Band(place + 0.5f - Thickness - ShadowReach) - Band(length - Thickness - place - 0.5f))];

    private static float Band(float distance) => Blurred(distance + ShadowWidth) - Blurred(distance);

    // A logistic curve is within 1 % of a step under a Gaussian blur.
    private static float Blurred(float distance) => 1 / (1 + MathF.Exp(-1.702f * distance / ShadowBlur));

    private Rgba ColorAt(int x, int y, Rgba glass)
    {
        (int fromSide, int fromEnd) = (Math.Min(x, width - 1 - x), Math.Min(y, height - 1 - y));
        Rgba shaded = glass.Mix(default, ShadowOpacity * (1 - _lightAcross[x] * _lightDown[y]));
        Rgba color = Frame.Mix(shaded, Coverage(fromSide - Thickness, fromEnd - Thickness, InnerRadius));
        return color with { Alpha = (byte)(byte.MaxValue * Coverage(fromSide, fromEnd, OuterRadius)) };
    }

    /// <summary>How much of a pixel, counted from a corner, lies in a rounded rectangle.</summary>
    private static float Coverage(int x, int y, int radius)
    {
        if (x >= radius || y >= radius)
        {
            return x >= 0 && y >= 0 ? 1 : 0;
        }

        return Math.Clamp(radius + 0.5f - float.Hypot(radius - x - 0.5f, radius - y - 0.5f), 0, 1);
    }
}
