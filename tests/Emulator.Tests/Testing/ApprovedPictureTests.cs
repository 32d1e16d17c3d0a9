using CogLcd.Emulator.Tests.Hosts;
using CogLcd.Emulator.Tests.Views;
using CogLcd.Graphics;
using CogLcd.Transports;

namespace CogLcd.Emulator.Tests.Testing;

public sealed class ApprovedPictureTests : IDisposable
{
    private const string Art = "##..\n.#..\n....\n";

    private readonly string _project = Directory.CreateTempSubdirectory().FullName;
    private readonly string _build;
    private readonly ProbeChip _glass = new(PortKind.Spi, Signals.Clock) { Picture = MonoBitmap.Parse(Art) };

    public ApprovedPictureTests()
    {
        _build = Directory.CreateDirectory(Path.Combine(_project, "bin", "Debug", "net10.0")).FullName;
        File.WriteAllText(Source("Screens.csproj"), "<Project />");
    }

    public void Dispose() => Directory.Delete(_project, recursive: true);

    [Theory]
    [InlineData("home.txt", "home.received.txt", Art)]
    [InlineData("home.approved.txt", "home.received.txt", Art)]
    [InlineData("home.pbm", "home.received.pbm", "P4\n4 3\n\u00C0\u0040\0")]
    public void Evidence_and_approval_land_in_the_source_tree(string name, string received, string content)
    {
        string message = Failure($"screens/{name}");

        Assert.Contains($"saved as {Source("screens", received)}. If it is right, rename it to {name}, or run the tests with COGLCD_APPROVE=1", message);
        Assert.Equal(["home.diff.png", received], Files(Source("screens")));

        Verify($"screens/{name}", approve: true);
        Verify($"screens/{name}");

        Assert.Equal([name], Files(Source("screens")));
        Assert.Equal(content, File.ReadAllText(Source("screens", name), System.Text.Encoding.Latin1));
        Assert.Empty(Directory.GetFileSystemEntries(_build));
    }

    [Fact]
    public void A_copy_in_the_build_folder_counts_only_for_a_pbm_that_the_project_lacks()
    {
        File.WriteAllText(Path.Combine(_build, "home.txt"), Art);
        Pbm.Save(_glass.Picture, Path.Combine(_build, "home.pbm"));

        Assert.Contains("no approved picture", Failure("home.txt"));
        Verify("home.pbm");

        Pbm.Save(new MonoBitmap(4, 3), Source("home.pbm"));
        Assert.Contains("differs in 3 pixels", Failure("home.pbm"));
    }

    [Fact]
    public void Away_from_the_sources_a_copy_is_compared_and_nothing_is_approved()
    {
        File.Delete(Source("Screens.csproj"));
        File.WriteAllText(Path.Combine(_build, "home.txt"), Art.ReplaceLineEndings("\r\n"));
        Verify("home.txt");

        _glass.Picture.Invert();
        Assert.Contains("COGLCD_APPROVE cannot approve it", Failure("home.txt", approve: true));
        Assert.Equal(Art, File.ReadAllText(Path.Combine(_build, "home.txt")).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void The_folder_that_the_build_recorded_wins_while_it_exists()
    {
        string recorded = Directory.CreateDirectory(Source("elsewhere")).FullName;

        Assert.Equal(Path.Combine(recorded, "a.txt"), SourceTree.Find(_build, recorded).SourceOf(Path.Combine(_build, "a.txt")));
        Assert.Equal(Source("a.txt"), SourceTree.Find(_build, Source("gone")).SourceOf(Path.Combine(_build, "a.txt")));
        Assert.Equal(Source("b.txt"), SourceTree.Find(_build, recorded).SourceOf(Source("b.txt")));
        Assert.Equal(Path.Combine(recorded, "a.txt"), SourceTree.Find(_project, recorded).SourceOf(Path.Combine(recorded, "a.txt")));
    }

    [Theory]
    [InlineData("home.txt", "<<<<<<< HEAD\n##..")]
    [InlineData("home.pbm", "P4 4 3\n")]
    public void A_damaged_picture_fails_and_can_be_approved_again(string name, string content)
    {
        File.WriteAllText(Source(name), content);

        Assert.Contains($"{Source(name)} is damaged", Failure(name));
        Verify(name, approve: true);
        Verify(name);
    }

    [Fact]
    public void An_approval_that_cannot_be_saved_still_fails()
    {
        File.WriteAllText(Source("screens"), "A file in the folder's place.");

        Assert.Matches("(?s)The glass shows:.*could not be saved", Failure("screens/home.txt", approve: true));
    }

    [Fact]
    public void A_png_is_refused_as_an_approved_picture() =>
        Assert.Contains(".txt or .pbm", Assert.Throws<ArgumentException>(() => Verify("home.png", approve: true)).Message);

    [SkippableFact]
    public void The_png_marks_each_wrong_pixel_in_its_colour()
    {
        File.WriteAllText(Source("home.txt"), "#...\n.###\n....");
        Failure("home.txt");

        var png = new DecodedPng(File.ReadAllBytes(Source("home.diff.png")));
        var pixels = (from y in Enumerable.Range(0, png.Height) from x in Enumerable.Range(0, png.Width) select (At: (x / 4, y / 4), Color: png[x, y])).ToList();
        (int x, int y) red = Assert.Single(pixels.Where(pixel => pixel.Color is { Red: > 200, Blue: < 100 }).Select(pixel => pixel.At).Distinct());

        Assert.Equal([(red.x + 1, red.y + 1), (red.x + 2, red.y + 1)], pixels.Where(pixel => pixel.Color is { Red: < 100, Blue: > 200 }).Select(pixel => pixel.At).Distinct());
    }

    private static string[] Files(string folder) => [.. Directory.GetFiles(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    private string Source(params string[] names) => Path.Combine([_project, .. names]);

    private void Verify(string name, bool approve = false) =>
        new ApprovedPicture(Path.Combine(_build, name), SourceTree.Find(_build, recorded: null)).Verify(_glass, approve);

    private string Failure(string name, bool approve = false) => Assert.Throws<GlassAssertionException>(() => Verify(name, approve)).Message;
}
