using CogLcd.Graphics;

namespace CogLcd.Imaging;

/// <summary>One whole picture of an image file.</summary>
public sealed class MonoFrame
{
    internal MonoFrame(MonoBitmap picture, TimeSpan? delay)
    {
        Picture = picture;
        Delay = delay;
    }

    /// <summary>The picture, with whatever earlier frames have left in it.</summary>
    public MonoBitmap Picture { get; }

    /// <summary>How long it stays. Null where the file is no animation.</summary>
    public TimeSpan? Delay { get; }
}
