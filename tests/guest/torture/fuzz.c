// SPDX-License-Identifier: GPL-2.0
/*
 * Mutated input for each parser. The sanitizers judge the driver's memory; the checks here are
 * those that hold for any input.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define UPDATE_MS	200

static const char *const encodings[] = { "utf8", "utf8", "utf8", "utf8", "latin1", "raw" };

/* Mostly from the blocks that have tables in the driver. Surrogates and excess are in, too. */
static __u32 any_unicode(void)
{
	static const __u32 blocks[] = {
		0, 0, 0x100, 0x200, 0x300, 0x400, 0x1e00, 0x2000, 0x2100, 0x2200, 0x2500, 0x3000,
		0x2600, 0x1f00, 0xa700, 0xd780, 0xfb00, 0xfe00, 0xff00, 0x1f100, 0x1f300, 0x1f500,
		0x1f980, 0x10ff80,
	};

	return one_in(10) ? below(0x200000) : PICK(blocks) + below(0x100);
}

static void add_any_text(struct bytes *to, unsigned int length)
{
	while (length--) {
		if (one_in(8))
			add_broken_utf8(to, "");
		else if (one_in(3))
			add_plain_row(to, 1);
		else
			add_utf8(to, any_unicode());
	}
}

/* Reading gives valid UTF-8, with a character for each cell. */
static void read_screen(struct bytes *screen)
{
	unsigned int count = 0, width = model.module->columns + 1;
	static int file = -1;
	ssize_t length;
	__u32 unicode;

	if (file < 0)
		file = open(DOG "text", O_RDONLY);
	length = pread(file, screen->data, PAGE, 0);
	expect(length > 0, "reading text: %m");
	screen->length = length;
	screen->data[length] = '\0';

	for (size_t at = 0; at < screen->length; count++) {
		int used = utf8_decode((__u8 *)screen->data + at, screen->length - at, &unicode);

		expect(used > 0, "text reads as invalid UTF-8");
		expect((unicode == '\n') == (count % width == width - 1), "a row is not full");
		at += used;
	}
	expect(count == model_rows() * width, "text reads as %u characters", count);
}

static bool equal(const struct bytes *a, const struct bytes *b)
{
	return a->length == b->length && !memcmp(a->data, b->data, a->length);
}

static void change_mode(void)
{
	const char *file, *value = pick_setting(&file);

	user_set(file, value);
	user_set("encoding", PICK(encodings));
}

/* How the bytes are split over writes makes no difference, and they leave no state behind. */
static void fuzz_utf8(void)
{
	struct bytes input = { }, whole, split;

	add_any_text(&input, 1 + below(model.module->columns));
	if (one_in(2))
		mutate(&input);
	input.length %= 200;
	for (size_t i = 0; i < input.length; i++)
		if (input.data[i] == '\e')
			input.data[i] = '.';
	add_byte(&input, '.');

	user_print("\f");
	user_lcd(input.data, input.length);
	read_screen(&whole);
	user_print("\f");
	for (size_t at = 0, count; at < input.length; at += count) {
		count = 1 + below(input.length - at);
		user_lcd(input.data + at, count);
	}
	read_screen(&split);
	expect(equal(&whole, &split), "whole:\n%s# split:\n%s", whole.data, split.data);
}

/* A glyph's file takes sixteen digits, and nothing else changes it. */
static void fuzz_glyph_file(void)
{
	struct bytes input = { }, before, after;
	char file[16], path[DOGSIM_LINE];
	size_t digits;

	snprintf(file, sizeof(file), "glyph%u", below(DOGSIM_GLYPHS));
	snprintf(path, sizeof(path), DOG "%s", file);
	add(&input, one_in(2) ? "%08x%08X" : "%08x%08x\n", below(~0U), below(~0U));
	if (!one_in(4))
		mutate(&input);
	input.length = input.length < PAGE ? input.length : PAGE;
	input.data[input.length] = '\0';

	digits = strspn(input.data, "0123456789abcdefABCDEF");
	if (digits == 16 && input.length == digits + (input.data[digits] == '\n')) {
		user_set(file, input.data);
		get(path, &after);
		expect(after.length == 17 && strtoull(after.data, NULL, 16) ==
		       (strtoull(input.data, NULL, 16) & 0x1f1f1f1f1f1f1f1f),
		       "%s holds %s", file, after.data);
		return;
	}

	get(path, &before);
	expect(put_bytes(path, input.data, input.length) == EINVAL, "%s takes '%.40s'", file,
	       input.data);
	get(path, &after);
	expect(equal(&before, &after), "a refused value changed %s", file);
}

/* The model reads any definition. What spills out of one is cleared away. */
static void fuzz_glyphs(void)
{
	struct bytes input = { };

	add_glyph_definition(&input, DOGSIM_GLYPHS);
	mutate(&input);
	input.length %= 100;
	user_lcd(input.data, input.length);
	fuzz_glyph_file();
	if (step % 8 == 7) {
		user_lcd("\n\f\0\1\2\3\4\5\6\7", 10);
		expect_glass(UPDATE_MS);
	}
}

/* The model does not know every character that takes no cell, so it cannot count them all. */
static bool verdict_is_known(const struct bytes *text)
{
	bool ascii = true;

	for (size_t i = 0; i < text->length; i++)
		ascii &= !(text->data[i] & 0x80);
	return ascii || model.encoding == ROM_CODES || text->length >= PAGE ||
	       (text->length <= 256 / 2 && !memchr(text->data, '\n', text->length) &&
		!memchr(text->data, '\r', text->length));
}

/* The model says which texts are refused, and those change nothing. */
static void fuzz_write(int row)
{
	struct bytes input = { }, before, after;
	char path[DOGSIM_LINE];
	int error;

	if (one_in(2))
		add_text(&input, row == WHOLE_SCREEN ? model_rows() : 1);
	else
		add_any_text(&input, 1 + below(one_in(4) ? 300 : 30));
	if (!input.length || one_in(20))
		add_byte(&input, below(256));
	mutate(&input);
	snprintf(path, sizeof(path), row == WHOLE_SCREEN ? DOG "text" : DOG "row%d", row);

	read_screen(&before);
	error = verdict_is_known(&input) ? user_write(row, input.data, input.length) :
					   put_bytes(path, input.data, input.length);
	read_screen(&after);
	expect(!error || error == EINVAL, "text: %s", strerror(error));
	expect(!error || equal(&before, &after), "a refused text changed the screen");
}

static void fuzz_text(void)
{
	fuzz_write(one_in(3) ? (int)below(model.module->rows) : WHOLE_SCREEN);
}

/* A text that fits reads the same, wherever it is cut into writes. */
static void fuzz_pieces(void)
{
	struct bytes input = { }, whole, split;
	int file;

	for (unsigned int rows = 1 + below(model_rows()); rows--;) {
		add_byte(&input, 'P');
		add_any_text(&input, below(model.module->columns));
		add(&input, one_in(2) ? "\n" : "\r\n");
	}
	/* In raw codes, a CR means another thing at the end of a write. */
	if (put_bytes(DOG "text", input.data, input.length) || model.encoding == ROM_CODES)
		return;
	read_screen(&whole);

	must_put(DOG "text", "other\n");
	file = open(DOG "text", O_WRONLY);
	for (size_t at = 0, count, left = 5; at < input.length; at += count) {
		count = --left ? 1 + below(input.length - at) : input.length - at;
		expect(write(file, input.data + at, count) == (ssize_t)count, "a piece: %m");
	}
	close(file);
	read_screen(&split);
	expect(equal(&whole, &split), "whole:\n%s# split:\n%s", whole.data, split.data);
}

/* Any message is taken, also while the last one scrolls, and stays in its row. */
static void fuzz_message(void)
{
	struct bytes input = { }, screen;

	add_byte(&input, 'M');
	add_any_text(&input, below(one_in(8) ? 400 : 30));
	mutate(&input);
	must_put(linedisp_file("scroll_step_ms"), one_in(2) ? "0" : "4");
	user_print("\f");
	user_message(input.data, input.length < PAGE ? input.length : PAGE - 2);
	sleep_ms(below(12));
	read_screen(&screen);
	for (unsigned int row = 0; row + 1 < model_rows(); row++)
		expect(strspn(screen.data + row * (model.module->columns + 1), " ") ==
		       model.module->columns, "the message is in row %u", row);
}

/* A value is either refused and changes nothing, or is one that the file may hold. */
static void fuzz_settings(void)
{
	static const struct setting {
		const char *path, *words;
		unsigned long least, most;
	} settings[] = {
		{ DOG "contrast", NULL, 0, 63 },
		{ DOG "refresh_ms", NULL, 100, UINT_MAX },
		{ DOG "scroll_step_ms", NULL, 0, UINT_MAX },
		{ DOG "backlight", "0\n1\n", 0, 0 },
		{ DOG "enabled", "0\n1\n", 0, 0 },
		{ DOG "at_shutdown", "message\nkeep\noff\n", 0, 0 },
		{ DOG "rotation", "0\n180\n", 0, 0 },
		{ DOG "rom", "a\nb\nc\n", 0, 0 },
		{ DOG "encoding", "utf8\nlatin1\nraw\n", 0, 0 },
		{ DOG "layout", "normal\ntall\ntall-top\ntall-middle\ntall-bottom\n", 0, 0 },
	};
	static const char *const values[] = {
		"0", "1", "63", "64", "99", "100", "180", "256", "-1", "+7", "0x20", "010", "1e3",
		"65536", "2147483648", "4294967295", "4294967296", "18446744073709551617", "a", "c",
		"d", "utf8", "latin1", "raw", "normal", "tall", "tall-middle", "tall-", "%n", "\n",
		"message", "keep", "off", "on",
	};
	const struct setting *s = &PICK(settings);
	struct bytes input = { }, before, after;
	unsigned long value;
	int error;

	if (!exists(s->path))
		return;
	add(&input, one_in(2) ? "%s" : "%s\n", PICK(values));
	if (one_in(2))
		mutate(&input);
	input.length = input.length < PAGE ? input.length : PAGE;
	input.data[input.length] = '\0';

	get(s->path, &before);
	error = put_bytes(s->path, input.data, input.length);
	get(s->path, &after);
	value = strtoul(after.data, NULL, 10);
	if (error)
		expect(error == EINVAL && equal(&before, &after), "%s: '%.40s' gave '%s' and %s",
		       s->path, input.data, strerror(error), after.data);
	else if (s->words)
		expect(strstr(s->words, after.data) && after.length > 1, "%s holds %s", s->path,
		       after.data);
	else
		expect((!value || (value >= s->least && value <= s->most)) &&
		       (value == strtoul(input.data, NULL, 10) ||
			value == strtoul(input.data, NULL, 0)),
		       "%s: '%.40s' became %s", s->path, input.data, after.data);
}

void fuzz(char **words)
{
	static const struct {
		const char *name;
		void (*run)(void);
		bool changes_mode;
	} targets[] = {
		{ "utf8", fuzz_utf8, true }, { "glyphs", fuzz_glyphs, false },
		{ "text", fuzz_text, true }, { "message", fuzz_message, true },
		{ "pieces", fuzz_pieces, true }, { "settings", fuzz_settings, false },
	};
	size_t i = 0;

	while (strcmp(words[0], targets[i].name))
		expect(++i < ARRAY_SIZE(targets), "no target '%s'", words[0]);

	user_start();
	user_page(DOGSIM_GLYPHS);
	for (step = 0; step < strtoul(words[1], NULL, 10); step++) {
		if (targets[i].changes_mode && step % 16 == 15)
			change_mode();
		targets[i].run();
	}

	user_set("contrast", "30");
	user_defaults();
	user_page(DOGSIM_GLYPHS);
	expect_glass(UPDATE_MS);
}
