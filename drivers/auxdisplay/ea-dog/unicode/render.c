// SPDX-License-Identifier: GPL-2.0
/* Rendering turns a view's characters into ROM codes and glyph slots, following a plan. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>

#include "unicode/converter.h"
#include "unicode/font.h"
#include "unicode/plan.h"

/*
 * Collect the characters of the scrolling rows. A view holds only the passing part of
 * such a row, so this reads the rows themselves, and the screen must still be locked.
 */
void ea_dog_render_prepare(struct ea_dog_renderer *renderer, const struct ea_dog_view *view)
{
	struct ea_dog_char_set *set = &renderer->scrolling;
	const struct ea_dog_cover *cover = view->cover;

	*set = (struct ea_dog_char_set){ };
	for (unsigned int y = 0; y < view->rows; y++) {
		const struct ea_dog_row *row = view->source[y];

		if (!(view->scrolling & BIT(y)))
			continue;

		if (cover && cover->scrolled_chars && row == cover->rows)
			ea_dog_char_set_merge(set, cover->scrolled_chars);
		else
			ea_dog_char_set_add(set, row->cell, row->width);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_render_prepare);

static void ea_dog_add_rows(struct ea_dog_char_set *set, const struct ea_dog_view *view,
			    unsigned int mask)
{
	for (unsigned int y = 0; y < view->rows; y++) {
		if (mask & BIT(y))
			ea_dog_char_set_add(set, view->cell[y], view->model->columns);
	}
}

/* Put the plan's drawings into slots that are not @taken, and return the mask of those slots. */
static unsigned long ea_dog_render_glyphs(struct ea_dog_slots *slots,
					  const struct ea_dog_plan *plan, unsigned long taken,
					  unsigned long defined, u16 *cgram)
{
	/* The picks of the scrolling rows include those of the static rows. */
	const struct ea_dog_picks *all_picks = &plan->scrolling_rows.picks;
	unsigned long given = ea_dog_slots_assign(slots, all_picks, taken, defined);
	unsigned int slot;

	for_each_set_bit(slot, &given, EA_DOG_GLYPHS) {
		const u8 *rows = ea_dog_font_glyph(slots->drawing[slot]);

		for (unsigned int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			cgram[slot * EA_DOG_GLYPH_ROWS + y] = rows[y];
	}
	return given;
}

/* Return what a raw code reads back as: the number of a glyph, or the ROM's character. */
static u16 ea_dog_raw_character(enum ea_dog_rom rom, u8 code)
{
	if (code < ea_dog_glyph_codes(rom))
		return code % EA_DOG_GLYPHS;

	return ea_dog_rom_char(rom, code) ?: EA_DOG_REPLACEMENT;
}

static void ea_dog_render_row(struct ea_dog_view *view, unsigned int y,
			      const struct ea_dog_plan *plan, const struct ea_dog_slots *slots,
			      unsigned long given, u16 *codes)
{
	const struct ea_dog_group_plan *group = view->scrolling & BIT(y) ? &plan->scrolling_rows :
									   &plan->static_rows;
	u16 *cells = view->cell[y];

	for (unsigned int x = 0; x < view->model->columns; x++) {
		const struct ea_dog_character *c;

		if (ea_dog_is_raw(cells[x])) {
			cells[x] = ea_dog_raw_character(plan->rom, cells[x]);
		} else if (!ea_dog_is_universal(cells[x])) {
			c = ea_dog_apply_fallback(group, ea_dog_character(cells[x]));
			c = ea_dog_shown_as(&group->picks, plan->rom, c);
			cells[x] = c->ch;
			/* By now the character is either in the ROM or among the picks. */
			codes[x] = c->code[plan->rom] ?:
				   ea_dog_slots_find(slots, given, c->drawing);
		}
	}
}

/**
 * ea_dog_render() - make the frame that shows a view
 * @renderer: the state that ea_dog_render_prepare() has filled in for this view
 * @view: the view. Its cells are changed to what the glass will show, which sysfs reads back.
 * @frame: the result. It may use another ROM than the one that the view prefers.
 */
void ea_dog_render(struct ea_dog_renderer *renderer, struct ea_dog_view *view,
		   struct ea_dog_frame *frame)
{
	const struct ea_dog_char_set *scrolling_chars = &renderer->scrolling;
	struct ea_dog_char_set static_chars = { }, visible = { };
	unsigned long taken, given;
	struct ea_dog_plan plan;

	/* For text that has the same codes in every ROM, this is already the whole frame. */
	ea_dog_view_to_frame(view, frame);
	ea_dog_add_rows(&static_chars, view, ~view->scrolling);
	if (!static_chars.count && !static_chars.low_codes && !static_chars.rom_codes &&
	    !view->scrolling)
		return;

	/*
	 * A glyph of the user's keeps its slot while its code is in the text. On the
	 * SSD1803A the codes 8 to 15 show the same glyphs as 0 to 7.
	 */
	taken = (static_chars.low_codes | scrolling_chars->low_codes) &
		(BIT(ea_dog_glyph_codes(view->mode.rom)) - 1);
	taken = (u8)(taken | taken >> EA_DOG_GLYPHS);
	ea_dog_plan_make(&plan, view, &static_chars, scrolling_chars,
			 EA_DOG_GLYPHS - hweight8(taken));

	ea_dog_add_rows(&visible, view, view->scrolling);
	ea_dog_plan_pick_visible(&plan, &visible);

	frame->mode.rom = plan.rom;
	given = ea_dog_render_glyphs(&renderer->slots, &plan, taken, view->defined_glyphs,
				     frame->cgram);
	for (unsigned int y = 0; y < view->rows; y++)
		ea_dog_render_row(view, y, &plan, &renderer->slots, given,
				  &frame->ddram[ea_dog_view_address(view, 0, y)]);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_render);
