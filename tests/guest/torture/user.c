// SPDX-License-Identifier: GPL-2.0
/* What a user does: to the driver, to the model, and into a history for the failure report. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define FLASH_MS	4300
#define START_MS	2000
#define REMEMBERED	12

struct dogsim_state wiring;

static struct action {
	const char *file;
	size_t length;
	char data[200];
} history[REMEMBERED];
static unsigned long actions;
static int lcd = -1;

static void remember(const char *file, const char *data, size_t length)
{
	struct action *action = &history[actions++ % REMEMBERED];

	action->file = file;
	action->length = length < sizeof(action->data) ? length : sizeof(action->data);
	memcpy(action->data, data, action->length);
}

void print_history(void)
{
	for (unsigned long n = actions < REMEMBERED ? 0 : actions - REMEMBERED; n < actions; n++) {
		const struct action *action = &history[n % REMEMBERED];

		fputs("# printf '", stdout);
		for (size_t i = 0; i < action->length; i++) {
			__u8 byte = action->data[i];

			printf(byte < ' ' || byte > '~' || strchr("'%\\", byte) ? "\\%03o" : "%c",
			       byte);
		}
		printf("' >%s\n", action->file);
	}
}

void user_lcd(const char *data, size_t length)
{
	remember("/dev/lcd", data, length);
	expect(write(lcd, data, length) == (ssize_t)length, "writing to /dev/lcd: %m");
	model_lcd(data, length);

	/* The model has no clock. */
	if (model.flashing) {
		if (wiring.options & OPT_BACKLIGHT)
			sleep_ms(FLASH_MS);
		model_flash_ends();
	}
}

void user_print(const char *text)
{
	user_lcd(text, strlen(text));
}

/* Returns 0, EINVAL for text that deserves it, or the error of the bus. */
int user_text(const char *data, size_t length)
{
	int error = put_bytes(DOG "text", data, length);
	bool good = model_text(data, length);

	remember("text", data, length);
	expect(good == (error != EINVAL), good ? "good text is refused" : "bad text is taken");
	return error;
}

void user_message(const char *data, size_t length)
{
	const char *path = linedisp_file("message");

	if (!path)
		return;
	remember("message", data, length);
	expect(!put_bytes(path, data, length), "the message is refused");
	model_message(data, length);
}

void user_set(const char *file, const char *value)
{
	char path[DOGSIM_LINE];

	remember(file, value, strlen(value));
	snprintf(path, sizeof(path), DOG "%s", file);
	must_put(path, value);
	model_set(file, value);
}

/* Brings driver and model to the same state. Not by \e[LI, which would also hide damage. */
void user_defaults(void)
{
	struct bytes contrast;

	model_start(wiring.wiring);
	get(DOG "contrast", &contrast);
	model_set("contrast", contrast.data);
	user_set("scroll_step_ms", "0");
	user_set("refresh_ms", "0");
	user_set("encoding", "utf8");
	if (model.module->ssd1803a) {
		user_set("rom", "a");
		user_set("rotation", "0");
	}
	if (linedisp_file("scroll_step_ms"))
		must_put(linedisp_file("scroll_step_ms"), "0");
	user_message("\n", 1);
	user_print("\n\e[LD\e[Lc\e[Lb\e[LF\e[Lf\e[L+\e[L-\f");

	/* A bind returns before the module is up. Once it is, its registers are the reference. */
	for (unsigned int waited = 0; waited < START_MS; waited += 50) {
		sleep_ms(50);
		sim_state(&wiring);
		if (!*wiring.dark)
			break;
	}
	expect_glass(START_MS);
}

void user_start(void)
{
	sim_state(&wiring);
	lcd = open("/dev/lcd", O_WRONLY);
	expect(lcd >= 0, "/dev/lcd: %m");
	if (wiring.options & OPT_BACKLIGHT)
		sleep_ms(FLASH_MS);
	user_defaults();
}

/* A new picture in every cell: the first @glyphs glyphs, a drawn letter, and plain ones. */
void user_page(unsigned int glyphs)
{
	struct bytes page = { };

	for (unsigned int slot = 0; slot < glyphs; slot++)
		add(&page, "\e[LG%u%08x%08x;", slot, below(~0U), below(~0U));
	add(&page, "\e[H");
	for (unsigned int slot = 0; slot < glyphs; slot++)
		add_byte(&page, slot);
	add(&page, "ő");
	for (unsigned int row = 0; row < model_rows(); row++) {
		for (unsigned int column = 0; column < model.module->columns; column++)
			add_byte(&page, 'a' + below(26));
		add_byte(&page, '\n');
	}
	user_lcd(page.data, page.length);
}
