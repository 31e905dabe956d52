// SPDX-License-Identifier: GPL-2.0
/*
 * bash writes each line by itself, and unbuffered Python each word, and both mean
 * one screen. A program that holds the file open means a new screen each time.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/jiffies.h>

#include "frontend/pieces.h"

static bool ea_dog_is_recent(u64 then, u64 now)
{
	return now - then <= msecs_to_jiffies(EA_DOG_PIECES_MS);
}

static bool ea_dog_is_lone_newline(const u8 *bytes, size_t length)
{
	return bytes[length - 1] == '\n' && (length == 1 || (length == 2 && bytes[0] == '\r'));
}

/* Return a copy of what is known about @file, since the write that changes it may sleep. */
struct ea_dog_writer ea_dog_writer_recall(const struct ea_dog_writers *writers, const void *file,
					  loff_t offset, unsigned int target)
{
	for (unsigned int i = 0; i < EA_DOG_WRITERS; i++) {
		const struct ea_dog_writer *writer = &writers->writer[i];

		if (writer->file == file && writer->offset == offset &&
		    writer->text.target == target)
			return *writer;
	}
	return (struct ea_dog_writer){ .file = file, .offset = offset, .text.target = target };
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writer_recall);

/* Take at least one byte. Returns NULL, or why nothing was changed. */
const char *ea_dog_writer_write(struct ea_dog_writer *writer, struct ea_dog_screen *screen,
				const u8 *bytes, size_t length, u64 now)
{
	bool continues = writer->continues && ea_dog_is_recent(writer->first_at, now);
	struct ea_dog_text *text = &writer->text;
	u32 hash = jhash(bytes, length, 0);

	if (continues && writer->failed && hash == writer->hash) {
		/* After an error of the bus, Python repeats a piece that the screen has taken. */
		text->not_utf8 = false;
	} else if (continues && !ea_dog_text_refusal(text, screen, bytes, length)) {
		ea_dog_text_add(text, screen, bytes, length, now);
	} else if (writer->lacked_newline && ea_dog_is_recent(writer->last_at, now) &&
		   ea_dog_is_lone_newline(bytes, length)) {
		text->not_utf8 = false;
	} else {
		struct ea_dog_text fresh = { .target = text->target, .encoding = text->encoding };
		const char *refusal = ea_dog_text_refusal(&fresh, screen, bytes, length);

		if (refusal)
			return refusal;

		*text = fresh;
		writer->continues = !writer->offset;
		ea_dog_text_replace(text, screen, bytes, length, writer->continues, now);
	}
	writer->hash = hash;
	writer->last_at = now;
	writer->lacked_newline = bytes[length - 1] != '\n';
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writer_write);

/* Remember @writer. The time that its write spent waiting for the bus does not count. */
void ea_dog_writer_returned(struct ea_dog_writers *writers, struct ea_dog_writer *writer,
			    size_t length, u64 now)
{
	struct ea_dog_writer *place = &writers->writer[0];

	for (unsigned int i = 1; i < EA_DOG_WRITERS && place->file != writer->file; i++) {
		struct ea_dog_writer *other = &writers->writer[i];

		if (other->file == writer->file || other->last_at < place->last_at)
			place = other;
	}

	writer->first_at = writer->offset ? writer->first_at + now - writer->last_at : now;
	writer->last_at = now;
	writer->offset += length;
	*place = *writer;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_writer_returned);
