using CogLcd.Transports;

namespace CogLcd.Guest;

/// <summary>Something that must hold in one scene.</summary>
/// <param name="Scene">The scene.</param>
/// <param name="Name">What holds.</param>
/// <param name="InGuest">It throws if the check fails.</param>
internal record Check(Scene Scene, string Name, Action? InGuest = null)
{
    /// <param name="number">The check's number, from 1.</param>
    public virtual void Run(int number) => InGuest!();

    /// <summary>Runs on the host, with what reached the hardware during this check.</summary>
    public virtual void Judge(IReadOnlyList<HardwareEvent> events)
    {
    }

    public static void That(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    /// <summary>Fails unless <paramref name="attempt"/> throws, with a message that has all of <paramref name="words"/>.</summary>
    public static void Throws<TException>(Action attempt, params string[] words)
        where TException : Exception
    {
        try
        {
            attempt();
        }
        catch (TException error)
        {
            That(words.All(word => error.Message.Contains(word, StringComparison.Ordinal)), $"The wrong message: {error.Message}");
            return;
        }

        That(false, $"No {typeof(TException).Name} was thrown.");
    }

    public static Check Refused<TException>(Scene scene, string name, Display display, Wiring wiring, params string[] words)
        where TException : Exception => new(scene, name, () =>
        {
            using var transport = LinuxTransport.Open();
            Throws<TException>(() => display.Open(transport, wiring).Dispose(), words);
        });

    /// <summary>Each of <paramref name="nodes"/> is listed, and the listing's problems are just <paramref name="problems"/>.</summary>
    public static Check Lists(Scene scene, string name, string[] nodes, params string[] problems) => new(scene, name, () =>
    {
        IReadOnlyList<LinuxDevice> devices = LinuxTransport.ListDevices();
        string listing = string.Join("; ", devices);
        That(nodes.All(node => devices.Any(device => $"{device.Path} {device.Description}".StartsWith(node, StringComparison.Ordinal))), listing);
        That(devices.Select(device => device.Problem?.Split(". ")[0]).OfType<string>().SequenceEqual(problems), listing);
    });
}
