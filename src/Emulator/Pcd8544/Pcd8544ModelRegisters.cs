namespace CogLcd.Emulator;

/// <summary>A PCD8544's registers at one moment (Tables 1 and 2).</summary>
public sealed record Pcd8544ModelRegisters
{
    private readonly Pcf8812ModelRegisters _state;

    internal Pcd8544ModelRegisters(Pcf8812ModelRegisters state) => _state = state;

    /// <inheritdoc cref="Pcf8812ModelRegisters.PowerDown"/>
    public bool PowerDown => _state.PowerDown;

    /// <inheritdoc cref="Pcf8812ModelRegisters.VerticalAddressing"/>
    public bool VerticalAddressing => _state.VerticalAddressing;

    /// <inheritdoc cref="Pcf8812ModelRegisters.ExtendedInstructions"/>
    public bool ExtendedInstructions => _state.ExtendedInstructions;

    /// <inheritdoc cref="Pcf8812ModelRegisters.D"/>
    public bool D => _state.D;

    /// <summary>E: inverse video with <see cref="D"/>, all segments on without it.</summary>
    public bool E => _state.E;

    /// <inheritdoc cref="Pcf8812ModelRegisters.Vop"/>
    public int Vop => _state.Vop;

    /// <inheritdoc cref="Pcf8812ModelRegisters.TemperatureCoefficient"/>
    public int TemperatureCoefficient => _state.TemperatureCoefficient;

    /// <inheritdoc cref="Pcf8812ModelRegisters.Bias"/>
    public int Bias => _state.Bias;

    /// <inheritdoc cref="Pcf8812ModelRegisters.X"/>
    public int X => _state.X;

    /// <inheritdoc cref="Pcf8812ModelRegisters.Y"/>
    public int Y => _state.Y;
}
