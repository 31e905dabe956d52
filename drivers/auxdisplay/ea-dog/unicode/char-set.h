/* SPDX-License-Identifier: GPL-2.0 */
/* The set of a text's characters, from which its ROM and its glyph slots are chosen. */
#ifndef EA_DOG_UNICODE_CHAR_SET_H
#define EA_DOG_UNICODE_CHAR_SET_H

#include <linux/types.h>

/* This is more than the glass has cells. A scrolling text may have more, which are left out. */
#define EA_DOG_SET_SIZE		96

/* A zeroed set is empty. Characters that have the same code in every ROM are never added. */
struct ea_dog_char_set {
	u16 index[EA_DOG_SET_SIZE];	/* places in ea_dog_repertoire[], in reading order */
	u8 count;
	bool rom_codes;			/* the text has a raw code of 16 or more */
	u16 low_codes;			/* a mask of its raw codes below 16, such as glyphs */
};

void ea_dog_char_set_add(struct ea_dog_char_set *set, const u16 *cells, unsigned int count);
void ea_dog_char_set_merge(struct ea_dog_char_set *set, const struct ea_dog_char_set *other);

#endif
