// SPDX-License-Identifier: GPL-2.0
/* Picking the font's drawings that get a glyph slot, and assigning a slot to each. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/limits.h>

#include "unicode/font.h"
#include "unicode/slots.h"

/* One bar may be shown in place of another if at most this many of their dots differ. */
#define EA_DOG_NEAR_DOTS	10

static bool ea_dog_is_block(u16 ch)
{
	return ch >= 0x2580 && ch <= 0x259f;
}

static bool ea_dog_is_note(u16 ch)
{
	return ch >= 0x2669 && ch <= 0x266c;
}

/*
 * Return the number of dots in which two bars differ. Any two musical notes count as just
 * near enough. No other drawings can be shown in place of each other, and give UINT_MAX.
 */
static unsigned int ea_dog_distance(u16 a, u16 b)
{
	const u8 *rows_a, *rows_b;
	unsigned int dots = 0;

	if (ea_dog_is_note(a) && ea_dog_is_note(b))
		return EA_DOG_NEAR_DOTS;
	if (!ea_dog_is_block(a) || !ea_dog_is_block(b))
		return UINT_MAX;

	rows_a = ea_dog_font_glyph(a);
	rows_b = ea_dog_font_glyph(b);
	for (unsigned int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
		dots += hweight8(rows_a[y] ^ rows_b[y]);
	return dots;
}

/* Return the other pick that is most like @drawing, or 0 if none is near enough to replace it. */
static u16 ea_dog_nearest(const struct ea_dog_picks *picks, u16 drawing)
{
	unsigned int least = EA_DOG_NEAR_DOTS + 1;
	u16 nearest = 0;

	for (unsigned int i = 0; i < picks->count; i++) {
		unsigned int dots = ea_dog_distance(drawing, picks->drawing[i]);

		if (picks->drawing[i] != drawing && dots < least) {
			least = dots;
			nearest = picks->drawing[i];
		}
	}
	return nearest;
}

static bool ea_dog_can_show(const struct ea_dog_picks *picks, enum ea_dog_rom rom,
			    const struct ea_dog_character *c)
{
	if (c->code[rom])
		return true;

	for (unsigned int i = 0; i < picks->count; i++) {
		if (picks->drawing[i] == c->drawing)
			return true;
	}
	return false;
}

/* Pick the drawing of @c if the ROM lacks it and there is room. Return whether @c can be shown. */
bool ea_dog_pick(struct ea_dog_picks *picks, enum ea_dog_rom rom, const struct ea_dog_character *c)
{
	if (ea_dog_can_show(picks, rom, c))
		return true;
	if (!c->drawing || picks->count == picks->room)
		return false;

	picks->drawing[picks->count++] = c->drawing;
	return true;
}

/* Return what the glass shows for @c: itself, a similar drawing that is picked, or a look-alike. */
const struct ea_dog_character *ea_dog_shown_as(const struct ea_dog_picks *picks,
					       enum ea_dog_rom rom,
					       const struct ea_dog_character *c)
{
	while (!ea_dog_can_show(picks, rom, c))
		c = ea_dog_character(ea_dog_nearest(picks, c->drawing) ?: c->lookalike);
	return c;
}

/*
 * A character that got no slot may show only as "*", "#" or "?", which says little. If two
 * of the picks are similar bars or notes, one of them can be shown as the other, and @c takes
 * its place among the picks. Those before index @first belong to the static rows, and stay.
 * Only the font's drawings are evicted, and never one of the user's own glyphs.
 */
void ea_dog_evict_similar_glyph(struct ea_dog_picks *picks, unsigned int first, enum ea_dog_rom rom,
				const struct ea_dog_character *c)
{
	u16 seen = ea_dog_shown_as(picks, rom, c)->ch;

	if (!c->drawing || (seen != '*' && seen != '#' && seen != '?'))
		return;

	for (unsigned int i = first; i < picks->count; i++) {
		if (ea_dog_nearest(picks, picks->drawing[i])) {
			picks->drawing[i] = c->drawing;
			return;
		}
	}
}

/* Return the slot that holds @drawing, looking only at the slots in the mask @among. */
int ea_dog_slots_find(const struct ea_dog_slots *slots, unsigned long among, u16 drawing)
{
	unsigned int slot;

	for_each_set_bit(slot, &among, EA_DOG_GLYPHS) {
		if (slots->drawing[slot] == drawing)
			return slot;
	}
	return -ENOENT;
}

/*
 * Assign each pick a slot, and return the mask of those slots. The slots in the mask @taken
 * hold glyphs of the user's that are in view, and are never used.
 *
 * Reloading a slot costs traffic. So a drawing keeps the slot that it had in the last frame,
 * and a slot whose glyph the user has @defined, and may show again, is used last.
 */
unsigned long ea_dog_slots_assign(struct ea_dog_slots *slots, const struct ea_dog_picks *picks,
				  unsigned long taken, unsigned long defined)
{
	unsigned long given = 0;
	int slot;

	for_each_set_bit(slot, &taken, EA_DOG_GLYPHS)
		slots->drawing[slot] = 0;

	for (unsigned int i = 0; i < picks->count; i++) {
		slot = ea_dog_slots_find(slots, ~taken, picks->drawing[i]);
		if (slot >= 0)
			given |= BIT(slot);
	}
	for (unsigned int i = 0; i < picks->count; i++) {
		if (ea_dog_slots_find(slots, given, picks->drawing[i]) >= 0)
			continue;

		slot = ffz(taken | given | defined);
		if (slot >= EA_DOG_GLYPHS)
			slot = ffz(taken | given);
		slots->drawing[slot] = picks->drawing[i];
		given |= BIT(slot);
	}
	return given;
}
