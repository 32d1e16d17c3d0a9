using System.Text;
using CogLcd.Graphics;
using SkiaSharp;

namespace CogLcd.Imaging.Tests;

public class ImageTests
{
    /// <summary>Each file holds a black pixel and then one that is white or transparent.</summary>
    private static Dictionary<string, byte[]> TwoPixels { get; } = new()
    {
        ["1-bit grey"] = TestImages.Png(2, 1, 1, 0, [0b0100_0000]),
        ["8-bit grey"] = TestImages.Png(2, 1, 8, 0, [0, 255]),
        ["16-bit grey"] = TestImages.Png(2, 1, 16, 0, [0x00, 0xFF, 0xFF, 0x00]),
        ["grey with alpha"] = TestImages.Png(2, 1, 8, 4, [0, 255, 0, 0]),
        ["16-bit RGBA"] = TestImages.Png(2, 1, 16, 6, [0, 0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0]),
        ["palette"] = TestImages.Png(2, 1, 8, 3, [1, 0], ("PLTE", [255, 255, 255, 0, 0, 0])),
        ["palette with transparent black"] = TestImages.Png(2, 1, 8, 3, [1, 0], ("PLTE", new byte[6]), ("tRNS", [0])),
        ["BMP"] = TestImages.Bmp(),
        ["GIF"] = TestImages.Gif(2, 1, new GifFrame(0, 0, ["# "])),
        ["ICO"] = TestImages.Ico(TestImages.Png(1, 1, 8, 0, [255]), TestImages.Png(2, 1, 8, 0, [0, 255])),
        ["APNG"] = TestImages.Apng(2, 1, stillIsFrame: true, new(0, 0, ["# "]), new(1, 0, ["#"], Disposal: 2, Blends: true)),
        ["plain PGM"] = "# Made by a scanner\nP2 # grey\n2 1 15\n0 15"u8.ToArray(),
        ["raw PGM from Windows"] = [.. "P5\r\n2 1\r\n255\r\n"u8, 10, 255],
        ["16-bit PGM"] = [.. "P5 2 1 65535\n"u8, 0x00, 0xFF, 0xFF, 0x00],
        ["plain PPM"] = "P3 2 1 1 0 0 0 1 1 1"u8.ToArray(),
        ["raw PPM"] = [.. "P6 2 1 255\n"u8, 0, 0, 0, 255, 255, 255],
        ["PBM with comments"] = "P1\r\n# made with #define\r\n2 1\r\n1 0\r\n"u8.ToArray(),
        ["UTF-16 PBM"] = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("P1 2 1 10")],
        ["XBM"] = "#define a_width 2\n#define a_height 1\nstatic const unsigned char a_bits[] PROGMEM = { 0x01 };"u8.ToArray(),
    };

    public static TheoryData<string> Kinds => [.. TwoPixels.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_file_is_read_by_its_content_and_only_dark_is_driven(string kind) => Assert.Equal("#.", Show(TwoPixels[kind], 2, 1).ToText());

    /// <summary>The stored picture is dark in its first corner. EXIF 2.32, figure 12, says where that corner belongs.</summary>
    [Theory]
    [InlineData(1, "#..\n...")]
    [InlineData(2, "..#\n...")]
    [InlineData(3, "...\n..#")]
    [InlineData(4, "...\n#..")]
    [InlineData(5, "#.\n..\n..")]
    [InlineData(6, ".#\n..\n..")]
    [InlineData(7, "..\n..\n.#")]
    [InlineData(8, "..\n..\n#.")]
    public void A_jpeg_is_turned_upright(byte orientation, string expected)
    {
        byte[] jpeg = TestImages.Encode(192, 128, SKEncodedImageFormat.Jpeg, (x, y) => x < 64 && y < 64 ? 0 : 255);
        MonoBitmap upright = MonoBitmap.Parse(expected);

        Assert.Equal(expected, Show(TestImages.WithOrientation(jpeg, orientation), upright.Width, upright.Height).ToText());
    }

    /// <summary>Orientation 6 in either byte order; then an orientation of 9, an entry cut short, and a directory beyond the end.</summary>
    [Theory]
    [InlineData("4D4D002A 00000008 0001 0112 0003 00000001 00060000", ".#\n..\n..")]
    [InlineData("49492A00 08000000 0200 0001 0300 01000000 03000000 1201 0300 01000000 06000000", ".#\n..\n..")]
    [InlineData("4D4D002A 00000008 0001 0112 0003 00000001 00090000", "#..\n...")]
    [InlineData("4D4D002A 00000008 FFFF 0112 0003", "#..\n...")]
    [InlineData("4D4D002A FFFFFFFF", "#..\n...")]
    public void A_png_is_turned_upright_unless_its_exif_is_damaged(string exif, string expected)
    {
        byte[] png = TestImages.Png(3, 2, 8, 0, [0, 255, 255, 255, 255, 255], ("eXIf", Convert.FromHexString(exif.Replace(" ", ""))));
        MonoBitmap upright = MonoBitmap.Parse(expected);

        Assert.Equal(expected, Show(png, upright.Width, upright.Height).ToText());
    }

    [Theory]
    [InlineData("PNG")]
    [InlineData("JPEG")]
    [InlineData("BMP")]
    [InlineData("GIF")]
    [InlineData("ICO")]
    public void A_file_that_is_cut_short_is_an_error(string format)
    {
        var random = new Random(3);
        var frame = new GifFrame(0, 0, ["#.#.", ".#.#"]);
        byte[] whole = format switch
        {
            "BMP" => TestImages.Bmp(),
            "ICO" => TestImages.Ico(TwoPixels["8-bit grey"], TestImages.Png(1, 1, 8, 0, [0])),
            "GIF" => TestImages.Gif(4, 2, frame, frame),
            _ => TestImages.Encode(32, 32, Enum.Parse<SKEncodedImageFormat>(format, ignoreCase: true), (_, _) => random.Next(256)),
        };

        // A PNG's last four bytes are the check sum of its end marker, and a BMP's are mostly padding.
        for (int length = whole.Length - (format is "GIF" or "JPEG" ? 1 : 5); length >= 4; length -= 1 + whole.Length / 60)
        {
            bool endsBetweenFrames = format == "GIF" && (length == whole.Length - 1 || length == TestImages.Gif(4, 2, frame).Length - 1);
            string said = endsBetweenFrames ? Reading.Of(whole[..length]).Message("no-trailer") : Refusal(whole[..length]);
            Assert.Contains(endsBetweenFrames ? "later ones may be missing" : $"The {format} file", said);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_damaged_file_never_ends_in_anything_but_a_picture_or_bad_input(string kind) => Fuzz.Run(TwoPixels[kind], rounds: 200);

    [Theory]
    [InlineData("P5 32768 1900 255 x", "cut short")]
    [InlineData("P3 8000 8000 255 0", "cut short")]
    [InlineData("P6 32768 32768 65535 x", "64 megapixels")]
    [InlineData("// 32768x32768\nchar a[] = { 0 };", "but the array has 1")]
    public void A_header_alone_allocates_no_picture(string file, string message) =>
        Assert.InRange(Allocations.Of(() => Assert.Contains(message, Refusal(Encoding.ASCII.GetBytes(file)))), 0, 50_000);

    [Theory]
    [InlineData("P2 2 1 0 0 0", "the greatest value must be")]
    [InlineData("P2 2 1 9\n0 10", "Line 2: a value must be a number from 0 to 9")]
    [InlineData("P2 2 1 9 0        ", "cut short")]
    [InlineData("P2 2 1 9 0 1 2", "more pixels than 2×1")]
    [InlineData("P5 2 1 9 ab", "above the header's greatest value")]
    [InlineData("P5 2 1 255 abc", "binary mode")]
    [InlineData("P7\nWIDTH 1", "PAM")]
    [InlineData("<?xml version='1.0'?>\n<!-- Inkscape -->\n<svg id='a_bits'/>", "SVG")]
    [InlineData("<!DOCTYPE html><html><svg/>#define</html>", "not a PNG")]
    [InlineData("{ \"version\": 1, \"rows\": [1, 2] }", "not a PNG")]
    public void A_refusal_names_the_cause(string file, string message) => Assert.Contains(message, Refusal(Encoding.ASCII.GetBytes(file)));

    [Fact]
    public void A_huge_image_is_refused_from_its_header()
    {
        byte[] png = TestImages.Png(30_000, 30_000, 8, 6, [0]);

        Assert.All([png, TestImages.Ico(png)], file => Assert.Contains("30000×30000, beyond the limit of 64 megapixels", Refusal(file)));
    }

    [Fact]
    public void Something_else_is_not_an_image() => Assert.Contains("not a PNG, JPEG", Refusal("<html>Not found</html>"u8.ToArray()));

    /// <summary>GIF89a, section 23: 1 leaves a frame in place, 2 restores the background, and 3 restores what was there before.</summary>
    [Fact]
    public void Gif_frames_are_composed_by_their_disposal_and_keep_their_delays()
    {
        byte[] gif = TestImages.Gif(
            4,
            1,
            new(0, 0, ["#   "], Disposal: 1, Centiseconds: 0),
            new(1, 0, ["#"], Disposal: 3, Centiseconds: 25),
            new(0, 0, [". #"], Disposal: 3),
            new(0, 0, [" #"], Disposal: 2),
            new(3, 0, ["#"]));

        IReadOnlyList<MonoFrame> frames = MonoImage.ReadFrames(new MemoryStream(gif));

        Assert.Equal(["#...", "##..", "..#.", "##..", "...#"], frames.Select(frame => frame.Picture.ToText()));
        Assert.Equal([100, 250, 50, 50, 50], frames.Select(frame => frame.Delay.Value.TotalMilliseconds));
    }

    [Theory]
    [InlineData(ImageFit.Contain, ".##..##.\n.##..##.")]
    [InlineData(ImageFit.Stretch, "###..###\n###..###")]
    [InlineData(ImageFit.Cover, "###..###\n###..###")]
    [InlineData(ImageFit.None, "..#.#...\n........")]
    public void A_small_drawing_is_fitted_without_blur(ImageFit fit, string expected) =>
        Assert.Equal(expected, Show("P1 3 1 101"u8.ToArray(), 8, 2, new() { Fit = fit }).ToText());

    [Theory]
    [InlineData(0, 255)]
    [InlineData(255, 0)]
    public void A_hairline_survives_a_tenfold_reduction_as_one_clean_line(int ink, int paper)
    {
        byte[] png = TestImages.Encode(80, 40, SKEncodedImageFormat.Png, (x, y) => x == 23 || y == 15 ? ink : paper);

        MonoBitmap shown = Show(png, 8, 4, new() { Invert = ink != 0 });

        Assert.Equal("..#.....\n########\n..#.....\n..#.....", shown.ToText());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(Dithering.Ordered)]
    [InlineData(Dithering.FloydSteinberg)]
    public void A_gradient_keeps_its_shades(Dithering? dithering)
    {
        MonoBitmap shown = Show(TestImages.Encode(512, 320, SKEncodedImageFormat.Png, (x, _) => x / 2), 96, 60, new() { Dithering = dithering });

        for (int band = 0; band < 4; band++)
        {
            double driven = shown.ToText().Split('\n').Sum(row => row.Substring(band * 24, 24).Count(pixel => pixel == '#')) / (24.0 * 60);
            Assert.Equal(1 - (band + 0.5) / 4, driven, tolerance: 0.12);
        }
    }

    [Fact]
    public void A_flat_grey_is_dithered_and_not_taken_for_paper()
    {
        MonoBitmap shown = Show(TestImages.Png(1, 1, 8, 0, [128]), 40, 40);

        Assert.InRange(shown.ToText().Count(pixel => pixel == '#'), 700, 900);
    }

    private static MonoBitmap Show(byte[] file, int width, int height, ImageOptions options = null) =>
        MonoImage.Read(new MemoryStream(file), new(width, height), options);

    private static string Refusal(byte[] file) => Assert.Throws<InvalidDataException>(() => MonoImage.Read(new MemoryStream(file))).Message;
}
