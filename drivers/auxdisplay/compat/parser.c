// SPDX-License-Identifier: GPL-2.0
/*
 * The control characters and escapes of /dev/lcd. Scanning a byte and executing it are
 * separate steps, because the parser also follows the bytes that the kernel's charlcd executes.
 */

#include <linux/ctype.h>
#include <linux/string.h>

#include "parser.h"

/* These letters can follow "ESC [ L", and need no argument. */
#define LCD_SWITCHES	"DdCcBbFf+-*"
#define LCD_COMMANDS	"lrLRkINn"

/* Return what the last of the @length bytes of @escape completes. The earlier ones did not. */
static enum lcd_token lcd_classify_escape(const char *escape, unsigned int length)
{
	char letter = escape[2], last = escape[length - 1];

	if (length < 2 || escape[0] != '[')
		return LCD_TOKEN_NONE;
	if (escape[1] == 'H' || (escape[1] == '2' && letter == 'J'))
		return LCD_TOKEN_ESCAPE;
	if (escape[1] != 'L' || !letter)
		return LCD_TOKEN_NONE;

	if (letter == 'x' || letter == 'y')
		return last == ';' ? LCD_TOKEN_ESCAPE : LCD_TOKEN_NONE;
	if (letter == 'G')
		return strchr(escape, ';') ? LCD_TOKEN_ESCAPE : LCD_TOKEN_NONE;
	if (strchr(LCD_SWITCHES, letter))
		return LCD_TOKEN_SWITCH;
	return strchr(LCD_COMMANDS, letter) ? LCD_TOKEN_ESCAPE : LCD_TOKEN_NONE;
}

static bool lcd_has_only(const char *text, const char *allowed)
{
	return !text[strspn(text, allowed)];
}

/* Return whether the bytes since the last ESC are a valid escape, or the start of one. */
bool lcd_parser_is_well_formed(const struct lcd_parser *parser)
{
	const char *escape = parser->escape;

	if (str_has_prefix(escape, "[Lx") || str_has_prefix(escape, "[Ly"))
		return lcd_has_only(escape + strlen("[Lx"), "0123456789xy;");
	if (str_has_prefix(escape, "[LG"))
		return lcd_has_only(escape + strlen("[LG"), "0123456789abcdefABCDEF;");

	return !strcmp(escape, "[") || !strcmp(escape, "[2") || !strcmp(escape, "[L") ||
	       lcd_classify_escape(escape, parser->length) != LCD_TOKEN_NONE;
}

enum lcd_token lcd_parser_scan(struct lcd_parser *parser, u8 byte)
{
	enum lcd_token token;

	if (!parser->in_escape && byte >= ' ')
		return LCD_TOKEN_TEXT;

	if (!parser->in_escape || lcd_byte_aborts_escape(byte)) {
		parser->in_escape = byte == LCD_ESC;
		parser->length = 0;
		if (parser->in_escape)
			return LCD_TOKEN_NONE;
		return byte && strchr("\b\f\n\r", byte) ? LCD_TOKEN_CONTROL : LCD_TOKEN_TEXT;
	}

	parser->escape[parser->length++] = byte;
	parser->escape[parser->length] = '\0';
	token = lcd_classify_escape(parser->escape, parser->length);
	parser->in_escape = token == LCD_TOKEN_NONE && parser->length < LCD_LONGEST_ESCAPE;
	return token;
}

/* Every operation that moves the cursor expects to find the new position in lcd->addr. */
static void lcd_move(struct lcd_parser *parser, unsigned long x, unsigned long y)
{
	parser->lcd->addr.x = x;
	parser->lcd->addr.y = y;
	parser->ops->gotoxy(parser->lcd, x, y);
}

static void lcd_print(struct lcd_parser *parser, u8 byte)
{
	struct charlcd *lcd = parser->lcd;

	if (!parser->ops->print(lcd, byte))
		lcd->addr.x++;

	/* The driver limits the position, so this brings it back to the end of the row. */
	if (lcd->addr.x >= lcd->width)
		lcd_move(parser, lcd->addr.x, lcd->addr.y);
}

static void lcd_step(struct lcd_parser *parser, enum charlcd_shift_dir direction)
{
	struct charlcd *lcd = parser->lcd;
	bool left = direction == CHARLCD_SHIFT_LEFT;

	if (left && !lcd->addr.x)
		return;
	if (!parser->ops->shift_cursor(lcd, direction))
		lcd->addr.x += left ? -1 : 1;
}

static void lcd_erase_and_move(struct lcd_parser *parser, unsigned long x, unsigned long y)
{
	for (long left = parser->lcd->width - parser->lcd->addr.x; left > 0; left--)
		parser->ops->print(parser->lcd, ' ');
	lcd_move(parser, x, y);
}

static void lcd_clear(struct lcd_parser *parser)
{
	parser->ops->clear_display(parser->lcd);
	lcd_move(parser, 0, 0);
}

/* @text is like "x4y1;", with either part left out or repeated. Any other text moves nothing. */
static void lcd_go_to(struct lcd_parser *parser, const char *text)
{
	unsigned long x = parser->lcd->addr.x, y = parser->lcd->addr.y;

	while ((text[0] == 'x' || text[0] == 'y') && isdigit(text[1])) {
		unsigned long *axis = *text++ == 'x' ? &x : &y;

		for (*axis = 0; isdigit(*text); text++)
			*axis = *axis * 10 + *text - '0';
	}
	if (*text == ';')
		lcd_move(parser, x, y);
}

static void lcd_execute_control(struct lcd_parser *parser, u8 byte)
{
	struct charlcd *lcd = parser->lcd;

	if (byte == '\n') {
		lcd_erase_and_move(parser, 0, (lcd->addr.y + 1) % lcd->height);
	} else if (byte == '\r') {
		lcd_move(parser, 0, lcd->addr.y);
	} else if (byte == '\f') {
		lcd_clear(parser);
	} else {
		lcd_step(parser, CHARLCD_SHIFT_LEFT);
		lcd_print(parser, ' ');
		lcd_step(parser, CHARLCD_SHIFT_LEFT);
	}
}

/* A capital letter switches on, and a small one off. */
static void lcd_execute_switch(struct lcd_parser *parser, char letter)
{
	enum charlcd_onoff on = isupper(letter) || letter == '+' ? CHARLCD_ON : CHARLCD_OFF;
	const struct charlcd_ops *ops = parser->ops;
	struct charlcd *lcd = parser->lcd;

	switch (toupper(letter)) {
	case 'D':
		ops->display(lcd, on);
		break;
	case 'C':
		ops->cursor(lcd, on);
		break;
	case 'B':
		ops->blink(lcd, on);
		break;
	case 'F':
		ops->fontsize(lcd, on ? CHARLCD_FONTSIZE_LARGE : CHARLCD_FONTSIZE_SMALL);
		break;
	case '*':
		ops->flash(lcd);
		break;
	default:
		ops->backlight(lcd, on);
	}
}

static void lcd_execute_escape(struct lcd_parser *parser)
{
	const struct charlcd_ops *ops = parser->ops;
	struct charlcd *lcd = parser->lcd;
	char *command = &parser->escape[2];

	if (parser->escape[1] == '2')
		lcd_clear(parser);
	else if (parser->escape[1] == 'H')
		lcd_move(parser, 0, 0);
	else if (*command == 'x' || *command == 'y')
		lcd_go_to(parser, command);
	else if (*command == 'l' || *command == 'r')
		lcd_step(parser, *command == 'l' ? CHARLCD_SHIFT_LEFT : CHARLCD_SHIFT_RIGHT);
	else if (*command == 'L' || *command == 'R')
		ops->shift_display(lcd, *command == 'L' ? CHARLCD_SHIFT_LEFT : CHARLCD_SHIFT_RIGHT);
	else if (*command == 'N' || *command == 'n')
		ops->lines(lcd, *command == 'N' ? CHARLCD_LINES_2 : CHARLCD_LINES_1);
	else if (*command == 'k')
		lcd_erase_and_move(parser, lcd->addr.x, lcd->addr.y);
	else if (*command == 'G')
		ops->redefine_char(lcd, command);
	else
		ops->init_display(lcd);
}

/* Act on the @byte for which lcd_parser_scan() has just returned @token. */
void lcd_parser_execute(struct lcd_parser *parser, enum lcd_token token, u8 byte)
{
	if (token == LCD_TOKEN_TEXT)
		lcd_print(parser, byte == '\t' ? ' ' : byte);
	else if (token == LCD_TOKEN_CONTROL)
		lcd_execute_control(parser, byte);
	else if (token == LCD_TOKEN_SWITCH)
		lcd_execute_switch(parser, parser->escape[2]);
	else if (token == LCD_TOKEN_ESCAPE)
		lcd_execute_escape(parser);
}

/* Write one of the kernel's messages. It gets a new parser, as the node's may be in an escape. */
void lcd_parser_puts(struct charlcd *lcd, const struct charlcd_ops *ops, const char *text)
{
	struct lcd_parser parser = { .lcd = lcd, .ops = ops };

	ops->begin_write(lcd);
	for (; *text; text++)
		lcd_parser_execute(&parser, lcd_parser_scan(&parser, *text), *text);
	ops->end_write(lcd);
}
