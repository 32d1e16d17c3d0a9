using System.Buffers.Binary;

namespace CogLcd.Emulator;

/// <summary>The checksum of ZIP and PNG, eight bytes at a step.</summary>
internal static class Crc32
{
    // Entry 256k + b is the remainder of byte b with k zero bytes after it.
    private static readonly uint[] Table = CreateTable();

    /// <summary>Continues a checksum, which starts at 0.</summary>
    public static uint Append(uint crc, ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> table = Table.AsSpan(0, 8 * 256);
        crc = ~crc;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ crc;
            crc = table[7 * 256 + (byte)word] ^ table[6 * 256 + (byte)(word >> 8)] ^ table[5 * 256 + (byte)(word >> 16)] ^ table[4 * 256 + (byte)(word >> 24)]
                ^ table[3 * 256 + (byte)(word >> 32)] ^ table[2 * 256 + (byte)(word >> 40)] ^ table[256 + (byte)(word >> 48)] ^ table[(byte)(word >> 56)];
        }

        foreach (byte value in bytes)
        {
            crc = table[(byte)(crc ^ value)] ^ crc >> 8;
        }

        return ~crc;
    }

    private static uint[] CreateTable()
    {
        uint[] table = new uint[8 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint crc = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = crc >> 1 ^ ((crc & 1) == 0 ? 0 : 0xEDB88320);
            }

            table[i] = crc;
        }

        return table;
    }
}
