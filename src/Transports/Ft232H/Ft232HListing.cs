namespace CogLcd.Transports;

/// <summary>The FTDI adapters on this machine, from <see cref="Ft232HTransport.ListAdapters"/>.</summary>
public sealed record Ft232HListing
{
    /// <summary>The adapters. On Linux they are listed even where no library loads.</summary>
    public IReadOnlyList<Ft232HAdapterInfo> Adapters { get; init; } = [];

    /// <summary>The native libraries that load, in the order in which they are tried.</summary>
    public IReadOnlyList<Ft232HLibrary> Libraries { get; init; } = [];

    /// <summary>Why no library could be loaded or none could search the USB bus, with the remedy; otherwise null.</summary>
    public string? LibraryProblem { get; init; }
}

/// <summary>One adapter, with all its channels.</summary>
public sealed record Ft232HAdapterInfo
{
    /// <summary>The value for <see cref="Ft232HOptions.SerialNumber"/>. Empty where the adapter has none or it cannot be read.</summary>
    public string SerialNumber { get; init; } = "";

    /// <summary>The USB product name. Empty where the adapter has none or it cannot be read.</summary>
    public string Description { get; init; } = "";

    /// <summary>The chip, such as "FT2232H". Empty where it cannot be read.</summary>
    public string Chip { get; init; } = "";

    /// <summary>The value for <see cref="Ft232HOptions.UsbId"/>. Empty where it cannot be read.</summary>
    public string UsbId { get; init; } = "";

    /// <summary>The value for <see cref="Ft232HOptions.UsbPort"/>. Empty where it cannot be read.</summary>
    public string UsbPort { get; init; } = "";

    /// <summary>What stands in the way of opening it (channel A, unless another was asked for), with the remedy; null if nothing is known to.</summary>
    public string? Problem { get; init; }
}
