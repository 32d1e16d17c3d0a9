using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CogLcd.Transports;

/// <summary>A gpiomem node, as 32-bit registers. Each access is one aligned load or store, in program order.</summary>
internal sealed unsafe partial class RegisterPage : IDisposable
{
    private readonly nuint _bytes;
    private uint* _registers;

    /// <param name="file">It may be closed afterwards.</param>
    /// <param name="node">Its name, for messages.</param>
    /// <param name="bytes">The size of its window.</param>
    public RegisterPage(SafeFileHandle file, string node, int bytes)
    {
        const int ReadAndWrite = 3;
        const int Shared = 1;
        _bytes = (nuint)bytes;
        nint address = Map(0, _bytes, ReadAndWrite, Shared, file, 0);
        if (address == -1)
        {
            throw LinuxErrors.CannotOpen(LinuxDeviceKind.Gpio, node, new Win32Exception(Marshal.GetLastPInvokeError()));
        }

        _registers = (uint*)address;
    }

    public uint this[int register]
    {
        get => Volatile.Read(ref _registers[register]);
        set => Volatile.Write(ref _registers[register], value);
    }

    public void Dispose()
    {
        if (_registers is not null)
        {
            _ = Unmap((nint)_registers, _bytes);
            _registers = null;
        }
    }

    [LibraryImport("libc", EntryPoint = "mmap", SetLastError = true)]
    private static partial nint Map(nint address, nuint length, int protection, int flags, SafeFileHandle file, nint offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(nint address, nuint length);
}
