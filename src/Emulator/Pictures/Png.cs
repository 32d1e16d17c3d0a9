using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace CogLcd.Emulator;

/// <summary>A pixel as a PNG keeps it, with straight alpha.</summary>
internal readonly record struct Rgba(byte Red, byte Green, byte Blue, byte Alpha = byte.MaxValue)
{
    /// <summary>This colour with a share, from 0 to 1, of another.</summary>
    public Rgba Mix(Rgba other, float share) => new(Mix(Red, other.Red, share), Mix(Green, other.Green, share), Mix(Blue, other.Blue, share), Alpha);

    private static byte Mix(byte from, byte to, float share) => (byte)(from + (to - from) * share + 0.5f);
}

/// <summary>Writes an 8-bit RGBA PNG row by row, with nothing but the runtime's zlib.</summary>
internal static class Png
{
    private const byte BitsPerChannel = 8;
    private const byte TruecolorWithAlpha = 6;

    // Enlarged pixels repeat the row above, so this filter turns most rows into zeros.
    private const byte UpFilter = 2;

    public static void Write(Stream stream, int width, int height, Action<int, Span<Rgba>> paintRow)
    {
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, BitsPerChannel, TruecolorWithAlpha, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], height);
        using MemoryStream pixels = Compress(width, height, paintRow);

        stream.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(stream, "IHDR"u8, header);
        WriteChunk(stream, "IDAT"u8, pixels.GetBuffer().AsSpan(0, (int)pixels.Length));
        WriteChunk(stream, "IEND"u8, []);
    }

    private static MemoryStream Compress(int width, int height, Action<int, Span<Rgba>> paintRow)
    {
        var compressed = new MemoryStream();
        using var zlib = new ZLibStream(compressed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true);

        // Whole vectors, so that the filter needs no tail.
        int padded = width * 4 + Vector<byte>.Count;
        (byte[] row, byte[] above, byte[] line) = (new byte[padded], new byte[padded], new byte[1 + padded]);
        line[0] = UpFilter;
        for (int y = 0; y < height; y++)
        {
            paintRow(y, MemoryMarshal.Cast<byte, Rgba>(row.AsSpan(0, width * 4)));
            for (int i = 0; i < width * 4; i += Vector<byte>.Count)
            {
                (new Vector<byte>(row, i) - new Vector<byte>(above, i)).CopyTo(line, 1 + i);
            }

            zlib.Write(line, 0, 1 + width * 4);
            (row, above) = (above, row);
        }

        return compressed;
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        stream.Write(number);
        stream.Write(type);
        stream.Write(data);
        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);
        BinaryPrimitives.WriteUInt32BigEndian(number, crc.GetCurrentHashAsUInt32());
        stream.Write(number);
    }
}
