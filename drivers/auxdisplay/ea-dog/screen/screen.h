/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The screen is what the writers want a display to show. It does no I/O and no
 * locking. Times are in 64-bit jiffies, and come from the caller.
 */
#ifndef EA_DOG_SCREEN_SCREEN_H
#define EA_DOG_SCREEN_SCREEN_H

#include "panel/frame.h"
#include "screen/row.h"

/* A UTF-8 character has at most this many bytes before its last one. */
#define EA_DOG_MAX_PENDING	3

struct ea_dog_char_set;

/* If both kinds are in place, the cover of the whole screen hides that of the bottom row. */
enum ea_dog_cover_kind {
	EA_DOG_COVER_BOTTOM_ROW,
	/*
	 * This kind must be readable whatever lies beneath. So it also hides the cursor, has
	 * a layout of its own, overrides "\e[Ld" and keeps the light on. A display that is
	 * not enabled stays dark all the same.
	 */
	EA_DOG_COVER_WHOLE,
	EA_DOG_COVER_KINDS
};

/**
 * struct ea_dog_cover - rows that are shown in place of the screen's own
 * @rows: one row for the bottom row, or EA_DOG_MAX_ROWS for the whole screen
 * @until: when the cover ends, or EA_DOG_FOREVER
 * @layout: the layout of a cover of the whole screen
 * @scrolled_chars: if the cover's owner scrolls a longer text through @rows, these are
 *	the characters of that whole text. Otherwise it is NULL.
 *
 * The screen's own rows can still be edited, and come back into view when the cover ends.
 * A cover is never shifted. Its memory belongs to whoever puts it in place.
 */
struct ea_dog_cover {
	const struct ea_dog_row *rows;
	u64 until;
	enum ea_dog_layout layout;
	const struct ea_dog_char_set *scrolled_chars;
};

/**
 * struct ea_dog_screen_light - when the light is to be on
 * @on_until: 0 if it is switched off, EA_DOG_FOREVER if on, or else the end of a flash
 * @timeout_ms: it goes out this long after it was switched on, unless this is 0
 * @timeout_at: when that time runs out, or EA_DOG_NEVER
 * @resend: the next flush must switch it, even if it seems to be right already
 */
struct ea_dog_screen_light {
	u64 on_until;
	unsigned int timeout_ms;
	u64 timeout_at;
	bool resend;
};

struct ea_dog_screen {
	const struct ea_dog_model *model;
	struct ea_dog_mode mode;
	bool temporary_layout;		/* charlcd's large font set it, so init undoes it */
	struct ea_dog_controls controls;
	struct ea_dog_screen_light light;
	bool resend_all;		/* the next flush must rewrite the whole controller */

	struct ea_dog_row row[EA_DOG_MAX_ROWS];	/* including those that the layout hides */
	unsigned int shift;		/* columns by which all rows are shifted to the left */
	struct ea_dog_scroll scroll;
	u8 glyph[EA_DOG_GLYPHS][EA_DOG_GLYPH_ROWS];
	u8 defined_glyphs;		/* a mask */

	const struct ea_dog_cover *cover[EA_DOG_COVER_KINDS];	/* NULL where there is none */
	bool ignores_covers;

	unsigned int x, y;		/* the cursor, which may be past the end of its row */
	bool joinable;			/* a combining accent may modify the cell before it */

	/*
	 * The first bytes of a multibyte character wait here, at the cursor. If the rest
	 * does not come within EA_DOG_CLEAR_DELAY_MS, they are shown as raw codes.
	 */
	u8 pending[EA_DOG_MAX_PENDING];
	u8 pending_count;
	u64 pending_at;
};

static inline unsigned int ea_dog_screen_rows(const struct ea_dog_screen *screen)
{
	return screen->model->rows[screen->mode.layout];
}

/* Return the cursor's column, counting each pending byte as a raw code. */
static inline unsigned int ea_dog_screen_column(const struct ea_dog_screen *screen)
{
	return screen->x + screen->pending_count;
}

void ea_dog_screen_init(struct ea_dog_screen *screen, const struct ea_dog_model *model);
void ea_dog_screen_put(struct ea_dog_screen *screen, u16 cell);
void ea_dog_screen_end_character(struct ea_dog_screen *screen);
void ea_dog_screen_move(struct ea_dog_screen *screen, unsigned long x, unsigned long y);
void ea_dog_screen_clear(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_clear_for_init(struct ea_dog_screen *screen);
void ea_dog_screen_clear_placeholders(struct ea_dog_screen *screen, u64 now);
void ea_dog_screen_commit_clear(struct ea_dog_screen *screen);
void ea_dog_screen_shift(struct ea_dog_screen *screen, bool left);
void ea_dog_screen_define_glyph(struct ea_dog_screen *screen, const char *definition);
int ea_dog_screen_set_layout(struct ea_dog_screen *screen, enum ea_dog_layout layout);
const struct ea_dog_cover *ea_dog_screen_cover(const struct ea_dog_screen *screen,
					       enum ea_dog_cover_kind kind, u64 now);

void ea_dog_screen_set_light(struct ea_dog_screen *screen, u64 on_until, u64 now);
void ea_dog_screen_set_light_timeout(struct ea_dog_screen *screen, unsigned int ms, u64 now);
bool ea_dog_screen_is_lit(const struct ea_dog_screen *screen, u64 now);
u64 ea_dog_screen_dark_at(const struct ea_dog_screen *screen, u64 now);

#endif
