namespace CogLcd.Imaging.Tests;

internal static class Fuzz
{
    /// <summary>Flips, drops, repeats and cuts off bytes.</summary>
    public static void Run(byte[] original, int rounds, ImageOptions options = null)
    {
        var random = new Random(7);
        for (int round = 0; round < rounds; round++)
        {
            byte[] file = original;
            for (int changes = random.Next(1, 4); changes > 0 && file.Length > 0; changes--)
            {
                int at = random.Next(file.Length);
                int other = random.Next(file.Length);
                file = random.Next(8) switch
                {
                    0 => file[..at],
                    1 or 2 => [.. file[..at], .. file[(at + 1)..]],
                    3 or 4 => [.. file[..at], .. file.Skip(other).Take(random.Next(1, 12)), .. file[at..]],
                    _ => [.. file[..at], (byte)(file[at] ^ (1 << random.Next(8))), .. file[(at + 1)..]],
                };
            }

            AssertPictureOrRefusal(file, options);
        }
    }

    public static void AssertPictureOrRefusal(byte[] file, ImageOptions options = null)
    {
        Exception thrown = Record.Exception(() => Reading.Of(file, options, new(12, 8)));

        Assert.True(thrown is null or InvalidDataException, $"{Convert.ToHexString(file)}: {thrown}");
    }
}
