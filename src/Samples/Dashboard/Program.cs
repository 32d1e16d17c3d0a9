// A dashboard as a hosted service. appsettings.json says which display it has, and where.
using System.Globalization;
using CogLcd;
using CogLcd.Graphics;
using CogLcd.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

var builder = Host.CreateApplicationBuilder(new HostApplicationBuilderSettings { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.Services.AddCogLcd(builder.Configuration.GetSection("Display"), setup => setup with { RefreshInterval = TimeSpan.FromMinutes(1) });
builder.Services.AddSingleton(builder.Configuration.GetSection("Dashboard").Get<DashboardSettings>() ?? new());
builder.Services.AddHostedService<DashboardService>();

using IHost host = builder.Build();
await host.StartAsync();
await host.WaitForShutdownAsync();

// What the display showed last.
Console.Write(host.Services.GetRequiredService<DisplayConnection>().View().ToTerminalText());

internal sealed class DashboardSettings
{
    public TimeSpan Interval { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>Stops the service after this many updates. Null runs until Ctrl+C or SIGTERM.</summary>
    public int? Updates { get; set; }
}

internal sealed partial class DashboardService(
    MonoDisplay lcd, DashboardSettings settings, IHostApplicationLifetime lifetime, ILogger<DashboardService> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.Interval);
        for (long update = 0; settings.Updates is null || update < settings.Updates; update++)
        {
            Draw(lcd.Canvas);
            try
            {
                await lcd.FlushAsync(stoppingToken);
            }
            catch (IOException fault)
            {
                // The next flush restores the chip's settings and the whole picture.
                LogFault(fault);
            }

            await timer.WaitForNextTickAsync(stoppingToken);
        }

        lifetime.StopApplication();
    }

    // Drawing everything again is cheap: a flush sends only what changed.
    private static void Draw(MonoBitmap canvas)
    {
        var disk = new DriveInfo(Environment.CurrentDirectory);
        double used = 1 - ((double)disk.AvailableFreeSpace / disk.TotalSize);
        string time = DateTime.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture);

        canvas.Clear();
        if (canvas.Height < 48)
        {
            canvas.DrawText(time, x: 0, y: 0);
            return;
        }

        MonoFont font = canvas.Width >= 128 ? MonoFont.LargeDigits : MonoFont.Medium;
        canvas.FillRectangle(0, 0, canvas.Width, 11);
        canvas.DrawText(Environment.MachineName, x: 2, y: 2, new() { Ink = Ink.Clear });
        canvas.DrawText(time, x: canvas.Width / 2, y: 14, new() { Font = font, Alignment = TextAlignment.Center });
        canvas.DrawText($"Disk {used:0%}", x: 0, y: canvas.Height - 18);
        canvas.DrawRectangle(0, canvas.Height - 8, canvas.Width, 8);
        canvas.FillRectangle(2, canvas.Height - 6, (int)(used * (canvas.Width - 4)), 4);
    }

    [LoggerMessage(LogLevel.Warning, "The display failed. The next update tries again.")]
    private partial void LogFault(IOException fault);
}
