/* SPDX-License-Identifier: GPL-2.0 */
/* As much of Unicode as a display with one character to a cell needs */

#ifndef _EA_DOG_UNICODE_H
#define _EA_DOG_UNICODE_H

#include <linux/types.h>

/*
 * Characters are stored in 16 bits. U+1F514 in ROM A is the only one that does
 * not fit, so it borrows a surrogate, which valid UTF-8 never yields.
 */
#define EA_DOG_BELL	0xd900

/* Whether @ch takes no cell and joins nothing. */
bool ea_dog_is_invisible(u32 ch);

/* Whether @ch is a mark that belongs to the character before it. */
bool ea_dog_is_combining(u32 ch);

/* @base with @mark as one character, or @base if none is known. */
u16 ea_dog_compose(u16 base, u32 mark);

/* @ch without the typographic distinctions that five dots cannot show. */
u16 ea_dog_plain(u16 ch);

/* Another character of the same shape, or 0. Take one step only. */
u16 ea_dog_twin(u16 ch);

/* A plainer substitute, or 0. Repeating this ends within four steps. */
u16 ea_dog_lookalike(u16 ch);

#endif /* _EA_DOG_UNICODE_H */
