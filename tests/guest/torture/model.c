// SPDX-License-Identifier: GPL-2.0
/*
 * The reference model: what the screen should hold after any input. It is written from the
 * manual, the ABI page and the kernel's charlcd.c. Keep it so: a rule that is copied from the
 * driver proves nothing.
 */
#include <ctype.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "torture.h"

#define EVERY_LAYOUT	(BIT(LAYOUTS) - 1)

static const struct module modules[] = {
	{ "dogm081", 1, 8, 80, BIT(NORMAL), false },
	{ "dogm162", 2, 16, 40, BIT(NORMAL) | BIT(TALL), false },
	{ "dogm163", 3, 16, 16, BIT(NORMAL) | BIT(TALL_TOP) | BIT(TALL_BOTTOM), false },
	{ "dogm204", 4, 20, 20, EVERY_LAYOUT, true },
	{ "dogs104", 4, 10, 20, EVERY_LAYOUT, true },
	{ "dogs164", 4, 16, 20, EVERY_LAYOUT, true },
};

const char *const layout_names[] = { "normal", "tall", "tall-top", "tall-middle", "tall-bottom" };

struct model model;

static void blank(__u32 *cells, size_t count)
{
	while (count--)
		*cells++ = ' ';
}

/* What is printed next joins nothing. */
static void end_character(void)
{
	model.speller = (struct speller){ };
}

static void clear_all_but(unsigned int rows)
{
	for (unsigned int row = 0; row < DOGSIM_ROWS; row++)
		if (!(rows & BIT(row)))
			blank(model.cells[row], LONGEST_LINE);
	model.kept_rows = rows;
	model.shift = 0;
	model.x = 0;
	model.y = 0;
	end_character();
}

static void clear(void)
{
	clear_all_but(0);
}

void model_start(const char *name)
{
	model = (struct model){ .module = modules, .escape_length = -1, .display = true };
	model.enabled = true;
	while (strncmp(name, model.module->name, strlen(model.module->name)))
		model.module++;
	model.rom = model.module->ssd1803a ? ROM_A : ROM_C;
	clear();
}

unsigned int model_rows(void)
{
	if (model.layout == TALL)
		return model.module->rows / 2;
	return model.module->rows - (model.layout != NORMAL);
}

/* A bit a row. */
unsigned int model_tall_rows(void)
{
	const unsigned int rows[] = {
		[TALL] = BIT(model_rows()) - 1, [TALL_TOP] = BIT(0), [TALL_MIDDLE] = BIT(1),
		[TALL_BOTTOM] = BIT(model_rows() - 1),
	};

	return rows[model.layout];
}

/* What belongs at this place on the glass. */
__u32 model_cell(unsigned int row, unsigned int column)
{
	if (model.has_message && row == model_rows() - 1)
		return model.message[column];
	return model.cells[row][(column + model.shift) % model.module->line];
}

static void go_to(unsigned long x, unsigned long y)
{
	end_character();
	model.x = x < model.module->columns ? x : model.module->columns;
	model.y = y < model_rows() ? y : model_rows() - 1;
}

static void set_layout(enum layout layout, bool by_escape)
{
	model.layout = layout;
	model.layout_by_escape = by_escape;
	if (model.y >= model_rows())
		go_to(model.x, model.y);
}

bool model_takes_codes(void)
{
	return model.encoding == ROM_CODES || model.encoding == HD44780;
}

/* From the HD44780's chart, for as many codes as the model's repertoire covers. */
static __u32 hd44780_code(__u8 code)
{
	static const __u32 others[256] = {
		[0x5c] = U'¥', [0x7e] = U'→', [0x7f] = U'←', [0xb6] = U'ｶ', [0xde] = U'ﾞ',
		[0xdf] = U'°', [0xe1] = U'ä', [0xed] = U'£', [0xef] = U'ö', [0xf4] = U'Ω',
		[0xf5] = U'ü',
	};

	if (code < 2 * DOGSIM_GLYPHS)
		return RAW | code % DOGSIM_GLYPHS;
	if (others[code])
		return others[code];
	expect(code <= 0xa0, "the model does not know the HD44780's code %02x", code);
	return code > ' ' && code < 0x80 ? code : ' ';
}

/* A byte that stands alone. */
__u32 model_byte(__u8 byte)
{
	bool character = (byte >= ' ' && byte < 0x7f) || (byte >= 0xa0 && model.encoding == LATIN1);

	if (model.encoding == HD44780)
		return hd44780_code(byte);
	return character && model.encoding != ROM_CODES ? byte : RAW | byte;
}

static void place(__u32 unicode)
{
	__u32 cells[LONGEST_SPELLING];
	unsigned int count = spell(&model.speller, unicode, cells);

	for (unsigned int i = 0; i < count; i++) {
		model.speller.letter = NULL;
		if (model.x == model.module->columns)
			return;
		model.speller.letter = &model.cells[model.y][model.x++];
		*model.speller.letter = cells[i];
		model.kept_rows &= ~BIT(model.y);
	}
}

static void give_up_partial(void)
{
	for (unsigned int i = 0; i < model.partial_length; i++)
		place(RAW | model.partial[i]);
	model.partial_length = 0;
}

static void print(__u8 byte)
{
	__u32 unicode;
	int length;

	if (model.encoding != UTF8 || byte < 0x80) {
		give_up_partial();
		place(model_byte(byte));
		return;
	}

	model.partial[model.partial_length++] = byte;
	length = utf8_decode(model.partial, model.partial_length, &unicode);
	if (length > 0) {
		model.partial_length = 0;
		place(unicode);
	} else if (length < 0 && model.partial_length == 1) {
		give_up_partial();
	} else if (length < 0) {
		model.partial_length--;
		give_up_partial();
		print(byte);
	}
}

static void erase_rest_of_row(void)
{
	unsigned long x = model.x;

	while (model.x < model.module->columns)
		place(' ');
	go_to(x, model.y);
}

/* As hd44780 reads it: a character that is no digit takes the place of one. */
static void define_glyph(const char *text)
{
	unsigned int slot = (__u8)(*text++ - '0'), row = 0, value = 0;

	if (slot >= DOGSIM_GLYPHS)
		return;
	for (bool low = false; *text && row < DOGSIM_GLYPH_ROWS; text++, low = !low) {
		if (!isxdigit((__u8)*text))
			continue;
		value |= strtoul((char[]){ *text, 0 }, NULL, 16) << (low ? 0 : 4);
		if (low) {
			model.glyphs[slot][row++] = value & DOGSIM_GLYPH_DOTS;
			value = 0;
		}
	}
}

static void move(const char *text)
{
	unsigned long x = model.x, y = model.y;

	while (*text == 'x' || *text == 'y') {
		unsigned long *axis = *text++ == 'x' ? &x : &y;

		if (!isdigit((__u8)*text))
			return;
		/* The kernel's conversion wraps around. */
		for (*axis = 0; isdigit((__u8)*text); text++)
			*axis = *axis * 10 + *text - '0';
	}
	if (*text == ';')
		go_to(x, y);
}

static void switch_font(bool large)
{
	unsigned int tall = model.module->layouts & ~BIT(NORMAL);

	if (large || model.layout_by_escape)
		set_layout(large && tall ? __builtin_ctz(tall) : NORMAL, large);
}

static void set_light(bool on)
{
	model.backlight = on;
	model.flashing = false;
}

void model_flash_ends(void)
{
	if (model.flashing)
		set_light(false);
}

static void initialise(void)
{
	clear_all_but(model.kept_rows);
	if (model.layout_by_escape)
		set_layout(NORMAL, false);
	model.display = true;
	model.cursor = true;
	model.blink = true;
	set_light(false);
	model.light_flag = false;
}

/* What follows "\e[L". Returns whether the escape is over. */
static bool special(const char *text, char last)
{
	switch (*text) {
	case 'D':
	case 'd':
		model.display = *text == 'D';
		return true;
	case 'C':
	case 'c':
		model.cursor = *text == 'C';
		return true;
	case 'B':
	case 'b':
		model.blink = *text == 'B';
		return true;
	case '+':
	case '-':
		model.light_flag = *text == '+';
		set_light(model.light_flag);
		return true;
	case '*':
		model.flashing |= !model.light_flag || !model.backlight;
		model.backlight = true;
		return true;
	case 'F':
	case 'f':
		switch_font(*text == 'F');
		return true;
	case 'N':
	case 'n':
		return true;
	case 'l':
		if (model.x)
			go_to(model.x - 1, model.y);
		return true;
	case 'r':
		go_to(model.x + 1, model.y);
		return true;
	case 'L':
		model.shift = (model.shift + 1) % model.module->line;
		return true;
	case 'R':
		model.shift = (model.shift + model.module->line - 1) % model.module->line;
		return true;
	case 'k':
		erase_rest_of_row();
		return true;
	case 'I':
		initialise();
		return true;
	case 'G':
		if (!strchr(text, ';'))
			return false;
		define_glyph(text + 1);
		return true;
	case 'x':
	case 'y':
		if (last == ';')
			move(text);
		return last == ';';
	}
	return false;
}

static void continue_escape(char byte)
{
	bool over = true;

	model.escape[model.escape_length++] = byte;
	model.escape[model.escape_length] = '\0';
	if (!strcmp(model.escape, "[2J"))
		clear();
	else if (!strcmp(model.escape, "[H"))
		go_to(0, 0);
	else
		over = !strncmp(model.escape, "[L", 2) && special(model.escape + 2, byte);
	if (over || model.escape_length == LONGEST_ESCAPE)
		model.escape_length = -1;
}

static void control(char byte)
{
	give_up_partial();
	model.escape_length = byte == '\e' ? 0 : -1;
	switch (byte) {
	case '\b':
		model.x -= model.x > 0;
		place(' ');
		go_to(model.x - 1, model.y);
		break;
	case '\f':
		clear();
		break;
	case '\n':
		erase_rest_of_row();
		go_to(0, (model.y + 1) % model_rows());
		break;
	case '\r':
		go_to(0, model.y);
		break;
	case '\t':
		place(' ');
		break;
	}
}

/* The length of the terminal's sequence that the manual says is dropped at @data, or 0. */
static size_t foreign_sequence(const char *data, size_t length)
{
	static const char pattern[] = "^\e(\\[[0-?]*[ -/]*(m\017?|[@-~])|[ -/]+[0-~]|[78=>c])";
	static regex_t droppable;
	static bool compiled;
	char text[sizeof(struct bytes)];
	regmatch_t match;

	if (!length || *data != '\e')
		return 0;
	if (!compiled)
		compiled = !regcomp(&droppable, pattern, REG_EXTENDED);
	expect(compiled, "the pattern does not compile");

	snprintf(text, sizeof(text), "%.*s", (int)length, data);
	if (regexec(&droppable, text, 1, &match, 0))
		return 0;

	text[match.rm_eo] = '\0';
	if (!strcmp(text, "\e[H") || !strcmp(text, "\e[2J") || !strcmp(text, "\e[L"))
		return 0;
	return match.rm_eo;
}

static bool only_dropped_before_feed(const char *data, const char *end)
{
	size_t skip;

	while (data < end && (skip = *data == '\r' ? 1 : foreign_sequence(data, end - data)))
		data += skip;
	return data < end && *data == '\n';
}

/* The length of what the manual says is dropped at the start of @data, or 0. */
static size_t dropped(const char *data, size_t length, bool after_text)
{
	size_t skip = foreign_sequence(data, length);

	if (*data == '\r')
		return after_text && model.escape_length < 0 &&
		       only_dropped_before_feed(data, data + length);

	if (skip && (!strncmp(data, "\e[J", 3) || !strncmp(data, "\e[0J", 4)) && !model.x &&
	    !model.y && !model.partial_length)
		clear();
	return skip;
}

/* One write. */
void model_lcd(const char *data, size_t length)
{
	bool after_text = false;

	for (const char *end = data + length; data < end; data++) {
		size_t skip = dropped(data, end - data, after_text);

		if (skip) {
			data += skip - 1;
			model.escape_length = -1;
		} else if (model.escape_length >= 0 && !memchr("\n\f\e", *data, 3)) {
			continue_escape(*data);
		} else if (*data && strchr("\e\b\f\n\r\t", *data)) {
			after_text = *data == '\t' || (after_text && strchr("\e\b", *data));
			control(*data);
		} else {
			after_text = true;
			print(*data);
		}
	}
}

static void set_cursor(const char *value)
{
	unsigned int x, y;

	model.cursor = strstr(value, "underline");
	model.blink = strstr(value, "blink");
	if (sscanf(value, "%u %u", &x, &y) == 2) {
		give_up_partial();
		go_to(x, y);
	}
}

static void set_encoding(const char *value)
{
	static const char initials[] = { [UTF8] = 'u', [LATIN1] = 'l', [ROM_CODES] = 'r', 'h', 0 };

	model.encoding = strchr(initials, *value) - initials;
}

static void set_glyph(__u8 *rows, __u64 digits)
{
	for (unsigned int row = DOGSIM_GLYPH_ROWS; row--; digits >>= 8)
		rows[row] = digits & DOGSIM_GLYPH_DOTS;
}

/* A good value for one of the other files. at_shutdown changes nothing before its time. */
void model_set(const char *file, const char *value)
{
	if (!strncmp(file, "glyph", strlen("glyph")))
		set_glyph(model.glyphs[file[strlen("glyph")] - '0'], strtoull(value, NULL, 16));
	else if (!strcmp(file, "enabled"))
		model.enabled = atoi(value);
	else if (!strcmp(file, "contrast"))
		model.contrast = atoi(value);
	else if (!strcmp(file, "backlight"))
		set_light(atoi(value));
	else if (!strcmp(file, "rotation"))
		model.rotated = atoi(value);
	else if (!strcmp(file, "rom"))
		model.rom = *value - 'a';
	else if (!strcmp(file, "encoding"))
		set_encoding(value);
	else if (!strcmp(file, "cursor"))
		set_cursor(value);

	for (enum layout layout = NORMAL; layout < LAYOUTS; layout++) {
		if (!strcmp(value, layout_names[layout])) {
			set_layout(layout, false);
			model.notice_layout = layout;
		}
	}
}
