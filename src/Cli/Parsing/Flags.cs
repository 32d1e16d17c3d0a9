namespace CogLcd.Cli;

/// <summary>The options that several commands share. Their names and values are frozen.</summary>
internal static class Flags
{
    private const string OnI2c = "the PCF8811 on --bus i2c or i2c-hs";
    private const string OnEmulator = "--transport emulator";
    private const string OnFt232H = "--transport ft232h";

    public static readonly Flag Json = new("--json", null, "Write the result as one JSON document, for scripts.");

    public static readonly Flag Verbosity = new("--verbosity", "LEVEL", "quiet, normal (default), debug, or trace, which names each command sent.")
    {
        Alias = "-v",
    };

    public static readonly Flag Setup = new("--setup", "FILE", "Take the module and the connection from a file. Flags win over it.");

    public static readonly Flag SaveSetup = new("--save-setup", "FILE", "Save the module and the connection, for --setup or an application.");

    public static readonly Flag Chip = new("--chip", "CHIP", $"{Spelling.Or(ChipDescription.All.Select(Names.Of))}. Alone, it means the bare chip.");

    public static readonly Flag Panel = new("--panel", "NAME|FILE", $"A JSON profile, or {Spelling.Or(PanelProfile.BuiltIn.Keys)}. It implies the chip.");

    public static readonly Flag Transport = new("--transport", "NAME", "emulator (default), linux or ft232h.");

    public static readonly Flag EmulatorOnly = Transport with { Help = "emulator: this command uses no hardware." };

    public static readonly Flag Bus = new("--bus", "BUS", "spi4 (default), spi3, serial9, i2c, i2c-hs or 6800.")
    {
        Scope = "the PCF8811, and as spi4 for the other matrix controllers",
    };

    public static readonly Flag CommandSet = new("--command-set", "SET", "extended (default) or basic.") { Scope = "the PCF8811" };

    public static readonly Flag Address = new("--address", "ADDRESS", "The 7-bit I²C address: 0x3C (default) to 0x3F.") { Scope = OnI2c };

    public static readonly Flag NoAck = new("--no-ack", null, "Expect no acknowledges, on glass that leaves SDAHOUT open.") { Scope = OnI2c };

    public static readonly Flag Chain = new("--chain", "N", "The chips in the chain, in place of the panel's number.") { Scope = "the PCF8801" };

    public static readonly Flag Vlcd = new("--vlcd", "VOLTS", "The LCD voltage at the reference temperature.")
    {
        Scope = "a matrix controller that makes its own voltage",
    };

    public static readonly Flag AllowOverVoltage = new("--allow-over-voltage", null, "Let VLCD pass the chip's limit, which can damage it.")
    {
        Scope = Vlcd.Scope,
    };

    public static readonly Flag Frames = new("--frames", "N", "Stop after N scans.") { Scope = "the PCF2201 and the PCF8890" };

    public static readonly Flag MinFrameRate = new("--min-frame-rate", "HZ", "Switch VEE off below this scan rate. The default is 30.")
    {
        Scope = "the PCF2201",
    };

    public static readonly Flag AllowUnswitchedVee = new("--allow-unswitched-vee", null, "Scan although the host cannot switch VEE off.")
    {
        Scope = "the PCF2201 with --pin vee=none",
    };

    public static readonly Flag Pin = new("--pin", "NAME=PIN", "Move a signal, as in dc=AD6, bl=GPIO18 or reset=none. Repeat it for more.")
    {
        Repeats = true,
    };

    public static readonly Flag BacklightActive = new("--backlight-active", "LEVEL", "high (default) or low: the level of --pin bl that lights it.")
    {
        Scope = "a display with --pin bl",
    };

    public static readonly Flag Clock = new("--clock", "RATE", "A bus clock other than the default, as in 1MHz.");

    public static readonly Flag Serial = new("--serial", "NUMBER", "The adapter's serial number, where there are several.") { Scope = OnFt232H };

    public static readonly Flag UsbPort = new("--usb-port", "PORT", "The adapter's USB port, as in 1-1.2, where there are several.") { Scope = OnFt232H };

    public static readonly Flag UsbId = new("--usb-id", "VID:PID", "The adapter's USB id, where it is not one of FTDI's.") { Scope = OnFt232H };

    public static readonly Flag FtdiChannel = new("--ftdi-channel", "A|B", "The channel of an FT2232H or FT4232H. The default is A.") { Scope = OnFt232H };

    public static readonly Flag Hold = new("--hold", "PIN=LEVEL", "Keep a pin high or low for a board's buffers, as in AD4=low. Repeat it for more.")
    {
        Repeats = true,
        Scope = OnFt232H,
    };

    public static readonly Flag FtdiLibrary = new("--ftdi-library", "NAME", "auto (default), d2xx or libftdi.") { Scope = OnFt232H };

    public static readonly Flag SpiDevice = new("--spi-device", "PATH", "The spidev node. The default is /dev/spidev0.0.")
    {
        Scope = "--transport linux on the kernel's SPI pins",
    };

    public static readonly Flag I2cDevice = new("--i2c-device", "PATH", "The i2c-dev node. The default is /dev/i2c-1.")
    {
        Scope = "--transport linux on the kernel's I²C pins",
    };

    public static readonly Flag GpioChip = new("--gpio-chip", "PATH", "The GPIO chip, as in /dev/gpiochip2.") { Scope = "--transport linux" };

    public static readonly Flag Vth = new("--vth", "VOLTS", "The liquid crystal's threshold, so that the glass can be faint or all dark.")
    {
        Scope = $"{Vlcd.Scope}, on {OnEmulator}",
    };

    public static readonly Flag Vdd = new("--vdd", "VOLTS", "The multiplier's supply, for a warning where it cannot reach VLCD.") { Scope = Vth.Scope };

    public static readonly Flag Preview = new("--preview", "URL", "Show the display in a browser meanwhile, as in http://127.0.0.1:5110.");

    public static readonly Flag Snapshot = new("--snapshot", "FILE", "Save the glass: .pbm is one bit a pixel, .png is enlarged and looks like an LCD.")
    {
        Scope = OnEmulator,
    };

    public static readonly Flag Trace = new("--trace", "FILE.vcd", "Record the pins, for PulseView, sigrok-cli or replay.") { Scope = OnEmulator };

    public static readonly Flag Save = new("--save", "FILE", "Where the profile goes. One that is there already is the starting point.")
    {
        Scope = "a command that makes one, such as otp with --burn",
    };

    /// <summary>Which chip, and how its straps are set.</summary>
    public static readonly Flag[] Module = [Setup, Chip, Panel, Bus, CommandSet, Address, NoAck, Chain];

    /// <summary>How a chip is reached.</summary>
    public static readonly Flag[] Connection =
    [
        Transport, Pin, BacklightActive, Clock, Serial, UsbPort, UsbId, FtdiChannel, FtdiLibrary, Hold, SpiDevice, I2cDevice, GpioChip,
        Vth, Vdd, Snapshot, Trace, Preview, SaveSetup,
    ];

    /// <summary>Everything that showing a picture takes.</summary>
    public static readonly Flag[] Display = [.. Module, Vlcd, AllowOverVoltage, Frames, MinFrameRate, AllowUnswitchedVee, .. Connection];

    /// <summary>Those that are keys of a setup, and are read there.</summary>
    public static readonly Flag[] SetupKeys = [.. Display.Except([Setup, SaveSetup, AllowOverVoltage])];
}
