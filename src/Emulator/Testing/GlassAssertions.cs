using System.Diagnostics;
using CogLcd.Graphics;

namespace CogLcd.Emulator;

/// <summary>Assertions on an emulated display, for any test framework. A failure throws <see cref="GlassAssertionException"/>.</summary>
/// <example><code>
/// glass.AssertShows("""
///     ###.#.#
///     #.#.###
///     """);
/// glass.AssertNoViolations();
/// </code></example>
[StackTraceHidden]
public static class GlassAssertions
{
    private const int ViolationsShown = 20;

    /// <summary>Asserts that the glass shows text art. Art smaller than the glass is its top-left corner, with the rest blank.</summary>
    /// <param name="chip">The chip behind the glass.</param>
    /// <param name="art">Rows of <c>#</c> and <c>.</c>, as <see cref="MonoBitmap.Parse"/> reads them.</param>
    public static void AssertShows(this ChipModel chip, string art) => chip.AssertShows(MonoBitmap.Parse(art));

    /// <summary>Asserts that the glass shows a picture. One smaller than the glass is its top-left corner, with the rest blank.</summary>
    /// <param name="chip">The chip behind the glass.</param>
    /// <param name="expected">The picture.</param>
    public static void AssertShows(this ChipModel chip, MonoBitmap expected)
    {
        ArgumentNullException.ThrowIfNull(chip);
        ArgumentNullException.ThrowIfNull(expected);
        MonoBitmap actual = chip.Snapshot();
        if (expected.Width > actual.Width || expected.Height > actual.Height)
        {
            throw new GlassAssertionException($"The expected picture is {expected}, which does not fit the {actual} glass.");
        }

        if (PictureDifference.Describe(expected, actual) is { } difference)
        {
            throw new GlassAssertionException(difference + GlassDiagnosis.Explain(chip, actual));
        }
    }

    /// <summary>
    /// Asserts that the glass shows an approved picture. Where it does not, or the file is missing, <c>home.txt</c> and
    /// <c>home.approved.txt</c> both get <c>home.received.txt</c> and <c>home.diff.png</c> beside them. A match deletes those two.
    /// </summary>
    /// <remarks>With the environment variable <c>COGLCD_APPROVE=1</c>, the glass becomes the approved picture and the assertion passes.</remarks>
    /// <param name="chip">The chip behind the glass.</param>
    /// <param name="approvedPath">
    /// Text art (<c>.txt</c>) or a PBM, of the glass's size. A path in the build folder, as a relative one is under <c>dotnet test</c>,
    /// stands for the same path in the test project's folder.
    /// </param>
    public static void AssertMatches(this ChipModel chip, string approvedPath)
    {
        ArgumentNullException.ThrowIfNull(chip);
        ArgumentException.ThrowIfNullOrWhiteSpace(approvedPath);
        bool approve = Environment.GetEnvironmentVariable(ApprovedPicture.ApproveVariable)?.Trim() is "1" or "true";
        new ApprovedPicture(approvedPath, SourceTree.OfThisProcess()).Verify(chip, approve);
    }

    /// <summary>Asserts that no data sheet rule has been broken.</summary>
    /// <param name="chip">The chip.</param>
    public static void AssertNoViolations(this ChipModel chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        IReadOnlyList<Violation> violations = chip.Violations;
        if (violations.Count > 0)
        {
            // One broken timing repeats at every edge, and must not hide the other rules.
            IEnumerable<string> rules = violations.GroupBy(violation => violation.Rule).Take(ViolationsShown)
                .Select(rule => $"\n  {rule.First()}{(rule.Count() > 1 ? ", and again later" : "")}");
            throw new GlassAssertionException($"The traffic broke the {chip.Name}'s data sheet:{string.Concat(rules)}{GlassDiagnosis.OtherBus(chip)}");
        }
    }
}
