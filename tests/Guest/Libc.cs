using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CogLcd.Guest;

internal static unsafe partial class Libc
{
    // .NET would skip a transfer of no bytes, which is how a gadget acknowledges a control request.
    [LibraryImport("libc", EntryPoint = "read")]
    public static partial nint Read(SafeFileHandle file, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write")]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> buffer, nint count);

    /// <summary>Whose permissions this thread opens files with.</summary>
    [LibraryImport("libc", EntryPoint = "setfsuid")]
    public static partial int SetFileUser(int user);

    /// <summary>Makes the kernel answer this thread's version 2 GPIO requests with EINVAL, as one before 5.10 does.</summary>
    public static void RefuseGpioVersion2()
    {
        const ushort Load = 0x20, JumpIfEqual = 0x15, Return = 0x06;
        const uint IoctlOnArm64 = 29, GetLineInfo = 0xC100B405, GetLine = 0xC250B407;
        const int SetSeccomp = 22, FilterMode = 2;
        Instruction* filter = stackalloc Instruction[]
        {
            new(Load, 0, 0, 0),
            new(JumpIfEqual, 0, 4, IoctlOnArm64),
            new(Load, 0, 0, 24),
            new(JumpIfEqual, 1, 0, GetLineInfo),
            new(JumpIfEqual, 0, 1, GetLine),
            new(Return, 0, 0, 0x0005_0000 | 22),
            new(Return, 0, 0, 0x7FFF_0000),
        };
        nint* program = stackalloc nint[] { 7, (nint)filter };
        if (Prctl(SetSeccomp, FilterMode, program) != 0)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }
    }

    [LibraryImport("libc", EntryPoint = "prctl", SetLastError = true)]
    private static partial int Prctl(int option, nint mode, nint* program);

    private readonly record struct Instruction(ushort Code, byte IfTrue, byte IfFalse, uint Operand);
}
