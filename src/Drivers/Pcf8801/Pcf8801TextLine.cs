using System.Drawing;
using System.Text;
using CogLcd.Graphics;
using static System.FormattableString;
using static CogLcd.Pcf8801SegmentMap;

namespace CogLcd;

/// <summary>A canvas seen as one line of 5×8 characters, with a cursor and custom characters.</summary>
/// <remarks>A character's columns are five bytes of the canvas's only bank, with bit 0 on top.</remarks>
internal sealed class Pcf8801TextLine(MonoBitmap canvas, Pcf8801Panel panel)
{
    public const int CustomCharacters = 8;

    private readonly MonoBitmap _glyph = new(CharacterWidth, CharacterHeight);
    private readonly byte[] _custom = new byte[CustomCharacters * CharacterWidth];
    private readonly int?[] _customAt = new int?[panel.Chips * CharactersPerChip];
    private readonly int _textRows = panel.IconRow ? CharacterHeight - 1 : CharacterHeight;
    private int _cursor;

    public int Length => _customAt.Length;

    /// <summary>The pixels of an underline cursor.</summary>
    public Rectangle Underline => new(_cursor * CharacterWidth, _textRows - 1, CharacterWidth, 1);

    private int TextBits => (1 << _textRows) - 1;

    private Span<byte> Columns => canvas.Height == CharacterHeight
        ? canvas.Bytes
        : throw new NotSupportedException("A panel turned by a quarter has no line of characters. Draw on the canvas instead.");

    public void MoveCursor(int left)
    {
        CheckIndex(left, Length, "character");
        _cursor = left;
    }

    public void Clear()
    {
        for (int position = 0; position < Length; position++)
        {
            Put(position, [0, 0, 0, 0, 0]);
        }

        _cursor = 0;
    }

    public void Write(ReadOnlySpan<char> text)
    {
        Span<char> units = stackalloc char[2];
        foreach (Rune character in MonoFont.Small.Respell(text).EnumerateRunes())
        {
            if (_cursor == Length)
            {
                return;
            }

            if (character.Value < 2 * CustomCharacters)
            {
                PutCustom(_cursor, character.Value % CustomCharacters);
            }
            else
            {
                _glyph.Clear();
                _glyph.DrawText(units[..character.EncodeToUtf16(units)], 0, 0);
                Put(_cursor, _glyph.Bytes);
            }

            _cursor++;
        }
    }

    public void Draw(int position, ReadOnlySpan<byte> rows)
    {
        CheckIndex(position, Length, "character");
        ToColumns(rows, _glyph.Bytes);
        Put(position, _glyph.Bytes);
    }

    public void SetIcon(int index, bool driven)
    {
        CheckIndex(index, Columns.Length, "icon");
        canvas[index, CharacterHeight - 1] = driven;
    }

    /// <summary>Defines a custom character, and tells whether the line shows it.</summary>
    public bool Define(int code, ReadOnlySpan<byte> rows)
    {
        CheckIndex(code, CustomCharacters, "custom character");
        ToColumns(rows, _glyph.Bytes);

        // A character that has since been drawn over on the canvas is no longer this one.
        bool isShown = false;
        for (int position = 0; position < Length; position++)
        {
            if (_customAt[position] == code && Shows(position, Custom(code)))
            {
                Put(position, _glyph.Bytes);
                _customAt[position] = code;
                isShown = true;
            }
        }

        _glyph.Bytes.CopyTo(Custom(code));
        return isShown;
    }

    private static void CheckIndex(int index, int count, string what)
    {
        if ((uint)index >= count)
        {
            throw new ArgumentOutOfRangeException(null, Invariant($"There is no {what} {index}. Use 0 to {count - 1}."));
        }
    }

    private static void ToColumns(ReadOnlySpan<byte> rows, Span<byte> columns)
    {
        if (rows.Length is not (CharacterHeight - 1 or CharacterHeight))
        {
            throw new ArgumentException(Invariant($"The character has {rows.Length} rows. Give 7 or 8, one byte each."));
        }

        columns.Clear();
        for (int y = 0; y < rows.Length; y++)
        {
            for (int x = 0; x < CharacterWidth; x++)
            {
                columns[x] |= (byte)((rows[y] >> (CharacterWidth - 1 - x) & 1) << y);
            }
        }
    }

    private Span<byte> Custom(int code) => _custom.AsSpan(code * CharacterWidth, CharacterWidth);

    private Span<byte> Cell(int position) => Columns.Slice(position * CharacterWidth, CharacterWidth);

    private void PutCustom(int position, int code)
    {
        Put(position, Custom(code));
        _customAt[position] = code;
    }

    private void Put(int position, ReadOnlySpan<byte> columns)
    {
        Span<byte> cell = Cell(position);
        for (int x = 0; x < CharacterWidth; x++)
        {
            cell[x] = (byte)(cell[x] & ~TextBits | columns[x] & TextBits);
        }

        _customAt[position] = null;
    }

    private bool Shows(int position, ReadOnlySpan<byte> columns)
    {
        Span<byte> cell = Cell(position);
        for (int x = 0; x < CharacterWidth; x++)
        {
            if (((cell[x] ^ columns[x]) & TextBits) != 0)
            {
                return false;
            }
        }

        return true;
    }
}
