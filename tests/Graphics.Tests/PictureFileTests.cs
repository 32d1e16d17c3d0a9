using System.Text;

namespace CogLcd.Graphics.Tests;

public class PictureFileTests
{
    [Fact]
    public void Plain_PBM_reads_as_editors_save_it() =>
        Assert.All(Samples.AsSaved(Samples.PlainPbm), file => Assert.Equal(Samples.Picture, Pbm.Read(file).ToText()));

    [Theory]
    [InlineData("P4\n10 2\n", "")]
    [InlineData("P4 10 2 ", "\n")]
    [InlineData("P4\r\n10 2\r\n", "")]
    [InlineData("P4\r\n10 2\r\n", "\r\n")]
    [InlineData("P4#a\n10#b\n# c\n2#d\n", "")]
    [InlineData("P4\n10 2\n", "P4\n1 1\n\0")]
    public void Raw_PBM_reads_with_any_header(string header, string trailer)
    {
        byte[] file = [.. Encoding.ASCII.GetBytes(header), 0x80, 0xFF, 0x60, 0x40, .. Encoding.ASCII.GetBytes(trailer)];

        Assert.Equal(Samples.Picture, Pbm.Read(new MemoryStream(file)).ToText());
    }

    [Theory]
    [InlineData("P4 8 1\n\n", "....#.#.")]
    [InlineData("P4 8 1\r\n", "....#.#.")]
    [InlineData("P4 8 1\r\n\n", "....#.#.")]
    [InlineData("P4 8 1\n#", "..#...##")]
    public void Raw_pixels_may_look_like_white_space_or_a_comment(string file, string row) => Assert.Equal(row, Pbm.Read(Samples.Open(file)).ToText());

    [Fact]
    public void PBM_is_written_raw()
    {
        var file = new MemoryStream();

        Pbm.Write(MonoBitmap.Parse(Samples.Picture), file);

        Assert.Equal(Samples.RawPbm, file.ToArray());
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("GIF89a", "starts with \"GIF89a\"")]
    [InlineData("P5 1 1 255 x", "grey or colour")]
    [InlineData("P1\r\n\r\n0 1", "Line 3: the width")]
    [InlineData("P4 1 99999999999 ", "Line 1: the height")]
    [InlineData("P1\n2 1\n0 2", "Line 3: a pixel must be 0 or 1")]
    [InlineData("P1\n2 2\n0 1 1", "cut short")]
    [InlineData("P1\n2 1\n0 1\n1 0", "Line 4: there are more pixels")]
    [InlineData("P4\n8 2\nx", "take 2 bytes, but 1 follow")]
    [InlineData("P4\n8 2\nxyz", "binary mode")]
    public void A_bad_PBM_names_the_cause(string file, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Pbm.Read(Samples.Open(file))).Message);

    [Fact]
    public void XBM_reads_as_editors_save_it() =>
        Assert.All(Samples.AsSaved(Samples.Xbm), file => Assert.Equal(Samples.Picture, Xbm.Read(file).ToText()));

    [Theory]
    [InlineData("static const uint8_t p_bits[] PROGMEM = { 0x01, 0x03, 0x06, 0x02, };")]
    [InlineData("#include <avr/pgmspace.h>\n#define p_x_hot 1\nconst char p[4] __attribute__((used))={1,03,0b110,2u};")]
    [InlineData("// { short }\nchar my-logo.v2_bits[] = { /* { row 0 } */ 0x1, 0x3, // 0xFF\n 0x6, 0x2 }")]
    [InlineData("static unsigned short p_bits[] = { 0x0301, 0x0206 };")]
    public void XBM_reads_with_any_declaration(string array) =>
        Assert.Equal(Samples.Picture, Xbm.Read(Samples.Open($"/* Logo */\n#define p_height (2)\n# define p_width 10\n{array}")).ToText());

    [Theory]
    [InlineData("#define p_width 10", "", "#define name_width N")]
    [InlineData("#define p_width 10", "char first_bits[] = { 1 };\n#define p_width 10", "no size in the file fits first_bits")]
    [InlineData("p_height 2", "p_height 40000", "Line 2: the height")]
    [InlineData("p_height 2", "p_height 1", "take 2 values, but the array has 4")]
    [InlineData("0x06, ", "", "take 4 values, but the array has 3")]
    [InlineData("0x06", "0x106", "Line 5: a value must be a number from 0 to 255")]
    [InlineData("0x06", "0xG6", "Line 5: a value")]
    [InlineData("0x06", "/*", "Line 5: this comment never ends")]
    [InlineData("};", "", "cut short")]
    public void A_bad_XBM_names_the_cause(string good, string bad, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Xbm.Read(Samples.Open(Samples.Xbm.Replace(good, bad)))).Message);

    [Theory]
    [InlineData("#define a_width 16\n#define a_height 2\n#define b_width 4\n#define b_height 4", "255, 255, 1, 128", "################\n#..............#")]
    [InlineData("#define a_width 8\n#define a_height 1\n#define b_width 4\n#define b_height 4", "0x03", "##......")]
    [InlineData("short n;\n#define a_width 8\n#define a_height 2", "0x03, 0x01", "##......\n#.......")]
    [InlineData("#define width 3\n#define height 1", "0x03", "##.")]
    [InlineData("#define old_width 3\n#define new_height 1", "0x03", "##.")]
    public void An_XBM_of_several_takes_its_own_size(string defines, string values, string expected) =>
        Assert.Equal(expected, Xbm.Read(Samples.Open($"{defines}\nchar a_bits[] = {{ {values} }};\nchar b_bits[] = {{ 15, 9, 9, 15 }};")).ToText());

    [Fact]
    public void An_arrow_for_Adafruit_GFX_is_refused_as_an_XBM()
    {
        const string File = "#define ICON_WIDTH 16\n#define ICON_HEIGHT 7\n"
            + "const uint8_t icon_bmp[] = { 0x00, 0x10, 0x00, 0x18, 0xFF, 0xFC, 0xFF, 0xFE, 0xFF, 0xFC, 0x00, 0x18, 0x00, 0x10 };";

        Assert.Contains("icon_bmp looks packed otherwise", Assert.Throws<InvalidDataException>(() => Xbm.Read(Samples.Open(File))).Message);
    }

    [Fact]
    public void A_renamed_array_that_could_run_either_way_is_the_XBM_that_the_caller_says() =>
        Assert.Equal("......##", Xbm.Read(Samples.Open("#define icon_width 8\n#define icon_height 1\nchar icon[] = { 0xC0 };")).ToText());

    [Fact]
    public void XBM_is_written_as_C()
    {
        var picture = MonoBitmap.Parse(Samples.Picture);
        var file = new MemoryStream();

        Xbm.Write(picture, file, "p");

        Assert.Equal(
            "#define p_width 10\n#define p_height 2\nstatic unsigned char p_bits[] = {\n   0x01, 0x03, 0x06, 0x02 };\n",
            Encoding.ASCII.GetString(file.ToArray()));
        Assert.Throws<ArgumentException>(() => Xbm.Write(picture, file, "2 logos"));
    }
}
