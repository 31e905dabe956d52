// SPDX-License-Identifier: GPL-2.0
/*
 * A notice is written like the screen's own text, but into the rows of a cover. It has no
 * timer. The cover carries the time at which it ends, and the worker runs whenever the
 * view changes by itself, as it does for a scrolling row.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "frontend/notice.h"

void ea_dog_notice_remove(struct ea_dog_notice *notice, struct ea_dog_screen *screen)
{
	screen->cover[EA_DOG_COVER_WHOLE] = NULL;
	kfree(notice->rows);
	notice->rows = NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_notice_remove);

void ea_dog_notice_remove_if_over(struct ea_dog_notice *notice, struct ea_dog_screen *screen,
				  u64 now)
{
	if (notice->rows && now >= notice->rows->cover.until)
		ea_dog_notice_remove(notice, screen);
}

bool ea_dog_notice_exists(const struct ea_dog_notice *notice, u64 now)
{
	return notice->rows && now < notice->rows->cover.until && !notice->is_ending;
}

/* Carry out now what is only delayed: the end of a notice, or the clear of its last rows. */
void ea_dog_notice_settle(struct ea_dog_notice *notice, struct ea_dog_screen *screen, u64 now)
{
	if (!ea_dog_notice_exists(notice, now)) {
		ea_dog_notice_remove(notice, screen);
		return;
	}

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_commit_clear(&notice->rows->row[y], screen->model->columns);
}

/*
 * A notice takes the screen's layout when it is written. After that only sysfs changes it,
 * through this function, so a later font escape on /dev/lcd cannot hide any of its rows.
 */
void ea_dog_notice_set_layout(struct ea_dog_notice *notice, enum ea_dog_layout layout)
{
	if (notice->rows)
		notice->rows->cover.layout = layout;
}

/* Put a blank cover in place, taking the memory that @spare points to. */
static void ea_dog_notice_add_cover(struct ea_dog_notice *notice, struct ea_dog_notice_rows **spare,
				    struct ea_dog_screen *screen)
{
	struct ea_dog_notice_rows *rows = *spare;

	*spare = NULL;
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_blank(&rows->row[y]);
	rows->cover.rows = rows->row;

	notice->rows = rows;
	screen->cover[EA_DOG_COVER_WHOLE] = &rows->cover;
}

/*
 * A lone newline ends the notice. But if more pieces @may_follow, it may also be the empty first
 * row of a new notice. The old text then stays in view for EA_DOG_CLEAR_DELAY_MS, so that
 * neither case flickers.
 */
static void ea_dog_notice_end(struct ea_dog_notice *notice, struct ea_dog_screen *screen,
			      bool may_follow, u64 now)
{
	if (!may_follow)
		ea_dog_notice_remove(notice, screen);
	if (!ea_dog_notice_exists(notice, now))
		return;

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		ea_dog_row_clear_later(&notice->rows->row[y], screen->model->columns, now);
		ea_dog_row_postpone_clear(&notice->rows->row[y]);
	}
	notice->rows->cover.until = EA_DOG_FOREVER;
	notice->awaits_flush = true;
	notice->is_ending = true;
}

/* Return whether @piece is text that is to be written into the cover. */
static bool ea_dog_notice_takes(const struct ea_dog_notice *notice,
				const struct ea_dog_writer *writer,
				const struct ea_dog_piece *piece)
{
	if (piece->kind == EA_DOG_PIECE_FIRST)
		return !ea_dog_piece_is_lone_newline(piece);

	/* The later pieces of a notice that another has replaced would mix the two. */
	return piece->kind == EA_DOG_PIECE_NEXT && notice->writer == writer;
}

/**
 * ea_dog_notice_write() - start, continue or end a notice
 * @notice: the display's notice
 * @spare: zeroed memory, since none can be allocated under the lock. It is NULL once taken.
 * @writer: the open file
 * @piece: what was written
 * @screen: the screen to cover
 * @now: the time
 *
 * The caller must flush the screen and then call ea_dog_notice_start_countdown().
 *
 * Return: NULL, or why @piece is refused.
 */
const char *ea_dog_notice_write(struct ea_dog_notice *notice, struct ea_dog_notice_rows **spare,
				struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				struct ea_dog_screen *screen, u64 now)
{
	struct ea_dog_text_area area = {
		.screen = screen,
		.room = ea_dog_screen_rows(screen),
		.count = EA_DOG_MAX_ROWS,
	};
	const char *reason;

	reason = ea_dog_writer_accept(writer, piece, area.room);
	if (reason)
		return reason;

	ea_dog_notice_remove_if_over(notice, screen, now);
	if (piece->kind == EA_DOG_PIECE_FIRST) {
		notice->writer = writer;
		notice->ms = notice->next_ms;
	}

	if (ea_dog_notice_takes(notice, writer, piece)) {
		if (!notice->rows)
			ea_dog_notice_add_cover(notice, spare, screen);

		area.rows = notice->rows->row;
		notice->rows->cover.layout = screen->mode.layout;
		notice->rows->cover.until = EA_DOG_FOREVER;
		notice->awaits_flush = true;
		notice->is_ending = false;
	}
	ea_dog_writer_apply(writer, piece, &area, now);

	if (piece->kind == EA_DOG_PIECE_FIRST && ea_dog_piece_is_lone_newline(piece))
		ea_dog_notice_end(notice, screen, writer->may_continue, now);
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_notice_write);

/*
 * A notice's time runs from the end of its write's flush, so that a slow power-up cannot use
 * it up. It also runs if that flush has failed, or if the display is not enabled.
 */
void ea_dog_notice_start_countdown(struct ea_dog_notice *notice, u64 now)
{
	unsigned int ms = notice->is_ending ? EA_DOG_CLEAR_DELAY_MS : notice->ms;

	if (!notice->rows || !notice->awaits_flush)
		return;

	notice->awaits_flush = false;
	notice->rows->cover.until = ms ? now + msecs_to_jiffies(ms) : EA_DOG_FOREVER;
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_resume_clear(&notice->rows->row[y], now);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_notice_start_countdown);
