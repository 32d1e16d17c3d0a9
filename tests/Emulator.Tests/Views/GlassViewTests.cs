using CogLcd.Graphics;
using CsCheck;

namespace CogLcd.Emulator.Tests.Views;

public sealed class GlassViewTests
{
    private static readonly MonoBitmap Small = MonoBitmap.Parse("##..\n#..#\n...#\n.###");

    [Theory]
    [InlineData(80, true, "╭────╮\n│█▀ ▄│\n│ ▄▄█│\n╰────╯\n")]
    [InlineData(4, true, "╭──╮\n│⢋⣰│\n╰──╯\n")]
    [InlineData(80, false, "+----+\n|#\" o|\n| oo#|\n+----+\n")]
    public void The_glass_is_drawn_in_the_characters_that_fit(int columns, bool unicode, string expected) =>
        Assert.Equal(expected, new GlassView(Small).ToTerminalText(columns, unicode: unicode));

    [Fact]
    public void Characters_stand_apart_and_a_part_of_one_is_kept() =>
        Assert.Equal("+-------+\n| #\"  o |\n|  oo # |\n+-------+\n", new GlassView(Small, characterWidth: 3).ToTerminalText(unicode: false));

    [Fact]
    public void Text_keeps_within_any_terminal() =>
        Gen.Select(Gen.Int[1, 300], Gen.Int[1, 200], Gen.Int[3, 200], Gen.Int[3, 60], Gen.Bool).Sample((width, height, columns, rows, unicode) =>
        {
            string[] lines = new GlassView(new(width, height)).ToTerminalText(columns, rows, unicode).Split('\n')[..^1];

            Assert.InRange(lines.Length, 3, rows);
            Assert.InRange(Assert.Single(lines.Select(line => line.Length).Distinct()), 3, columns);
        }, seed: "0000000glass", threads: 1);

    [Theory]
    [InlineData(false, "|\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"|")]
    [InlineData(true, "|oooooooooooooooo|")]
    public void A_reduced_picture_keeps_a_thin_line_and_says_its_scale(bool inverted, string expected)
    {
        var picture = new MonoBitmap(64, 8);
        picture.DrawLine(0, 1, 63, 1);
        if (inverted)
        {
            picture.Invert();
        }

        Assert.Equal($"+----------------+\n{expected}\n+-- shown at 1:4 +\n", new GlassView(picture).ToTerminalText(columns: 18, unicode: false));
    }

    [Fact]
    public void Colour_ends_with_each_line() =>
        Assert.Matches(@"^((\e\[[\d;]+m)+[^\e\n]{6}\e\[0m\n){4}\z", new GlassView(Small).ToTerminalText(color: true));

    [SkippableTheory]
    [InlineData(128, 80, null, 7, 968, 632)]
    [InlineData(640, 200, null, 3, 1992, 672)]
    [InlineData(35, 8, 5, 20, 892, 232)]
    [InlineData(1, 1, null, 20, 92, 92)]
    public void Netpbm_finds_every_pixel_in_the_png(int width, int height, int? characterWidth, int pitch, int pngWidth, int pngHeight)
    {
        var picture = new MonoBitmap(width, height);
        new Random(width).NextBytes(picture.Bytes);

        DecodedPng png = Decode(new GlassView(picture, characterWidth));

        var seen = new MonoBitmap(width, height);
        for (int i = 0; i < width * height; i++)
        {
            (int y, int x) = Math.DivRem(i, width);
            seen[x, y] = png[36 + (x + (x / characterWidth ?? 0)) * pitch + pitch / 2, 36 + y * pitch + pitch / 2].Green < 100;
        }

        Assert.Equal((pngWidth, pngHeight), (png.Width, png.Height));
        Assert.Equal(picture, seen);
        Assert.Equal((0, 255), (png[0, 0].Alpha, png[pngWidth / 2, 0].Alpha));
    }

    [SkippableTheory]
    [InlineData(1, 0, 32, 190)]
    [InlineData(0.2, 0, 150, 190)]
    [InlineData(1, 1, 32, 32)]
    public void The_png_is_good_or_faint_or_all_dark(double driven, double clear, int drivenGreen, int clearGreen)
    {
        DecodedPng png = Decode(new GlassView(MonoBitmap.Parse("#.")) { Shades = (driven, clear) });

        Assert.InRange(png[46, 46].Green, drivenGreen - 10, drivenGreen + 10);
        Assert.InRange(png[66, 46].Green, clearGreen - 10, clearGreen + 10);
    }

    [Fact]
    public void A_view_keeps_its_moment_and_equals_one_that_looks_alike()
    {
        MonoBitmap picture = Small.Clone();
        var view = new GlassView(picture);
        picture.Invert();

        Assert.Equal(new GlassView(Small), view);
        Assert.NotEqual(new GlassView(picture), view);
        Assert.NotEqual(new GlassView(Small, characterWidth: 2), view);
        Assert.NotEqual(new GlassView(Small) { Shades = (0.5, 0) }, view);
    }

    [Theory]
    [InlineData(Rotation.Clockwise180, 35, 8, 5)]
    [InlineData(Rotation.Clockwise90, 8, 35, null)]
    public void A_pcf8801_has_gaps_unless_it_is_turned(Rotation rotation, int width, int height, int? characterWidth) =>
        Assert.Equal(new GlassView(new(width, height), characterWidth), new Pcf8801Model(new() { Glass = new() { Rotation = rotation } }).View());

    private static DecodedPng Decode(GlassView view)
    {
        using var file = new MemoryStream();
        view.WritePng(file);
        return new(file.ToArray());
    }
}
