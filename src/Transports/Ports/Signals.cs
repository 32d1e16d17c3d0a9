namespace CogLcd.Transports;

/// <summary>The roles that a wire between a host and a display can have. A set of them also states levels: a member is high.</summary>
[Flags]
public enum Signals
{
    /// <summary>No signal.</summary>
    None = 0,

    /// <summary>SCLK, SCL, E, CLK, CL2 or DCDCCLK.</summary>
    Clock = 1 << 0,

    /// <summary>Serial data from the host: SDIN, SDATA, SDA, DI, or D0 in serial mode.</summary>
    DataOut = 1 << 1,

    /// <summary>The line back to the host: SDO, DO or VOK.</summary>
    DataIn = 1 << 2,

    /// <summary>/SCE.</summary>
    Select = 1 << 3,

    /// <summary>D/C.</summary>
    DataCommand = 1 << 4,

    /// <summary>/RES, RESET or SYSRST_N.</summary>
    Reset = 1 << 5,

    /// <summary>R/W.</summary>
    ReadWrite = 1 << 6,

    /// <summary>LDP, LDN, CL1 or ROWCLK0.</summary>
    Latch = 1 << 7,

    /// <summary>M or ROWINV.</summary>
    Polarity = 1 << 8,

    /// <summary>The row token or FRAMESTART.</summary>
    FrameStart = 1 << 9,

    /// <summary>VEE enable.</summary>
    SupplyEnable = 1 << 10,

    /// <summary>ROWCLK1.</summary>
    Gate = 1 << 11,

    /// <summary>FON.</summary>
    Margin = 1 << 12,

    /// <summary>The switch of the backlight. It has no default pin.</summary>
    Backlight = 1 << 13,

    /// <summary>DB0, or the upper half screen's D0.</summary>
    Data0 = 1 << 16,

    /// <summary>DB1, or the upper half screen's D1.</summary>
    Data1 = 1 << 17,

    /// <summary>DB2, or the upper half screen's D2.</summary>
    Data2 = 1 << 18,

    /// <summary>DB3, or the upper half screen's D3.</summary>
    Data3 = 1 << 19,

    /// <summary>DB4, or the lower half screen's D0.</summary>
    Data4 = 1 << 20,

    /// <summary>DB5, or the lower half screen's D1.</summary>
    Data5 = 1 << 21,

    /// <summary>DB6, or the lower half screen's D2.</summary>
    Data6 = 1 << 22,

    /// <summary>DB7, or the lower half screen's D3.</summary>
    Data7 = 1 << 23,

    /// <summary>All eight parallel data lines.</summary>
    DataBus = 0xFF << 16,
}
