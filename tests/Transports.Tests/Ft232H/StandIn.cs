using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace CogLcd.Transports.Tests;

/// <summary>A C library from the StandIns folder. Each instance loads a copy of its own, so tests share no state.</summary>
internal sealed unsafe class StandIn : IDisposable
{
    private static readonly ConcurrentDictionary<string, Lazy<byte[]>> Compiled = new();
    private static int _copies;

    private readonly DirectoryInfo _folder;
    private readonly nint _library;
    private readonly bool _isD2xx;
    private UsbDevice[] _devices = [];

    private StandIn(string source, string soname = null)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The stand-in libraries are built on Linux only.");
        string compiler = Needs.Tool("cc");
        byte[] image = Compiled.GetOrAdd(source, _ => new(() => Compile(compiler, source))).Value;
        _folder = Directory.CreateTempSubdirectory("coglcd-standin-");
        LibraryPath = Path.Combine(_folder.FullName, source + ".so");
        File.WriteAllBytes(LibraryPath, Renamed(image, "libusb-9999.so.", soname ?? $"libusb-{Interlocked.Increment(ref _copies):0000}.so."));
        _library = NativeLibrary.Load(LibraryPath);
        _isD2xx = source == "d2xx";
    }

    /// <summary>The library for the binding to load.</summary>
    public string LibraryPath { get; private set; }

    /// <summary>An empty folder that stands for the root of the file system.</summary>
    public string Root => _folder.FullName;

    /// <summary>Whether <see cref="Plug"/> also shows the devices in a sysfs under <see cref="Root"/>.</summary>
    public bool HasSysfs { get; set; }

    /// <summary>A finder that has only this library.</summary>
    public FtdiFinder Finder => new(_isD2xx ? [LibraryPath] : [], _isD2xx ? [] : [LibraryPath], new(Root));

    public static StandIn D2xx() => new("d2xx");

    public static StandIn Libftdi()
    {
        NeedHeader("libftdi1/ftdi.h", "libftdi1-dev");
        NeedHeader("libusb-1.0/libusb.h", "libusb-1.0-0-dev");
        return new("libftdi");
    }

    /// <summary>A copy of the installed libftdi1 that is linked to a stand-in for libusb.</summary>
    public static StandIn RealLibftdiOnLibusb()
    {
        NeedHeader("libusb-1.0/libusb.h", "libusb-1.0-0-dev");
        Needs.Installed(NativeLibrary.TryLoad("libftdi1.so.2", out _), "libftdi1-2");
        string installed = File.ReadLines("/proc/self/maps").First(line => line.Contains("/libftdi1.so.2", StringComparison.Ordinal));
        int copy = Interlocked.Increment(ref _copies);
        string soname = $"libusb-{copy:0000}.so.";
        var standIn = new StandIn("libusb", soname);
        byte[] image = Renamed(File.ReadAllBytes(installed[installed.IndexOf('/')..]), "libusb-1.0.so.0", soname);
        standIn.LibraryPath = Path.Combine(standIn.Root, "real.so");
        File.WriteAllBytes(standIn.LibraryPath, Renamed(image, "libftdi1.so.2", $"libf{copy:0000}.so.2"));
        return standIn;
    }

    public void Set(string name, int value)
    {
        fixed (byte* text = Encoding.ASCII.GetBytes(name + '\0'))
        {
            ((delegate* unmanaged<byte*, int, void>)NativeLibrary.GetExport(_library, "standin_set"))(text, value);
        }
    }

    /// <summary>Replaces everything on the bus, which starts with one FT232H.</summary>
    public void Plug(params UsbDevice[] devices)
    {
        _devices = devices;
        ((delegate* unmanaged<void>)NativeLibrary.GetExport(_library, "standin_unplug_all"))();
        Array.ForEach(Directory.GetDirectories(Root), folder => Directory.Delete(folder, recursive: true));
        foreach (UsbDevice device in devices)
        {
            fixed (byte* line = Encoding.ASCII.GetBytes(device.Line + '\0'))
            {
                ((delegate* unmanaged<byte*, void>)NativeLibrary.GetExport(_library, "standin_plug"))(line);
            }
        }

        if (HasSysfs)
        {
            Directory.CreateDirectory($"{Root}/sys/bus/usb/devices");
            Array.ForEach(devices, device => device.WriteSysfs(Root));
        }
    }

    /// <summary>For each device, the mask of channels that were put into MPSSE mode.</summary>
    public int[] InMpsse() => Masks("standin_in_mpsse");

    /// <summary>For each device, the mask of channels that were ever claimed. Both libraries reset what they claim.</summary>
    public int[] EverClaimed() => Masks("standin_ever_claimed");

    /// <summary>For each device, the mask of channels that ftdi_sio still has.</summary>
    public int[] SerialDriver() => Masks("standin_serial_driver");

    public string Refusal(Ft232HOptions options = null) => Assert.Throws<IOException>(() => Finder.Open(options ?? new())).Message;

    /// <summary>The calls since the last time that this was asked.</summary>
    public string[] TakeCalls()
    {
        string calls = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(_library, "standin_calls"))());
        ((delegate* unmanaged<void>)NativeLibrary.GetExport(_library, "standin_forget"))();
        return calls.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private int[] Masks(string function) =>
        [.. _devices.Select((_, index) => ((delegate* unmanaged<int, int>)NativeLibrary.GetExport(_library, function))(index))];

    private static void NeedHeader(string header, string package)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The stand-in libraries are built on Linux only.");
        Needs.Installed(File.Exists(Path.Combine("/usr/include", header)), package);
    }

    /// <summary>Swaps a library name for another of the same length.</summary>
    private static byte[] Renamed(byte[] image, string name, string newName) =>
        Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(image).Replace(name + '\0', newName + '\0', StringComparison.Ordinal));

    private static byte[] Compile(string compiler, string source)
    {
        string output = Path.GetTempFileName();
        try
        {
            string path = Path.Combine(Repository.Root, "tests", "Transports.Tests", "Ft232H", "StandIns", source + ".c");
            using var process = Process.Start(new ProcessStartInfo(compiler, ["-shared", "-fPIC", "-Wl,-soname,libusb-9999.so.", "-o", output, path])
            {
                RedirectStandardError = true,
            });
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, errors);
            return File.ReadAllBytes(output);
        }
        finally
        {
            File.Delete(output);
        }
    }
}
