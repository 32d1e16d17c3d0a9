using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>Paints a picture as reflective glass shows it: enlarged, with gaps between the pixels and their shadows on the reflector.</summary>
/// <remarks>A cell's look depends only on itself and on the three cells whose shadows reach it, so each such tile is worked out once.</remarks>
internal sealed class LcdPainter
{
    private const int UsualSide = 900;
    private const float CellShare = 0.92f;
    private const float ClearOpacity = 0.05f;
    private const float ShadowOpacity = 0.18f;
    private const int BitsPerCell = 2;

    private static readonly Rgba Crystal = new(24, 32, 34);

    private readonly MonoBitmap _picture;
    private readonly int[] _columns;
    private readonly (double Driven, double Clear) _shades;
    private readonly int _pitch;
    private readonly int _shadowOffset;
    private readonly Bezel _bezel;
    private readonly byte[]?[] _tiles = new byte[1 << 4 * BitsPerCell][];
    private readonly byte[][] _tilesOfRow;
    private readonly Rgba[] _colorOfOpacity = new Rgba[256];

    public LcdPainter(MonoBitmap picture, int[] columns, (double Driven, double Clear) shades)
    {
        (_picture, _columns, _shades) = (picture, columns, shades);
        int longest = Math.Max(picture.Width, picture.Height);
        _pitch = Math.Clamp(UsualSide / longest, longest > 2048 ? 2 : 3, 20);
        _shadowOffset = Math.Max(1, _pitch / 4);
        Width = columns.Length * _pitch + 2 * Bezel.Margin;
        Height = picture.Height * _pitch + 2 * Bezel.Margin;
        _bezel = new(Width, Height);

        // The last cell's shadow falls on one more.
        _tilesOfRow = new byte[columns.Length + 1][];
    }

    private enum Cell
    {
        None,
        Clear,
        Driven,
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Paints one row. Call it for each, from the top down.</summary>
    public void PaintRow(int y, Span<Rgba> row)
    {
        _bezel.PaintRow(y, row);
        if (y < Bezel.Margin || y >= Height - Bezel.Margin + _shadowOffset)
        {
            return;
        }

        (int cellRow, int line) = Math.DivRem(y - Bezel.Margin, _pitch);
        for (int column = 0; line == 0 && column < _tilesOfRow.Length; column++)
        {
            _tilesOfRow[column] = Tile(CellAt(column, cellRow), CellAt(column - 1, cellRow), CellAt(column, cellRow - 1), CellAt(column - 1, cellRow - 1));
        }

        ReadOnlySpan<Rgba> colors = ColorsOver(row[Width / 2]);
        Span<Rgba> rest = row[Bezel.Margin..(Width - Bezel.Margin + _shadowOffset)];
        foreach (byte[] tile in _tilesOfRow)
        {
            ReadOnlySpan<byte> opacities = tile.AsSpan(line * _pitch, Math.Min(_pitch, rest.Length));
            for (int x = 0; x < opacities.Length; x++)
            {
                rest[x] = colors[opacities[x]];
            }

            rest = rest[opacities.Length..];
        }
    }

    private Rgba[] ColorsOver(Rgba glass)
    {
        if (_colorOfOpacity[0] != glass)
        {
            for (int opacity = 0; opacity <= byte.MaxValue; opacity++)
            {
                _colorOfOpacity[opacity] = glass.Mix(Crystal, opacity / (float)byte.MaxValue);
            }
        }

        return _colorOfOpacity;
    }

    private Cell CellAt(int column, int row) => (uint)column >= _columns.Length || (uint)row >= _picture.Height || _columns[column] < 0
        ? Cell.None
        : _picture[_columns[column], row] ? Cell.Driven : Cell.Clear;

    private byte[] Tile(Cell own, Cell left, Cell above, Cell aboveLeft) =>
        _tiles[(((int)own << BitsPerCell | (int)left) << BitsPerCell | (int)above) << BitsPerCell | (int)aboveLeft] ??= NewTile(own, left, above, aboveLeft);

    private byte[] NewTile(Cell own, Cell left, Cell above, Cell aboveLeft)
    {
        byte[] tile = new byte[_pitch * _pitch];
        float opacity = own == Cell.None ? 0 : float.Lerp(ClearOpacity, 1, Darkness(own));
        for (int i = 0; i < tile.Length; i++)
        {
            (int y, int x) = Math.DivRem(i, _pitch);
            (int shadowX, int shadowY) = (x - _shadowOffset, y - _shadowOffset);
            float shadow = Darkness(own) * Coverage(shadowX, shadowY)
                + Darkness(left) * Coverage(shadowX + _pitch, shadowY)
                + Darkness(above) * Coverage(shadowX, shadowY + _pitch)
                + Darkness(aboveLeft) * Coverage(shadowX + _pitch, shadowY + _pitch);
            tile[i] = (byte)MathF.Round(byte.MaxValue * (1 - (1 - ShadowOpacity * shadow) * (1 - opacity * Coverage(x, y))));
        }

        return tile;
    }

    private float Darkness(Cell cell) => cell == Cell.None ? 0 : (float)Math.Clamp(cell == Cell.Driven ? _shades.Driven : _shades.Clear, 0, 1);

    /// <summary>How much of a pixel, counted from a cell's corner, that cell covers.</summary>
    private float Coverage(int x, int y) => x < 0 || y < 0 ? 0 : Math.Clamp(_pitch * CellShare - x, 0, 1) * Math.Clamp(_pitch * CellShare - y, 0, 1);
}
