/* What every stand-in library has: a log of its calls, numbers that a test sets, a USB bus, and a chip that answers the bad command. */
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char calls[1 << 16];
static struct { char name[48]; int value; } settings[32];
static int setting_count;
static unsigned char replies[64];
static int reply_count;

/* The masks have a bit for each channel. A string of "!" cannot be read, and an empty serial number has no descriptor. */
static struct device {
    int id, release, channels, address, serial_driver, other_program, forbidden;
    char port[16], serial[32], product[32];
    int claimed, ever_claimed, in_mpsse;
} devices[16] = { { 0x04036014, 0x0900, 1, 4, .port = "1-4", .serial = "FT1", .product = "Single RS232-HS" } };
static int device_count = 1;

void standin_unplug_all(void) { device_count = 0; }

void standin_plug(const char *line)
{
    struct device *d = memset(&devices[device_count++], 0, sizeof *d);
    sscanf(line, "%x %x %d %d %d %d %d %15s %31[^|]|%31[^|]", &d->id, &d->release, &d->channels, &d->address,
           &d->serial_driver, &d->other_program, &d->forbidden, d->port, d->product, d->serial);
}

int standin_ever_claimed(int index) { return devices[index].ever_claimed; }
int standin_in_mpsse(int index) { return devices[index].in_mpsse; }
int standin_serial_driver(int index) { return devices[index].serial_driver; }

static int claim(struct device *d, int channel)
{
    if (channel >= d->channels || (d->serial_driver | d->other_program | d->claimed) >> channel & 1)
        return 0;
    d->claimed |= 1 << channel;
    d->ever_claimed |= 1 << channel;
    return 1;
}

const char *standin_calls(void) { return calls; }

void standin_forget(void) { calls[0] = 0; }

void standin_set(const char *name, int value)
{
    snprintf(settings[setting_count].name, sizeof settings[0].name, "%s", name);
    settings[setting_count++].value = value;
}

static int setting(const char *name, int otherwise)
{
    for (int i = setting_count - 1; i >= 0; i--)
        if (strcmp(settings[i].name, name) == 0)
            return settings[i].value;
    return otherwise;
}

static void note(const char *format, ...)
{
    size_t used = strlen(calls);
    if (used > sizeof calls - 256)
        return;
    va_list arguments;
    va_start(arguments, format);
    used += vsnprintf(calls + used, 200, format, arguments);
    va_end(arguments);
    strcpy(calls + used, "\n");
}

static const char *hex(const unsigned char *bytes, int count)
{
    static char text[41];
    text[0] = 0;
    for (int i = 0; i < count && i < 20; i++)
        sprintf(text + 2 * i, "%02X", bytes[i]);
    return text;
}

static void chip_take(const unsigned char *bytes, int count)
{
    if (count == 2 && bytes[0] == 0xAA) {
        replies[reply_count++] = 0xFA;
        replies[reply_count++] = 0xAA;
    } else if (count == 2 && bytes[0] == 0x81) {
        replies[reply_count++] = 0xFF;
    }
}

static int chip_give(unsigned char *bytes, int most)
{
    int count = setting("mute", 0) ? 0 : reply_count < most ? reply_count : most;
    memcpy(bytes, replies, count);
    reply_count -= count;
    memmove(replies, replies + count, reply_count);
    return count;
}
