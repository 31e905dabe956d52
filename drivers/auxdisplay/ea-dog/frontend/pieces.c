// SPDX-License-Identifier: GPL-2.0
/*
 * bash writes each line of a printf by itself, and unbuffered Python writes each word by
 * itself, though both mean one screen. A program that holds the file open, on the other
 * hand, means a new screen with each write. sysfs does not say when a file is closed, so
 * the two cases are told apart by the file's offset and by time.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frontend/pieces.h"

static bool ea_dog_is_recent(u64 then, u64 now)
{
	return now <= then + msecs_to_jiffies(EA_DOG_PIECES_MS);
}

/* Prefer the file's own entry, then one that is no longer needed, a new one, and the oldest. */
static struct ea_dog_writer **ea_dog_writers_choose(struct ea_dog_writers *writers,
						    const void *file, u64 now)
{
	struct ea_dog_writer **entry = writers->writer, **oldest = entry;

	for (; entry < writers->writer + EA_DOG_WRITERS && *entry; entry++) {
		if ((*entry)->file == file)
			return entry;
		if ((*entry)->last_at < (*oldest)->last_at)
			oldest = entry;
	}

	if (*oldest && !ea_dog_is_recent((*oldest)->last_at, now))
		return oldest;
	return entry < writers->writer + EA_DOG_WRITERS ? entry : oldest;
}

/* Return the entry for a write to @file at @offset, or NULL if there is no memory for one. */
struct ea_dog_writer *ea_dog_writers_find(struct ea_dog_writers *writers, const void *file,
					  unsigned int target, loff_t offset, u64 now)
{
	struct ea_dog_writer **entry = ea_dog_writers_choose(writers, file, now);
	struct ea_dog_writer *writer = *entry ?: kzalloc_obj(*writer);

	if (!writer)
		return NULL;

	if (writer->file != file || writer->target != target || writer->offset != offset) {
		memset(writer, 0, sizeof(*writer));
		writer->file = file;
		writer->target = target;
		writer->offset = offset;
	}
	*entry = writer;
	return writer;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writers_find);

void ea_dog_writers_free(struct ea_dog_writers *writers)
{
	for (unsigned int i = 0; i < EA_DOG_WRITERS; i++)
		kfree(writers->writer[i]);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writers_free);

static bool ea_dog_piece_ends_line(const struct ea_dog_piece *piece)
{
	return piece->bytes[piece->length - 1] == '\n';
}

bool ea_dog_piece_is_lone_newline(const struct ea_dog_piece *piece)
{
	return ea_dog_piece_ends_line(piece) &&
	       (piece->length == 1 || (piece->length == 2 && piece->bytes[0] == '\r'));
}

static bool ea_dog_piece_is_lone_cr(const struct ea_dog_piece *piece)
{
	return piece->length == 1 && piece->bytes[0] == '\r';
}

static enum ea_dog_piece_kind ea_dog_writer_classify(const struct ea_dog_writer *writer,
						     const struct ea_dog_piece *piece,
						     unsigned int room)
{
	const char *reason;

	if (writer->may_continue && ea_dog_is_recent(writer->window_start, piece->began_at)) {
		/* After an error of the bus, Python repeats a piece that the screen already has. */
		if (writer->last_failed &&
		    jhash(piece->bytes, piece->length, 0) == writer->last_hash)
			return EA_DOG_PIECE_REDUNDANT;

		/* A piece that has no room after the earlier ones is taken for the next screen. */
		reason = ea_dog_text_validate(&writer->text, true, room, piece->bytes,
					      piece->length);
		if (!reason)
			return EA_DOG_PIECE_NEXT;
	}

	/* An unbuffered print() sends its LF or CR separately, which must not clear the screen. */
	if (writer->lacked_newline && ea_dog_is_recent(writer->last_at, piece->began_at) &&
	    (ea_dog_piece_is_lone_newline(piece) || ea_dog_piece_is_lone_cr(piece)))
		return EA_DOG_PIECE_REDUNDANT;

	return EA_DOG_PIECE_FIRST;
}

/* Set the kind of @piece, for a text of up to @room rows. Return NULL, or why it is refused. */
const char *ea_dog_writer_accept(const struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				 unsigned int room)
{
	piece->kind = ea_dog_writer_classify(writer, piece, room);
	if (piece->kind != EA_DOG_PIECE_FIRST)
		return NULL;

	return ea_dog_text_validate(&writer->text, false, room, piece->bytes, piece->length);
}

/* Write an accepted @piece into @area. */
void ea_dog_writer_apply(struct ea_dog_writer *writer, const struct ea_dog_piece *piece,
			 const struct ea_dog_text_area *area, u64 now)
{
	struct ea_dog_text *text = &writer->text;

	text->not_utf8 = false;
	if (piece->kind == EA_DOG_PIECE_NEXT) {
		ea_dog_text_add(text, area, piece->bytes, piece->length, now);
	} else if (piece->kind == EA_DOG_PIECE_FIRST) {
		writer->may_continue = !writer->offset;
		ea_dog_text_restart(text);
		ea_dog_text_add(text, area, piece->bytes, piece->length, now);
		ea_dog_text_clear_rest(text, area, writer->may_continue, now);
	}

	/*
	 * This write is about to wait for the bus, and the next piece cannot come until it
	 * returns. Postpone the pending clear until then, or the rows that the next piece
	 * will fill would go blank in between.
	 */
	for (unsigned int y = 0; area->rows && y < area->count; y++) {
		if (now < area->rows[y].clear_at)
			ea_dog_row_postpone_clear(&area->rows[y]);
	}
}

/* Write @piece to the screen or to one of its rows. Return NULL, or why nothing has changed. */
const char *ea_dog_writer_edit_screen(struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				      struct ea_dog_screen *screen, u64 now)
{
	bool whole = writer->target == EA_DOG_TARGET_SCREEN;
	const struct ea_dog_text_area area = {
		.screen = screen,
		.rows = &screen->row[whole ? 0 : writer->target],
		.room = whole ? ea_dog_screen_rows(screen) : 1,
		.count = whole ? EA_DOG_MAX_ROWS : 1,
	};
	const char *reason;

	reason = ea_dog_writer_accept(writer, piece, area.room);
	if (reason)
		return reason;

	if (whole || writer->target == screen->y)
		ea_dog_screen_end_character(screen);

	ea_dog_writer_apply(writer, piece, &area, now);
	if (piece->kind == EA_DOG_PIECE_REDUNDANT)
		return NULL;

	/*
	 * A shift would garble the new text, so it is undone. A row with a pending clear would
	 * be seen to jump then, so it is cleared now.
	 */
	if (screen->shift)
		ea_dog_screen_commit_clear(screen);
	screen->shift = 0;

	if (!whole)
		area.rows->survives_init = true;
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writer_edit_screen);

/* Note that the write of @piece returns at @now. The time inside it does not count as a gap. */
void ea_dog_writer_returned(struct ea_dog_writer *writer, const struct ea_dog_piece *piece,
			    bool failed, u64 now)
{
	writer->window_start = writer->offset ? writer->window_start + now - piece->began_at : now;
	writer->last_at = now;
	writer->last_hash = jhash(piece->bytes, piece->length, 0);
	writer->last_failed = failed;
	writer->lacked_newline = !ea_dog_piece_ends_line(piece);
	writer->offset += piece->length;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writer_returned);
