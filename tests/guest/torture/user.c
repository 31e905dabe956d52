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
/* Safely either side of the 250 ms in which a write continues a text */
#define SOON_MS		200
#define LATE_MS		300

struct dogsim_state wiring;

static struct action {
	char file[16];
	size_t length;
	char data[200];
} history[REMEMBERED];
static unsigned long actions;
static int lcd = -1;

static void remember(const char *file, const char *data, size_t length)
{
	struct action *action = &history[actions++ % REMEMBERED];

	snprintf(action->file, sizeof(action->file), "%s", file);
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

struct writer {
	struct text_file model;
	char name[16];
	int file;
	long long first_ended, last_began;
};

static void open_writer(struct writer *writer, int row)
{
	char path[DOGSIM_LINE];

	*writer = (struct writer){ .model.row = row };
	snprintf(writer->name, sizeof(writer->name),
		 row == WHOLE_SCREEN ? "text" : row == NOTICE ? "notice" : "row%d", row);
	snprintf(path, sizeof(path), DOG "%s", writer->name);
	writer->file = open(path, O_WRONLY);
	expect(writer->file >= 0, "%s: %m", path);
}

/* Returns 0, EINVAL for text that deserves it, or the error of the bus. */
static int write_piece(struct writer *writer, const char *data, size_t length)
{
	bool first = !writer->model.written, after_first, after_last, good;
	int error;

	/* The bus may take any time, and the driver's clock is coarse: stay clear of the limit. */
	after_first = !first && now_us() - writer->first_ended < SOON_MS * 1000;
	after_last = !first && now_us() - writer->last_began < SOON_MS * 1000;
	if (!first && !(after_first && after_last)) {
		sleep_ms(LATE_MS);
		after_first = false;
		after_last = false;
	}

	remember(first ? writer->name : "&3", data, length);
	writer->last_began = now_us();
	error = write(writer->file, data, length) < 0 ? errno : 0;
	if (first)
		writer->first_ended = now_us();

	good = model_write(&writer->model, data, length, after_first, after_last);
	expect(good == (error != EINVAL), good ? "good text is refused" : "bad text is taken");
	return error;
}

/* To @row, WHOLE_SCREEN or NOTICE, through a file of its own. Returns as write_piece(). */
int user_write(int row, const char *data, size_t length)
{
	struct writer writer;
	int error;

	open_writer(&writer, row);
	error = write_piece(&writer, data, length);
	close(writer.file);
	return error;
}

int user_text(const char *data, size_t length)
{
	return user_write(WHOLE_SCREEN, data, length);
}

/* A line at a time as bash does, the last byte alone as Python does, or cut anywhere. */
static size_t piece_length(const char *data, size_t left)
{
	const char *feed = memchr(data, '\n', left);

	if (feed && one_in(2))
		return feed + 1 - data;
	return left > 1 && one_in(3) ? left - 1 : 1 + below(left);
}

/* In up to @count writes, until one fails. With @pause, some come too late to continue it. */
int user_pieces(int row, const struct bytes *text, unsigned int count, bool pause)
{
	struct writer writer;
	int error = 0;

	open_writer(&writer, row);
	for (size_t at = 0, length; at < text->length && !error; at += length) {
		length = text->length - at;
		if (--count)
			length = piece_length(text->data + at, length);
		if (at && pause && one_in(2))
			sleep_ms(LATE_MS);
		error = write_piece(&writer, text->data + at, length);
	}
	close(writer.file);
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

/* A good value. Returns 0, or the error of the bus. */
int user_try(const char *file, const char *value)
{
	char path[DOGSIM_LINE];

	remember(file, value, strlen(value));
	snprintf(path, sizeof(path), DOG "%s", file);
	model_set(file, value);
	return put(path, value);
}

void user_set(const char *file, const char *value)
{
	int error = user_try(file, value);

	expect(!error, "writing '%s' to %s: %s", value, file, strerror(error));
}

/* Brings driver and model to the same state. Not by \e[LI, which would also hide damage. */
void user_defaults(void)
{
	struct bytes contrast;

	model_start(wiring.wiring);
	get(DOG "contrast", &contrast);
	model_set("contrast", contrast.data);
	user_set("enabled", "1");
	user_set("scroll_step_ms", "0");
	user_set("refresh_ms", "0");
	user_set("encoding", "utf8");
	user_set("notice_ms", "0");
	user_set("notice", "\n");
	if (wiring.options & OPT_BACKLIGHT)
		user_set("backlight_ms", "0");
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
