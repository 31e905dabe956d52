// SPDX-License-Identifier: GPL-2.0
/* Which of the font's drawings get a glyph slot, and which slot. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/limits.h>

#include "unicode/font.h"
#include "unicode/slots.h"

/* Two bars are near in shape if they differ by no more than two rows of dots. */
#define EA_DOG_NEAR_DOTS	10

static bool ea_dog_is_block(u16 ch)
{
	return ch >= 0x2580 && ch <= 0x259f;
}

static bool ea_dog_is_note(u16 ch)
{
	return ch >= 0x2669 && ch <= 0x266c;
}

/* Return the number of dots in which two drawings differ, if one could stand for the other. */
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

/* Return the pick that is nearest in shape to @drawn, but not itself, or 0 if none is. */
static u16 ea_dog_nearest(const struct ea_dog_picks *picks, u16 drawn)
{
	unsigned int least = EA_DOG_NEAR_DOTS + 1;
	u16 nearest = 0;

	for (unsigned int i = 0; i < picks->count; i++) {
		unsigned int dots = ea_dog_distance(drawn, picks->drawn[i]);

		if (picks->drawn[i] != drawn && dots < least) {
			least = dots;
			nearest = picks->drawn[i];
		}
	}
	return nearest;
}

static bool ea_dog_is_shown(const struct ea_dog_picks *picks, enum ea_dog_rom rom,
			    const struct ea_dog_character *c)
{
	if (c->code[rom])
		return true;

	for (unsigned int i = 0; i < picks->count; i++) {
		if (picks->drawn[i] == c->drawn)
			return true;
	}
	return false;
}

/* Give @c a slot if it needs one. Returns whether it will show as itself. */
bool ea_dog_pick(struct ea_dog_picks *picks, enum ea_dog_rom rom, const struct ea_dog_character *c)
{
	if (ea_dog_is_shown(picks, rom, c))
		return true;
	if (!c->drawn || picks->count == picks->room)
		return false;

	picks->drawn[picks->count++] = c->drawn;
	return true;
}

/* Return what shows for @c: itself, the nearest shape among the picks, or a look-alike. */
const struct ea_dog_character *ea_dog_stand_in(const struct ea_dog_picks *picks,
					       enum ea_dog_rom rom,
					       const struct ea_dog_character *c)
{
	while (!ea_dog_is_shown(picks, rom, c))
		c = ea_dog_character(ea_dog_nearest(picks, c->drawn) ?: c->lookalike);
	return c;
}

/*
 * If @c would show only as "*", "#" or "?", give it the slot of a bar or a note for
 * which a similar one can stand in. The picks before the @first are not given up.
 */
void ea_dog_pick_instead(struct ea_dog_picks *picks, unsigned int first, enum ea_dog_rom rom,
			 const struct ea_dog_character *c)
{
	u16 seen = ea_dog_stand_in(picks, rom, c)->ch;

	if (!c->drawn || (seen != '*' && seen != '#' && seen != '?'))
		return;

	for (unsigned int i = first; i < picks->count; i++) {
		if (ea_dog_nearest(picks, picks->drawn[i])) {
			picks->drawn[i] = c->drawn;
			return;
		}
	}
}

int ea_dog_slots_find(const struct ea_dog_slots *slots, unsigned long among, u16 drawn)
{
	unsigned int slot;

	for_each_set_bit(slot, &among, EA_DOG_GLYPHS) {
		if (slots->drawn[slot] == drawn)
			return slot;
	}
	return -ENOENT;
}

/*
 * Find each pick a slot that is not @taken, and return the mask of those. To save
 * traffic a drawing keeps its slot, and slots that the user has @defined go last.
 */
unsigned long ea_dog_slots_assign(struct ea_dog_slots *slots, const struct ea_dog_picks *picks,
				  unsigned long taken, unsigned long defined)
{
	unsigned long given = 0;
	int slot;

	for (unsigned int i = 0; i < picks->count; i++) {
		slot = ea_dog_slots_find(slots, ~taken, picks->drawn[i]);
		if (slot >= 0)
			given |= BIT(slot);
	}
	for (unsigned int i = 0; i < picks->count; i++) {
		if (ea_dog_slots_find(slots, given, picks->drawn[i]) >= 0)
			continue;

		slot = ffz(taken | given | defined);
		if (slot >= EA_DOG_GLYPHS)
			slot = ffz(taken | given);
		slots->drawn[slot] = picks->drawn[i];
		given |= BIT(slot);
	}
	return given;
}
