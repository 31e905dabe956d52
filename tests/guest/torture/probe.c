// SPDX-License-Identifier: GPL-2.0
/*
 * Make a probe fail at each of its steps, and see that it gives back what it took. The display
 * must be unbound to begin with, and its bus must not probe by itself.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "torture.h"

#define FAIL_NTH	"/proc/self/fail-nth"
#define NEVER		1000000
#define OVERLAP		4
#define NO_PROVIDER	"/dogsim-gpio/spi0-pins"

static void load(const char *name)
{
	char path[DOGSIM_LINE];
	int file;

	snprintf(path, sizeof(path), "/modules/%s.ko", name);
	file = open(path, O_RDONLY);
	expect(!syscall(SYS_finit_module, file, "", 0), "loading %s: %m", name);
	close(file);
}

static void reload(void)
{
	expect(!syscall(SYS_delete_module, "ea_dog_i2c", 0) &&
	       !syscall(SYS_delete_module, "ea_dog", 0), "unloading: %m");
	expect(!exists("/dev/lcd"), "/dev/lcd outlives the driver");
	load("ea-dog");
	load("ea-dog-i2c");
}

/* What a probe takes, as the rest of the kernel sees it. */
static void take_stock(struct bytes *stock)
{
	static const char *const files[] = {
		"/sys/kernel/debug/gpio", "/sys/kernel/debug/regulator/regulator_summary",
	};
	struct bytes content;

	stock->length = 0;
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		get(files[i], &content);
		for (size_t at = 0; at < content.length; at++)
			add_byte(stock, content.data[at]);
	}
	add_byte(stock, '\0');
}

static void expect_released(const struct bytes *before)
{
	struct bytes after;

	take_stock(&after);
	expect(!strcmp(before->data, after.data), "before:\n%s# after:\n%s", before->data,
	       after.data);
	expect(!exists(DOG) && !exists("/sys/class/ea-dog/dog1"), "sysfs is left behind");
	expect_no_fault();
}

/* Fails allocation @nth of a bind. Returns how many it made, as far as that one. */
static unsigned long bind_with_failure(unsigned long nth, bool *bound)
{
	int control = open(FAIL_NTH, O_RDWR), bind;
	const char *device = getenv("DEVICE");
	char text[DOGSIM_LINE];

	snprintf(text, sizeof(text), "/sys/bus/%s/drivers/ea-dog/bind", getenv("BUS"));
	bind = open(text, O_WRONLY);
	expect(control >= 0 && bind >= 0, "cannot open %s or " FAIL_NTH, text);
	snprintf(text, sizeof(text), "%lu", nth);
	expect(write(control, text, strlen(text)) > 0, FAIL_NTH ": %m");
	*bound = write(bind, device, strlen(device)) > 0;
	expect(pread(control, text, sizeof(text), 0) > 0 && write(control, "0", 1) > 0,
	       FAIL_NTH ": %m");
	close(bind);
	close(control);

	/* Some failures can be lived with. */
	expect(!*bound || (exists(DOG) && !rebind("unbind")), "the display is half bound");
	return nth - atol(text);
}

static unsigned long count_allocations(void)
{
	bool bound;
	unsigned long count = bind_with_failure(NEVER, &bound);

	expect(bound, "the bind fails by itself");
	return count;
}

/*
 * The first bind after loading also registers /dev/lcd, which is the last thing it does. With
 * "first", only that end is tried, on I2C, since each try needs a reload.
 */
void allocations(char **words)
{
	bool first = !strcmp(words[0], "first"), bound;
	unsigned long from = 1, to, failures = 0, without_lcd = 0;
	struct bytes before;

	sim_state(&wiring);
	take_stock(&before);
	to = count_allocations();
	if (first) {
		from = to - OVERLAP;
		reload();
		to = count_allocations();
	}

	for (step = from; step <= to; step++) {
		if (first && exists("/dev/lcd"))
			reload();
		bind_with_failure(step, &bound);
		failures += !bound;
		without_lcd += !exists("/dev/lcd");
		expect_released(&before);
	}
	printf("# %s, %s bind: numbers %lu to %lu, of which %lu fail it\n", wiring.wiring,
	       words[0], from, to, failures);
	expect(first ? without_lcd >= 2 : failures >= 10, "the failures do not reach their aim");
}

/* Not through "bind": the driver core leaks the reason for a deferral that comes that way. */
static void expect_refusal(const char *what, bool deferred, const struct bytes *before)
{
	char path[DOGSIM_LINE];
	struct bytes waiting;

	complaints();
	snprintf(path, sizeof(path), "/sys/bus/%s/drivers_probe", getenv("BUS"));
	put(path, getenv("DEVICE"));
	expect(!exists(DOG), "%s: the display is bound", what);
	get("/sys/kernel/debug/devices_deferred", &waiting);
	expect(!deferred || strstr(waiting.data, getenv("DEVICE")), "%s: it does not wait", what);
	expect(!complaints() == deferred, deferred ? "%s: it complains" : "%s: it is silent", what);
	expect_released(before);
}

void resources(char **words)
{
	/* No driver provides anything at this node; the switched supply holds PIN_POWER. */
	const __u32 late = handle_of(NO_PROVIDER), gpio = handle_of("/dogsim-gpio");
	const unsigned int all = ~0, parallel = BIT(BUS_4BIT), with_rs = parallel | BIT(BUS_SPI);
	const struct {
		const char *name;
		unsigned int buses, count;
		__u32 cells[12];
	} cases[] = {
		{ "rs-gpios", with_rs, 1, { 0 } },
		{ "rs-gpios", with_rs, 3, { gpio, PIN_POWER } },
		{ "rs-gpios", with_rs, 3, { late } },
		{ "vdd-supply", with_rs, 1, { 0 } },
		{ "vdd-supply", all, 1, { late } },
		{ "reset-gpios", all, 3, { gpio, PIN_POWER } },
		{ "reset-gpios", all, 3, { late } },
		{ "backlight-gpios", all, 3, { gpio, PIN_POWER } },
		{ "backlight-gpios", all, 3, { late } },
		{ "backlight", all, 1, { late } },
		{ "display-visions,contrast", all, 1, { 64 } },
		{ "rotation", BIT(BUS_I2C), 1, { 90 } },
		{ "enable-gpios", parallel, 1, { 0 } },
		{ "enable-gpios", parallel, 3, { late } },
		{ "rw-gpios", parallel, 3, { gpio, PIN_POWER } },
		{ "rw-gpios", parallel, 3, { late } },
		{ "data-gpios", parallel, 1, { 0 } },
		{ "data-gpios", parallel, 6, { gpio, PIN_D4, 0, gpio, PIN_D5 } },
		{ "data-gpios", parallel, 12,
		  { gpio, PIN_D4, 0, gpio, PIN_D5, 0, gpio, PIN_D6, 0, gpio, PIN_POWER } },
		{ "data-gpios", parallel, 12,
		  { gpio, PIN_D4, 0, gpio, PIN_D5, 0, gpio, PIN_D6, 0, late } },
	};
	struct bytes before;

	sim_state(&wiring);
	take_stock(&before);
	set_property(NO_PROVIDER, "#gpio-cells", &(__u32){ 2 }, 1);
	for (step = 0; step < ARRAY_SIZE(cases); step++) {
		const __u32 *cells = cases[step].cells;

		if (!(cases[step].buses & BIT(wiring.bus)))
			continue;
		set_property(words[0], cases[step].name, cells, cases[step].count);
		expect_refusal(cases[step].name, cells[0] == late || cells[9] == late, &before);
		restore_property();
	}
	restore_property();

	if (wiring.bus == BUS_I2C) {
		sim_upset(UPSET_BUS, 1000);
		expect_refusal("no answer", false, &before);
		sim_upset(UPSET_HEAL, 0);
	}
}
