using System.Drawing;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using CogLcd.Graphics;

namespace CogLcd.Imaging.Tests;

public sealed class MonoImageTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void An_icon_is_drawn_at_its_own_size_inside_the_clip()
    {
        File.WriteAllBytes(_path, TestImages.Png(3, 1, 8, 0, [0, 255, 255]));
        var canvas = MonoBitmap.Parse("#####\n#####");
        canvas.Clip = new(0, 0, 3, 2);

        canvas.DrawImage(_path, 1, 1);

        Assert.Equal("#####\n##.##", canvas.ToText());
    }

    [Fact]
    public void An_image_is_fitted_to_a_box()
    {
        File.WriteAllBytes(_path, TestImages.Png(2, 1, 8, 0, [0, 255]));
        var canvas = new MonoBitmap(6, 3);

        canvas.DrawImage(_path, new Rectangle(1, 1, 4, 2));

        Assert.Equal("......\n.##...\n.##...", canvas.ToText());
    }

    [Fact]
    public void A_bitmap_is_fitted() => Assert.Equal("##..\n##..", MonoImage.Fit(MonoBitmap.Parse("#."), new(4, 2)).ToText());

    [Fact]
    public void A_still_is_one_frame_with_no_delay()
    {
        File.WriteAllText(_path, "P1 2 1 10");

        MonoFrame frame = Assert.Single(MonoImage.LoadFrames(_path));

        Assert.Equal(("#.", null), (frame.Picture.ToText(), frame.Delay));
        Assert.Throws<OperationCanceledException>(() => MonoImage.LoadFrames(_path, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Assert.StartsWith($"{_path}: The file is empty", Assert.Throws<InvalidDataException>(() => MonoImage.Load(_path)).Message);
        Assert.Contains("cannot be 0×5", Assert.Throws<ArgumentOutOfRangeException>(() => MonoImage.Load(_path, new(0, 5))).Message);
        Assert.Contains("Contain, Cover", Assert.Throws<ArgumentOutOfRangeException>(() => MonoImage.Load(_path, null, new() { Fit = (ImageFit)9 })).Message);
    }

    [Theory]
    [InlineData("P1 2 1 10", false)]
    [InlineData("#define a_width 2\n#define a_height 1\nchar a_bits[] = { 1 };", false)]
    [InlineData("P2 2 1 9 0 9", false)]
    [InlineData("// 2x1\nbyte a[] = { B10000000 };", false)]
    [InlineData("BMP", true)]
    public void Skia_is_loaded_only_for_a_format_that_needs_it(string text, bool needsSkia)
    {
        byte[] file = text == "BMP" ? TestImages.Bmp() : Encoding.ASCII.GetBytes(text);
        var context = new WatchedContext();
        Assembly imaging = context.LoadFromAssemblyPath(typeof(MonoImage).Assembly.Location);
        Type type = imaging.GetType(typeof(MonoImage).FullName);
        object options = imaging.CreateInstance(typeof(ImageOptions).FullName);
        options.GetType().GetProperty(nameof(ImageOptions.OnWarning)).SetValue(options, (string _, string _) => { });

        object picture = type.GetMethod(nameof(MonoImage.Read)).Invoke(null, [new MemoryStream(file), new Size(4, 2), options]);
        picture = type.GetMethod(nameof(MonoImage.Fit)).Invoke(null, [picture, new Size(2, 1), null]);

        Assert.Equal("#.", ((MonoBitmap)picture).ToText());
        Assert.Equal(needsSkia, context.Asked.Contains("SkiaSharp"));
    }

    /// <summary>A collectible context compiles with full optimisation at once, so inlining counts too.</summary>
    private sealed class WatchedContext() : AssemblyLoadContext(isCollectible: true)
    {
        public List<string> Asked { get; } = [];

        protected override Assembly Load(AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }
}
