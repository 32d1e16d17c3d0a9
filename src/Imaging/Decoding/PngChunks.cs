using System.Buffers.Binary;
using System.IO.Hashing;

namespace CogLcd.Imaging;

/// <summary>A PNG is a signature and then chunks: each its length, its name, its data and a checksum.</summary>
internal static class PngChunks
{
    private const int SignatureBytes = 8;
    private const int Overhead = 12;

    /// <summary>The chunks that lie whole in the file, as far as IEND.</summary>
    public static IEnumerable<(string Name, ArraySegment<byte> Data)> Of(byte[] file)
    {
        string name = "";
        for (int at = SignatureBytes; name != "IEND" && file.Length - at >= Overhead && Number(file, at) <= file.Length - at - Overhead;)
        {
            int length = (int)Number(file, at);
            name = System.Text.Encoding.Latin1.GetString(file, at + 4, 4);
            yield return (name, new(file, at + 8, length));
            at += Overhead + length;
        }
    }

    public static long Number(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt32BigEndian(data[at..]);

    /// <summary>For data that <see cref="Of"/> gave.</summary>
    public static bool IsIntact(ArraySegment<byte> data) =>
        Crc32.HashToUInt32(data.Array.AsSpan(data.Offset - 4, data.Count + 4)) == Number(data.Array, data.Offset + data.Count);

    public static byte[] Write(ReadOnlySpan<byte> name, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. name, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }
}
