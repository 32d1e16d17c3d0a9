/*
 * Stands in for ftd2xx, with the types of FTDI's ftd2xx.h and WinTypes.h. It lists and opens devices as version 1.4.24
 * for Linux was seen to do on a stand-in for libusb.
 */
#include "standin.h"

typedef unsigned int DWORD, ULONG, FT_STATUS;
enum { FT_OK, FT_INVALID_HANDLE, FT_DEVICE_NOT_FOUND, FT_DEVICE_NOT_OPENED, FT_IO_ERROR, FT_OTHER_ERROR = 18 };
enum { FT_DEVICE_UNKNOWN = 3, FT_FLAGS_OPENED = 1, FT_FLAGS_HISPEED = 2, FT_OPEN_BY_SERIAL_NUMBER = 1 };

typedef struct entry {
    struct device *device;
    int channel, open;
    DWORD flags, type, id, location;
    char serial[16], description[64];
} *FT_HANDLE;

static struct entry list[32], handles[64];
static int opens, extra_id;

#define CALL(format, ...) \
    note("%s(" format ")", __func__, ##__VA_ARGS__); \
    if (setting(__func__, FT_OK) != FT_OK) return setting(__func__, FT_OK)
#define ON_HANDLE(format, ...) \
    if (!handle || !handle->open) { note("%s with a stale handle", __func__); return FT_INVALID_HANDLE; } \
    CALL(format, ##__VA_ARGS__)

static DWORD type_of(int release)
{
    switch (release) {
    case 0x0500: return 4;
    case 0x0600: return 5;
    case 0x0700: return 6;
    case 0x0800: return 7;
    case 0x0900: return 8;
    case 0x3200: return 21;
    case 0x3300: return 22;
    default: return FT_DEVICE_UNKNOWN;
    }
}

static int known(int id)
{
    return id == 0x04036001 || id == 0x04036010 || id == 0x04036011 || id == 0x04036014 || id == 0x04036044 || id == 0x04036045 || id == extra_id;
}

/* Every channel that can be reached. Those without permission get no index, but count towards the total. */
static int enumerate(struct entry *entries, DWORD *total)
{
    int count = 0;
    *total = 0;
    for (struct device *d = devices; d < devices + device_count; d++) {
        *total += known(d->id) ? d->channels : 0;
        for (int channel = 0; known(d->id) && !d->forbidden && channel < d->channels; channel++) {
            struct entry *e = &entries[count++];
            *e = (struct entry){ d, channel, 0, FT_FLAGS_HISPEED, type_of(d->release), d->id, 0x100 | d->address };
            snprintf(e->serial, sizeof e->serial, "%.15s", d->serial);
            snprintf(e->description, sizeof e->description, "%s", d->product);
            if (d->channels > 1) {
                e->location = e->location << 4 | (channel + 1);
                snprintf(e->serial, sizeof e->serial, d->serial[0] ? "%.14s%c" : "", d->serial, 'A' + channel);
                snprintf(e->description, sizeof e->description, "%s %c", d->product, 'A' + channel);
            }
            e->location = setting("no_locations", 0) ? 0 : e->location + setting("location_offset", 0);
        }
    }
    return count;
}

static int unreadable(struct entry *e) { return e->device->serial[0] == '!' || e->device->product[0] == '!'; }

/* A serial number that the list has cut short matches nothing. */
static int has_serial(struct entry *e, const char *serial)
{
    return !unreadable(e) && strcmp(e->serial, serial) == 0 && strncmp(e->device->serial, serial, strlen(e->device->serial)) == 0;
}

static FT_STATUS open_entry(struct entry *e, FT_HANDLE *handle)
{
    if (!claim(e->device, e->channel))
        return FT_DEVICE_NOT_OPENED;
    *handle = &handles[opens++];
    **handle = *e;
    (*handle)->open = 1;
    return FT_OK;
}

/* Listing claims and resets whatever is free. What this process has open takes the first entries that could not be claimed. */
FT_STATUS FT_CreateDeviceInfoList(DWORD *total)
{
    int count = enumerate(list, total), first = 0;
    for (struct entry *e = list; e < list + *total; e++) {
        if (e >= list + count || !claim(e->device, e->channel)) {
            *e = (struct entry){ .flags = FT_FLAGS_OPENED, .type = FT_DEVICE_UNKNOWN };
            continue;
        }
        e->device->claimed &= ~(1 << e->channel);
        if (unreadable(e))
            *e = (struct entry){ .flags = FT_FLAGS_HISPEED, .location = e->location };
    }
    for (struct entry *h = handles; h < handles + opens; h++) {
        if (h->open) {
            while (first < *total && list[first].type != FT_DEVICE_UNKNOWN)
                first++;
            list[first] = *h;
            list[first].flags |= FT_FLAGS_OPENED;
        }
    }
    return setting(__func__, FT_OK);
}

FT_STATUS FT_GetDeviceInfoDetail(DWORD index, DWORD *flags, DWORD *type, DWORD *id, DWORD *location, void *serial, void *description, FT_HANDLE *handle)
{
    struct entry *e = &list[index];
    *flags = e->flags, *type = e->type, *id = e->id, *location = e->location, *handle = NULL;
    strcpy(serial, e->serial);
    strcpy(description, e->description);
    return FT_OK;
}

FT_STATUS FT_SetVIDPID(DWORD vendor, DWORD product) { CALL("%04x, %04x", vendor, product); extra_id = vendor << 16 | product; return FT_OK; }

FT_STATUS FT_Open(int index, FT_HANDLE *handle)
{
    CALL("%d", index);
    struct entry entries[32];
    DWORD total;
    return index < enumerate(entries, &total) ? open_entry(&entries[index], handle) : FT_DEVICE_NOT_FOUND;
}

FT_STATUS FT_OpenEx(void *key, DWORD flags, FT_HANDLE *handle)
{
    int by_serial = flags == FT_OPEN_BY_SERIAL_NUMBER;
    CALL("%s, %u", by_serial ? (char *)key : "a location", flags);
    struct entry entries[32];
    DWORD total;
    for (int i = 0, count = enumerate(entries, &total); i < count; i++)
        if (by_serial ? has_serial(&entries[i], key) : entries[i].location == (uintptr_t)key)
            return open_entry(&entries[i], handle);
    return FT_DEVICE_NOT_FOUND;
}

FT_STATUS FT_GetDeviceInfo(FT_HANDLE handle, DWORD *type, DWORD *id, char *serial, char *description, void *unused)
{
    ON_HANDLE("");
    *type = handle->type, *id = handle->id;
    return (serial || description) && unreadable(handle) ? FT_OTHER_ERROR : FT_OK;
}

FT_STATUS FT_Close(FT_HANDLE handle) { ON_HANDLE(""); handle->open = 0; handle->device->claimed &= ~(1 << handle->channel); return FT_OK; }
FT_STATUS FT_ResetDevice(FT_HANDLE handle) { ON_HANDLE(""); return FT_OK; }
FT_STATUS FT_Purge(FT_HANDLE handle, ULONG mask) { ON_HANDLE("%u", mask); reply_count = 0; return FT_OK; }
FT_STATUS FT_SetUSBParameters(FT_HANDLE handle, ULONG in, ULONG out) { ON_HANDLE("%u, %u", in, out); return FT_OK; }
FT_STATUS FT_SetChars(FT_HANDLE handle, uint8_t a, uint8_t b, uint8_t c, uint8_t d) { ON_HANDLE("%u, %u, %u, %u", a, b, c, d); return FT_OK; }
FT_STATUS FT_SetTimeouts(FT_HANDLE handle, ULONG read, ULONG write) { ON_HANDLE("%u, %u", read, write); return FT_OK; }
FT_STATUS FT_SetLatencyTimer(FT_HANDLE handle, uint8_t latency) { ON_HANDLE("%u", latency); return FT_OK; }
FT_STATUS FT_SetFlowControl(FT_HANDLE handle, uint16_t flow, uint8_t on, uint8_t off) { ON_HANDLE("0x%X, %u, %u", flow, on, off); return FT_OK; }

FT_STATUS FT_SetBitMode(FT_HANDLE handle, uint8_t mask, uint8_t mode)
{
    ON_HANDLE("%u, %u", mask, mode);
    handle->device->in_mpsse |= (mode == 2) << handle->channel;
    return FT_OK;
}

FT_STATUS FT_Write(FT_HANDLE handle, void *bytes, DWORD count, DWORD *written)
{
    ON_HANDLE("%s", hex(bytes, count));
    if (!(handle->device->claimed >> handle->channel & 1))
        return FT_IO_ERROR; /* It was unplugged. */
    chip_take(bytes, count);
    *written = count - setting("short_by", 0);
    return FT_OK;
}

FT_STATUS FT_Read(FT_HANDLE handle, void *bytes, DWORD count, DWORD *returned)
{
    ON_HANDLE("%u", count);
    *returned = chip_give(bytes, count);
    return FT_OK;
}
