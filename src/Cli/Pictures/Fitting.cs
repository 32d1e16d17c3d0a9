using System.Drawing;
using CogLcd.Graphics;
using CogLcd.Imaging;

namespace CogLcd.Cli;

/// <summary>The options that say how an image becomes a picture of the panel's size.</summary>
internal sealed class Fitting(ImageOptions options)
{
    public static readonly Flag FitFlag = new("--fit", "HOW", "For another size: contain (default), cover, stretch, or none, which centres it unscaled.")
    {
        Scope = "images",
    };

    public static readonly Flag DitherFlag = new("--dither", "HOW", "auto (default), threshold, ordered or floyd-steinberg.") { Scope = "images" };

    public static readonly Flag ThresholdFlag = new("--threshold", "LEVEL", "Drive what is darker than this grey, 1 to 255. The default is 128.")
    {
        Scope = "images with --dither threshold, which it implies",
    };

    public static readonly Flag InvertFlag = new("--invert", null, "Swap driven and clear pixels.");

    public static readonly Flag[] AllFlags = [FitFlag, DitherFlag, ThresholdFlag, InvertFlag];

    private static readonly Choices<ImageFit> Fits =
        new(("contain", ImageFit.Contain), ("cover", ImageFit.Cover), ("stretch", ImageFit.Stretch), ("none", ImageFit.None));

    private static readonly Choices<Dither> Dithers =
        new(("auto", Dither.Auto), ("threshold", Dither.Threshold), ("ordered", Dither.Ordered), ("floyd-steinberg", Dither.FloydSteinberg));

    private enum Dither
    {
        Auto = -1,
        Threshold = Dithering.Threshold,
        Ordered = Dithering.Ordered,
        FloydSteinberg = Dithering.FloydSteinberg,
    }

    public static Fitting Read(Arguments arguments)
    {
        Dither dither = arguments.Choice(DitherFlag, Dithers) ?? (arguments.Mentions(ThresholdFlag) ? Dither.Threshold : Dither.Auto);
        var options = new ImageOptions
        {
            Fit = arguments.Choice(FitFlag, Fits) ?? ImageFit.Contain,
            Dithering = dither == Dither.Auto ? null : (Dithering)dither,
            Invert = arguments.Has(InvertFlag),
        };
        return new(dither == Dither.Threshold && arguments.Integer(ThresholdFlag, 1, 255) is { } level ? options with { Threshold = (byte)level } : options);
    }

    /// <summary>Reads up to <paramref name="limit"/> frames of a file, fitted to a canvas.</summary>
    public List<(MonoBitmap Picture, TimeSpan? Delay)> Load(string path, Size canvas, Invocation invocation, int limit = int.MaxValue)
    {
        ImageOptions reporting = options with { OnWarning = invocation.Report.Warn };
        return Source.Read<List<(MonoBitmap, TimeSpan?)>>(path, invocation, stream => limit == 1
            ? [(MonoImage.Read(stream, canvas, reporting), null)]
            : [.. MonoImage.ReadFrames(stream, canvas, reporting, invocation.Token).Take(limit).Select(frame => (frame.Picture, frame.Delay))]);
    }
}
