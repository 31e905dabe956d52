// SPDX-License-Identifier: GPL-2.0
/* What a text has in it, whatever its length. */

#include <linux/bitmap.h>

#include "screen/census.h"
#include "screen/decode.h"

void ea_dog_census_add(struct ea_dog_census *census, const u16 *cells, unsigned int count)
{
	while (count--) {
		u16 cell = *cells++;

		if (ea_dog_is_universal(cell))
			continue;

		if (!ea_dog_is_raw(cell))
			__set_bit(ea_dog_character(cell) - ea_dog_repertoire, census->characters);
		else if ((u8)cell < BITS_PER_TYPE(census->low_codes))
			census->low_codes |= BIT((u8)cell);
		else
			census->rom_codes = true;
	}
}

void ea_dog_census_merge(struct ea_dog_census *census, const struct ea_dog_census *other)
{
	bitmap_or(census->characters, census->characters, other->characters, EA_DOG_REPERTOIRE);
	census->low_codes |= other->low_codes;
	census->rom_codes |= other->rom_codes;
}
