using CogLcd.Emulator;
using CogLcd.Hosting;

namespace CogLcd.Drivers.Tests;

public class DisposalTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Disposal_finishes_the_flushes_that_were_accepted(bool isAsync)
    {
        for (int trial = 0; trial < 200; trial++)
        {
            using DisplayConnection connection = new DisplaySetup(trial % 2 == 0 ? new Pcf8812Panel() : new Pcf8801Panel()) { KeepPicture = true }.Open();
            MonoDisplay lcd = connection.Display;
            Task first = lcd.FlushAsync();
            lcd.Canvas.DrawText($"{trial}", 0, 0);
            Task second = lcd.FlushAsync();

            if (isAsync)
            {
                await lcd.DisposeAsync();
            }
            else
            {
                lcd.Dispose();
            }

            Assert.True(first.IsCompletedSuccessfully && second.IsCompletedSuccessfully);
            connection.Model.AssertShows(lcd.Canvas);
            await Assert.ThrowsAsync<ObjectDisposedException>(() => lcd.FlushAsync());
        }
    }

    [Fact]
    public async Task A_fault_in_such_a_flush_reaches_its_task_and_not_the_disposal()
    {
        using DisplayConnection connection = new DisplaySetup(new Pcf8812Panel()).Open();
        connection.EmulatedHost.Faults.Inject(FaultKind.Unplug);
        connection.Display.Canvas.Fill();

        Task flush = connection.Display.FlushAsync();
        connection.Display.Dispose();

        await Assert.ThrowsAnyAsync<IOException>(() => flush);
    }
}
