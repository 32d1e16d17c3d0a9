using System.Drawing;

namespace CogLcd;

/// <summary>The glass on a chain of PCF8801s: one line of 5×8 characters, seven to a chip.</summary>
/// <example><code>new Pcf8801Panel { Chips = 2, DirHigh = true, IconRow = true }</code></example>
public sealed record Pcf8801Panel : PanelProfile
{
    internal const int MaxChips = 160;

    /// <summary>The number of chips in the chain, 1 to 160.</summary>
    public int Chips { get; init; } = 1;

    /// <summary>DIR is tied high, which reverses the whole stream (Table 1).</summary>
    public bool DirHigh { get; init; }

    /// <summary>The load input that the host's latch pin is wired to.</summary>
    public Pcf8801LoadInput LoadInput { get; init; }

    /// <summary>The bottom row holds icons, so text and character bitmaps leave it alone.</summary>
    public bool IconRow { get; init; }

    /// <summary>
    /// Where each segment lies, in the order pixel 1 COM1, pixel 1 COM2, pixel 2 COM1 and so on: 40 places in 5×8 that repeat for each
    /// character, or 280 in 35×8 that repeat for each chip. (-1, -1) is a segment that is not on the glass. Null puts pixels 1 to 20
    /// in reading order, five to a pair of rows, with COM1 above COM2.
    /// </summary>
    public IReadOnlyList<Point>? SegmentMap
    {
        get;
        init => field = value is null ? null : new Pcf8801SegmentMap(value);
    }

    internal Pcf8801SegmentMap Map => SegmentMap as Pcf8801SegmentMap ?? Pcf8801SegmentMap.Default;

    internal override Size GlassSize => new(Pcf8801Layout.WidthOf(this), Pcf8801SegmentMap.CharacterHeight);

    /// <summary>Where a segment of the chain lies on the glass, by the map or its default, before any mirroring or rotation.</summary>
    /// <inheritdoc cref="Pcf8801.SetSegment" path="/param[@name='index']"/>
    public Point PlaceOf(int index)
    {
        Validate();
        return Map.PlaceOf(Require.InRange(index, 0, Chips * Pcf8801SegmentMap.SegmentsPerChip - 1, "The segment"));
    }

    internal override void Validate()
    {
        if (Chips is < 1 or > MaxChips)
        {
            throw new ArgumentException(FormattableString.Invariant($"Chips is {Chips}. A PCF8801 chain has 1 to {MaxChips} chips."));
        }

        if (!Enum.IsDefined(LoadInput))
        {
            throw new ArgumentException($"{LoadInput} is not a load input. Use Ldp or Ldn.");
        }

        (SegmentMap as Pcf8801SegmentMap)?.Validate();
    }
}

/// <summary>The two inputs that copy a PCF8801's shift register to its outputs.</summary>
public enum Pcf8801LoadInput
{
    /// <summary>LDP loads on its rising edge. LDN is tied high.</summary>
    Ldp,

    /// <summary>LDN loads on its falling edge. LDP is tied low.</summary>
    Ldn,
}
