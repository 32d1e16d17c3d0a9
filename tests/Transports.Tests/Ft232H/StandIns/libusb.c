/* Stands in for libusb beneath the real libftdi1. It includes the real header. */
#include "standin.h"
#include "descriptors.h"

static char context;
static struct { struct libusb_transfer *transfer; int cancelled; } queue[4];
static int queued;

int libusb_init(libusb_context **out) { *out = (libusb_context *)&context; return 0; }
void libusb_exit(libusb_context *unused) { }
void libusb_free_device_list(libusb_device **list, int unref) { }
libusb_device *libusb_ref_device(libusb_device *same) { return same; }
void libusb_unref_device(libusb_device *unused) { }
void libusb_close(libusb_device_handle *unused) { }
void libusb_free_config_descriptor(struct libusb_config_descriptor *unused) { }
int libusb_get_configuration(libusb_device_handle *unused, int *value) { *value = 1; return 0; }
int libusb_open(libusb_device *device, libusb_device_handle **out) { return DEVICE(device)->forbidden ? LIBUSB_ERROR_ACCESS : (*out = (void *)device, 0); }
int libusb_detach_kernel_driver(libusb_device_handle *handle, int number) { note("detach"); DEVICE(handle)->serial_driver &= ~(1 << number); return 0; }
int libusb_claim_interface(libusb_device_handle *handle, int number) { note("claim"); return claim(DEVICE(handle), number) ? 0 : LIBUSB_ERROR_BUSY; }
int libusb_release_interface(libusb_device_handle *handle, int number) { note("release"); DEVICE(handle)->claimed &= ~(1 << number); return 0; }

ssize_t libusb_get_device_list(libusb_context *unused, libusb_device ***list)
{
    static libusb_device *found[17];
    for (int i = 0; i <= device_count; i++)
        found[i] = i < device_count ? (libusb_device *)&devices[i] : NULL;
    *list = found;
    return device_count;
}

int libusb_get_config_descriptor(libusb_device *device, uint8_t index, struct libusb_config_descriptor **out)
{
    static const struct libusb_endpoint_descriptor endpoints[] = { { .wMaxPacketSize = 512 }, { .wMaxPacketSize = 512 } };
    static const struct libusb_interface_descriptor channel = { .bNumEndpoints = 2, .endpoint = endpoints };
    static const struct libusb_interface channels[] = { { &channel, 1 }, { &channel, 1 }, { &channel, 1 }, { &channel, 1 } };
    static struct libusb_config_descriptor configuration = { .bConfigurationValue = 1, .interface = channels };
    configuration.bNumInterfaces = DEVICE(device)->channels;
    *out = &configuration;
    return 0;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *handle, uint8_t index, unsigned char *text, int size)
{
    const char *string = index == 2 ? DEVICE(handle)->product : DEVICE(handle)->serial;
    return index == 0 ? LIBUSB_ERROR_INVALID_PARAM : string[0] == '!' ? LIBUSB_ERROR_PIPE : snprintf((char *)text, size, "%s", string);
}

int libusb_control_transfer(libusb_device_handle *handle, uint8_t type, uint8_t request, uint16_t value, uint16_t index,
                            unsigned char *data, uint16_t length, unsigned int timeout)
{
    note("control %02X %04X", request, value);
    /* The bit mode. The index counts channels from 1, and may be 0 where there is only one. */
    if (request == 0x0B && value == 0x0200)
        DEVICE(handle)->in_mpsse |= 1 << (index ? index - 1 : 0);
    return length;
}

int libusb_bulk_transfer(libusb_device_handle *handle, unsigned char endpoint, unsigned char *data, int length, int *actual, unsigned int timeout)
{
    /* Each channel has the next two endpoints. A replug ends its claim. */
    if (!(DEVICE(handle)->claimed >> ((endpoint & 0x0F) - 1) / 2 & 1))
        return LIBUSB_ERROR_NO_DEVICE;
    if (endpoint & LIBUSB_ENDPOINT_IN) {
        /* Every packet opens with two status bytes. */
        *actual = 2 + chip_give(data + 2, length - 2);
        return 0;
    }
    note("bulk %d", length);
    chip_take(data, length);
    *actual = length;
    return setting(__func__, 0);
}

struct libusb_transfer *libusb_alloc_transfer(int packets) { return calloc(1, sizeof(struct libusb_transfer)); }
void libusb_free_transfer(struct libusb_transfer *transfer) { free(transfer); }

int libusb_submit_transfer(struct libusb_transfer *transfer)
{
    note("submit %d, time-out %u", transfer->length, transfer->timeout);
    queue[queued].transfer = transfer;
    queue[queued++].cancelled = 0;
    return 0;
}

int libusb_cancel_transfer(struct libusb_transfer *transfer)
{
    note("cancel %d", transfer->length);
    for (int i = 0; i < queued; i++)
        queue[i].cancelled |= queue[i].transfer == transfer;
    return 0;
}

/* Ends one transfer: a cancelled one, or else the oldest. */
int libusb_handle_events_timeout_completed(libusb_context *unused, struct timeval *limit, int *completed)
{
    int i = queued - 1;
    while (i > 0 && !queue[i].cancelled)
        i--;
    if (i < 0 || (!queue[i].cancelled && setting("stalled", 0)))
        return 0;
    struct libusb_transfer *transfer = queue[i].transfer;
    int cut = setting("cut_after", 0);
    transfer->status = queue[i].cancelled ? LIBUSB_TRANSFER_CANCELLED : cut ? LIBUSB_TRANSFER_ERROR : LIBUSB_TRANSFER_COMPLETED;
    transfer->actual_length = queue[i].cancelled ? 0 : cut ?: transfer->length;
    if (transfer->actual_length > 0)
        note("sent %d", transfer->actual_length);
    memmove(queue + i, queue + i + 1, (--queued - i) * sizeof queue[0]);
    transfer->callback(transfer);
    return 0;
}

/* libftdi1 links to these and does not call them here. */
int libusb_set_configuration(libusb_device_handle *unused, int value) { abort(); }
int libusb_set_auto_detach_kernel_driver(libusb_device_handle *unused, int enable) { abort(); }
int libusb_handle_events_timeout(libusb_context *unused, struct timeval *limit) { abort(); }
