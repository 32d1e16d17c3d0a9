namespace CogLcd.Emulator;

public abstract partial class MatrixModel
{
    /// <summary>Whether any of the RAM still holds its garbage, which the warnings do not say while the display is off.</summary>
    internal bool HasUnwrittenRam => Read(() => _unwritten.ContainsAnyExcept((byte)0));
}
