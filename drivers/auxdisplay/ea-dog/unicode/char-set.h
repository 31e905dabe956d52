/* SPDX-License-Identifier: GPL-2.0 */
/* The different characters of a text, which decide its ROM and its glyph slots. */
#ifndef EA_DOG_UNICODE_CHAR_SET_H
#define EA_DOG_UNICODE_CHAR_SET_H

#include <linux/types.h>

/* This is more than a screen has cells. Later characters of a longer text are left out. */
#define EA_DOG_SET_SIZE		96

/* It is empty when it is zeroed. */
struct ea_dog_char_set {
	u16 index[EA_DOG_SET_SIZE];	/* into ea_dog_repertoire[], in reading order */
	u8 count;
	bool rom_codes;			/* the text has a raw code of 16 or more */
	u16 low_codes;			/* mask of its raw codes below 16, which may be glyphs */
};

void ea_dog_char_set_add(struct ea_dog_char_set *set, const u16 *cells, unsigned int count);
void ea_dog_char_set_merge(struct ea_dog_char_set *set, const struct ea_dog_char_set *other);

#endif
