using CogLcd.Graphics;
using CogLcd.Hosting;

namespace CogLcd.Cli;

internal static class ShowCommand
{
    public static readonly Flag Text = new("--text", "TEXT", "Show this text in place of an image.");

    public static Verb Verb { get; } = new("show", "Show one picture. A chip that holds its picture keeps it after exit.")
    {
        Operand = new("IMAGE", "A PNG, JPEG, BMP, GIF, WebP, ICO, netpbm or XBM file, a C array, or - for standard input."),
        Flags = [Text, .. TextPicture.AllFlags, .. Fitting.AllFlags, .. Flags.Display],
        Examples =
        [
            "coglcd show photo.jpg --chip pcf8811 --snapshot out.png",
            "coglcd show --text \"21.5 °C\" --panel nokia-3410",
            "coglcd show logo.pbm --chip pcf8811 --bus i2c --transport ft232h",
        ],
        Plan = Plan,
    };

    private static Action<Invocation> Plan(Arguments arguments)
    {
        DisplaySetup setup = Setups.Read(arguments, Setups.ShowsPictures);
        Func<Invocation, MonoBitmap> draw = (arguments.Operands, arguments.Text(Text)) switch
        {
            ([var path], null) => PlanImage(arguments, setup, path),
            ([], { } text) => TextPicture.Plan(arguments, setup.Canvas, text),
            ([], null) => throw new BadInputException("show needs something to show. Name an image, - for standard input, or give --text."),
            _ => throw new BadInputException("show takes an image or --text, not both. Put quotes around text with spaces."),
        };
        return invocation => Player.Show(invocation, setup, draw(invocation));
    }

    private static Func<Invocation, MonoBitmap> PlanImage(Arguments arguments, DisplaySetup setup, string path)
    {
        Fitting fitting = Fitting.Read(arguments);
        return invocation => fitting.Load(path, setup.CanvasSize, invocation, limit: 1)[0].Picture;
    }
}
