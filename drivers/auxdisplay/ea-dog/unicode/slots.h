/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller has eight slots of RAM for shapes that its ROM lacks. A slot holds either
 * one of the user's glyphs or a drawing, which is a shape from the driver's font. Characters
 * that look alike share a drawing, and it is identified by the code point of one of them.
 *
 * For each frame, the plan first picks the drawings that are needed most. Each pick is then
 * assigned a slot.
 */
#ifndef EA_DOG_SLOTS_H
#define EA_DOG_SLOTS_H

#include "unicode/repertoire.h"
#include "model.h"

/* This records the drawing that each slot was last given, or 0. */
struct ea_dog_slots {
	u16 drawing[EA_DOG_GLYPHS];
};

/* These are the @count drawings that will get a slot. @room is the most that can. */
struct ea_dog_picks {
	u16 drawing[EA_DOG_GLYPHS];
	u8 count;
	u8 room;
};

/*
 * ASCII gets slots first, then Cyrillic, and then all other characters. A look-alike does
 * most harm in the first two: it changes a symbol's meaning, or mixes scripts in a word.
 */
enum ea_dog_priority {
	EA_DOG_PRIORITY_ASCII,
	EA_DOG_PRIORITY_CYRILLIC,
	EA_DOG_PRIORITY_OTHER,
	EA_DOG_PRIORITIES
};

static inline enum ea_dog_priority ea_dog_slot_priority(u16 ch)
{
	if (ch <= '~')
		return EA_DOG_PRIORITY_ASCII;
	return ea_dog_is_cyrillic(ch) ? EA_DOG_PRIORITY_CYRILLIC : EA_DOG_PRIORITY_OTHER;
}

bool ea_dog_pick(struct ea_dog_picks *picks, enum ea_dog_rom rom, const struct ea_dog_character *c);
void ea_dog_evict_similar_glyph(struct ea_dog_picks *picks, unsigned int first, enum ea_dog_rom rom,
				const struct ea_dog_character *c);
const struct ea_dog_character *ea_dog_shown_as(const struct ea_dog_picks *picks,
					       enum ea_dog_rom rom,
					       const struct ea_dog_character *c);
unsigned long ea_dog_slots_assign(struct ea_dog_slots *slots, const struct ea_dog_picks *picks,
				  unsigned long taken, unsigned long defined);
int ea_dog_slots_find(const struct ea_dog_slots *slots, unsigned long among, u16 drawing);

#endif
