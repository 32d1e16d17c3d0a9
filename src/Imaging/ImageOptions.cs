using CogLcd.Graphics;

namespace CogLcd.Imaging;

/// <summary>How an image becomes a 1-bit picture. A black and white image that keeps its size comes through any fit and dithering unchanged.</summary>
/// <example><code>new ImageOptions { Fit = ImageFit.Cover, OnWarning = (code, message) => Console.Error.WriteLine(message) }</code></example>
public sealed record ImageOptions
{
    /// <summary>How it is placed where a size is asked for.</summary>
    public ImageFit Fit { get; init; }

    /// <summary>Null, the default, chooses by the content, and prepares a photograph for so few pixels.</summary>
    public Dithering? Dithering { get; init; }

    /// <summary>For <see cref="Dithering.Threshold"/>: the darkest grey level that stays clear. The default is 128.</summary>
    public byte Threshold { get; init; } = 128;

    /// <summary>Swaps set and clear pixels.</summary>
    public bool Invert { get; init; }

    /// <summary>Receives a code and a message for each doubt about a picture that was read all the same.</summary>
    public Action<string, string>? OnWarning { get; init; }

    internal static ImageOptions Checked(ImageOptions? options) => options switch
    {
        null => new(),
        _ when !Enum.IsDefined(options.Fit) => throw Undefined(options.Fit, nameof(options)),
        { Dithering: { } dithering } when !Enum.IsDefined(dithering) => throw Undefined(dithering, nameof(options)),
        _ => options,
    };

    private static ArgumentOutOfRangeException Undefined<T>(T value, string name)
        where T : struct, Enum => new(name, $"{typeof(T).Name} has no value {value}. Use one of {string.Join(", ", Enum.GetNames<T>())}.");
}
