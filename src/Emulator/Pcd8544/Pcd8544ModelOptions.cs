namespace CogLcd.Emulator;

/// <summary>The module and the board around an emulated PCD8544.</summary>
public sealed record Pcd8544ModelOptions : MatrixModelOptions
{
    /// <summary>Starts from the cold end of this chip's range, which is -25 °C.</summary>
    public Pcd8544ModelOptions() => ColdestCelsius = -25;

    internal override void Validate()
    {
        Require(ColdestCelsius is >= -25 and <= 70, "ColdestCelsius is outside the PCD8544's temperature range. Use -25 to 70.");
        base.Validate();
        Glass.Validate(Pcd8544Model.Columns, Pcd8544Model.Rows);
    }
}
