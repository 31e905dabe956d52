/* SPDX-License-Identifier: GPL-2.0 */
/* A view is a copy of what a screen shows at one moment, after scrolling, shifting and covering. */
#ifndef EA_DOG_SCREEN_VIEW_H
#define EA_DOG_SCREEN_VIEW_H

#include <linux/bits.h>

#include "screen/screen.h"

/* Show pending clears and unfinished characters as they will be once their delay is over. */
#define EA_DOG_VIEW_SETTLED	BIT(0)
/* Show what lies beneath a cover of the whole screen. */
#define EA_DOG_VIEW_BENEATH	BIT(1)

struct ea_dog_view {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	struct ea_dog_controls controls;
	unsigned int rows;
	u16 cell[EA_DOG_MAX_ROWS][EA_DOG_MAX_COLUMNS];
	unsigned int scrolling;		/* a mask of the rows that scroll */
	unsigned int cursor_x, cursor_y;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 defined_glyphs;
	bool lit;

	unsigned int flags;		/* EA_DOG_VIEW_* */
	u64 taken_at;
	u64 changes_at;			/* when the view will change without an edit */

	/* These say where the rows came from. They are valid only until the screen is unlocked. */
	const struct ea_dog_row *source[EA_DOG_MAX_ROWS];
	const struct ea_dog_cover *cover;
};

void ea_dog_view_take(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now,
		      unsigned int flags);
void ea_dog_view_take_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			  unsigned int y);
unsigned int ea_dog_view_address(const struct ea_dog_view *view, unsigned int x, unsigned int y);
void ea_dog_view_to_frame(const struct ea_dog_view *view, struct ea_dog_frame *frame);

#endif
