// SPDX-License-Identifier: GPL-2.0
/* The set of a text's characters, from which its ROM and its glyph slots are chosen. */

#include <linux/bitops.h>

#include "screen/cell.h"
#include "unicode/char-set.h"
#include "unicode/repertoire.h"

static void ea_dog_char_set_insert(struct ea_dog_char_set *set, u16 index)
{
	for (unsigned int i = 0; i < set->count; i++) {
		if (set->index[i] == index)
			return;
	}
	if (set->count < EA_DOG_SET_SIZE)
		set->index[set->count++] = index;
}

void ea_dog_char_set_add(struct ea_dog_char_set *set, const u16 *cells, unsigned int count)
{
	while (count--) {
		u16 cell = *cells++;

		if (ea_dog_is_universal(cell))
			continue;

		if (!ea_dog_is_raw(cell))
			ea_dog_char_set_insert(set, ea_dog_character(cell) - ea_dog_repertoire);
		else if ((u8)cell < BITS_PER_TYPE(set->low_codes))
			set->low_codes |= BIT((u8)cell);
		else
			set->rom_codes = true;
	}
}

void ea_dog_char_set_merge(struct ea_dog_char_set *set, const struct ea_dog_char_set *other)
{
	for (unsigned int i = 0; i < other->count; i++)
		ea_dog_char_set_insert(set, other->index[i]);
	set->low_codes |= other->low_codes;
	set->rom_codes |= other->rom_codes;
}
