using CogLcd.Emulator;
using CogLcd.Graphics;
using Iot.Device.CharacterLcd;

namespace CogLcd.Drivers.Tests;

public class Pcf8801TextTests
{
    private const string FlagArt = """
        .....#####
        .....#...#
        .....####.
        .....#....
        .....#....
        .....#....
        .....#....
        .....##...
        """;

    private static readonly byte[] Flag = [0b11111, 0b10001, 0b11110, 0b10000, 0b10000, 0b10000, 0b10000, 0b11000];

    [Theory]
    [MemberData(nameof(Rig.Routes), MemberType = typeof(Rig))]
    public void LcdConsole_writes_replaces_wraps_and_clears(Route route)
    {
        using var bench = new Pcf8801Bench(route, new() { Chips = 2 });
        using var console = new LcdConsole(bench.Lcd, "Custom", shouldDispose: false);

        console.Write("21.5 ");
        console.Write("°C and far too long");
        bench.Glass.AssertShows(Line("21.5 °C and fa"));

        console.ReplaceLine(0, "Ready");
        console.SetCursorPosition(7, 0);
        console.Write("ok");
        bench.Glass.AssertShows(Line("Ready  ok"));

        console.Clear();
        bench.Glass.AssertShows(".");

        console.LineFeedMode = LineWrapMode.WordWrap;
        console.Write("One line only scrolls away");
        bench.Glass.AssertShows(Line("scrolls away"));
        bench.Glass.AssertNoViolations();
    }

    [Fact]
    public void LcdConsole_loads_the_letters_of_a_culture_as_custom_characters()
    {
        using var bench = new Pcf8801Bench(Route.Direct);
        using var console = new LcdConsole(bench.Lcd, "Custom", shouldDispose: false);
        var encoding = new Iot.Device.Graphics.LcdCharacterEncoding("en", "Custom", new() { [' '] = 32, ['⚑'] = 0 }, ' ', [Flag]);

        console.LoadEncoding(encoding);
        console.Write(" ⚑");

        bench.Glass.AssertShows(FlagArt);
    }

    [Fact]
    public void Every_glyph_of_Latin_1_fits_a_character()
    {
        using var bench = new Pcf8801Bench(Route.Direct);
        foreach (char letter in Enumerable.Range(0x20, 0x5F).Concat(Enumerable.Range(0xA0, 0x60)).Select(code => (char)code))
        {
            var whole = new MonoBitmap(35, 8);
            whole.DrawText(letter.ToString(), 0, 0);

            bench.Lcd.SetCursorPosition(0, 0);
            bench.Lcd.Write([letter]);

            bench.Glass.AssertShows(whole);
        }
    }

    [Fact]
    public void A_character_outside_the_basic_plane_takes_one_place()
    {
        using var bench = new Pcf8801Bench(Route.Direct);

        bench.Lcd.Write("😀A");

        bench.Glass.AssertShows(Line("\uFFFFA"));
    }

    [Fact]
    public void Redefining_a_custom_character_changes_the_text_that_still_shows_it()
    {
        using var bench = new Pcf8801Bench(Route.Direct);
        bench.Lcd.CreateCustomCharacter(2, [1, 1, 1, 1, 1, 1, 1]);
        bench.Lcd.Write(" \u000A\u0002");
        bench.Lcd.Canvas.FillRectangle(10, 0, 5, 8, Ink.Clear);

        bench.Lcd.CreateCustomCharacter(2, Flag);

        bench.Glass.AssertShows(FlagArt);
    }

    [Fact]
    public void A_bitmap_goes_to_its_character_at_the_next_flush()
    {
        using var bench = new Pcf8801Bench(Route.Direct, new() { Rotation = Rotation.Clockwise180 });

        bench.Lcd.SetCharacter(1, Flag);
        Assert.Equal(0, bench.Glass.Loads);
        bench.Lcd.Flush();

        bench.Glass.AssertShows(FlagArt);
    }

    [Fact]
    public void Text_leaves_an_icon_row_alone()
    {
        using var bench = new Pcf8801Bench(Route.Direct, new() { IconRow = true });
        bench.Lcd.SetIcon(3, true);

        bench.Lcd.SetCharacter(1, Flag);
        bench.Lcd.Write("gjpqy");
        bench.Lcd.Clear();

        bench.Glass.AssertShows(string.Concat(Enumerable.Repeat("....\n", 7)) + "...#");
    }

    [Fact]
    public void The_cursor_and_the_display_switch_leave_the_canvas_alone()
    {
        using var bench = new Pcf8801Bench(Route.Direct, new() { MirrorX = true });
        bench.Lcd.Write("A");
        MonoBitmap underlined = Line("A");
        underlined.FillRectangle(10, 7, 5, 1);

        bench.Lcd.UnderlineCursorVisible = true;
        bench.Lcd.SetCursorPosition(2, 0);
        bench.Glass.AssertShows(underlined);

        bench.Lcd.DisplayOn = false;
        bench.Glass.AssertShows(".");

        bench.Lcd.UnderlineCursorVisible = false;
        bench.Lcd.DisplayOn = true;
        bench.Glass.AssertShows(Line("A"));
    }

    [Fact]
    public void What_a_line_of_characters_cannot_do_is_refused()
    {
        using var bench = new Pcf8801Bench(Route.Direct);
        using var turned = new Pcf8801Bench(Route.Direct, new() { Rotation = Rotation.Clockwise90 });

        Assert.Throws<ArgumentOutOfRangeException>(() => bench.Lcd.SetCursorPosition(7, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => bench.Lcd.SetCursorPosition(0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => bench.Lcd.CreateCustomCharacter(8, Flag));
        Assert.Throws<ArgumentOutOfRangeException>(() => bench.Lcd.SetIcon(35, true));
        Assert.Throws<ArgumentException>(() => bench.Lcd.SetCharacter(0, [1, 2, 3, 4, 5]));
        Assert.Throws<NotSupportedException>(() => ((ICharacterLcd)bench.Lcd).BlinkingCursorVisible = true);
        Assert.Throws<NotSupportedException>(() => turned.Lcd.Write("x"));
        Assert.Equal(0, bench.Host.Counters.Bytes);
    }

    private static MonoBitmap Line(string text)
    {
        var line = new MonoBitmap(Math.Max(text.Length * 5, 35), 8);
        for (int position = 0; position < text.Length; position++)
        {
            line.DrawText(text[position].ToString(), position * 5, 0);
        }

        return line;
    }

    [Fact]
    public void A_loose_accent_joins_its_letter_and_the_celsius_sign_takes_two_cells()
    {
        using var loose = new Pcf8801Bench(Route.Direct);
        using var plain = new Pcf8801Bench(Route.Direct);

        loose.Lcd.Write("e\u0301 25℃");
        plain.Lcd.Write("é 25°C");

        loose.Glass.AssertShows(plain.Glass.Snapshot());
    }
}
