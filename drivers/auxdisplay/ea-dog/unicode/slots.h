/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller has eight slots of RAM for shapes that its ROM lacks. The shapes in the
 * driver's font are called drawings, and each is named by a character that has it. A
 * frame first picks the drawings that it needs most, and then assigns them slots.
 */
#ifndef EA_DOG_SLOTS_H
#define EA_DOG_SLOTS_H

#include "unicode/repertoire.h"
#include "model.h"

/* The character whose drawing each slot was last given, or 0. */
struct ea_dog_slots {
	u16 drawn[EA_DOG_GLYPHS];
};

/* The picks are the @count drawings that will get a slot. There is @room for so many. */
struct ea_dog_picks {
	u16 drawn[EA_DOG_GLYPHS];
	u8 count;
	u8 room;
};

/* Characters get slots in this order, so that those with no good look-alike come first. */
enum ea_dog_rank {
	EA_DOG_RANK_ASCII,
	EA_DOG_RANK_CYRILLIC,
	EA_DOG_RANK_OTHER,
	EA_DOG_RANKS
};

static inline enum ea_dog_rank ea_dog_rank(u16 ch)
{
	if (ch <= '~')
		return EA_DOG_RANK_ASCII;
	return ea_dog_is_cyrillic(ch) ? EA_DOG_RANK_CYRILLIC : EA_DOG_RANK_OTHER;
}

bool ea_dog_pick(struct ea_dog_picks *picks, enum ea_dog_rom rom, const struct ea_dog_character *c);
void ea_dog_pick_instead(struct ea_dog_picks *picks, unsigned int first, enum ea_dog_rom rom,
			 const struct ea_dog_character *c);
const struct ea_dog_character *ea_dog_stand_in(const struct ea_dog_picks *picks,
					       enum ea_dog_rom rom,
					       const struct ea_dog_character *c);
unsigned long ea_dog_slots_assign(struct ea_dog_slots *slots, const struct ea_dog_picks *picks,
				  unsigned long taken, unsigned long defined);
int ea_dog_slots_find(const struct ea_dog_slots *slots, unsigned long among, u16 drawn);

#endif
