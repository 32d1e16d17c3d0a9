using CogLcd.Emulator;
using CogLcd.Transports;

namespace CogLcd.Drivers.Tests;

/// <summary>The three ways from a driver to the emulator.</summary>
public enum Route
{
    Direct,
    Linux,
    Ft232H,
}

/// <summary>A chip model under a transport: the emulator's own, or a real one on a virtual host.</summary>
internal sealed class Rig : IDisposable
{
    public Rig(Route route, ChipModel chip, Wiring wiring = null)
    {
        switch (route)
        {
            case Route.Linux:
                var board = new VirtualLinuxBoard(chip, wiring);
                (Host, Transport) = (board, LinuxTransport.Open(board));
                break;
            case >= Route.Ft232H:
                var adapter = VirtualFt232H.Create((MpsseChip)(route - Route.Ft232H), chip, wiring);
                (Host, Transport) = (adapter, Ft232HTransport.Open(adapter));
                break;
            default:
                var direct = new EmulatorTransport(chip, wiring);
                (Host, Transport) = (direct, direct);
                break;
        }
    }

    public static TheoryData<Route> Routes => [.. Enum.GetValues<Route>()];

    public EmulatedHost Host { get; }

    public ITransport Transport { get; }

    /// <summary>The FTDI route on any chip. The other chips' routes have no names, because not every display works on them.</summary>
    public static Route Through(Route route, MpsseChip? adapter) => route + (int)adapter.GetValueOrDefault();

    public void Dispose() => Transport.Dispose();
}
