using CogLcd.Graphics;

namespace CogLcd.Cli.Tests;

public sealed class ImageTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("", ".##..##.\n.##..##.")]
    [InlineData("--fit contain --invert", "#..##..#\n#..##..#")]
    [InlineData("--fit stretch", "###..###\n###..###")]
    [InlineData("--fit cover", "###..###\n###..###")]
    [InlineData("--fit none", "..#.#...\n........")]
    public void The_fit_is_chosen(string options, string expected) => Assert.Equal(expected, Show("P1 3 1 101"u8.ToArray(), 8, 2, options).Picture.ToText());

    [Theory]
    [InlineData("--dither threshold", Dithering.Threshold, 128)]
    [InlineData("--threshold 200", Dithering.Threshold, 200)]
    [InlineData("--dither ordered", Dithering.Ordered, 128)]
    [InlineData("--dither floyd-steinberg", Dithering.FloydSteinberg, 128)]
    public void The_dithering_is_chosen(string options, Dithering dithering, byte threshold)
    {
        byte[] shades = [.. Enumerable.Range(0, 256).Select(level => (byte)level)];
        var expected = new MonoBitmap(16, 16);
        expected.DrawPixels(new(shades, 16, 16, PixelLayout.Gray8), 0, 0, dithering, threshold);

        Assert.Equal(expected, Show(TestImages.Png(16, 16, 8, 0, shades), 16, 16, options).Picture);
    }

    [Fact]
    public void Something_else_is_bad_input() => Show("<html>Not found</html>"u8.ToArray(), 8, 2).Failed(2, "image.JPG: This is not a PNG, JPEG");

    private Outcome Show(byte[] file, int width, int height, string options = "")
    {
        _bench.Write("image.JPG", file);
        new Pcf8812Panel { Width = width, Height = height }.Save(_bench.PathOf("panel.json"));
        return _bench.Run($"show image.JPG --panel panel.json --json {options}");
    }
}
