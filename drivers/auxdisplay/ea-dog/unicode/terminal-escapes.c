// SPDX-License-Identifier: GPL-2.0
/*
 * A program's output often has escapes that were meant for a terminal. Colours, erase-line,
 * links and switches such as "hide the cursor" are recognised here, so that they can be
 * hidden. An escape that moves the cursor stays in view, since hiding it would change what
 * the text means.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>

#include "unicode/terminal-escapes.h"

#define ASCII_BELL	0x07
#define ASCII_SHIFT_IN	0x0f

enum ea_dog_escape_state {
	EA_DOG_IN_TEXT,
	EA_DOG_AFTER_ESC,
	EA_DOG_IN_CHARSET,	/* ESC ( */
	EA_DOG_IN_CONTROL,	/* ESC [ */
	EA_DOG_IN_MODE,		/* ESC [ ?, which hides the cursor, for one */
	EA_DOG_AFTER_COLOUR,	/* where "tput sgr0" may add a shift-in */
	EA_DOG_IN_COMMAND,	/* ESC ] */
	EA_DOG_IN_STRING,	/* ESC ] 8 ; and the address of a link */
};

#define EA_DOG_DIGIT	'0'

/* A byte that has no rule for the present state ends the sequence, which then stays in view. */
static const struct ea_dog_escape_rule {
	u8 state;
	u8 byte;
	u8 next;
	u8 verdict;
} ea_dog_escape_rules[] = {
	{ EA_DOG_AFTER_ESC, '[', EA_DOG_IN_CONTROL, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_AFTER_ESC, '(', EA_DOG_IN_CHARSET, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_AFTER_ESC, ']', EA_DOG_IN_COMMAND, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_AFTER_ESC, '\\', EA_DOG_IN_TEXT, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_CHARSET, 'B', EA_DOG_IN_TEXT, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_CONTROL, EA_DOG_DIGIT, EA_DOG_IN_CONTROL, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_CONTROL, ';', EA_DOG_IN_CONTROL, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_CONTROL, ':', EA_DOG_IN_CONTROL, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_CONTROL, '?', EA_DOG_IN_MODE, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_CONTROL, 'm', EA_DOG_AFTER_COLOUR, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_CONTROL, 'K', EA_DOG_IN_TEXT, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_MODE, EA_DOG_DIGIT, EA_DOG_IN_MODE, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_MODE, ';', EA_DOG_IN_MODE, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_MODE, 'h', EA_DOG_IN_TEXT, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_MODE, 'l', EA_DOG_IN_TEXT, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_AFTER_COLOUR, ASCII_SHIFT_IN, EA_DOG_IN_TEXT, EA_DOG_ESCAPE_HIDE },
	{ EA_DOG_IN_COMMAND, EA_DOG_DIGIT, EA_DOG_IN_COMMAND, EA_DOG_ESCAPE_SHOW },
	{ EA_DOG_IN_COMMAND, ';', EA_DOG_IN_STRING, EA_DOG_ESCAPE_RETRACT },
	{ EA_DOG_IN_STRING, ASCII_BELL, EA_DOG_IN_TEXT, EA_DOG_ESCAPE_HIDE },
};

/* Advance @state, which is 0 outside a sequence, and return what is to be done with @byte. */
enum ea_dog_escape_verdict ea_dog_escape_next(u8 *state, u8 byte)
{
	if (byte == EA_DOG_ESC) {
		*state = EA_DOG_AFTER_ESC;
		return EA_DOG_ESCAPE_BEGIN;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(ea_dog_escape_rules); i++) {
		const struct ea_dog_escape_rule *rule = &ea_dog_escape_rules[i];

		if (rule->state == *state && rule->byte == (isdigit(byte) ? EA_DOG_DIGIT : byte)) {
			*state = rule->next;
			return rule->verdict;
		}
	}

	if (*state == EA_DOG_IN_STRING)
		return EA_DOG_ESCAPE_HIDE;

	*state = EA_DOG_IN_TEXT;
	return EA_DOG_ESCAPE_SHOW;
}
