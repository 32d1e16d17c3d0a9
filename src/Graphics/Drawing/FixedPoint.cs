namespace CogLcd.Graphics;

/// <summary>Positions with 32 bits of fraction, which follow a line exactly if it would fit on the largest bitmap.</summary>
internal static class FixedPoint
{
    public const long One = 1L << 32;

    /// <summary>
    /// Decides a tie, and nothing else. A line has under 2^15 steps, each wrong by less than a unit, so it drifts
    /// by less than this. A position that is not a tie lies more than twice this from one.
    /// </summary>
    public const long Nudge = MonoBitmap.MaxSide;

    public static int Floor(long position) => (int)(position >> 32);
}
