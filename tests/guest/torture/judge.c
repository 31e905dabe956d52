// SPDX-License-Identifier: GPL-2.0
/* Compare the simulator's glass with the reference model. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define QUIET_MS	25	/* longer than \f keeps old cells */
#define HOST_STALL_MS	10000
#define CELLS		(DOGSIM_ROWS * DOGSIM_COLUMNS)

static __u64 dots(const __u8 *rows)
{
	__u64 all = 0;

	for (unsigned int row = 0; row < DOGSIM_GLYPH_ROWS; row++)
		all = all << 8 | (rows[row] & DOGSIM_GLYPH_DOTS);
	return all;
}

/* The font is not specified, but a character has one drawing, which no other has. */
static bool drawing_fits(__u32 unicode, __u64 drawing, bool learn)
{
	static struct { __u32 unicode; __u64 drawing; } seen[CELLS];
	unsigned int i;

	for (i = 0; seen[i].unicode; i++)
		if (seen[i].unicode == unicode || seen[i].drawing == drawing)
			return seen[i].unicode == unicode && seen[i].drawing == drawing;
	if (learn) {
		seen[i].unicode = unicode;
		seen[i].drawing = drawing;
	}
	return drawing;
}

static const char *cells_differ(const struct dogsim_state *state, bool learn)
{
	unsigned int columns = model.module->columns;
	struct choice choice = choose();

	if (model.module->ssd1803a && state->picture.rom != choice.rom)
		return "the ROM differs";

	for (unsigned int n = 0; n < model_rows() * columns; n++) {
		__u32 drawn, cell = model_cell(n / columns, n % columns);
		unsigned int code = state->picture.cells[n / columns][n % columns];
		unsigned int wanted = chosen_code(&choice, cell, &drawn);
		int slot = slot_of(code);
		__u64 drawing = slot < 0 ? 0 : dots(&state->cgram[slot * DOGSIM_GLYPH_ROWS]);

		if (wanted == DRAWN) {
			if (slot < 0 || choice.user_slots & BIT(slot))
				return "a character is not drawn in a spare slot";
			if (!drawing_fits(drawn, drawing, learn))
				return "a character has the wrong drawing";
		} else if (wanted == ANY_CODE ? slot >= 0 : code != wanted) {
			return "a cell differs";
		} else if (slot >= 0 && drawing != dots(model.glyphs[slot])) {
			return "a user's glyph differs";
		}
	}
	return NULL;
}

/* What is wrong with the picture, or NULL. */
const char *picture_differs(const struct dogsim_state *state)
{
	const struct dogsim_picture *picture = &state->picture;

	if (!model.enabled)
		return *state->dark ? NULL : "the glass is not powered down";
	if (strcmp(state->dark, model.display ? "" : "display-off"))
		return *state->dark ? "the glass is dark" : "the display is on";
	if (picture->rows != model_rows() || picture->tall != model_tall_rows())
		return "the layout differs";
	if (picture->view != (model.rotated ? DOGSIM_VIEW_TOP : DOGSIM_VIEW_BOTTOM))
		return "the rotation differs";
	if (state->looks.contrast != model.contrast)
		return "the contrast differs";
	return model.display ? cells_differ(state, false) : NULL;
}

static const char *cursor_differs(const struct dogsim_state *state)
{
	unsigned int columns = model.module->columns, line = model.module->line;
	unsigned int column = (model.x - (model.x == columns) + line - model.shift) % line;

	if (!(model.cursor || model.blink) || !model.display || column >= columns)
		return state->cursor_row < 0 ? NULL : "a cursor shows";
	if (state->looks.cursor != model.cursor || state->looks.blink != model.blink)
		return "the cursor's shape differs";
	if (state->cursor_row != (int)model.y || state->cursor_column != (int)column)
		return "the cursor's place differs";
	return NULL;
}

/* The picture, and all else that a person would notice. */
const char *glass_differs(const struct dogsim_state *state)
{
	const struct dogsim_looks *now = &state->looks, *first = &wiring.looks;

	if (picture_differs(state))
		return picture_differs(state);
	if (state->options & OPT_BACKLIGHT &&
	    !!(state->pins & BIT(PIN_BACKLIGHT)) != (model.backlight && model.enabled))
		return "the backlight differs";
	if (!model.enabled)
		return NULL;
	if (now->gain != first->gain || now->booster != first->booster || now->icons ||
	    now->oscillator != first->oscillator || now->temperature != first->temperature ||
	    now->glyph_blink || now->inverting_cursor)
		return "a register has changed since the start";
	return cursor_differs(state);
}

static void print_code(unsigned int code)
{
	if (code > 0xff)
		fputs(code == DRAWN ? " ##" : " **", stdout);
	else
		printf(code >= ' ' && code < 0x7f ? "  %c" : " %02x", code);
}

static noreturn void report(const struct dogsim_state *state, const char *difference)
{
	struct choice choice = choose();
	__u32 drawn;

	printf("# the glass: dark '%s', ROM %u, contrast %u, cursor %d,%d", state->dark,
	       state->picture.rom, state->looks.contrast, state->cursor_column, state->cursor_row);
	for (unsigned int row = 0; row < state->picture.rows; row++) {
		fputs("\n#", stdout);
		for (unsigned int column = 0; column < state->columns; column++)
			print_code(state->picture.cells[row][column]);
	}
	printf("\n# the model: %s, ROM %u, contrast %u, position %lu,%lu, shift %u, slots %02x",
	       layout_names[model.layout], choice.rom, model.contrast, model.x, model.y,
	       model.shift, choice.user_slots);
	for (unsigned int row = 0; row < model_rows(); row++) {
		fputs("\n#", stdout);
		for (unsigned int column = 0; column < state->columns; column++)
			print_code(chosen_code(&choice, model_cell(row, column), &drawn));
	}
	putchar('\n');
	die("%s", difference);
}

/* At this instant. */
void expect_picture(void)
{
	struct model beneath = model;
	struct dogsim_state state;

	model_raise_notice();
	sim_state(&state);
	if (picture_differs(&state))
		report(&state, picture_differs(&state));
	model = beneath;
}

/* The glass must be right in time, and the bus then fall quiet with it still right. */
void expect_glass(unsigned int within_ms)
{
	long long deadline = now_us() + (within_ms + QUIET_MS) * 1000LL;
	struct model beneath = model;
	struct dogsim_state state;
	const char *difference;

	/* A guest with two CPUs runs in the host's time, and a busy host can stall it. */
	if (sysconf(_SC_NPROCESSORS_ONLN) > 1)
		deadline += HOST_STALL_MS * 1000LL;

	model_raise_notice();
	do {
		sleep_ms(QUIET_MS);
		sim_state(&state);
		difference = glass_differs(&state);
		if (!difference && state.quiet_ns < QUIET_MS * 1000000ULL)
			difference = "the bus does not fall quiet";
	} while (difference && now_us() < deadline);

	expect_no_fault();
	if (!difference && model.display && model.enabled)
		difference = cells_differ(&state, true);
	if (difference)
		report(&state, difference);
	model = beneath;
}
