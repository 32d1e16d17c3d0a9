using CogLcd.Transports;

namespace CogLcd.Hosting;

/// <summary>One transport for all of an application's displays on one adapter or one set of Linux devices, so that they take turns.</summary>
internal sealed class TransportPool : IDisposable
{
    private readonly Dictionary<object, (string Settings, ITransport Transport)> _open = [];

    public ITransport Share(DisplaySetup setup, Func<DisplaySetup, ITransport> open)
    {
        Ft232HOptions adapter = setup.Ft232H;
        (object device, string rest) = setup.Transport == TransportKind.Linux
            ? ((object)(setup.Linux with { Logger = null }), "")
            : ((adapter.SerialNumber?.ToUpperInvariant(), adapter.UsbPort, adapter.UsbId?.ToUpperInvariant(), adapter.Channel ?? Ft232HChannel.A),
                $"{adapter.Library} {string.Join(',', (adapter.HeldHigh ?? []).Order())} {string.Join(',', (adapter.HeldLow ?? []).Order())}");
        lock (_open)
        {
            if (!_open.TryGetValue(device, out (string Settings, ITransport Transport) shared))
            {
                _open[device] = shared = (rest, open(setup));
            }

            return shared.Settings == rest
                ? shared.Transport
                : throw new ArgumentException("Another display on this adapter has a different ftdiLibrary or hold. Give both the same.");
        }
    }

    public void Dispose()
    {
        lock (_open)
        {
            foreach ((_, ITransport transport) in _open.Values)
            {
                transport.Dispose();
            }

            _open.Clear();
        }
    }
}
