// SPDX-License-Identifier: GPL-2.0
/* From characters to ROM codes and glyph slots. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "charset/font.h"
#include "charset/rom.h"
#include "charset/unicode.h"
#include "screen/render.h"

/* The slots of one frame, as masks. */
struct ea_dog_slot_use {
	unsigned long user;
	unsigned long drawn;
};

static int ea_dog_code(enum ea_dog_rom rom, u16 ch)
{
	int code = ea_dog_rom_code(rom, ch);

	return code >= 0 ? code : ea_dog_rom_code(rom, ea_dog_twin(ch));
}

static const u8 *ea_dog_drawing(u16 ch)
{
	return ea_dog_font_glyph(ch) ?: ea_dog_font_glyph(ea_dog_twin(ch));
}

/* The slot that a raw cell shows, or an error. The SSD1803A repeats them at 8 to 15. */
static int ea_dog_raw_slot(enum ea_dog_rom rom, u16 cell)
{
	unsigned int codes = rom == EA_DOG_ROM_ST7036 ? EA_DOG_GLYPHS : 2 * EA_DOG_GLYPHS;

	return ea_dog_is_raw(cell) && (u8)cell < codes ? cell % EA_DOG_GLYPHS : -ENOENT;
}

static int ea_dog_find_slot(const struct ea_dog_slots *slots, unsigned long among,
			    const u8 *drawing)
{
	unsigned int slot;

	for_each_set_bit(slot, &among, EA_DOG_GLYPHS) {
		if (slots->drawing[slot] == drawing)
			return slot;
	}
	return -ENOENT;
}

/* A slot that the text uses is the user's even before it is defined. */
static unsigned long ea_dog_user_slots(const struct ea_dog_view *view)
{
	unsigned long slots = view->user_glyphs;

	for (unsigned int y = 0; y < view->rows; y++) {
		for (unsigned int x = 0; x < view->model->columns; x++) {
			int slot = ea_dog_raw_slot(view->mode.rom, view->cell[y][x]);

			if (slot >= 0)
				slots |= BIT(slot);
		}
	}
	return slots;
}

/* Add to the first @count of @chosen, in reading order, until there are @room. */
static unsigned int ea_dog_choose(const struct ea_dog_view *view, bool ascii,
				  struct ea_dog_slots *chosen, unsigned int count,
				  unsigned int room)
{
	for (unsigned int y = 0; y < view->rows; y++) {
		for (unsigned int x = 0; x < view->model->columns && count < room; x++) {
			u16 ch = view->cell[y][x];
			const u8 *drawing;

			if ((ch <= '~') != ascii || ea_dog_is_raw(ch) ||
			    ea_dog_code(view->mode.rom, ch) >= 0)
				continue;

			drawing = ea_dog_drawing(ch);
			if (drawing && ea_dog_find_slot(chosen, BIT(count) - 1, drawing) < 0)
				chosen->drawing[count++] = drawing;
		}
	}
	return count;
}

/*
 * What is drawn depends on the view alone: missing ASCII first, since it has no
 * good look-alikes. Only the choice of slot has a memory, which saves traffic.
 */
static struct ea_dog_slot_use ea_dog_share_slots(const struct ea_dog_view *view,
						 struct ea_dog_slots *slots)
{
	struct ea_dog_slot_use use = { .user = ea_dog_user_slots(view) };
	unsigned int room = EA_DOG_GLYPHS - hweight8(use.user);
	struct ea_dog_slots chosen;
	unsigned int count;
	int slot;

	count = ea_dog_choose(view, true, &chosen, 0, room);
	count = ea_dog_choose(view, false, &chosen, count, room);

	for (unsigned int i = 0; i < count; i++) {
		slot = ea_dog_find_slot(slots, ~use.user, chosen.drawing[i]);
		if (slot >= 0)
			use.drawn |= BIT(slot);
	}
	for (unsigned int i = 0; i < count; i++) {
		if (ea_dog_find_slot(slots, use.drawn, chosen.drawing[i]) >= 0)
			continue;

		slot = ffz(use.user | use.drawn);
		slots->drawing[slot] = chosen.drawing[i];
		use.drawn |= BIT(slot);
	}
	return use;
}

/* Returns the code for @cell, and leaves in it the character that a reader sees. */
static u8 ea_dog_render_cell(enum ea_dog_rom rom, const struct ea_dog_slots *slots,
			     unsigned long drawn, u16 *cell)
{
	int code;

	if (ea_dog_is_raw(*cell)) {
		int slot = ea_dog_raw_slot(rom, *cell);

		code = (u8)*cell;
		*cell = slot >= 0 ? slot : ea_dog_rom_char(rom, code) ?: EA_DOG_REPLACEMENT;
		return code;
	}

	code = ea_dog_code(rom, *cell);
	if (code < 0)
		code = ea_dog_find_slot(slots, drawn, ea_dog_drawing(*cell));
	while (code < 0) {
		*cell = ea_dog_lookalike(*cell) ?: '?';
		code = ea_dog_code(rom, *cell);
	}
	return code;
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
 * @frame: the result
 */
void ea_dog_render(struct ea_dog_view *view, struct ea_dog_slots *slots,
		   struct ea_dog_frame *frame)
{
	struct ea_dog_slot_use use = ea_dog_share_slots(view, slots);

	frame->mode = view->mode;
	frame->controls = view->controls;
	frame->cursor_address = EA_DOG_UNSET;
	if (view->controls.cursor || view->controls.blink)
		frame->cursor_address = ea_dog_address(view, view->cursor_x, view->cursor_y);

	for (unsigned int at = 0; at < EA_DOG_CGRAM_SIZE; at++) {
		unsigned int slot = at / EA_DOG_GLYPH_ROWS, line = at % EA_DOG_GLYPH_ROWS;

		if (use.user & BIT(slot))
			frame->cgram[at] = view->glyph[slot][line];
		else if (use.drawn & BIT(slot))
			frame->cgram[at] = slots->drawing[slot][line];
		else
			frame->cgram[at] = EA_DOG_UNSET;
	}

	memset16(frame->ddram, EA_DOG_UNSET, EA_DOG_DDRAM_SIZE);
	for (unsigned int y = 0; y < view->rows; y++) {
		for (unsigned int x = 0; x < view->model->columns; x++)
			frame->ddram[ea_dog_address(view, x, y)] =
				ea_dog_render_cell(view->mode.rom, slots, use.drawn,
						   &view->cell[y][x]);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_render);
