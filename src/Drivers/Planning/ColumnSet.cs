using System.Numerics;

namespace CogLcd;

/// <summary>A bit for each of up to 128 columns. ReadyToRun leaves any method that passes a <see cref="UInt128"/> to the JIT.</summary>
internal readonly record struct ColumnSet(ulong Low, ulong High)
{
    public const int Half = 64;

    public static ColumnSet All => new(ulong.MaxValue, ulong.MaxValue);

    public bool IsEmpty => (Low | High) == 0;

    public int Count => BitOperations.PopCount(Low) + BitOperations.PopCount(High);

    public int Last => High == 0 ? BitOperations.Log2(Low) : Half + BitOperations.Log2(High);

    /// <summary>The first column and its unbroken run of neighbours.</summary>
    public ColumnSet FirstGroup
    {
        get
        {
            // Adding the lowest set bit carries through the group and clears it.
            ulong low = Low + LowestBit(Low);
            ulong carry = Low == 0 ? LowestBit(High) : low == 0 ? 1UL : 0;
            return this & ~new ColumnSet(low, High + carry);
        }
    }

    public static ColumnSet operator &(ColumnSet one, ColumnSet other) => new(one.Low & other.Low, one.High & other.High);

    public static ColumnSet operator |(ColumnSet one, ColumnSet other) => new(one.Low | other.Low, one.High | other.High);

    public static ColumnSet operator ~(ColumnSet set) => new(~set.Low, ~set.High);

    public static ColumnSet First(int count) =>
        count > Half ? new(ulong.MaxValue, ulong.MaxValue >> (2 * Half - count)) : new(ulong.MaxValue >> (Half - count), 0);

    /// <summary>The half that starts at column 0 or 64.</summary>
    public ulong HalfAt(int column) => column == 0 ? Low : High;

    private static ulong LowestBit(ulong bits) => bits & (~bits + 1);
}
