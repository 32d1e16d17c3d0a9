using System.Runtime.InteropServices;

namespace CogLcd.Transports.Tests;

public class LibftdiTests
{
    [SkippableFact]
    public void The_installed_library_loads_and_searches()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The library's name is Debian's.");
        Needs.Installed(NativeLibrary.TryLoad("libftdi1.so.2", out _), "libftdi1-2");
        var finder = new FtdiFinder([], FtdiFinder.LibftdiNames, new("/"));

        Assert.Equal([Ft232HLibrary.Libftdi], finder.List(new()).Libraries);

        // A serial number that no adapter has, so that none on this machine is touched.
        Assert.StartsWith("No FT232H ", Assert.Throws<IOException>(() => finder.Open(new() { SerialNumber = "no such adapter" })).Message);
    }

    [SkippableFact]
    public void Opens_in_order_waits_through_empty_reads_and_leaves_MPSSE_mode_on()
    {
        using var libftdi = StandIn.Libftdi();
        libftdi.Plug(UsbDevice.Ft232H, UsbDevice.Ft232H with { Serial = "FT2", Port = "1-9", Address = 9 });
        libftdi.Finder.Open(new() { SerialNumber = "FT2", Timeout = TimeSpan.FromSeconds(60) }).Dispose();

        Assert.Equal(
            [
                "ftdi_set_interface(A)", "ftdi_usb_open_dev(FT2, time-outs 60000 60000)", "ftdi_tcioflush()", "ftdi_write_data_set_chunksize(0x40000000)",
                "ftdi_set_latency_timer(2)", "ftdi_setflowctrl(SIO_RTS_CTS_HS)", "ftdi_set_bitmode(0, 0)", "ftdi_set_bitmode(0, 2)",
                "ftdi_tcioflush()", "ftdi_write_data(AA87)", "ftdi_read_data(2)", "ftdi_read_data(2)", "ftdi_read_data(1)", "ftdi_read_data(1)",
                "ftdi_write_data(8A97859E0000)", "ftdi_write_data(8187)", "ftdi_read_data(1)", "ftdi_read_data(1)", "ftdi_usb_close()",
            ],
            libftdi.TakeCalls());
    }

    [SkippableTheory]
    [InlineData("no_usb", 1, "could not start libusb")]
    [InlineData("ftdi_usb_get_strings", -4, "99-coglcd.rules")]
    [InlineData("ftdi_usb_open_dev", -4, "99-coglcd.rules")]
    [InlineData("ftdi_usb_open_dev", -8, "99-coglcd.rules")]
    [InlineData("ftdi_usb_open_dev", -5, "Another program")]
    [InlineData("ftdi_usb_open_dev", -6, "ftdi_usb_open_dev failed with -6 (the stand-in's reason)")]
    [InlineData("ftdi_set_bitmode", -1, "ftdi_set_bitmode failed with -1")]
    [InlineData("ftdi_write_data", -666, "ftdi_write_data failed with -666")]
    [InlineData("ftdi_read_data", -4, "ftdi_read_data failed with -4")]
    [InlineData("mute", 1, "sent 0 of 2 reply bytes")]
    public void Names_each_failure(string setting, int value, string expected)
    {
        using var libftdi = StandIn.Libftdi();
        libftdi.Set(setting, value);
        Assert.Contains(expected, Assert.Throws<IOException>(() => libftdi.Finder.Open(new() { Timeout = TimeSpan.FromMilliseconds(20) })).Message);
        Assert.DoesNotContain("freed while open", libftdi.TakeCalls());
    }

    [SkippableTheory]
    [InlineData("refuse_submit", 1, "ftdi_transfer_data_cancel(#1)")]
    [InlineData("ftdi_transfer_data_done", -1, "ftdi_transfer_data_cancel(#2)")]
    public void A_failed_transfer_cancels_the_other(string setting, int value, string lastCall)
    {
        using var libftdi = StandIn.Libftdi();
        using IQueuedMpssePipe pipe = OpenPipe(libftdi);
        pipe.BeginWrite(new byte[10]);
        libftdi.Set(setting, value);

        Assert.Throws<IOException>(() =>
        {
            pipe.BeginWrite(new byte[20]);
            pipe.EndWrite();
        });
        Assert.Equal(lastCall, libftdi.TakeCalls()[^1]);
    }

    [SkippableTheory]
    [InlineData("FT1")]
    [InlineData("")]
    public void The_real_library_detaches_the_serial_driver_and_closes_without_leaving_MPSSE_mode(string serialNumber)
    {
        using var usb = StandIn.RealLibftdiOnLibusb();
        usb.Plug(UsbDevice.Ft232H with { Serial = serialNumber });
        Assert.Equal(serialNumber, Assert.Single(usb.Finder.List(new()).Adapters).SerialNumber);
        Assert.Empty(usb.TakeCalls());

        usb.Finder.Open(new()).Dispose();

        // Request 0x0B sets the bit mode, with the mode in the high byte.
        string[] calls = usb.TakeCalls();
        Assert.Equal(["detach", "claim"], calls[..2]);
        Assert.Equal(["control 0B 0000", "control 0B 0200"], calls.Where(call => call.StartsWith("control 0B", StringComparison.Ordinal)));
        Assert.Equal(["bulk 2", "release"], calls[^2..]);
    }

    [SkippableFact]
    public void The_real_library_s_errors_name_their_cause_and_remedy()
    {
        using var usb = StandIn.RealLibftdiOnLibusb();
        usb.Plug(UsbDevice.Ft232H with { Forbidden = true });
        Assert.Contains("99-coglcd.rules", usb.Refusal(new() { SerialNumber = "FT1" }));

        usb.Plug(UsbDevice.Ft232H with { OtherProgram = UsbDevice.A });
        Assert.Contains("Another program", usb.Refusal());

        usb.Plug(UsbDevice.Ft232H);
        usb.Set("libusb_bulk_transfer", -7);
        Assert.Contains("usb bulk write failed", usb.Refusal());
    }

    [SkippableFact]
    public void The_real_library_sends_each_write_whole_and_in_order()
    {
        using var usb = StandIn.RealLibftdiOnLibusb();
        using IQueuedMpssePipe pipe = OpenPipe(usb);
        byte[] frame = new byte[80_000];

        pipe.Write(frame);
        pipe.BeginWrite(frame);
        pipe.BeginWrite(frame.AsMemory(0, 70_000));

        Assert.Equal([80_000, 70_000], [pipe.EndWrite(), pipe.EndWrite()]);
        Assert.Equal(["bulk 80000", "submit 80000, time-out 0", "submit 70000, time-out 0", "sent 80000", "sent 70000"], usb.TakeCalls());
        Assert.Equal(0, Allocations.Of(() =>
        {
            pipe.BeginWrite(frame);
            pipe.EndWrite();
        }));
    }

    [SkippableTheory]
    [InlineData("stalled", new[] { "cancel 200", "cancel 100" })]
    [InlineData("cut_after", new[] { "sent 30", "submit 70, time-out 0", "cancel 200", "cancel 70" })]
    public void Under_the_real_library_nothing_follows_a_broken_transfer(string fault, string[] expected)
    {
        using var usb = StandIn.RealLibftdiOnLibusb();
        using IQueuedMpssePipe pipe = OpenPipe(usb, fault == "stalled" ? 20 : 60_000);
        pipe.BeginWrite(new byte[100]);
        pipe.BeginWrite(new byte[200]);
        usb.TakeCalls();
        usb.Set(fault, 30);

        Assert.Throws<IOException>(() => pipe.EndWrite());
        Assert.Equal(expected, usb.TakeCalls());
    }

    private static IQueuedMpssePipe OpenPipe(StandIn library, int timeoutMilliseconds = 60_000)
    {
        var binding = LibftdiLibrary.TryLoad([library.LibraryPath]);
        var pipe = (IQueuedMpssePipe)binding.CreatePipe(MpsseChip.Ft232H, () => binding.Find(null).Single(), timeoutMilliseconds);
        pipe.Reset();
        library.TakeCalls();
        return pipe;
    }
}
