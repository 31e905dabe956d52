// SPDX-License-Identifier: GPL-2.0
/*
 * The same random bytes go to /dev/lcd, which the kernel's charlcd executes, and to /dev/lcd1,
 * which the driver's own parser does. The two glasses, of the same module, must agree.
 */
#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define QUIET_NS	25000000
#define DIGITS_THAT_FIT	19

/* The kernels disagree on a number beyond 64 bits: 6.12 wraps it, and 7.3 takes the largest. */
static void avoid_overflow(struct bytes *input)
{
	size_t digits = 0;

	for (size_t i = 0; i < input->length; i++) {
		digits = isdigit((__u8)input->data[i]) ? digits + 1 : 0;
		if (digits > DIGITS_THAT_FIT)
			input->data[i - DIGITS_THAT_FIT] = '0';
	}
}

/* Well-formed input, mutated input, the bytes that escapes are made of, or any bytes. */
static void make_input(struct bytes *input)
{
	static const char alphabet[] = "\e\e\e[[[LLLxy;;012GHJIklrFfCcBbD\n\r\b\t\0m(\303\244 a";
	unsigned int kind = below(8);

	for (unsigned int count = 1 + below(kind < 5 ? 12 : 60); count; count--) {
		if (kind < 5)
			add_lcd_operation(input, DOGSIM_GLYPHS);
		else
			add_byte(input, kind < 7 ? (__u8)PICK(alphabet) : below(256));
	}
	if (kind < 2)
		mutate(input);
	avoid_overflow(input);

	/* Newlines end a stray escape, so that the glass is mostly on and has a cursor. */
	if (one_in(4))
		add(input, "\n\e[LD\e[LC");
}

static void settle(struct dogsim_state *state, unsigned int panel)
{
	do {
		sleep_ms(30);
		state->panel = panel;
		sim_request(DOGSIM_STATE, state);
	} while (state->quiet_ns < QUIET_NS);
}

/* Which slot a drawing has depends on the frames that came before, so the dots are compared. */
static bool same_cell(const struct dogsim_state state[2], unsigned int row, unsigned int column)
{
	__u8 a = state[0].picture.cells[row][column], b = state[1].picture.cells[row][column];

	if (slot_of(a) < 0 || slot_of(b) < 0)
		return a == b;
	return !memcmp(&state[0].cgram[slot_of(a) * DOGSIM_GLYPH_ROWS],
		       &state[1].cgram[slot_of(b) * DOGSIM_GLYPH_ROWS], DOGSIM_GLYPH_ROWS);
}

static void compare(const struct dogsim_state state[2])
{
	const struct dogsim_state *a = &state[0], *b = &state[1];

	expect(!strcmp(a->dark, b->dark), "only one glass is dark");
	expect(a->picture.rows == b->picture.rows && a->picture.tall == b->picture.tall &&
	       a->picture.rom == b->picture.rom, "the layout or the ROM differs");
	expect(a->looks.cursor == b->looks.cursor && a->looks.blink == b->looks.blink &&
	       a->cursor_row == b->cursor_row && a->cursor_column == b->cursor_column,
	       "the cursor differs");
	for (unsigned int row = 0; row < a->picture.rows; row++)
		for (unsigned int column = 0; column < a->columns; column++)
			expect(same_cell(state, row, column), "cell %u,%u differs", column, row);
}

void twins(char **words)
{
	int lcd[2] = { open("/dev/lcd", O_WRONLY), open("/dev/lcd1", O_WRONLY) };
	struct dogsim_state state[2] = { };
	struct dogsim_picture before = { };
	unsigned long writes = strtoul(words[0], NULL, 10), changes = 0;

	expect(lcd[0] >= 0 && lcd[1] >= 0, "opening the nodes: %m");
	expect(writes, "'%s' is no number", words[0]);
	sim_state(&wiring);
	model_start(wiring.wiring);
	sleep_ms(1000);

	for (step = 0; step < writes; step++) {
		struct bytes input = { };

		make_input(&input);
		for (unsigned int n = 0; n < 2; n++)
			expect(write(lcd[n], input.data, input.length) == (ssize_t)input.length,
			       "writing: %m");
		for (unsigned int n = 0; n < 2; n++)
			settle(&state[n], n);
		compare(state);
		changes += !!memcmp(&before, &state[0].picture, sizeof(before));
		before = state[0].picture;
	}
	expect(changes > writes / 2, "only %lu writes changed the picture", changes);
}
