"""Sends bytes to a display through pyftdi, whose only USB device is the virtual adapter on standard input and output.

Arguments: the USB product id and bcdDevice, "spi" or "i2c", and the commands and the data, all in hex.
Each request is a line, and so is its answer: "reset", "write HEX" (the count), "read COUNT" (hex), "wait MILLISECONDS".
"""
import sys
from array import array
from types import SimpleNamespace

from pyftdi.i2c import I2cController
from pyftdi.spi import SpiController
from pyftdi.usbtools import UsbTools
from usb.backend import IBackend

PRODUCT, RELEASE = int(sys.argv[1], 16), int(sys.argv[2], 16)
BUS, COMMANDS, DATA = sys.argv[3], bytes.fromhex(sys.argv[4]), bytes.fromhex(sys.argv[5])
URL = f"ftdi://0x403:{PRODUCT:#x}/1"
DATA_COMMAND, RESET = 1 << 4, 1 << 5


def ask(request):
    print(request, flush=True)
    return input()


class Descriptor(SimpleNamespace):
    """A field that is not given is zero."""

    def __getattr__(self, name):
        return 0


class VirtualAdapter(IBackend):
    def enumerate_devices(self):
        return [self]

    def get_device_descriptor(self, dev):
        return Descriptor(idVendor=0x403, idProduct=PRODUCT, bcdDevice=RELEASE, bNumConfigurations=1, bus=1, address=2)

    def get_configuration_descriptor(self, dev, config):
        return Descriptor(bNumInterfaces=1, bConfigurationValue=1)

    def get_interface_descriptor(self, dev, intf, alt, config):
        if alt > 0:
            raise IndexError(alt)
        return Descriptor(bNumEndpoints=2)

    def get_endpoint_descriptor(self, dev, ep, intf, alt, config):
        return Descriptor(bEndpointAddress=(0x81, 0x02)[ep], bmAttributes=2, wMaxPacketSize=512)

    def get_configuration(self, dev_handle):
        return 1

    def open_device(self, dev):
        return dev

    def do_nothing(self, *_):
        pass

    close_device = set_configuration = claim_interface = release_interface = do_nothing

    def ctrl_transfer(self, dev_handle, bmRequestType, bRequest, wValue, wIndex, data, timeout):
        if bRequest == 0x0B and wValue >> 8 == 2:
            ask("reset")
        return len(data)

    def bulk_write(self, dev_handle, ep, intf, data, timeout):
        return int(ask(f"write {bytes(data).hex()}"))

    def bulk_read(self, dev_handle, ep, intf, buff, timeout):
        # A packet opens with two status bytes.
        packet = array("B", b"\x32\x60" + bytes.fromhex(ask("read 510")))
        buff[:len(packet)] = packet
        return len(packet)


def get_backend():
    return VirtualAdapter()


def reset(gpio, outputs):
    gpio.set_direction(outputs, outputs)
    for level in (0, RESET):
        gpio.write(level)
        ask("wait 10")


def over_spi():
    controller = SpiController()
    controller.configure(URL)
    port, gpio = controller.get_port(cs=0, freq=4e6, mode=0), controller.get_gpio()
    reset(gpio, DATA_COMMAND | RESET)
    port.write(COMMANDS)
    gpio.write(DATA_COMMAND | RESET)
    port.write(DATA)


def over_i2c():
    controller = I2cController()
    controller.configure(URL, frequency=100e3)
    port = controller.get_port(0x3C)
    reset(controller.get_gpio(), RESET)
    # PCF8811 Table 10: the control byte 0x00 opens a run of commands, and 0x40 a run of data.
    port.write(b"\x00" + COMMANDS)
    port.write(b"\x40" + DATA)


# In place of libusb, so that no real adapter can be reached.
UsbTools.BACKENDS = ("__main__",)
{"spi": over_spi, "i2c": over_i2c}[BUS]()
