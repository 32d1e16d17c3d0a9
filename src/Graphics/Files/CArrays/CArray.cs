using System.Drawing;

namespace CogLcd.Graphics;

/// <summary>A list of numbers in C source.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Start">Where its values start in the file.</param>
/// <param name="ValueBytes">1, or 2 for 16-bit words.</param>
internal sealed record CArray(string Name, int Start, int ValueBytes)
{
    public int End { get; set; }

    public int Count { get; set; }

    /// <summary>The values in its first inner braces, or 0 where it has none.</summary>
    public int InnerCount { get; set; }

    public bool IsCutShort { get; set; }

    /// <summary>Its first values, which may hold its size.</summary>
    public List<int> Head { get; } = [];

    /// <summary>The sizes in its name, and in the comments above it and before its first value.</summary>
    public List<Size> NotedSizes { get; } = [];

    public bool HasXbmName => Name.EndsWith("_bits", StringComparison.OrdinalIgnoreCase) || Name.Equals("bits", StringComparison.OrdinalIgnoreCase);

    /// <summary>The values as bytes, a word's low byte first.</summary>
    public byte[] Read(ReadOnlySpan<byte> file)
    {
        byte[] bytes = new byte[Count * ValueBytes];
        var tokens = new CTokens(file[..End], Start);
        for (int at = 0; tokens.MoveNextCode();)
        {
            if (tokens.Is("#"))
            {
                tokens.SkipLine();
            }
            else if (tokens.Current is not [(byte)',' or (byte)'{' or (byte)'}'])
            {
                int value = tokens.Number("a value", 0, (1 << 8 * ValueBytes) - 1);
                for (int i = 0; i < ValueBytes; i++)
                {
                    bytes[at++] = (byte)(value >> 8 * i);
                }
            }
        }

        return IsCutShort ? throw tokens.Malformed("the file is cut short: the array has no closing brace.") : bytes;
    }
}
