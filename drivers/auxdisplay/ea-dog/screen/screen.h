/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The wanted state of a display. No I/O and no locking, and the time, in 64-bit
 * jiffies, is the caller's.
 */
#ifndef EA_DOG_SCREEN_H
#define EA_DOG_SCREEN_H

#include <linux/types.h>

#include "model.h"
#include "panel/frame.h"
#include "screen/census.h"
#include "screen/decode.h"

#define EA_DOG_ROW_CELLS	256
#define EA_DOG_NEVER		U64_MAX

/*
 * charlcd does not say where a write() ends. So that a writer that is preempted
 * shows neither a blank screen nor half a character, the cells that it cleared
 * stay visible for this long, and the start of a UTF-8 sequence stays hidden.
 */
#define EA_DOG_LINGER_MS	20

/**
 * struct ea_dog_row - a row of text
 * @cell: the text, padded with spaces to the width of the glass
 * @width: of the text; if more than that of the glass, the row scrolls
 * @kept: it was set by itself, and outlasts all but ea_dog_screen_clear()
 * @erased: cells that were cleared and not written since; all, if the row scrolls
 * @scroll_start: when it began to scroll
 */
struct ea_dog_row {
	u16 cell[EA_DOG_ROW_CELLS];
	u16 width;
	bool kept;
	u32 erased;
	u64 scroll_start;
};

/**
 * struct ea_dog_screen - what the front ends have asked for
 * @model: the module
 * @mode: layout, ROM, contrast and rotation
 * @large_font: the layout was last set by the large font escape
 * @controls: display, cursor and blink
 * @backlight: it is lit
 * @rewrite: everything is to be sent again
 * @row: the text, including rows that the layout hides
 * @message: covers the bottom row, if @has_message
 * @has_message: see @message
 * @message_scrolls: @message is a window on a longer text
 * @message_census: of that text
 * @glyph: the user's glyphs
 * @user_glyphs: mask of those that were defined
 * @encoding: of incoming text
 * @decoder: bytes printed at @x that may yet become one character
 * @joinable: an accent would belong to the cell before @x
 * @x: the write position, which may be past the end of the row
 * @y: see @x
 * @shift: columns by which the whole display is shifted to the left
 * @scroll_step_ms: pace of scrolling rows; 0 holds them at their start
 * @cleared_at: time of the last clear, or a far later one while the erased cells are held
 * @printed_at: time of the last byte in @decoder
 */
struct ea_dog_screen {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	bool large_font;
	struct ea_dog_controls controls;
	bool backlight;
	bool rewrite;
	struct ea_dog_row row[EA_DOG_MAX_ROWS];
	u16 message[EA_DOG_MAX_COLUMNS];
	bool has_message;
	bool message_scrolls;
	struct ea_dog_census message_census;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 user_glyphs;
	enum ea_dog_encoding encoding;
	struct ea_dog_decoder decoder;
	bool joinable;
	unsigned int x;
	unsigned int y;
	unsigned int shift;
	unsigned int scroll_step_ms;
	u64 cleared_at;
	u64 printed_at;
};

static inline unsigned int ea_dog_screen_rows(const struct ea_dog_screen *screen)
{
	return screen->model->rows[screen->mode.layout];
}

/* Where the next byte goes, if those that are pending prove to be raw codes. */
static inline unsigned int ea_dog_screen_column(const struct ea_dog_screen *screen)
{
	return screen->x + screen->decoder.count;
}

void ea_dog_screen_init(struct ea_dog_screen *screen, const struct ea_dog_model *model);
void ea_dog_screen_print(struct ea_dog_screen *screen, u8 byte, u64 now);
void ea_dog_screen_end_character(struct ea_dog_screen *screen);
void ea_dog_screen_move(struct ea_dog_screen *screen, unsigned long x, unsigned long y);
void ea_dog_screen_clear(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_clear_unkept(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_reset(struct ea_dog_screen *screen);
void ea_dog_screen_erase_row(struct ea_dog_screen *screen, unsigned int y, u64 now);
void ea_dog_screen_drop_erased(struct ea_dog_screen *screen);
bool ea_dog_screen_hold_erased(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_release_erased(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_shift(struct ea_dog_screen *screen, bool left);
void ea_dog_screen_define_glyph(struct ea_dog_screen *screen, const char *definition);
int ea_dog_screen_set_layout(struct ea_dog_screen *screen, enum ea_dog_layout layout);
void ea_dog_screen_set_scroll_step(struct ea_dog_screen *screen, unsigned int ms, u64 now);
void ea_dog_screen_set_row(struct ea_dog_screen *screen, unsigned int y, const u16 *cells,
			   unsigned int width, u64 now);

#endif
