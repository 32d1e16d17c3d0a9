namespace CogLcd.Transports;

/// <summary>One GPIO line and what is known of it. Ports that share a pin share this object.</summary>
internal sealed class GpioLine(GpioLines lines, int pin, Signals signal)
{
    /// <summary>The lines of its chip.</summary>
    public GpioLines Chip => lines;

    /// <summary>Its number on that chip.</summary>
    public int Pin => pin;

    /// <summary>Its name, for error messages.</summary>
    public string Name { get; } = LinuxPin.NameOf(LinuxPin.Of(lines.Chip, pin));

    /// <summary>The line's bit in an <see cref="IGpioBank"/>, or 0 where none reaches it.</summary>
    public uint Mask { get; } = lines.HasBank && pin < 32 ? 1u << pin : 0;

    /// <summary>What the line carries, for error messages.</summary>
    public Signals Signal { get; set; } = signal;

    /// <summary>What the line does while its port is idle.</summary>
    public LineState Rest { get; set; }

    /// <summary>Whether it is a driven clock or data line, whose edges are too many to wait for each.</summary>
    public bool IsStreamed => Rest is LineState.Low or LineState.High && (Signal & (Signals.Clock | Signals.DataOut | Signals.DataBus)) != 0;

    /// <summary>What it was last asked to do.</summary>
    public LineState State => IsOutput ? IsHigh ? LineState.High : LineState.Low : Rest == LineState.OpenDrain ? Rest : LineState.Input;

    /// <summary>The level last asked for.</summary>
    public bool IsHigh { get; set; }

    /// <summary>Whether the line is sure to be an output.</summary>
    public bool IsOutput { get; set; }

    /// <summary>False from the start of a call until it has succeeded, so that a failed one is never skipped as done.</summary>
    public bool IsSettled { get; set; }

    /// <summary>The level that the controller gives the line whenever it becomes an output.</summary>
    public bool StartsHigh { get; set; }

    public bool IsAt(bool high) => IsSettled && IsOutput && IsHigh == high;

    /// <summary>Drives the line, unless it is at that level already.</summary>
    /// <returns>Whether it may have moved.</returns>
    public bool Drive(bool high)
    {
        if (IsAt(high))
        {
            return false;
        }

        lines.Write(this, high);
        return true;
    }

    /// <summary>Makes the line an input, unless it is one.</summary>
    /// <returns>Whether it may have moved.</returns>
    public bool Release()
    {
        if (IsSettled && !IsOutput)
        {
            return false;
        }

        lines.Release(this);
        return true;
    }

    public bool Read() => lines.Read(this);
}
