/* SPDX-License-Identifier: GPL-2.0 */
/* From all of Unicode to the characters that a ROM or the font has */

#ifndef _EA_DOG_UNICODE_H
#define _EA_DOG_UNICODE_H

#include <linux/types.h>

#define EA_DOG_REPLACEMENT	0xfffd

/*
 * Characters are stored in 16 bits. The main blocks of emoji do not fit, so they
 * borrow surrogates, which valid UTF-8 never yields.
 */
#define EA_DOG_FIRST_EMOJI	0x1f300
#define EA_DOG_LAST_EMOJI	0x1f9ff
#define EA_DOG_EMOJI(ch)	((ch) - EA_DOG_FIRST_EMOJI + 0xd900)

#define EA_DOG_LONGEST_SPELLING	4

/* Return whether @ch takes no cell and joins nothing. */
bool ea_dog_is_invisible(u32 ch);

/* Return whether @ch is a mark that belongs to the character before it. */
bool ea_dog_is_combining(u32 ch);

/* Return @base with @mark as one character, or @base if no ROM or font has that. */
u16 ea_dog_compose(u16 base, u32 mark);

/* Put @ch, or what stands in for it, into @cells. Returns how many that takes. */
unsigned int ea_dog_spell(u32 ch, u16 cells[EA_DOG_LONGEST_SPELLING]);

#endif /* _EA_DOG_UNICODE_H */
