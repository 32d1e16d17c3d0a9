using System.Drawing;
using System.Text;

namespace CogLcd.Graphics.Tests;

public class TextTests
{
    private static readonly char[] Latin1 = [.. Enumerable.Range(0, 256).Select(code => (char)code).Where(c => !char.IsControl(c))];

    [Fact]
    public void Text_starts_at_its_top_left_corner() => Art.Draws("""
        .............
        .#####..##...
        ...#...#..#..
        ...#...#..#..
        ...#....##...
        ...#.........
        ...#.........
        ...#.........
        """, canvas => canvas.DrawText("T°", x: 1, y: 1));

    [Fact]
    public void The_small_font_has_a_different_glyph_for_all_of_Latin_1()
    {
        Assert.All(Latin1, c => Assert.True(MonoFont.Small.HasGlyph(new Rune(c))));
        Assert.All(Latin1.Where(c => c != '\u00A0').GroupBy(c => Render($"{c}").ToText()), alike => Assert.Single(alike));
    }

    [Fact]
    public void Small_glyphs_fit_5_by_8_and_ASCII_fits_5_by_7() => Assert.All(Latin1, c =>
    {
        MonoBitmap cell = Art.Drawn(10, 12, canvas => canvas.DrawText([c], 2, 2));
        cell.FillRectangle(2, 2, 5, char.IsAscii(c) ? 7 : 8, Ink.Clear);

        Assert.Equal(0, cell.Count());
        Assert.Equal(new Size(6, 8), default(TextStyle).Measure([c]));
    });

    [Fact]
    public void Large_digits_are_equally_wide_and_stand_on_the_baseline()
    {
        var large = new TextStyle { Font = MonoFont.LargeDigits };

        Assert.All("+-.,:/°%CFV", c => Assert.True(large.Font.HasGlyph(new Rune(c))));
        Assert.All("0123456789 ", c => Assert.Equal(new Size(14, 24), large.Measure([c])));
        Assert.All("0123456789", c =>
            Assert.Equal(large.Font.Baseline - 1, Array.FindLastIndex(Render($"{c}", large).ToText().Split('\n'), row => row.Contains('#'))));
    }

    [Fact]
    public void A_missing_character_is_one_fallback_glyph()
    {
        foreach (string missing in new[] { "中", "😀", "\uD83D", "\0" })
        {
            Art.Same(Render("a\uFFFDb"), Render($"a{missing}b"));
        }

        Assert.NotEqual(0, Render("中").Count());
        Assert.False(MonoFont.Small.HasGlyph(new Rune('中')));
    }

    [Theory]
    [InlineData("\u22125\u202F\u03BCA", "-5 \u00B5A")]
    [InlineData("\uFEFFa\u200Eb\uFE0F\tc", "ab c")]
    [InlineData("a\r\nb\rc\n", "a\nb\nc")]
    public void Other_spellings_look_the_same(string text, string plain) => Art.Same(Render(plain), Render(text));

    [Theory]
    [InlineData("one two three", 7, "one two\nthree")]
    [InlineData("one   two", 4, "one\ntwo")]
    [InlineData("one \ntwo", 3, "one\ntwo")]
    [InlineData("one\n\n  two", 5, "one\n\n  two")]
    [InlineData("a well-known", 8, "a well-\nknown")]
    [InlineData("at -12", 5, "at\n-12")]
    [InlineData("is 5\u00A0V", 5, "is\n5 V")]
    [InlineData("a overlong", 3, "a\nove\nrlo\nng")]
    [InlineData("😀😀", 1, "😀\n😀")]
    public void A_box_wraps_between_words(string text, int characters, string lines)
    {
        MonoBitmap box = Art.Drawn(64, 40, canvas => canvas.DrawTextBox(text, new Rectangle(0, 0, 6 * characters, 40)));

        Art.Same(Render(lines), box);
        Assert.Equal(default(TextStyle).Measure(lines), default(TextStyle).Measure(text, 6 * characters));
    }

    [Fact]
    public void A_box_narrower_than_a_glyph_takes_one_a_line() => Assert.Equal(new Size(6, 24), default(TextStyle).Measure("abc", wrapWidth: 0));

    [Fact]
    public void A_box_that_does_not_wrap_cuts_the_line_off() =>
        Art.Same(Render("one"), Art.Drawn(64, 40, canvas => canvas.DrawTextBox("one two", new Rectangle(0, 0, 18, 40), new() { NoWrap = true })));

    [Fact]
    public void Measuring_counts_scale_and_line_spacing()
    {
        Assert.Equal(new Size(3 * 12, 16 + 3 + 16), new TextStyle { Scale = 2, LineSpacing = 3 }.Measure("a\nabc"));
        Assert.Equal(Size.Empty, new TextStyle { LineSpacing = 3 }.Measure(""));
    }

    [Theory]
    [InlineData(TextAlignment.Left, TextVerticalAlignment.Bottom, 10, 22, 30, 12)]
    [InlineData(TextAlignment.Center, TextVerticalAlignment.Middle, 24, 16, 24, 16)]
    [InlineData(TextAlignment.Right, TextVerticalAlignment.Top, 38, 10, 18, 20)]
    public void Text_aligns_in_a_box_and_on_a_point(TextAlignment across, TextVerticalAlignment down, int boxX, int boxY, int pointX, int pointY)
    {
        var style = new TextStyle { Alignment = across, VerticalAlignment = down };

        Art.Same(At(boxX, boxY), Art.Drawn(64, 40, canvas => canvas.DrawTextBox("ab", new Rectangle(10, 10, 40, 20), style)));
        Art.Same(At(pointX, pointY), Art.Drawn(64, 40, canvas => canvas.DrawText("ab", 30, 20, style)));

        static MonoBitmap At(int x, int y) => Art.Drawn(64, 40, canvas => canvas.DrawText("ab", x, y));
    }

    [Fact]
    public void Scaling_repeats_each_pixel()
    {
        MonoBitmap plain = Render("Çg%");

        Assert.Null(Pictures.Mismatch(Render("Çg%", new() { Scale = 3 }), (x, y) => plain[x / 3, y / 3]));
    }

    [Fact]
    public void Any_glyph_lands_where_a_pixel_by_pixel_copy_puts_it()
    {
        var random = new Random(1);
        int[] far = [int.MinValue, int.MinValue + 9, int.MaxValue - 9, int.MaxValue];
        for (int run = 0; run < 2000; run++)
        {
            MonoBitmap art = random.Bitmap(new(random.Next(1, random.Chance(8) ? 40 : 9), random.Next(1, 20)));
            (int left, int top, int advance) = (random.Next(-3, 4), random.Next(-12, 3), random.Next(12));
            var font = MonoFont.Create(12, 9, _ => new MonoGlyph(art, left, top, advance));
            int x = random.Chance(20) ? far[random.Next(4)] : random.Next(-12, 50);
            int y = random.Chance(20) ? far[random.Next(4)] : random.Next(-12, 35);
            var style = new TextStyle { Font = font, Ink = (Ink)random.Next(3) };
            MonoBitmap before = random.Bitmap(new(50, 35));
            MonoBitmap canvas = before.Clone();
            canvas.Clip = random.Chance(2) ? canvas.Bounds : new(random.Next(9), random.Next(9), random.Next(50), random.Next(35));

            canvas.DrawText("ab", x, y, style);

            Assert.Null(Pictures.Mismatch(canvas, (column, row) => canvas.Clip.Contains(column, row) && (Covers(0, column, row) || Covers(1, column, row))
                ? style.Ink == Ink.Invert ? !before[column, row] : style.Ink == Ink.Set
                : before[column, row]));

            bool Covers(int index, long column, long row) =>
                art[int.CreateSaturating(column - x - index * advance - left), int.CreateSaturating(row - y - 9 - top)];
        }
    }

    [Fact]
    public void Opaque_text_replaces_what_was_there()
    {
        MonoBitmap line = Render("888");
        MonoBitmap box = Render("888");

        line.DrawText("17", 0, 0, new() { Opaque = true });
        box.DrawTextBox("17", box.Bounds, new() { Opaque = true, Ink = Ink.Clear });

        Art.Same(Render("178"), line);
        box.Invert();
        Art.Same(Render("17"), box);
    }

    [Fact]
    public void The_default_style_equals_one_that_spells_it_out() => Assert.Equal(default, new TextStyle { Font = MonoFont.Small, Scale = 1 });

    private static MonoBitmap Render(string text, TextStyle style = default) => Art.Drawn(64, 40, canvas => canvas.DrawText(text, 0, 0, style));
}
