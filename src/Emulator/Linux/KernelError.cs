using System.Runtime.InteropServices;

namespace CogLcd.Emulator;

/// <summary>Linux's error numbers.</summary>
internal enum Errno
{
    NotPermitted = 1,
    NoSuchFile = 2,
    InputOutput = 5,
    Busy = 16,
    NoSuchDevice = 19,
    InvalidArgument = 22,
    MessageTooLong = 90,
    TimedOut = 110,
    RemoteInputOutput = 121,
}

/// <summary>Failed system calls as System.Device.Gpio 4.2.0 reports them: an IOException with the number in its message.</summary>
internal static class KernelError
{
    public static IOException Of(Errno errno, string rest)
    {
        // Linux's own words, because the emulator runs on other systems too.
        string text = errno switch
        {
            Errno.NotPermitted => "Operation not permitted",
            Errno.NoSuchFile => "No such file or directory",
            Errno.Busy => "Device or resource busy",
            Errno.NoSuchDevice => "No such device",
            Errno.InvalidArgument => "Invalid argument",
            Errno.MessageTooLong => "Message too long",
            Errno.TimedOut => "Connection timed out",
            Errno.RemoteInputOutput => "Remote I/O error",
            _ => "Input/output error",
        };
        var exception = new IOException(FormattableString.Invariant($"Error {(int)errno} ({text}){rest}"));
        Marshal.SetLastPInvokeError((int)errno);
        return exception;
    }

    public static IOException Of(FaultKind fault, string rest) => Of(
        fault switch
        {
            FaultKind.Unplug => Errno.NoSuchDevice,
            FaultKind.Timeout => Errno.TimedOut,
            _ => Errno.InputOutput,
        },
        rest);
}
