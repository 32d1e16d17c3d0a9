namespace CogLcd.Imaging;

/// <summary>How an image is placed in an area of another size. It is always centred.</summary>
public enum ImageFit
{
    /// <summary>All of it shows, in proportion. Line art is enlarged by whole factors.</summary>
    Contain,

    /// <summary>It fills the area, in proportion, and what stands out is cut off.</summary>
    Cover,

    /// <summary>It fills the area, out of proportion if need be.</summary>
    Stretch,

    /// <summary>It keeps its size.</summary>
    None,
}
