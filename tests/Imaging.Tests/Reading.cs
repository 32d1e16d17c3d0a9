using System.Drawing;
using System.Text;

namespace CogLcd.Imaging.Tests;

/// <summary>The frames of a file, and the warnings that reading it gave.</summary>
internal sealed record Reading(IReadOnlyList<MonoFrame> Frames, List<(string Code, string Message)> Warnings)
{
    /// <summary>Each frame on one line, with a slash between its rows.</summary>
    public string[] Pictures => [.. Frames.Select(frame => frame.Picture.ToText().Replace('\n', '/'))];

    public string Picture => Assert.Single(Pictures);

    public string Codes => string.Join(' ', Warnings.Select(warning => warning.Code));

    public static Reading Of(string text, ImageOptions options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static Reading Of(byte[] file, ImageOptions options = null, Size? size = null)
    {
        List<(string, string)> warnings = [];
        options = (options ?? new()) with { OnWarning = (code, message) => warnings.Add((code, message)) };
        return new(MonoImage.ReadFrames(new MemoryStream(file), size, options), warnings);
    }

    public static byte[] Input(string name) => File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "Imaging.Tests", "Inputs", name));

    public string Message(string code) => Assert.Single(Warnings, warning => warning.Code == code).Message;
}
