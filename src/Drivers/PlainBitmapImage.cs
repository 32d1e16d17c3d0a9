using System.Drawing;
using System.Runtime.InteropServices;
using Iot.Device.Graphics;

namespace CogLcd;

/// <summary>A dotnet/iot image for a program that has registered no image factory. It holds pixels, and can do nothing else.</summary>
internal sealed class PlainBitmapImage(int width, int height) : BitmapImage(width, height, width * sizeof(int), PixelFormat.Format32bppArgb)
{
    private readonly int[] _pixels = new int[width * height];

    public override Span<byte> AsByteSpan() => MemoryMarshal.AsBytes(_pixels.AsSpan());

    public override Color GetPixel(int x, int y) => Color.FromArgb(At(x, y));

    public override void SetPixel(int x, int y, Color color) => At(x, y) = color.ToArgb();

    public override IGraphics GetDrawingApi() => throw NeedsFactory();

    public override void SaveToStream(Stream stream, ImageFileType format) => throw NeedsFactory();

    protected override void Dispose(bool disposing)
    {
        // Managed memory alone.
    }

    private static InvalidOperationException NeedsFactory() => new(
        "This takes an image factory. Add the package Iot.Device.Bindings.SkiaSharpAdapter, and call SkiaSharpAdapter.Register() "
        + "before GetBackBufferCompatibleImage(); or draw on the display's Canvas.");

    private ref int At(int x, int y) => ref _pixels[Require.InRange(y, 0, Height - 1, nameof(y)) * Width + Require.InRange(x, 0, Width - 1, nameof(x))];
}
