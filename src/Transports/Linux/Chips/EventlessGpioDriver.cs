using System.Device.Gpio;

namespace CogLcd.Transports;

/// <summary>A GPIO driver with what a display needs: plain inputs and outputs.</summary>
internal abstract class EventlessGpioDriver : GpioDriver
{
    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode is PinMode.Input or PinMode.Output;

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw NoEvents();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw NoEvents();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => throw NoEvents();

    private static NotSupportedException NoEvents() => new("This GPIO driver gives no pin events.");
}
