/* SPDX-License-Identifier: GPL-2.0 */
/* Deciding which writes through an open file are pieces of one text. */
#ifndef EA_DOG_FRONTEND_PIECES_H
#define EA_DOG_FRONTEND_PIECES_H

#include <linux/types.h>

#include "frontend/text.h"

/* The pieces of a text must come within this time of its first. */
#define EA_DOG_PIECES_MS	250
/* This many files that wrote last are remembered. A forgotten file starts a new text. */
#define EA_DOG_WRITERS		4

/* The target of a file is the number of its row, or one of these. */
enum {
	EA_DOG_TARGET_SCREEN = EA_DOG_MAX_ROWS,
	EA_DOG_TARGET_NOTICE,
};

enum ea_dog_piece_kind {
	EA_DOG_PIECE_FIRST,	/* It starts a new text. */
	EA_DOG_PIECE_NEXT,	/* It continues the writer's text. */
	EA_DOG_PIECE_REDUNDANT,	/* It adds nothing to that text. */
};

/* A piece is one write() of at least one byte. ea_dog_writer_accept() sets its @kind. */
struct ea_dog_piece {
	const u8 *bytes;
	size_t length;
	u64 began_at;
	enum ea_dog_piece_kind kind;
};

/**
 * struct ea_dog_writer - an open file that has been written to lately
 * @file: its address. The file may have been closed since, so this is only compared.
 * @target: what the file writes to
 * @offset: the offset at which its next piece is expected
 * @window_start: the start of the EA_DOG_PIECES_MS in which its pieces must come. Each
 *	later write moves this forward, so that the time inside write() does not count.
 * @last_at: when its last write returned
 * @last_hash: a hash of the bytes of that write
 * @last_failed: that write returned an error of the bus
 * @lacked_newline: that write did not end in an LF
 * @may_continue: @text began at offset 0, so later writes may add to it
 * @text: how far its text has come
 */
struct ea_dog_writer {
	const void *file;
	unsigned int target;
	loff_t offset;
	u64 window_start;
	u64 last_at;
	u32 last_hash;
	bool last_failed;
	bool lacked_newline;
	bool may_continue;
	struct ea_dog_text text;
};

/* The entries are allocated as they are needed. The caller allows one write at a time. */
struct ea_dog_writers {
	struct ea_dog_writer *writer[EA_DOG_WRITERS];
};

struct ea_dog_writer *ea_dog_writers_find(struct ea_dog_writers *writers, const void *file,
					  unsigned int target, loff_t offset, u64 now);
void ea_dog_writers_free(struct ea_dog_writers *writers);

bool ea_dog_piece_is_lone_newline(const struct ea_dog_piece *piece);
const char *ea_dog_writer_accept(const struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				 unsigned int room);
void ea_dog_writer_apply(struct ea_dog_writer *writer, const struct ea_dog_piece *piece,
			 const struct ea_dog_text_area *area, u64 now);
const char *ea_dog_writer_edit_screen(struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				      struct ea_dog_screen *screen, u64 now);
void ea_dog_writer_returned(struct ea_dog_writer *writer, const struct ea_dog_piece *piece,
			    bool failed, u64 now);

#endif
