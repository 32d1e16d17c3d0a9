using System.Text;

namespace CogLcd.Graphics;

/// <summary>The character set that a BDF or PCF font names, as a way from its codes to Unicode's.</summary>
internal sealed class FontCharset(Func<int, int?>? toUnicode)
{
    // From 0xA1 up, the parts of ISO 8859 that .NET has no code page for.
    private const string Part10 = "ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
    private const string Part14 = "Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";
    private const string Part16 = "ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

    // The 94×94 sets number rows and columns from 0x21, and their code pages from 0xA1.
    private const int HighBits = 0x8080;

    private (int Code, char Character)[] _additions = [];

    /// <summary>Null for a set that is known to differ from Unicode and is not supported. An unknown one keeps its own codes.</summary>
    public static FontCharset? Named(string registry, string encoding) => registry.Split('.')[0] switch
    {
        "ISO8859" or "ISO-8859" => encoding switch
        {
            "1" or "" => new(null),
            "7" => SingleByte("iso-8859-7")?.With((0xA1, '‘'), (0xA2, '’'), (0xA4, '€'), (0xA5, '₯'), (0xAA, '\u037A')),
            "8" => SingleByte("iso-8859-8")?.With((0xAF, '¯'), (0xFD, '\u200E'), (0xFE, '\u200F')),
            "10" => UpperHalf(Part10),
            "11" => SingleByte("windows-874"),
            "14" => UpperHalf(Part14),
            "16" => UpperHalf(Part16),
            _ => SingleByte($"iso-8859-{encoding}"),
        },
        "KOI8" => SingleByte($"koi8-{encoding}"),

        // The Cronyx fonts have the Russian alphabet where Windows does, but Latin-1 below it, and so no Ё.
        "RAWIN" when encoding == "R" => new(code => code is >= 0xC0 and <= 0xFF ? code - 0xC0 + 'А' : code),
        "TIS620" => SingleByte("windows-874"),
        "MICROSOFT" or "IBM" when encoding is ['C', 'P', '1', '2', ..] => SingleByte($"windows-{encoding[2..]}"),
        "MICROSOFT" or "IBM" when encoding is ['C', 'P', ..] => SingleByte(encoding),
        "JISX0201" => new(code => code switch { '\\' => '¥', '~' => '‾', < 0x80 => code, >= 0xA1 and <= 0xDF => code - 0xA1 + '｡', _ => null }),
        "JISX0208" => DoubleByte("euc-jp", HighBits)
            .With((0x2141, '\u301C'), (0x2142, '‖'), (0x215D, '\u2212'), (0x2171, '¢'), (0x2172, '£'), (0x224C, '¬')),
        "GB2312" => DoubleByte("gb2312", HighBits).With((0x2124, '\u30FB'), (0x212A, '\u2015')),
        "KSC5601" or "KSX1001" when encoding is "0" or "1" => DoubleByte("ks_c_5601-1987", HighBits),
        "GBK" => DoubleByte("gbk", 0),
        "BIG5" => DoubleByte("big5", 0),
        ['J', 'I', 'S', ..] or ['G', 'B', ..] or ['K', 'S', ..] or ['B', 'I', 'G', '5', ..] or ['C', 'N', 'S', ..] => null,
        _ => new(null),
    };

    public static string Unsupported(string registry, string encoding) =>
        $"the character set {InputFile.Quote(Encoding.UTF8.GetBytes($"{registry}-{encoding}"))} is not supported. Use the font's ISO10646-1 edition.";

    public Dictionary<int, MonoGlyph> ToUnicode(Dictionary<int, MonoGlyph> glyphs)
    {
        if (toUnicode is null)
        {
            return glyphs;
        }

        var unicode = new Dictionary<int, MonoGlyph>();
        foreach ((int code, char character) in _additions)
        {
            if (glyphs.TryGetValue(code, out MonoGlyph? glyph))
            {
                unicode.Add(character, glyph);
            }
        }

        foreach ((int code, MonoGlyph glyph) in glyphs)
        {
            if (toUnicode(code) is { } character)
            {
                unicode.TryAdd(character, glyph);
            }
        }

        return unicode;
    }

    // Where .NET's code page is an older edition or Microsoft's variant, the glyph serves the standard's character too.
    private FontCharset With(params (int Code, char Character)[] additions) => new(toUnicode) { _additions = additions };

    private static FontCharset UpperHalf(string characters) => new(code => code <= 0xA0 ? code : code <= 0xFF ? characters[code - 0xA1] : null);

    private static FontCharset? SingleByte(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) is { IsSingleByte: true } codePage
        ? new(code => code <= 0xFF ? codePage.GetString([(byte)code])[0] : null)
        : null;

    private static FontCharset DoubleByte(string name, int setBits)
    {
        Encoding codePage = CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback(""))!;
        return new(code => code switch
        {
            < 0x80 => code,
            > 0xFF and <= 0xFFFF when codePage.GetString([(byte)((code | setBits) >> 8), (byte)(code | setBits)]) is [> '\u007F' and var only] => only,
            _ => null,
        });
    }
}
