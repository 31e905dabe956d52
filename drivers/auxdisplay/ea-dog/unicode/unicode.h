/* SPDX-License-Identifier: GPL-2.0 */
/* Mapping all of Unicode to the characters that a ROM or the font has. */

#ifndef _EA_DOG_UNICODE_H
#define _EA_DOG_UNICODE_H

#include <linux/types.h>

#define EA_DOG_REPLACEMENT	0xfffd

/*
 * Characters are stored in 16 bits, which is too few for the main blocks of emoji. Those
 * are stored as surrogates instead, which valid UTF-8 never decodes to.
 */
#define EA_DOG_FIRST_EMOJI	0x1f300
#define EA_DOG_LAST_EMOJI	0x1f9ff
#define EA_DOG_EMOJI(ch)	((ch) - EA_DOG_FIRST_EMOJI + 0xd900)

#define EA_DOG_LONGEST_SPELLING	4

/* Return whether @ch is dropped: it takes no cell, and does not change its neighbour. */
bool ea_dog_is_invisible(u32 ch);

/* Return whether @ch is a mark that belongs to the character before it. */
bool ea_dog_is_combining(u32 ch);

/* Return @base with @mark as one character, or @base if no ROM or font has that. */
u16 ea_dog_compose(u16 base, u32 mark);

/* Put @ch into @cells, or else its replacement, as "fi" for ﬁ. Return the number of cells. */
unsigned int ea_dog_spell(u32 ch, u16 cells[EA_DOG_LONGEST_SPELLING]);

#endif /* _EA_DOG_UNICODE_H */
