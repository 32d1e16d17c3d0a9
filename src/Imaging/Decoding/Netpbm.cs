using CogLcd.Graphics;

namespace CogLcd.Imaging;

/// <summary>Reads PGM (P2 and P5) and PPM (P3 and P6), of up to 16 bits a sample.</summary>
internal static class Netpbm
{
    /// <summary>Reads the picture whose "P" stands at <paramref name="position"/>.</summary>
    public static GrayImage Read(ReadOnlySpan<byte> file, int position)
    {
        bool isPlain = file[position + 1] is (byte)'2' or (byte)'3';
        int channels = file[position + 1] is (byte)'3' or (byte)'6' ? 3 : 1;
        position += 2;
        int width = NetpbmText.ReadNumber(file, ref position, "the width", 1, ImageFile.MaxSide);
        int height = NetpbmText.ReadNumber(file, ref position, "the height", 1, ImageFile.MaxSide);
        int white = NetpbmText.ReadNumber(file, ref position, "the greatest value", 1, ushort.MaxValue);
        ImageFile.CheckSize(width, height);
        int samples = width * height * channels;
        int sampleBytes = white > byte.MaxValue ? 2 : 1;
        ReadOnlySpan<byte> raw = isPlain ? default : NetpbmText.Raw(file, position, samples * sampleBytes, width, height);
        if (isPlain && file.Length - position < 2 * samples)
        {
            throw NetpbmText.CutShort(file, width, height);
        }

        var image = new GrayImage(width, height);
        Span<int> levels = stackalloc int[3];
        for (int pixel = 0, at = 0; pixel < image.Pixels.Length; pixel++)
        {
            for (int channel = 0; channel < channels; channel++, at += sampleBytes)
            {
                int sample = !isPlain ? (sampleBytes == 1 ? raw[at] : raw[at] << 8 | raw[at + 1])
                    : (position = NetpbmText.SkipBlanks(file, position)) < file.Length ? NetpbmText.ReadNumber(file, ref position, "a value", 0, white)
                    : throw NetpbmText.CutShort(file, width, height);
                levels[channel] = sample <= white
                    ? (sample * 255 + white / 2) / white
                    : throw new InvalidDataException($"A pixel is {sample}, above the header's greatest value of {white}. Export the file again.");
            }

            image.Pixels[pixel] = (byte)(channels == 1 ? levels[0] : GrayImage.Luma(levels[0], levels[1], levels[2]));
        }

        position = NetpbmText.SkipBlanks(file, position);
        return isPlain && file[position..] is [>= (byte)'0' and <= (byte)'9', ..]
            ? throw InputFile.Malformed(file, position, $"there are more pixels than {width}×{height}. Correct the size in the header.")
            : image;
    }
}
