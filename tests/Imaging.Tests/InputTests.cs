using CogLcd.Graphics;

namespace CogLcd.Imaging.Tests;

/// <summary>Files as people bring them.</summary>
public class InputTests
{
    private const string Arrow =
        "...........#..../...........##.../##############../###############./##############../...........##.../...........#....";

    private static readonly ImageOptions Cut = new() { Dithering = Dithering.Threshold };

    [Theory]
    [InlineData("gfx-msb-first.h", ArrayLayout.RowsMsb, Arrow, "")]
    [InlineData("gfx-msb-first.h", null, Arrow, "layout-guessed")]
    [InlineData("bank-order.h", ArrayLayout.BanksLsb, "#......./#......./#......./#......./#......./#......./#......./####....", "")]
    [InlineData("comment-size-array.h", null, "########/#......#/#......#/########", "")]
    [InlineData("two-icons-misread.h", null, "################/#..............#", "more-arrays")]
    [InlineData("two-icons-refused.h", null, "########/########", "more-arrays solid-picture")]
    [InlineData("grey.pgm", null, "##../..##", "")]
    [InlineData("colour.ppm", null, "#.", "")]
    public void A_still_reads_right(string file, ArrayLayout? layout, string expected, string codes)
    {
        var reading = Reading.Of(Reading.Input(file), Cut with { Layout = layout });

        Assert.Equal((expected, codes), (reading.Picture, reading.Codes));
    }

    [Fact]
    public void A_square_array_offers_every_layout() =>
        Assert.Contains("ArrayLayout.BanksLsb", Reading.Of(Reading.Input("bank-order.h")).Message("layout-guessed"));

    [Theory]
    [InlineData("dot.ico", false)]
    [InlineData("white-on-transparent.png", true)]
    public void An_icon_is_a_disc_on_clear_glass(string file, bool invert)
    {
        var reading = Reading.Of(Reading.Input(file), new() { Invert = invert }, new(48, 32));
        MonoBitmap shown = reading.Frames[0].Picture;

        Assert.Equal((true, false, false, ""), (shown[24, 16], shown[8, 0], shown[0, 16], reading.Codes));
    }

    [Theory]
    [InlineData("three-frames-apng.png", "")]
    [InlineData("no-trailer.gif", "no-trailer")]
    public void An_animation_has_all_its_frames(string file, string codes)
    {
        var reading = Reading.Of(Reading.Input(file));

        Assert.Equal((3, codes), (reading.Pictures.Distinct().Count(), reading.Codes));
    }

    [Fact]
    public void An_SVG_is_named_with_a_way_to_convert_it() =>
        Assert.Matches("SVG.*rsvg-convert", Assert.Throws<InvalidDataException>(() => Reading.Of(Reading.Input("dot.svg"))).Message);

    /// <summary>Each pixel is a grey level and an opacity.</summary>
    [Theory]
    [InlineData(new byte[] { 255, 255, 0, 0 }, false, "..", "blank-picture", "transparent background")]
    [InlineData(new byte[] { 255, 255, 0, 0 }, true, "#.", "", "")]
    [InlineData(new byte[] { 227, 255, 0, 0 }, true, "#.", "", "")]
    [InlineData(new byte[] { 0, 255, 0, 0 }, true, ".#", "", "")]
    [InlineData(new byte[] { 255, 255, 255, 255 }, false, "..", "blank-picture", "every pixel is clear")]
    [InlineData(new byte[] { 255, 255, 255, 255 }, true, "##", "solid-picture", "every pixel is driven")]
    [InlineData(new byte[] { 0, 0, 0, 0 }, true, "##", "solid-picture", "every pixel is driven")]
    public void Only_a_light_icon_is_inverted_without_its_background(byte[] pixels, bool invert, string expected, string code, string message)
    {
        var reading = Reading.Of(TestImages.Png(2, 1, 8, 4, pixels), Cut with { Invert = invert });

        Assert.Equal((expected, code), (reading.Picture, reading.Codes));
        Assert.All(reading.Warnings, warning => Assert.Contains(message, warning.Message));
    }

    [Fact]
    public void A_pale_icon_that_leaves_a_few_dots_gets_a_warning()
    {
        byte[] pixels = [.. Enumerable.Range(0, 256).SelectMany(at => new byte[] { 210, (byte)(at < 128 ? 255 : 0) })];

        Assert.Equal("faint-picture", Reading.Of(TestImages.Png(16, 16, 8, 4, pixels), new() { Dithering = Dithering.Ordered }).Codes);
    }

    [Theory]
    [InlineData(". ", "#./..")]
    [InlineData("# ", ".#/##")]
    public void An_animation_is_inverted_as_a_whole(string first, string expected)
    {
        var reading = Reading.Of(TestImages.Gif(2, 1, new(0, 0, [first], Disposal: 2), new(0, 0, ["  "])), Cut with { Invert = true });

        Assert.Equal((expected, ""), (string.Join('/', reading.Pictures), reading.Codes));
    }
}
