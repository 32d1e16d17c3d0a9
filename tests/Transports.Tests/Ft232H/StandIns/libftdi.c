/* Stands in for libftdi1. It includes the real header, so the compiler holds every signature and structure to it. */
#include <libftdi1/ftdi.h>
#include "standin.h"
#include "descriptors.h"

#define CALL(format, ...) \
    note("%s(" format ")", __func__, ##__VA_ARGS__); \
    if (setting(__func__, 0) != 0) return setting(__func__, 0)

static int transfers, reads;

struct ftdi_context *ftdi_new(void) { return setting("no_usb", 0) ? NULL : calloc(1, sizeof(struct ftdi_context)); }
void ftdi_free(struct ftdi_context *ftdi) { if (ftdi->usb_dev) note("freed while open"); free(ftdi); }
const char *ftdi_get_error_string(struct ftdi_context *ftdi) { return "the stand-in's reason"; }

int ftdi_usb_find_all(struct ftdi_context *ftdi, struct ftdi_device_list **list, int vendor, int product)
{
    int count = 0;
    *list = NULL;
    for (struct device *d = devices; d < devices + device_count; d++) {
        if (d->id != (vendor << 16 | product))
            continue;
        *list = calloc(1, sizeof **list);
        (*list)->dev = (struct libusb_device *)d;
        list = &(*list)->next;
        count++;
    }
    return count;
}

void ftdi_list_free(struct ftdi_device_list **list)
{
    while (*list) {
        struct ftdi_device_list *next = (*list)->next;
        free(*list);
        *list = next;
    }
}

int ftdi_usb_get_strings(struct ftdi_context *ftdi, struct libusb_device *device, char *maker, int maker_size,
                         char *description, int description_size, char *serial, int serial_size)
{
    if (setting(__func__, 0) != 0)
        return setting(__func__, 0);
    if (description)
        snprintf(description, description_size, "%s", DEVICE(device)->product);
    if (serial)
        snprintf(serial, serial_size, "%s", DEVICE(device)->serial);
    return 0;
}

int ftdi_usb_open_dev(struct ftdi_context *ftdi, struct libusb_device *device)
{
    CALL("%s, time-outs %d %d", DEVICE(device)->serial, ftdi->usb_read_timeout, ftdi->usb_write_timeout);
    ftdi->usb_dev = (struct libusb_device_handle *)device;
    return 0;
}

int ftdi_set_interface(struct ftdi_context *ftdi, enum ftdi_interface channel) { CALL("%c", 'A' + channel - INTERFACE_A); return 0; }
int ftdi_usb_close(struct ftdi_context *ftdi) { ftdi->usb_dev = NULL; CALL(""); return 0; }
int ftdi_tcioflush(struct ftdi_context *ftdi) { CALL(""); reply_count = 0; return 0; }
int ftdi_set_latency_timer(struct ftdi_context *ftdi, unsigned char latency) { CALL("%u", latency); return 0; }
int ftdi_setflowctrl(struct ftdi_context *ftdi, int flow) { CALL("%s", flow == SIO_RTS_CTS_HS ? "SIO_RTS_CTS_HS" : "?"); return 0; }
int ftdi_set_bitmode(struct ftdi_context *ftdi, unsigned char mask, unsigned char mode) { CALL("%u, %u", mask, mode); return 0; }
int ftdi_write_data_set_chunksize(struct ftdi_context *ftdi, unsigned int size) { CALL("0x%X", size); return 0; }
int ftdi_write_data(struct ftdi_context *ftdi, const unsigned char *bytes, int size) { CALL("%s", hex(bytes, size)); chip_take(bytes, size); return size; }

/* Nothing at every other call, and then one byte: the real one returns whenever a packet is empty. */
int ftdi_read_data(struct ftdi_context *ftdi, unsigned char *bytes, int size) { CALL("%d", size); return reads++ % 2 ? chip_give(bytes, 1) : 0; }

struct ftdi_transfer_control *ftdi_write_data_submit(struct ftdi_context *ftdi, unsigned char *bytes, int size)
{
    note("%s(#%d, time-out %d)", __func__, ++transfers, ftdi->usb_write_timeout);
    if (setting("refuse_submit", 0))
        return NULL;
    struct ftdi_transfer_control *control = calloc(1, sizeof *control);
    control->size = size;
    control->transfer = (struct libusb_transfer *)(intptr_t)transfers;
    return control;
}

int libusb_handle_events_timeout_completed(libusb_context *context, struct timeval *limit, int *completed)
{
    struct ftdi_transfer_control *control = (struct ftdi_transfer_control *)completed;
    if (limit->tv_sec != 1 || limit->tv_usec != 0)
        note("a wait that is not one second");
    control->offset = control->size;
    *completed = 1;
    return 0;
}

int ftdi_transfer_data_done(struct ftdi_transfer_control *control)
{
    note("%s(#%d)", __func__, (int)(intptr_t)control->transfer);
    int count = control->offset;
    free(control);
    return setting(__func__, count);
}

void ftdi_transfer_data_cancel(struct ftdi_transfer_control *control, struct timeval *limit)
{
    note("%s(#%d)", __func__, (int)(intptr_t)control->transfer);
    free(control);
}
