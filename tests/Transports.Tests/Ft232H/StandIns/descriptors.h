/* The libusb functions that describe a device of standin.h. Each is on bus 1. */
#include <libusb-1.0/libusb.h>

#define DEVICE(pointer) ((struct device *)(pointer))

uint8_t libusb_get_bus_number(libusb_device *device) { return 1; }
uint8_t libusb_get_device_address(libusb_device *device) { return DEVICE(device)->address; }

int libusb_get_port_numbers(libusb_device *device, uint8_t *ports, int most)
{
    int count = 0;
    for (char *at = strchr(DEVICE(device)->port, '-'); *at; count++)
        ports[count] = strtol(at + 1, &at, 10);
    return count;
}

int libusb_get_device_descriptor(libusb_device *device, struct libusb_device_descriptor *out)
{
    struct device *d = DEVICE(device);
    *out = (struct libusb_device_descriptor){
        .bcdUSB = 0x0200, .idVendor = d->id >> 16, .idProduct = d->id, .bcdDevice = d->release,
        .iProduct = 2, .iSerialNumber = d->serial[0] ? 3 : 0, .bNumConfigurations = 1 };
    return 0;
}
