/* A game pad for a machine that has none. Loaded with LD_PRELOAD, it answers in place of udev and
 * of the kernel's event device. The pad's events come from the FIFO `pad`, and each setting of its
 * motors is added to the file `motors` as a line of "strong weak". */
#include <dlfcn.h>
#include <linux/input.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define SET(bits, bit) (((unsigned char *)(bits))[(bit) / 8] |= 1 << (bit) % 8)

static char pad[] = "pad";

void *udev_enumerate_get_list_entry(void *list) { return pad; }
void *udev_list_entry_get_next(void *entry) { return NULL; }
char *udev_list_entry_get_name(void *entry) { return pad; }
void *udev_device_new_from_syspath(void *udev, const char *path) { return pad; }
char *udev_device_get_syspath(void *device) { return pad; }
char *udev_device_get_devnode(void *device) { return pad; }
void *udev_device_unref(void *device) { return NULL; }
/* The machine's own devices stay hidden when they are plugged in. */
int udev_monitor_enable_receiving(void *monitor) { return 0; }

static void note_motors(struct ff_effect *effect) {
    FILE *log = fopen("motors", "a");
    effect->id = 0;
    if (log) {
        fprintf(log, "%u %u\n", effect->u.rumble.strong_magnitude, effect->u.rumble.weak_magnitude);
        fclose(log);
    }
}

static void describe(unsigned question, void *answer) {
    if (question == _IOC_NR(EVIOCGNAME(0))) {
        strcpy(answer, "Test pad");
    } else if (question == _IOC_NR(EVIOCGBIT(EV_KEY, 0))) {
        for (int button = BTN_SOUTH; button <= BTN_THUMBR; button++) SET(answer, button);
    } else if (question == _IOC_NR(EVIOCGBIT(EV_ABS, 0))) {
        SET(answer, ABS_X);
        SET(answer, ABS_Y);
    } else if (question == _IOC_NR(EVIOCGBIT(EV_FF, 0))) {
        for (int effect = FF_RUMBLE; effect <= FF_GAIN; effect++) SET(answer, effect);
    } else if (question == _IOC_NR(EVIOCGABS(ABS_X)) || question == _IOC_NR(EVIOCGABS(ABS_Y))) {
        *(struct input_absinfo *)answer = (struct input_absinfo){.minimum = -100, .maximum = 100};
    }
}

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *data = va_arg(rest, void *);
    va_end(rest);
    if (_IOC_TYPE(request) != 'E') {
        int (*usual)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
        return usual(file, request, data);
    }
    if (_IOC_NR(request) == _IOC_NR(EVIOCSFF)) {
        note_motors(data);
    } else if (_IOC_DIR(request) == _IOC_READ) {
        memset(data, 0, _IOC_SIZE(request));
        describe(_IOC_NR(request), data);
    }
    return 0;
}
