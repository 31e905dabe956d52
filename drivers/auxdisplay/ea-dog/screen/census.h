/* SPDX-License-Identifier: GPL-2.0 */
/* What a text has in it, whatever its length. */
#ifndef EA_DOG_CENSUS_H
#define EA_DOG_CENSUS_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "charset/repertoire.h"

/**
 * struct ea_dog_census - what a text has in it; zeroed for none
 * @characters: by their place in ea_dog_repertoire[], less the universal ones
 * @low_codes: mask of the raw codes below 16, which may be glyph slots
 * @rom_codes: it has a higher raw code
 */
struct ea_dog_census {
	DECLARE_BITMAP(characters, EA_DOG_REPERTOIRE);
	u16 low_codes;
	bool rom_codes;
};

void ea_dog_census_add(struct ea_dog_census *census, const u16 *cells, unsigned int count);
void ea_dog_census_merge(struct ea_dog_census *census, const struct ea_dog_census *other);

#endif
