using System.Diagnostics;
using System.Text;

namespace CogLcd.Graphics.Tests;

public class PcfTests
{
    private const string XFonts = "/usr/share/fonts/X11/misc";

    [Fact]
    public void PCF_reads_gzipped_or_not() => Assert.All([Sample(), Samples.Gzip(Sample())], file =>
    {
        var font = MonoFont.Read(new MemoryStream(file));

        Assert.Equal((4, 3), (font.LineHeight, font.Baseline));
        Art.Draws("#.#.#.#\n###.###", canvas => canvas.DrawText("Жx", 0, 0, new() { Font = font }));
    });

    [Fact]
    public void A_file_that_is_cut_short_anywhere_is_refused() => Assert.All(Enumerable.Range(4, Sample().Length - 4), length =>
        Assert.Contains("cut short", Assert.Throws<InvalidDataException>(() => MonoFont.Read(new MemoryStream(Sample(), 0, length))).Message));

    [Theory]
    [InlineData(131_072, 3, "damaged in its metrics")]
    [InlineData(131_073, 3, "1 to 131072")]
    [InlineData(1, 257, "sides of 0 to 256")]
    [InlineData(1, 256, "damaged in its bitmaps")]
    public void A_count_or_size_is_refused_before_it_is_allocated(int count, int side, string message)
    {
        byte[] file = Sample(count, side);

        long allocated = Allocations.Of(() =>
            Assert.Contains(message, Assert.Throws<InvalidDataException>(() => MonoFont.Read(new MemoryStream(file))).Message));

        Assert.InRange(allocated, 0, 50_000);
    }

    [Fact]
    public void A_damaged_file_reads_or_is_refused_as_invalid_data()
    {
        var random = new Random(1);
        for (int run = 0; run < 5000; run++)
        {
            byte[] file = Sample();
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                file[random.Next(4, file.Length)] = random.Chance(2) ? (byte)random.Next(256) : random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF], 1)[0];
            }

            Exception failure = Record.Exception(() => Art.Of("Ж?x", MonoFont.Read(new MemoryStream(file))));

            Assert.True(failure is null or InvalidDataException, $"Run {run}: {failure}");
        }
    }

    [SkippableTheory]
    [InlineData("-p1 -u1 -m -M")]
    [InlineData("-p2 -u2 -m -L")]
    [InlineData("-p4 -u4 -l -M")]
    [InlineData("-p4 -u2 -l -L")]
    [InlineData("-p4 -u4 -m -L -t")]
    public void Every_layout_of_bdftopcf_draws_as_its_BDF(string options)
    {
        byte[] bdf = Run("pcf2bdf", [], XFont("12x24"));

        AssertSameGlyphs(bdf, Run("bdftopcf", bdf, options.Split(' ')));
    }

    [SkippableTheory]
    [InlineData("6x10")]
    [InlineData("cu12")]
    [InlineData("arabic24")]
    [InlineData("9x15-KOI8-R")]
    public void A_font_of_Debian_draws_as_pcf2bdf_reads_it(string name) =>
        AssertSameGlyphs(Run("pcf2bdf", [], XFont(name)), File.ReadAllBytes(XFont(name)));

    [SkippableFact]
    public void Each_part_of_ISO_8859_draws_as_the_Unicode_edition_of_the_font()
    {
        var unicode = MonoFont.Load(XFont("6x13"));
        Assert.All([2, 3, 4, 5, 7, 8, 9, 10, 11, 13, 14, 15, 16], part =>
        {
            byte[] codes = [.. Enumerable.Range(0xA1, 95).Select(code => (byte)code)];
            string text = Encoding.UTF8.GetString(Run("iconv", codes, "-c", "-f", $"ISO-8859-{part}", "-t", "UTF-8"));

            Art.Same(Art.Of(text, unicode), Art.Of(text, MonoFont.Load(XFont($"6x13-ISO8859-{part}"))));
        });
    }

    [SkippableTheory]
    [InlineData("gb16st", "EUC-CN", "中")]
    [InlineData("jiskan16", "EUC-JP", "温")]
    [InlineData("hanglm16", "EUC-KR", "한")]
    public void A_CJK_font_finds_the_glyph_that_iconv_names(string name, string encoding, string character)
    {
        byte[] euc = Run("iconv", Encoding.UTF8.GetBytes(character), "-f", "UTF-8", "-t", encoding);
        string unnamed = Encoding.Latin1.GetString(Run("pcf2bdf", [], XFont(name))).Replace("CHARSET_REGISTRY", "COMMENT");

        Art.Same(Art.Of($"{(char)((euc[0] << 8 | euc[1]) & 0x7F7F)}", MonoFont.Read(Samples.Open(unnamed))), Art.Of(character, MonoFont.Load(XFont(name))));
    }

    /// <summary>The "Ж" of <see cref="Samples.Bdf"/> in KOI8-R, as the default character, little-endian with rows of one byte.</summary>
    private static byte[] Sample(int count = 1, int side = 3)
    {
        byte[] strings = "CHARSET_REGISTRY\0KOI8\0CHARSET_ENCODING\0R\0"u8.ToArray();
        (int Kind, byte[] Body)[] tables =
        [
            (1, [.. Ints(0, 2, 0), 1, .. Ints(17, 22), 1, .. Ints(39), 0, 0, .. Ints(strings.Length), .. strings]),
            (2, Ints(0, 0, 0, 3, 1)),
            (4, [.. Ints(0, count), .. Shorts(0, side, 4, side, -1, 0)]),
            (8, [.. Ints(8, 1, 0, 2, 4, 8, 16), 0xA0, 0xE0]),
            (32, [.. Ints(0), .. Shorts(0xF6, 0xF7, 0, 0, 0xF6, 0, -1)]),
        ];
        IEnumerable<byte> contents = tables.SelectMany((table, i) =>
            Ints(table.Kind, table.Body[0], table.Body.Length, 8 + 16 * tables.Length + tables[..i].Sum(before => before.Body.Length)));
        return [1, .. "fcp"u8, .. Ints(tables.Length), .. contents, .. tables.SelectMany(table => table.Body)];

        static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
        static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((short)value))];
    }

    private static void AssertSameGlyphs(byte[] bdf, byte[] pcf)
    {
        (MonoFont theirs, MonoFont ours) = (MonoFont.Read(new MemoryStream(bdf)), MonoFont.Read(new MemoryStream(pcf)));
        char[] characters = [.. Enumerable.Range(' ', 0xFFE0).Where(code => Rune.IsValid(code) && theirs.HasGlyph(new Rune(code))).Select(code => (char)code)];

        Assert.NotEmpty(characters);
        Assert.Equal((theirs.LineHeight, theirs.Baseline), (ours.LineHeight, ours.Baseline));
        Assert.All(characters.Chunk(100), chunk => Art.Same(Art.Of(new(chunk), theirs), Art.Of(new(chunk), ours)));
    }

    private static string XFont(string name)
    {
        string path = Path.Combine(XFonts, name + ".pcf.gz");
        Needs.Installed(File.Exists(path), "xfonts-base");
        return path;
    }

    private static byte[] Run(string tool, byte[] input, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Needs.Tool(tool), arguments) { RedirectStandardInput = true, RedirectStandardOutput = true });
        var output = new MemoryStream();
        Task reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        reading.Wait();
        Assert.NotEqual(0, output.Length);
        return output.ToArray();
    }
}
