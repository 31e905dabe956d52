/* SPDX-License-Identifier: GPL-2.0 */
/* What a screen looks like at one moment. No I/O. */
#ifndef EA_DOG_VIEW_H
#define EA_DOG_VIEW_H

#include "panel/frame.h"
#include "screen/screen.h"

/**
 * struct ea_dog_view - a copy of the visible part of a screen
 * @model: the module
 * @mode: as in the screen
 * @controls: as in the screen, but with no cursor if that is off the glass
 * @rows: in @cell
 * @cell: after scrolling and shifting
 * @scrolling: mask of the rows that scroll
 * @passing: what the whole text of those has in it
 * @cursor_x: the cursor's cell
 * @cursor_y: see @cursor_x
 * @glyph: as in the screen
 * @user_glyphs: as in the screen
 * @changes_at: when the screen will look different without an edit
 */
struct ea_dog_view {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	struct ea_dog_controls controls;
	unsigned int rows;
	u16 cell[EA_DOG_MAX_ROWS][EA_DOG_MAX_COLUMNS];
	unsigned int scrolling;
	struct ea_dog_census passing;
	unsigned int cursor_x;
	unsigned int cursor_y;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 user_glyphs;
	u64 changes_at;
};

void ea_dog_view_take(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now,
		      bool linger);
void ea_dog_view_add_hidden(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now);

#endif
