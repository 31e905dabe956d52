/* SPDX-License-Identifier: GPL-2.0 */
/* This parses the control characters and escapes of /dev/lcd, which ea-dog.rst lists. */
#ifndef EA_DOG_COMPAT_PARSER_H
#define EA_DOG_COMPAT_PARSER_H

#include <linux/types.h>

#include <charlcd.h>

#define LCD_ESC			0x1b
/* An escape that is still unfinished after this many bytes is given up. */
#define LCD_LONGEST_ESCAPE	24

struct lcd_parser {
	struct charlcd *lcd;
	const struct charlcd_ops *ops;
	bool in_escape;
	unsigned int length;
	char escape[LCD_LONGEST_ESCAPE + 1];	/* what followed the ESC */
};

/* What a byte turns out to be. */
enum lcd_token {
	LCD_TOKEN_NONE,		/* It is part of an escape that is unfinished or unknown. */
	LCD_TOKEN_TEXT,
	LCD_TOKEN_CONTROL,	/* It is a control character. */
	LCD_TOKEN_ESCAPE,	/* It completes an escape. */
	LCD_TOKEN_SWITCH,	/* It completes an escape that switches something on or off. */
};

/* These bytes break off an unfinished escape, so that one mistake cannot spoil a later screen. */
static inline bool lcd_byte_aborts_escape(u8 byte)
{
	return byte == '\n' || byte == '\f' || byte == LCD_ESC;
}

bool lcd_parser_is_well_formed(const struct lcd_parser *parser);
enum lcd_token lcd_parser_scan(struct lcd_parser *parser, u8 byte);
void lcd_parser_execute(struct lcd_parser *parser, enum lcd_token token, u8 byte);
void lcd_parser_puts(struct charlcd *lcd, const struct charlcd_ops *ops, const char *text);

#endif
