/* SPDX-License-Identifier: GPL-2.0 */
/* Which writes through a file are pieces of one text. */
#ifndef EA_DOG_PIECES_H
#define EA_DOG_PIECES_H

#include <linux/types.h>

#include "frontend/text.h"

#define EA_DOG_PIECES_MS	250
#define EA_DOG_WRITERS		4

/**
 * struct ea_dog_writer - a file that was written to lately
 * @file: identifies it. The file may have been closed, so this is never dereferenced.
 * @offset: where its next write is due
 * @first_at: when its first write returned, plus the time spent in the later ones
 * @last_at: when its last write began, and then when that returned
 * @text: what it has written
 * @hash: of its last write
 * @failed: that write returned an error of the bus
 * @continues: @text began with its first write
 * @lacked_newline: its last write did not end in LF
 */
struct ea_dog_writer {
	const void *file;
	loff_t offset;
	u64 first_at;
	u64 last_at;
	struct ea_dog_text text;
	u32 hash;
	bool failed;
	bool continues;
	bool lacked_newline;
};

struct ea_dog_writers {
	struct ea_dog_writer writer[EA_DOG_WRITERS];
};

struct ea_dog_writer ea_dog_writer_recall(const struct ea_dog_writers *writers, const void *file,
					  loff_t offset, unsigned int target);
const char *ea_dog_writer_write(struct ea_dog_writer *writer, struct ea_dog_screen *screen,
				const u8 *bytes, size_t length, u64 now);
void ea_dog_writer_returned(struct ea_dog_writers *writers, struct ea_dog_writer *writer,
			    size_t length, u64 now);

#endif
