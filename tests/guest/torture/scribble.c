// SPDX-License-Identifier: GPL-2.0
/*
 * Write to one interface until /tmp/stop appears, while the display comes and goes. Only the
 * errors that its absence explains are allowed.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define LEAST_WRITES		10
/* Each open is slow under KASAN, so the container hurries only while the driver is away. */
#define CONTAINER_RETRY_US	4000
#define CONTAINER_PAUSE_US	400000

static int scribble_lcd(void)
{
	static int lcd = -1;
	struct bytes input = { };

	/* Mostly through one file, across unbinds */
	if (lcd < 0 || one_in(50)) {
		close(lcd);
		lcd = open("/dev/lcd", O_WRONLY);
	}
	for (int count = 0; count < 4; count++)
		add_lcd_operation(&input, DOGSIM_GLYPHS);
	expect(write(lcd, input.data, input.length) == (ssize_t)input.length, "/dev/lcd: %m");
	return 0;
}

/* As a program does that waits for the node without a pause. */
static int scribble_opener(void)
{
	int lcd = -1;

	for (int tries = 0; tries < 2000 && lcd < 0; tries++) {
		lcd = open("/dev/lcd", O_WRONLY);
		expect(lcd >= 0 || errno == ENOENT || errno == ENODEV || errno == ENXIO ||
		       errno == EBUSY, "opening /dev/lcd: %m");
	}
	expect(lcd < 0 || write(lcd, "\rearly", 6) == 6, "/dev/lcd: %m");
	return lcd < 0 ? ENOENT : close(lcd);
}

/* As a program in a container does, through a device file that stays when the driver goes. */
static int scribble_container(void)
{
	int lcd = open("/tmp/lcd", O_WRONLY);

	expect(lcd >= 0 || errno == ENODEV, "opening /tmp/lcd: %m");
	expect(lcd < 0 || write(lcd, "\rearly", 6) == 6, "/tmp/lcd: %m");
	return lcd < 0 ? ENODEV : close(lcd);
}

static int scribble_notice(void)
{
	static const char *const times[] = { "0", "1", "10", "50" };
	struct bytes input = { };
	char screen[PAGE];
	int error, file;

	put(DOG "notice_ms", PICK(times));
	put(DOG "backlight_ms", PICK(times));
	add_row(&input, one_in(4) ? 0 : below(60));
	add_byte(&input, '\n');

	file = open(DOG "notice", O_RDWR);
	error = file < 0 || write(file, input.data, input.length) < 0 ||
		pread(file, screen, sizeof(screen), 0) < 0 ? errno : 0;
	close(file);
	return error;
}

static int scribble_text(void)
{
	struct bytes input = { };

	/* One row, which every layout has, and which mostly scrolls */
	add_row(&input, 1 + below(60));
	return put_bytes(DOG "text", input.data, input.length);
}

static int scribble_settings(void)
{
	const char *file, *value = pick_setting(&file);
	char path[DOGSIM_LINE], screen[PAGE];
	int error, text;

	if (one_in(4))
		return put(DOG "refresh_ms", one_in(2) ? "0" : "300") ?:
		       put(DOG "scroll_step_ms", one_in(2) ? "10" : "0");
	if (one_in(4)) {
		text = open(DOG "text", O_RDONLY);
		error = text < 0 || read(text, screen, sizeof(screen)) < 0 ? errno : 0;
		close(text);
		return error;
	}
	/* Only the first row is there in every layout. */
	if (!strcmp(file, "cursor"))
		value = "1 0 blink";
	snprintf(path, sizeof(path), DOG "%s", file);
	return put(path, value);
}

static int scribble_message(void)
{
	const char *path = linedisp_file("scroll_step_ms");
	struct bytes input = { };

	if (path)
		put(path, "8");
	add_row(&input, one_in(4) ? 0 : below(60));
	add_byte(&input, '\n');
	path = linedisp_file("message");
	return path ? put_bytes(path, input.data, input.length) : ENOENT;
}

static int scribble_reader(void)
{
	const char *path = linedisp_file("message");
	int error = 0, file = path ? open(path, O_RDONLY) : -1;
	char message[PAGE];

	if (file < 0)
		return path ? errno : ENOENT;
	for (int reads = 0; reads < 200 && !error; reads++)
		error = pread(file, message, sizeof(message), 0) < 0 ? errno : 0;
	close(file);
	return error;
}

void scribble(char **words)
{
	static const struct {
		const char *name;
		int (*run)(void);
	} targets[] = {
		{ "lcd", scribble_lcd }, { "text", scribble_text },
		{ "settings", scribble_settings }, { "message", scribble_message },
		{ "opener", scribble_opener }, { "reader", scribble_reader },
		{ "notice", scribble_notice }, { "container", scribble_container },
	};
	unsigned long written = 0;
	size_t i = 0;

	while (strcmp(words[0], targets[i].name))
		expect(++i < ARRAY_SIZE(targets), "no target '%s'", words[0]);

	sim_state(&wiring);
	model_start(wiring.wiring);
	if (targets[i].run == scribble_container)
		outrank_worker(true);
	for (step = 0; !exists("/tmp/stop") || written < LEAST_WRITES; step++) {
		int error = targets[i].run();

		expect(!error || error == ENOENT || error == ENODEV, "%s: %s", words[0],
		       strerror(error));
		expect(written || step < 10000, "%s is never there", words[0]);
		written += !error;
		if (targets[i].run == scribble_container)
			sleep_us(below(error ? CONTAINER_RETRY_US : CONTAINER_PAUSE_US));
		else if (!getenv("NO_PAUSE"))
			sleep_us(below(40000));
	}
}
