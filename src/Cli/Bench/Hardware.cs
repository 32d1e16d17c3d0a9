using CogLcd.Hosting;
using CogLcd.Transports;

namespace CogLcd.Cli;

/// <summary>The tool's only way to real devices. Tests put the same transports on virtual hosts here.</summary>
/// <param name="Open">Null leaves it to the connection.</param>
/// <param name="ListLinuxDevices">The kernel's nodes.</param>
/// <param name="FindAdapters">The FTDI adapters.</param>
internal sealed record Hardware(
    Func<DisplaySetup, ITransport>? Open, Func<IReadOnlyList<LinuxDevice>> ListLinuxDevices, Func<Ft232HOptions, Ft232HListing> FindAdapters)
{
    public static Hardware Real => new(Open: null, LinuxTransport.ListDevices, Ft232HTransport.FindAdapters);
}
