/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The screen is what the front ends want a display to show. It does no I/O and
 * no locking. Times are in 64-bit jiffies, and come from the caller.
 */
#ifndef EA_DOG_SCREEN_SCREEN_H
#define EA_DOG_SCREEN_SCREEN_H

#include <linux/limits.h>

#include "panel/frame.h"
#include "screen/cell.h"
#include "screen/scroll.h"

#define EA_DOG_NEVER		U64_MAX

/*
 * A shell redraws the screen with a clear and then one write() for each line. To
 * keep that from flickering, cleared cells stay in view for this long.
 */
#define EA_DOG_LINGER_MS	20

#define EA_DOG_MAX_PENDING	3

struct ea_dog_row {
	u16 cell[EA_DOG_ROW_CELLS];	/* padded with spaces to the width of the glass */
	u16 width;			/* the row scrolls if it is wider than the glass */
	bool kept;			/* its own sysfs file set it, so a reinit leaves it */
	u32 erased;			/* mask of the cells that are cleared but linger */
};

/* A line of text that covers the bottom row. */
struct ea_dog_overlay {
	u16 cell[EA_DOG_MAX_COLUMNS];
	bool scrolls;
};

struct ea_dog_screen {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	bool large_font;		/* the layout comes from an escape, not from sysfs */
	struct ea_dog_controls controls;
	u64 lit_until;			/* 0 is off, EA_DOG_NEVER is on, and the rest is a flash */
	bool resend_light;		/* switch the light even if it seems to be right */
	bool resend_all;		/* rewrite the whole controller */

	struct ea_dog_row row[EA_DOG_MAX_ROWS];	/* including those that the layout hides */
	u64 cleared_at;
	unsigned int shift;		/* columns by which all rows are shifted to the left */
	struct ea_dog_scroll scroll;
	const struct ea_dog_overlay *overlay;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 defined_glyphs;		/* a mask */

	unsigned int x, y;		/* the cursor, which may be past the end of its row */
	bool joinable;			/* a combining accent may modify the cell before it */

	/*
	 * The first bytes of a multibyte character, which wait at the cursor. If the
	 * rest does not come within EA_DOG_LINGER_MS, they show as raw codes.
	 */
	u8 pending[EA_DOG_MAX_PENDING];
	u8 pending_count;
	u64 pending_at;
};

/* A view is a copy of what a screen shows at one moment, after scrolling and shifting. */
struct ea_dog_view {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	struct ea_dog_controls controls;
	unsigned int rows;
	u16 cell[EA_DOG_MAX_ROWS][EA_DOG_MAX_COLUMNS];
	unsigned int scrolling;		/* mask of the rows that scroll */
	unsigned int cursor_x, cursor_y;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 defined_glyphs;
	bool lit;
	u64 changes_at;			/* when the screen will change without an edit */
};

static inline unsigned int ea_dog_screen_rows(const struct ea_dog_screen *screen)
{
	return screen->model->rows[screen->mode.layout];
}

/* This is the cursor's column if the pending bytes turn out to be raw codes. */
static inline unsigned int ea_dog_screen_column(const struct ea_dog_screen *screen)
{
	return screen->x + screen->pending_count;
}

void ea_dog_row_blank(struct ea_dog_row *row);
void ea_dog_screen_init(struct ea_dog_screen *screen, const struct ea_dog_model *model);
void ea_dog_screen_put(struct ea_dog_screen *screen, u16 cell);
void ea_dog_screen_end_character(struct ea_dog_screen *screen);
void ea_dog_screen_move(struct ea_dog_screen *screen, unsigned long x, unsigned long y);
void ea_dog_screen_erase_row(struct ea_dog_screen *screen, unsigned int y, u64 now);
void ea_dog_screen_drop_erased(struct ea_dog_screen *screen);
void ea_dog_screen_clear(struct ea_dog_screen *screen, bool even_kept, u64 now);
void ea_dog_screen_shift(struct ea_dog_screen *screen, bool left);
void ea_dog_screen_define_glyph(struct ea_dog_screen *screen, const char *definition);
int ea_dog_screen_set_layout(struct ea_dog_screen *screen, enum ea_dog_layout layout);
void ea_dog_screen_set_light(struct ea_dog_screen *screen, u64 lit_until);

void ea_dog_view_take(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now,
		      bool linger);
void ea_dog_view_take_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			  unsigned int y, u64 now, bool linger);
unsigned int ea_dog_view_address(const struct ea_dog_view *view, unsigned int x, unsigned int y);
void ea_dog_view_to_frame(const struct ea_dog_view *view, struct ea_dog_frame *frame);

#endif
