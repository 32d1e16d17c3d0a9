using Microsoft.Extensions.Hosting;

namespace CogLcd.Hosting;

/// <summary>Has the host open a display as it starts, and close it after every service that may draw on it has stopped.</summary>
internal sealed class DisplayLifetime(DisplayConnection connection) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Not cancelled: a shutdown that has run out of time must still leave the glass safe.
    public Task StoppedAsync(CancellationToken cancellationToken) => connection.DisposeAsync().AsTask();
}
