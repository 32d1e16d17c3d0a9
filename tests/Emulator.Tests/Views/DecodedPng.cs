using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CogLcd.Emulator.Tests.Views;

/// <summary>A PNG as Netpbm reads it, through libpng, which checks every checksum.</summary>
internal sealed class DecodedPng
{
    private readonly byte[] _pixels;

    public DecodedPng(byte[] file)
    {
        using Process reader = Process.Start(new ProcessStartInfo(Needs.Tool("pngtopam"), "-alphapam") { RedirectStandardInput = true, RedirectStandardOutput = true });
        using var output = new MemoryStream();
        Task reading = reader.StandardOutput.BaseStream.CopyToAsync(output);
        reader.StandardInput.BaseStream.Write(file);
        reader.StandardInput.Close();
        reading.Wait();
        reader.WaitForExit();
        Assert.Equal(0, reader.ExitCode);

        byte[] pam = output.ToArray();
        Match header = Regex.Match(Encoding.Latin1.GetString(pam, 0, 100), @"^P7\nWIDTH (\d+)\nHEIGHT (\d+)\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n");
        Width = int.Parse(header.Groups[1].Value, CultureInfo.InvariantCulture);
        Height = int.Parse(header.Groups[2].Value, CultureInfo.InvariantCulture);
        _pixels = pam[header.Length..];
    }

    public int Width { get; }

    public int Height { get; }

    public (int Red, int Green, int Blue, int Alpha) this[int x, int y]
    {
        get
        {
            ReadOnlySpan<byte> pixel = _pixels.AsSpan(4 * (y * Width + x), 4);
            return (pixel[0], pixel[1], pixel[2], pixel[3]);
        }
    }
}
