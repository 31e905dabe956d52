// SPDX-License-Identifier: GPL-2.0
/*
 * A terminal made of libvterm and a filter that keeps unsafe input from it
 *
 * libvterm gets only whole characters, and whole sequences of the kinds that move or change text.
 * The glass cannot show the effect of the rest, and some of it is unsafe in libvterm 0.1 or 0.3.
 * More than sixteen parameters overrun an array. C1 controls, and left and right margins, put the
 * cursor outside the screen. Combining marks pile up without limit. A repeat with nothing to repeat
 * never ends.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "terminal.h"

/* Backspace, tab, line feed, vertical tab, form feed, return, shift out and shift in */
#define FIRST_CONTROL		'\b'
#define SHIFT_OUT		0x0e
#define LAST_CONTROL		0x0f

/*
 * These final bytes are those of the sequences for cursor movement, erasing, inserting, deleting,
 * scrolling and tab stops.
 */
#define PLAIN_ESCAPES		"78DEHM"
#define PLAIN_CSI		"@ABCDEFGHIJKLMPSTXZ`adefgjkr"
#define CHARACTER_SETS		"0AB"
/* This makes ASCII the first character set, and shifts to that set. */
#define USUAL_SET		"\e(B\x0f"

/* A sequence of this length has no room for too many parameters, or for too large a one. */
#define HARMLESS_LENGTH		10
#define PARAMETERS_MAX		16
/* This is beyond every row, column and mode, and far from overflowing an int. */
#define PARAMETER_LIMIT		9999
#define REPEAT_LIMIT		(4 * DISPLAY_MAX_ROWS * DISPLAY_MAX_COLUMNS)

/* These are GRID_NARROW and GRID_WIDE in UTF-8. */
#define NARROW_STAND_IN		"\u00a1"
#define WIDE_STAND_IN		"\u3000"

enum mode {
	MODE_INSERT = 4,
	MODE_NEWLINE = 20,
};

enum private_mode {
	MODE_APPLICATION_KEYS = 1,
	MODE_ORIGIN = 6,
	MODE_WRAP = 7,
	MODE_CURSOR_VISIBLE = 25,
	MODE_OLD_ALTERNATE = 47,
	MODE_ALTERNATE = 1047,
	MODE_SAVE_CURSOR = 1048,
	MODE_SAVE_AND_ALTERNATE = 1049,
};

enum attribute {
	ATTRIBUTE_NONE = 0,
	ATTRIBUTE_REVERSE = 7,
	ATTRIBUTE_NO_REVERSE = 27,
	/* Each of these is followed by 5 and an index, or by 2 and three levels. */
	ATTRIBUTE_FOREGROUND = 38,
	ATTRIBUTE_BACKGROUND = 48,
	ATTRIBUTE_UNDERLINE_COLOR = 58,
};

#define COLOR_BY_INDEX		5

static void flush(struct terminal *terminal)
{
	terminal->grid.originals = terminal->originals;
	vterm_input_write(terminal->vterm, terminal->batch, terminal->length);
	terminal->length = 0;
	terminal->original_count = 0;
}

static inline void queue(struct terminal *terminal, const char *bytes, size_t length)
{
	if (terminal->length + length > sizeof(terminal->batch))
		flush(terminal);
	memcpy(terminal->batch + terminal->length, bytes, length);
	terminal->length += length;
}

static inline void put(struct terminal *terminal, const char *bytes, size_t length)
{
	if (terminal->newline_waits)
		queue(terminal, "\n", 1);
	terminal->newline_waits = false;
	terminal->latest = 0;
	terminal->after_text = false;
	queue(terminal, bytes, length);
}

static inline void put_string(struct terminal *terminal, const char *string)
{
	put(terminal, string, strlen(string));
}

/*
 * Choose a character set, as "tput sgr0" does. That has the same effect before a waiting newline as
 * after it, so the newline goes on waiting.
 */
static void put_choice(struct terminal *terminal, const char *bytes, size_t length)
{
	terminal->latest = 0;
	queue(terminal, bytes, length);
}

static bool is_ascii_text(wchar_t ch)
{
	return ch >= ' ' && ch < DEL;
}

static void put_stand_in(struct terminal *terminal, wchar_t ch, bool wide)
{
	/* In insert mode libvterm makes room for one column only, even for a wide character. */
	if (wide && terminal->inserting)
		put_string(terminal, "\e[@");
	if (wide)
		put_string(terminal, WIDE_STAND_IN);
	else
		put_string(terminal, NARROW_STAND_IN);
	terminal->originals[terminal->original_count++] = ch;

	/*
	 * After a character beyond ASCII, libvterm ignores the chosen character set until the run
	 * of text ends. A DEL ends the run, and shows nothing.
	 */
	if (terminal->other_set_chosen)
		put_string(terminal, "\x7f");
}

static void put_character(struct terminal *terminal, wchar_t ch)
{
	int columns = ch < DEL ? 1 : character_columns(ch);
	char ascii = ch;

	if (!columns) {
		flush(terminal);
		if (terminal->latest)
			grid_add_mark(&terminal->grid, ch);
		return;
	}

	if (ch < DEL)
		put(terminal, &ascii, 1);
	else
		put_stand_in(terminal, ch, columns > 1);
	terminal->latest = ch;
	terminal->after_text = true;
}

static void put_control(struct terminal *terminal, wchar_t ch)
{
	char control = ch;

	if (ch < FIRST_CONTROL || ch > LAST_CONTROL)
		return;

	if (control == '\r' || (control == '\n' && terminal->piped)) {
		/* A CR has the same effect before a waiting newline, so that goes on waiting. */
		queue(terminal, "\r", 1);
		terminal->latest = 0;
		terminal->after_text = false;
	}

	/* A stray choice of line drawing in a log must not garble the lines after it. */
	if (control == '\n' && terminal->piped && terminal->other_set_chosen &&
	    !terminal->grid.alternate)
		put_choice(terminal, USUAL_SET, strlen(USUAL_SET));

	/* On the alternate screen a program scrolls on purpose, so its newline does not wait. */
	if (control == '\n' && !terminal->grid.alternate) {
		put_string(terminal, "");
		terminal->newline_waits = true;
	} else if (control >= SHIFT_OUT) {
		put_choice(terminal, &control, 1);
	} else if (control != '\r') {
		put(terminal, &control, 1);
	}
}

static void put_mode(struct terminal *terminal, const char *leader, int mode, char final)
{
	char sequence[ESCAPE_MAX];

	snprintf(sequence, sizeof(sequence), "\e[%s%d%c", leader, mode, final);
	put_string(terminal, sequence);
	/* grid.alternate must be up to date before the next character is looked at. */
	flush(terminal);
}

static void set_mode(struct terminal *terminal, int mode, char final)
{
	if (mode == MODE_INSERT)
		terminal->inserting = final == 'h';
	if (mode == MODE_INSERT || mode == MODE_NEWLINE)
		put_mode(terminal, "", mode, final);
}

static void set_private_mode(struct terminal *terminal, int mode, char final)
{
	switch (mode) {
	case MODE_APPLICATION_KEYS:
		terminal->application_keys = final == 'h';
		break;
	case MODE_CURSOR_VISIBLE:
		terminal->cursor = final == 'h' ? WISH_VISIBLE : WISH_HIDDEN;
		break;
	case MODE_OLD_ALTERNATE:
		put_mode(terminal, "?", MODE_ALTERNATE, final);
		break;
	case MODE_ORIGIN:
	case MODE_WRAP:
	case MODE_ALTERNATE:
	case MODE_SAVE_CURSOR:
	case MODE_SAVE_AND_ALTERNATE:
		put_mode(terminal, "?", mode, final);
	}
}

/* Returns the number of parameters, and moves @text past them. One that is left out is 0. */
static int parse_parameters(const char **text, int parameters[PARAMETERS_MAX])
{
	int count = 1;

	memset(parameters, 0, PARAMETERS_MAX * sizeof(*parameters));
	for (;; ++*text) {
		int *value = &parameters[count - 1];

		if (**text == ';' && count < PARAMETERS_MAX)
			count++;
		else if (**text >= '0' && **text <= '9')
			*value = *value * 10 + **text - '0';
		else
			return count;

		if (*value > PARAMETER_LIMIT)
			*value = PARAMETER_LIMIT;
	}
}

static void put_plain_csi(struct terminal *terminal, const int *parameters, char final)
{
	char sequence[ESCAPE_MAX];

	/* Precision 0 prints nothing for 0, which libvterm would not always take as the default. */
	snprintf(sequence, sizeof(sequence), "\e[%.0d;%.0d%c", parameters[0], parameters[1], final);
	put_string(terminal, sequence);
}

/* This is done here because libvterm's own repeat can hang, and wraps one column early. */
static void repeat(struct terminal *terminal, int count)
{
	for (int i = 0; terminal->latest && i < (count ?: 1) && i < REPEAT_LIMIT; i++)
		put_character(terminal, terminal->latest);
}

static void put_csi(struct terminal *terminal, const char *text)
{
	int parameters[PARAMETERS_MAX];
	bool private = *text == '?';
	int count;

	text += private;
	count = parse_parameters(&text, parameters);
	if (text[1])
		return;

	if (*text == 'h' || *text == 'l') {
		for (int i = 0; i < count; i++) {
			if (private)
				set_private_mode(terminal, parameters[i], *text);
			else
				set_mode(terminal, parameters[i], *text);
		}
	} else if (private) {
		if (*text == 'J' || *text == 'K')
			put_plain_csi(terminal, parameters, *text);
	} else if (*text == 'b') {
		repeat(terminal, parameters[0]);
	} else if (*text == 's' || *text == 'u') {
		/*
		 * Scripts use these to save and restore the cursor, but libvterm would set margins.
		 */
		put_string(terminal, *text == 's' ? "\e7" : "\e8");
	} else if (strchr(PLAIN_CSI, *text)) {
		put_plain_csi(terminal, parameters, *text);
	}
}

static void reset(struct terminal *terminal, bool hard)
{
	/* libvterm's reset forgets the alternate screen without leaving it. */
	if (hard)
		put_mode(terminal, "?", MODE_ALTERNATE, 'l');
	put_string(terminal, "");
	flush(terminal);
	vterm_state_reset(vterm_obtain_state(terminal->vterm), hard);
	terminal->application_keys = false;
	terminal->inserting = false;
	terminal->other_set_chosen = false;
	terminal->cursor = terminal->piped ? WISH_NO_CURSOR : WISH_VISIBLE;
	terminal->grid.reversed = 0;
}

/* Of the colours and attributes only reverse matters, because it marks a selection. */
static void set_attributes(struct terminal *terminal, const char *text, size_t length)
{
	bool reverse = terminal->grid.reversed;
	int to_skip = 0;

	/*
	 * Colour sequences are frequent, so one that cannot change reverse is not parsed. Nor is a
	 * private one, which sets something else.
	 */
	if ((!reverse && !memchr(text, '7', length)) || *text != '[' || strchr("<=>?", text[1]))
		return;

	for (; *text != 'm'; text += strcspn(text, ";m")) {
		int attribute = strtol(++text, NULL, 10);

		if (to_skip < 0)
			to_skip = attribute == COLOR_BY_INDEX ? 1 : 3;
		else if (to_skip)
			to_skip--;
		else if (attribute == ATTRIBUTE_FOREGROUND || attribute == ATTRIBUTE_BACKGROUND ||
			 attribute == ATTRIBUTE_UNDERLINE_COLOR)
			to_skip = text[strspn(text, "0123456789")] == ';' ? -1 : 0;
		else if (attribute == ATTRIBUTE_REVERSE)
			reverse = true;
		else if (attribute == ATTRIBUTE_NONE || attribute == ATTRIBUTE_NO_REVERSE)
			reverse = false;
	}

	if (reverse != !!terminal->grid.reversed) {
		flush(terminal);
		terminal->grid.reversed = reverse ? ++terminal->reversals : 0;
	}
}

/* Returns whether @text would only erase the blank row that a waiting newline will scroll in. */
static bool erases_nothing(struct terminal *terminal, const char *text)
{
	int rows, columns;
	VTermPos cursor;

	if (!terminal->newline_waits || (strcmp(text, "[K") && strcmp(text, "[0K") &&
					 strcmp(text, "[2K") && strcmp(text, "[J")))
		return false;

	flush(terminal);
	vterm_get_size(terminal->vterm, &rows, &columns);
	vterm_state_get_cursorpos(vterm_obtain_state(terminal->vterm), &cursor);
	return cursor.row == rows - 1;
}

static inline void put_as_it_is(struct terminal *terminal, const char *text, size_t length)
{
	put_string(terminal, "\e");
	queue(terminal, text, length);
}

/*
 * After a full row the cursor stays on the last character, and xterm would erase that too. A script
 * that ends its line with an erasure means to erase only what follows its text.
 */
static void erase_after_text(struct terminal *terminal, const char *text, size_t length)
{
	flush(terminal);
	if (!grid_fills_row(&terminal->grid)) {
		put_as_it_is(terminal, text, length);
		return;
	}

	terminal->grid.spare_latest = true;
	put_as_it_is(terminal, text, length);
	flush(terminal);
	terminal->grid.spare_latest = false;
	terminal->after_text = true;
}

static bool erases_onwards(const char *text, size_t length)
{
	return *text == '[' && (length == 2 || (length == 3 && text[1] == '0')) &&
	       (text[length - 1] == 'K' || text[length - 1] == 'J');
}

static void put_sequence(struct terminal *terminal, const char *text, size_t length)
{
	char final = text[length - 1];

	if (erases_nothing(terminal, text))
		return;

	if (final == 'm') {
		set_attributes(terminal, text, length);
	} else if (terminal->after_text && erases_onwards(text, length)) {
		erase_after_text(terminal, text, length);
	} else if (*text == '[' && length <= HARMLESS_LENGTH && strchr(PLAIN_CSI, final)) {
		put_as_it_is(terminal, text, length);
	} else if (*text == 'c' || !strcmp(text, "[!p")) {
		reset(terminal, *text == 'c');
	} else if (*text == '[') {
		put_csi(terminal, text + 1);
	} else if ((*text == '(' || *text == ')') && strchr(CHARACTER_SETS, text[1])) {
		terminal->other_set_chosen |= final != 'B';
		put_choice(terminal, "\e", 1);
		queue(terminal, text, length);
	} else if (strchr(PLAIN_ESCAPES, *text)) {
		put_as_it_is(terminal, text, length);
	}
}

/*
 * This is the quick path for a run of ASCII, which is most of any input. Returns the character
 * after the run.
 */
static const wchar_t *put_ascii(struct terminal *terminal, const wchar_t *next, const wchar_t *end)
{
	const char *full = terminal->batch + sizeof(terminal->batch);
	char first = *next++, *to;

	put(terminal, &first, 1);
	to = terminal->batch + terminal->length;
	while (next < end && to < full && is_ascii_text(*next))
		*to++ = *next++;
	terminal->length = to - terminal->batch;
	terminal->latest = next[-1];
	terminal->after_text = true;
	return next;
}

void terminal_feed(struct terminal *terminal, const wchar_t *chars, size_t count)
{
	const wchar_t *next = chars, *end = chars + count;
	struct escape *escape = &terminal->escape;

	/*
	 * A row that an earlier write erased belongs to the program's picture, and must not be
	 * restored.
	 */
	terminal->grid.erased_row = NULL;
	while (next < end) {
		enum escape_result result = ESCAPE_PLAIN;

		if (*next == ESC || escape->state != ESCAPE_OUTSIDE)
			result = escape_scan(escape, &next, end);

		if (result == ESCAPE_SWALLOWED)
			continue;

		if (result == ESCAPE_COMPLETE)
			put_sequence(terminal, escape->text, escape->length);
		else if (is_ascii_text(*next))
			next = put_ascii(terminal, next, end);
		else if (is_control(*next))
			put_control(terminal, *next++);
		else
			put_character(terminal, *next++);
	}
	flush(terminal);
}

/* The cursor's row stays in view. Returns whether the size has changed. */
bool terminal_resize(struct terminal *terminal, int rows, int columns)
{
	VTermState *state = vterm_obtain_state(terminal->vterm);
	struct grid *grid = &terminal->grid;
	int old_rows, old_columns, lost;
	char sequence[ESCAPE_MAX];
	VTermPos cursor;

	vterm_get_size(terminal->vterm, &old_rows, &old_columns);
	if (rows == old_rows && columns == old_columns)
		return false;

	vterm_state_get_cursorpos(state, &cursor);
	lost = cursor.row < rows ? 0 : cursor.row - rows + 1;
	grid_resize(grid, lost, rows, columns);

	/* libvterm would leave the scrolling region and the saved cursor outside the screen. */
	queue(terminal, "\e[r", strlen("\e[r"));
	flush(terminal);
	vterm_set_size(terminal->vterm, rows, columns);
	queue(terminal, sequence, snprintf(sequence, sizeof(sequence), "\e[%d;%dH\e7",
					   cursor.row - lost + 1, cursor.col + 1));
	flush(terminal);
	terminal->latest = 0;
	terminal->after_text = false;
	return true;
}

static struct cursor find_cursor(struct terminal *terminal, int rows)
{
	VTermPos pos;

	if (terminal->cursor == WISH_HIDDEN)
		return grid_find_reversed(&terminal->grid);

	vterm_state_get_cursorpos(vterm_obtain_state(terminal->vterm), &pos);
	pos.row += terminal->newline_waits;
	if (terminal->cursor == WISH_NO_CURSOR || pos.row >= rows)
		return (struct cursor){ CURSOR_OFF, 0, 0 };
	return (struct cursor){ CURSOR_UNDERLINE, pos.col, pos.row };
}

/*
 * A program such as watch leaves the alternate screen as it ends. Its picture stays on the glass if
 * the normal screen is blank, or if this is the program's @last frame.
 */
void terminal_draw(struct terminal *terminal, bool last, struct frame *frame)
{
	const struct grid *grid = &terminal->grid;
	bool lingers = grid->just_left && (grid_is_blank(grid) || (last && !terminal->piped));

	grid_draw(grid, grid->alternate || lingers, frame);
	if (!lingers && !last)
		frame->cursor = find_cursor(terminal, frame->format.rows);
}

void terminal_open(struct terminal *terminal, int rows, int columns, bool piped)
{
	memset(terminal, 0, sizeof(*terminal));
	terminal->piped = piped;
	terminal->cursor = piped ? WISH_NO_CURSOR : WISH_VISIBLE;
	terminal->grid.columns = columns;
	/* libvterm 0.3 never enlarges its table of lines, so that is made at the largest size. */
	terminal->vterm = vterm_new(DISPLAY_MAX_ROWS, DISPLAY_MAX_COLUMNS);
	if (!terminal->vterm)
		errx(EXIT_FAILURE, "out of memory");

	vterm_set_utf8(terminal->vterm, true);
	vterm_state_set_callbacks(vterm_obtain_state(terminal->vterm), &grid_callbacks,
				  &terminal->grid);
	vterm_set_size(terminal->vterm, rows, columns);
	vterm_state_reset(vterm_obtain_state(terminal->vterm), true);
}

void terminal_close(struct terminal *terminal)
{
	vterm_free(terminal->vterm);
}
