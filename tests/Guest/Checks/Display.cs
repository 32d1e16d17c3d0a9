using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.Guest;

/// <summary>A driver, and a model of the chip that it expects.</summary>
internal sealed record Display(Func<ITransport, Wiring, MonoDisplay> Open, Func<ChipModel> Model)
{
    public static Display Pcf8812 { get; } = new((transport, wiring) => new Pcf8812(transport, new() { Wiring = wiring }), () => new Pcf8812Model());

    public static Display Pcf8801 { get; } = new((transport, wiring) => new Pcf8801(transport, new() { Wiring = wiring }), () => new Pcf8801Model());

    public static Display Pcf2201 { get; } = new(
        (transport, wiring) => new Pcf2201(transport, new()
        {
            Wiring = wiring,
            Panel = new Pcf2201Panel { Width = 64, Height = 20 },
            MinimumFrameRateHz = 1,
            DischargeTime = TimeSpan.Zero,
            StartOnFlush = false,
        }),
        () => new Pcf2201Model(new Pcf2201ModelOptions { Width = 64, Height = 20 }));

    public static Display Spi3 { get; } = Pcf8811(new() { Bus = Pcf8811Bus.Spi3 }, Pcf8811ModelBus.Spi3);

    public static Display Parallel { get; } = Pcf8811(new() { Bus = Pcf8811Bus.Parallel6800 }, Pcf8811ModelBus.Parallel6800);

    public static Display I2c { get; } = Pcf8811(new() { Bus = Pcf8811Bus.I2c }, Pcf8811ModelBus.I2c);

    public static Display I2cAt3D { get; } = Pcf8811(new() { Bus = Pcf8811Bus.I2c, Address = 0x3D }, Pcf8811ModelBus.I2c);

    /// <summary>Nothing answers on the guest's GPIO lines.</summary>
    public static Display I2cUnacknowledged { get; } = Pcf8811(new() { Bus = Pcf8811Bus.I2c, IgnoreAcknowledge = true }, Pcf8811ModelBus.I2c);

    public static Display I2cHighSpeed { get; } = Pcf8811(new() { Bus = Pcf8811Bus.I2cHighSpeed, IgnoreAcknowledge = true }, Pcf8811ModelBus.I2c);

    /// <summary>Noise, and then a change to a part of it, so that both a whole frame and a partial update are sent.</summary>
    public static void Show(MonoDisplay display, int seed)
    {
        Draw(display.Canvas, seed, between: display.Flush);
        display.Flush();
        (display as Pcf2201)?.ScanFrames(2);
    }

    public static void AssertShown(ChipModel glass, int seed)
    {
        int wrong = WrongPixels(glass, seed);
        Check.That(wrong == 0, $"The glass has {wrong} wrong pixels.");
    }

    public static int WrongPixels(ChipModel glass, int seed)
    {
        MonoBitmap shown = glass is Pcf2201Model scanned ? scanned.LastLitSnapshot() : glass.Snapshot();
        var expected = new MonoBitmap(shown.Width, shown.Height);
        Draw(expected, seed, between: null);
        return expected.ToText().Zip(shown.ToText()).Count(pixel => pixel.First != pixel.Second);
    }

    private static void Draw(MonoBitmap canvas, int seed, Action? between)
    {
        new Random(seed).NextBytes(canvas.Bytes);
        between?.Invoke();
        canvas.FillRectangle(1, 2, 9, 4, Ink.Invert);
    }

    private static Display Pcf8811(Pcf8811Options options, Pcf8811ModelBus bus) => new(
        (transport, wiring) => new Pcf8811(transport, options with { Wiring = wiring }),
        () => new Pcf8811Model(new() { Bus = bus, AcknowledgeWired = !options.IgnoreAcknowledge }));
}
