namespace CogLcd.Drivers.Tests;

public class ColumnSetTests
{
    [Fact]
    public void Every_run_of_columns_and_what_lies_beyond_it_agree_with_UInt128()
    {
        var random = new Random(1);
        for (int first = 0; first < 128; first++)
        {
            for (int count = 1; first + count <= 128; count++)
            {
                UInt128 run = UInt128.MaxValue >> (128 - count) << first;
                UInt128 beyond = first + count >= 127 ? 0 : new UInt128((ulong)random.NextInt64(), (ulong)random.NextInt64()) << (first + count + 1);
                ColumnSet set = Of(run | beyond);

                Assert.Equal(Of(run), set.FirstGroup);
                Assert.Equal((int)UInt128.PopCount(run | beyond), set.Count);
                Assert.Equal((int)UInt128.Log2(run | beyond), set.Last);
                Assert.Equal(Of(run >> first), ColumnSet.First(count));
            }
        }
    }

    private static ColumnSet Of(UInt128 bits) => new((ulong)bits, (ulong)(bits >> 64));
}
