// SPDX-License-Identifier: GPL-2.0
/* From characters to ROM codes and glyph slots. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/string.h>

#include "charset/font.h"
#include "screen/plan.h"
#include "screen/render.h"

/**
 * struct ea_dog_renderer - the making of one frame
 * @view: what it shows
 * @still: what the rows that stand still have in them
 * @plan: the ROM, and the form of the letters
 * @picks: the drawings that each group of rows may use
 * @slots: where those are
 * @user: mask of the slots whose bytes are in view
 * @given: mask of the slots that hold @picks
 */
struct ea_dog_renderer {
	struct ea_dog_view *view;
	struct ea_dog_census still;
	struct ea_dog_plan plan;
	struct ea_dog_picks picks[EA_DOG_GROUPS];
	struct ea_dog_slots *slots;
	unsigned long user;
	unsigned long given;
};

static enum ea_dog_group ea_dog_group_of(const struct ea_dog_view *view, unsigned int y)
{
	return view->scrolling & BIT(y) ? EA_DOG_SCROLLING : EA_DOG_STILL;
}

/* How many of the first codes are glyph slots. The SSD1803A has each twice. */
static unsigned int ea_dog_slot_codes(enum ea_dog_rom rom)
{
	return rom == EA_DOG_ROM_ST7036 ? EA_DOG_GLYPHS : 2 * EA_DOG_GLYPHS;
}

static void ea_dog_render_census(struct ea_dog_renderer *r)
{
	struct ea_dog_view *view = r->view;
	unsigned int codes;

	for (unsigned int y = 0; y < view->rows; y++)
		ea_dog_census_add(view->scrolling & BIT(y) ? &view->passing : &r->still,
				  view->cell[y], view->model->columns);

	codes = (r->still.low_codes | view->passing.low_codes) &
		(BIT(ea_dog_slot_codes(view->mode.rom)) - 1);
	r->user = (u8)(codes | codes >> EA_DOG_GLYPHS);
}

/* Add to @group's picks: by rank, and then in reading order. */
static void ea_dog_render_pick(struct ea_dog_renderer *r, enum ea_dog_group group)
{
	u16 wanted[EA_DOG_MAX_ROWS * EA_DOG_MAX_COLUMNS];
	struct ea_dog_picks *picks = &r->picks[group];
	unsigned int count = 0, first = picks->count;
	const struct ea_dog_view *view = r->view;
	enum ea_dog_rom rom = r->plan.rom;

	for (unsigned int y = 0; y < view->rows; y++) {
		if (ea_dog_group_of(view, y) != group)
			continue;

		for (unsigned int x = 0; x < view->model->columns; x++) {
			const struct ea_dog_character *c;
			u16 cell = view->cell[y][x];

			if (ea_dog_is_universal(cell) || ea_dog_is_raw(cell))
				continue;

			c = ea_dog_character(ea_dog_restyle(&r->plan.style[group], cell));
			if (!c->code[rom])
				wanted[count++] = c - ea_dog_repertoire;
		}
	}

	for (enum ea_dog_rank rank = 0; rank < EA_DOG_RANKS; rank++) {
		for (unsigned int i = 0; i < count; i++) {
			if (ea_dog_rank(ea_dog_repertoire[wanted[i]].ch) == rank)
				ea_dog_pick(picks, rom, &ea_dog_repertoire[wanted[i]]);
		}
	}
	for (unsigned int i = 0; i < count; i++)
		ea_dog_pick_instead(picks, first, rom, &ea_dog_repertoire[wanted[i]]);
}

/* What is drawn depends on the view alone. Only the choice of slot has a memory. */
static void ea_dog_render_choose(struct ea_dog_renderer *r)
{
	unsigned int room = EA_DOG_GLYPHS - hweight8(r->user);
	struct ea_dog_view *view = r->view;

	r->plan.rom = view->mode.rom;
	if (bitmap_empty(r->still.characters, EA_DOG_REPERTOIRE) &&
	    bitmap_empty(view->passing.characters, EA_DOG_REPERTOIRE))
		return;

	ea_dog_plan_make(&r->plan, view, &r->still, room);

	r->picks[EA_DOG_STILL].room = room;
	ea_dog_render_pick(r, EA_DOG_STILL);
	r->picks[EA_DOG_SCROLLING] = r->picks[EA_DOG_STILL];
	ea_dog_render_pick(r, EA_DOG_SCROLLING);

	r->given = ea_dog_slots_assign(r->slots, &r->picks[EA_DOG_SCROLLING], r->user,
				       view->user_glyphs);
}

/* A slot that the font does not need holds the user's glyph, ready for its byte. */
static void ea_dog_render_glyphs(const struct ea_dog_renderer *r, u16 *cgram)
{
	memset16(cgram, EA_DOG_UNSET, EA_DOG_CGRAM_SIZE);
	for (unsigned int slot = 0; slot < EA_DOG_GLYPHS; slot++) {
		const u8 *rows;

		if (r->given & BIT(slot))
			rows = ea_dog_font_glyph(r->slots->drawn[slot]);
		else if ((r->user | r->view->user_glyphs) & BIT(slot))
			rows = r->view->glyph[slot];
		else
			continue;

		for (unsigned int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			cgram[slot * EA_DOG_GLYPH_ROWS + y] = rows[y];
	}
}

/* Returns the code for @cell, and leaves in it the character that a reader sees. */
static u8 ea_dog_render_cell(const struct ea_dog_renderer *r, enum ea_dog_group group, u16 *cell)
{
	enum ea_dog_rom rom = r->plan.rom;
	const struct ea_dog_character *c;
	u8 code = *cell;

	if (ea_dog_is_raw(*cell)) {
		if (code < ea_dog_slot_codes(rom))
			*cell = code % EA_DOG_GLYPHS;
		else
			*cell = ea_dog_rom_char(rom, code) ?: EA_DOG_REPLACEMENT;
		return code;
	}

	c = ea_dog_character(ea_dog_restyle(&r->plan.style[group], *cell));
	c = ea_dog_stand_in(&r->picks[group], rom, c);
	*cell = c->ch;
	return c->code[rom] ?: ea_dog_slots_find(r->slots, r->given, c->drawn);
}

static unsigned int ea_dog_address(const struct ea_dog_view *view, unsigned int x, unsigned int y)
{
	return y * view->model->row_pitch + x +
	       (view->mode.rotated ? view->model->rotated_offset : 0);
}

/**
 * ea_dog_render() - make the frame that shows a view
 * @view: its cells become what a reader sees: a character, or a user's slot number
 * @slots: carried from one frame to the next
 * @frame: the result, whose ROM may be another than the view prefers
 */
void ea_dog_render(struct ea_dog_view *view, struct ea_dog_slots *slots,
		   struct ea_dog_frame *frame)
{
	struct ea_dog_renderer r = { .view = view, .slots = slots };

	ea_dog_render_census(&r);
	ea_dog_render_choose(&r);
	ea_dog_render_glyphs(&r, frame->cgram);

	frame->mode = view->mode;
	frame->mode.rom = r.plan.rom;
	frame->controls = view->controls;
	frame->cursor_address = EA_DOG_UNSET;
	if (view->controls.cursor || view->controls.blink)
		frame->cursor_address = ea_dog_address(view, view->cursor_x, view->cursor_y);

	memset16(frame->ddram, EA_DOG_UNSET, EA_DOG_DDRAM_SIZE);
	for (unsigned int y = 0; y < view->rows; y++) {
		u16 *code = &frame->ddram[ea_dog_address(view, 0, y)];
		u16 *cell = view->cell[y];

		for (unsigned int left = view->model->columns; left; left--, code++, cell++) {
			if (ea_dog_is_universal(*cell))
				*code = *cell;
			else
				*code = ea_dog_render_cell(&r, ea_dog_group_of(view, y), cell);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_render);
