/* SPDX-License-Identifier: GPL-2.0 */
/* Recognising the escapes of terminals, which the driver strips from plain text. */
#ifndef EA_DOG_UNICODE_TERMINAL_ESCAPES_H
#define EA_DOG_UNICODE_TERMINAL_ESCAPES_H

#include <linux/types.h>

#define EA_DOG_ESC	0x1b

/**
 * enum ea_dog_escape_verdict - what to do with a byte
 * @EA_DOG_ESCAPE_SHOW: treat it as text
 * @EA_DOG_ESCAPE_BEGIN: treat it as text, and remember that a sequence begins here
 * @EA_DOG_ESCAPE_RETRACT: drop it, and take back the text since the sequence began
 * @EA_DOG_ESCAPE_HIDE: drop it
 */
enum ea_dog_escape_verdict {
	EA_DOG_ESCAPE_SHOW,
	EA_DOG_ESCAPE_BEGIN,
	EA_DOG_ESCAPE_RETRACT,
	EA_DOG_ESCAPE_HIDE,
};

enum ea_dog_escape_verdict ea_dog_escape_next(u8 *state, u8 byte);

#endif
