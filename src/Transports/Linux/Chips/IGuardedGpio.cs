namespace CogLcd.Transports;

/// <summary>A GPIO driver that can tell, before it moves a line, whether someone else uses it.</summary>
internal interface IGuardedGpio
{
    /// <summary>Who else uses a line, or null where it is free.</summary>
    string? HolderOf(int line);
}
