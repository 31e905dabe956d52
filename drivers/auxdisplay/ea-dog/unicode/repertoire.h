/* SPDX-License-Identifier: GPL-2.0 */
/* The repertoire lists each character that a ROM or the font has, and the ways to show it. */

#ifndef _EA_DOG_REPERTOIRE_H
#define _EA_DOG_REPERTOIRE_H

#include <linux/types.h>

#include "unicode/rom.h"

/**
 * struct ea_dog_character - the ways to show a character
 * @ch: the character
 * @drawing: the character under which the font has its shape, or 0 if the font lacks it
 * @lookalike: a plainer character, or 0. For Cyrillic, the Latin letter for its sound.
 * @code: its code in each ROM, or 0 where the ROM lacks it
 *
 * Characters of the same shape, such as Latin A and Cyrillic А, share codes and drawings.
 */
struct ea_dog_character {
	u16 ch;
	u16 drawing;
	u16 lookalike;
	u8 code[EA_DOG_ROMS];
};

/* This is sorted by character. */
extern const struct ea_dog_character ea_dog_repertoire[];

/* Most of ASCII is at its own code in every ROM, and needs no looking up. */
static inline bool ea_dog_is_universal(u16 ch)
{
	return (ch >= 'a' && ch <= 'z') || (ch >= ' ' && ch <= 'Z' && ch != '$' && ch != '@');
}

static inline bool ea_dog_is_greek(u16 ch)
{
	return ch >= 0x0370 && ch <= 0x03ff;
}

static inline bool ea_dog_is_cyrillic(u16 ch)
{
	return ch >= 0x0400 && ch <= 0x04ff;
}

/* Return the entry for @ch, or else that for '?'. */
const struct ea_dog_character *ea_dog_character(u16 ch);

/* Return the capital of a small Greek or Cyrillic letter, or else @ch. */
u16 ea_dog_capital(u16 ch);

#endif /* _EA_DOG_REPERTOIRE_H */
