/* SPDX-License-Identifier: GPL-2.0 */
/* A 5x8 font for characters that a ROM lacks */

#ifndef _EA_DOG_FONT_H
#define _EA_DOG_FONT_H

#include "model.h"

/* Return the rows of @ch, top first and bit 4 leftmost, or NULL if it is not drawn. */
const u8 *ea_dog_font_glyph(u16 ch);

#endif /* _EA_DOG_FONT_H */
