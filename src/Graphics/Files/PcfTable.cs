using System.Buffers.Binary;

namespace CogLcd.Graphics;

/// <summary>A cursor over one table of a PCF font. The table's first word gives its format, the byte order included.</summary>
internal ref struct PcfTable
{
    private readonly string _name;
    private ReadOnlySpan<byte> _rest;

    private PcfTable(ReadOnlySpan<byte> bytes, string name)
    {
        _name = name;
        _rest = bytes;
        Format = BinaryPrimitives.ReadInt32LittleEndian(Take(4));
    }

    public enum Kind
    {
        Properties = 1 << 0,
        Accelerators = 1 << 1,
        Metrics = 1 << 2,
        Bitmaps = 1 << 3,
        Encodings = 1 << 5,
        BdfAccelerators = 1 << 8,
    }

    public int Format { get; }

    public readonly bool IsBigEndian => (Format & 4) != 0;

    /// <summary>The table of the first of these kinds that the file has.</summary>
    public static PcfTable Open(ReadOnlySpan<byte> file, string name, params ReadOnlySpan<Kind> kinds)
    {
        const int EntryBytes = 16;
        var contents = new PcfTable { _rest = file[4..] };
        ReadOnlySpan<byte> entries = contents.Take((long)contents.Int32() * EntryBytes);
        foreach (Kind kind in kinds)
        {
            for (ReadOnlySpan<byte> entry = entries; !entry.IsEmpty; entry = entry[EntryBytes..])
            {
                if (BinaryPrimitives.ReadInt32LittleEndian(entry) == (int)kind)
                {
                    // The stated size is no guide: bdftopcf gives the last table more than the file holds.
                    uint offset = BinaryPrimitives.ReadUInt32LittleEndian(entry[12..]);
                    return new PcfTable(offset < file.Length ? file[(int)offset..] : [], name);
                }
            }
        }

        throw new InvalidDataException($"The PCF font has no table of {name}. Build it again with bdftopcf.");
    }

    public ReadOnlySpan<byte> Take(long length)
    {
        if (length < 0 || length > _rest.Length)
        {
            throw Damaged();
        }

        ReadOnlySpan<byte> taken = _rest[..(int)length];
        _rest = _rest[(int)length..];
        return taken;
    }

    /// <summary>Takes an array, to be read in this table's byte order.</summary>
    public PcfTable TakeArray(int count, int itemBytes)
    {
        ReadOnlySpan<byte> items = Take((long)count * itemBytes);
        return this with { _rest = items };
    }

    public byte Byte() => Take(1)[0];

    public short Int16() => IsBigEndian ? BinaryPrimitives.ReadInt16BigEndian(Take(2)) : BinaryPrimitives.ReadInt16LittleEndian(Take(2));

    public int Int32() => IsBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Take(4)) : BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public readonly InvalidDataException Damaged() =>
        new($"The PCF font is cut short or damaged in its {_name ?? "table of contents"}. Copy the file again, in binary mode.");
}
