namespace CogLcd.Transports.Tests;

public class D2xxTests
{
    [SkippableFact]
    public void Opens_in_the_order_of_AN_135_and_leaves_MPSSE_mode_on()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Finder.Open(new() { Timeout = TimeSpan.FromMilliseconds(1234) }).Dispose();

        Assert.Equal(
            [
                "FT_OpenEx(FT1, 1)", "FT_GetDeviceInfo()", "FT_ResetDevice()", "FT_Purge(3)", "FT_SetUSBParameters(65536, 65536)",
                "FT_SetChars(0, 0, 0, 0)", "FT_SetTimeouts(1234, 1234)", "FT_SetLatencyTimer(2)", "FT_SetFlowControl(0x100, 0, 0)", "FT_SetBitMode(0, 0)",
                "FT_SetBitMode(0, 2)", "FT_Purge(3)", "FT_Write(AA87)", "FT_Read(2)", "FT_Write(8A97859E0000)",
                "FT_Write(8187)", "FT_Read(1)", "FT_Close()",
            ],
            d2xx.TakeCalls());
    }

    [SkippableFact]
    public void Without_locations_it_opens_a_blank_adapter_by_its_index()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Set("no_locations", 1);
        d2xx.Plug(UsbDevice.Ft232R, UsbDevice.Blank);
        d2xx.Finder.Open(new()).Dispose();
        Assert.Contains("FT_Open(1)", d2xx.TakeCalls());
        Assert.Equal([0, UsbDevice.A], d2xx.InMpsse());
    }

    [SkippableFact]
    public void A_version_with_other_locations_is_asked_for_its_list_unless_that_could_give_a_twin()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.HasSysfs = true;
        d2xx.Set("location_offset", 0x4000);
        d2xx.Plug(UsbDevice.Ft232R, UsbDevice.Blank);
        d2xx.Finder.Open(new()).Dispose();
        Assert.Equal([0, UsbDevice.A], d2xx.InMpsse());

        d2xx.Plug(UsbDevice.Blank, UsbDevice.Blank with { Port = "1-9", Address = 9 });
        Assert.Contains("DeviceNotFound", d2xx.Refusal(new() { UsbPort = "1-9" }));
        Assert.Equal([0, 0], d2xx.EverClaimed());
    }

    [SkippableFact]
    public void A_location_that_leads_to_another_device_is_given_up()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.HasSysfs = true;
        d2xx.Set("location_offset", 2);
        d2xx.Plug(UsbDevice.Ft232R, UsbDevice.Blank);

        Assert.Contains("opened another device", d2xx.Refusal());
        Assert.Equal("FT_Close()", d2xx.TakeCalls()[^1]);
        Assert.Equal([0, 0], d2xx.InMpsse());
    }

    [SkippableFact]
    public void Without_sysfs_a_device_that_cannot_be_opened_is_not_called_an_FT232H()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Plug(UsbDevice.Ft232R with { SerialDriver = UsbDevice.A });

        Assert.StartsWith("D2XX cannot open an FTDI device, and so cannot tell which chip", d2xx.Refusal());
        Assert.Equal("", Assert.Single(d2xx.Finder.List(new()).Adapters).Chip);
    }

    [SkippableFact]
    public void Without_sysfs_another_chip_does_not_stand_in_for_a_busy_FT232H()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Plug(UsbDevice.Ft232H with { OtherProgram = UsbDevice.A }, UsbDevice.Ft2232H);

        Assert.Contains("set UsbId to 0403:6010", d2xx.Refusal());
        Assert.Equal([0, 0], d2xx.InMpsse());
        d2xx.Finder.Open(new() { UsbId = "0403:6010" }).Dispose();
        Assert.Equal([0, UsbDevice.A], d2xx.InMpsse());
    }

    [SkippableFact]
    public void Without_sysfs_an_adapter_that_this_program_has_open_is_passed_over()
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Plug(UsbDevice.Ft232R with { SerialDriver = UsbDevice.A }, UsbDevice.Ft232H with { Serial = "", Port = "1-9", Address = 9 }, UsbDevice.Ft232H);
        using Ft232HTransport first = d2xx.Finder.Open(new() { SerialNumber = "FT1" });

        Assert.Contains("Another program", d2xx.Refusal(new() { SerialNumber = "FT1" }));
        using Ft232HTransport second = d2xx.Finder.Open(new());
        Assert.Equal([0, UsbDevice.A, UsbDevice.A], d2xx.InMpsse());
    }

    [SkippableTheory]
    [InlineData("FT_OpenEx", 3, "Another program")]
    [InlineData("FT_CreateDeviceInfoList", 18, "FT_CreateDeviceInfoList failed with status 18")]
    [InlineData("FT_SetBitMode", 4, "FT_SetBitMode failed with status 4")]
    [InlineData("FT_Write", 4, "FT_Write failed with status 4")]
    [InlineData("FT_Read", 4, "FT_Read failed with status 4")]
    [InlineData("short_by", 1, "took 1 of 2 bytes")]
    [InlineData("mute", 1, "sent 0 of 2 reply bytes")]
    public void Names_each_failure_and_closes_what_it_opened(string setting, int value, string expected)
    {
        using var d2xx = StandIn.D2xx();
        d2xx.Set(setting, value);

        Assert.Contains(expected, d2xx.Refusal());
        string[] calls = d2xx.TakeCalls();
        Assert.Equal(calls.Contains("FT_ResetDevice()"), calls.Contains("FT_Close()"));
    }
}
