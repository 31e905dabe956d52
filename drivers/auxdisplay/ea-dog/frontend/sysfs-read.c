// SPDX-License-Identifier: GPL-2.0
/*
 * Reading text, a row or the notice. A program may read in small parts while the screen
 * changes, so each open file gets a copy of the rows, and its reads add up to one screen.
 */

#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frontend/sysfs.h"

/* sysfs does not say when a file is closed, so only the latest readers are remembered. */
#define EA_DOG_READERS	32

struct ea_dog_reader {
	struct list_head link;
	const struct file *file;	/* it may have been closed, so it is only compared */
	size_t length;
	char text[EA_DOG_MAX_ROWS * (EA_DOG_MAX_COLUMNS * EA_DOG_UTF8_MAX + 1)];
};

/*
 * Take a view for @target, and render it as a flush would. That replaces each cell of @view
 * with the character that the glass shows for it. Return false if there is nothing to read.
 */
static noinline_for_stack bool ea_dog_render_for_reader(struct ea_dog_sysfs *sysfs,
							unsigned int target,
							struct ea_dog_view *view)
{
	struct ea_dog_screen *screen = &sysfs->dog->screen;
	struct ea_dog_renderer renderer = { };
	unsigned int flags = EA_DOG_VIEW_SETTLED;
	struct ea_dog_frame frame;

	scoped_guard(ea_dog_screen, sysfs->dog) {
		/* The time is read under the lock, so that no edit can be later than it. */
		u64 now = get_jiffies_64();

		if (target != EA_DOG_TARGET_NOTICE)
			flags |= EA_DOG_VIEW_BENEATH;
		else if (!ea_dog_notice_exists(&sysfs->notice, now))
			return false;

		ea_dog_view_take(view, screen, now, flags);

		/* A row that the layout hides can be read too. */
		while (target < EA_DOG_MAX_ROWS && view->rows <= target)
			ea_dog_view_take_row(view, screen, view->rows++);
		ea_dog_render_prepare(&renderer, view);
	}
	ea_dog_render(&renderer, view, &frame);
	return true;
}

static void ea_dog_reader_fill(struct ea_dog_reader *reader, struct ea_dog_sysfs *sysfs,
			       unsigned int target)
{
	struct ea_dog_view view;
	char *out = reader->text;

	reader->length = 0;
	if (!ea_dog_render_for_reader(sysfs, target, &view))
		return;

	for (unsigned int y = 0; y < view.rows; y++) {
		if (target < EA_DOG_MAX_ROWS && target != y)
			continue;

		for (unsigned int x = 0; x < view.model->columns; x++)
			out += ea_dog_encode(view.cell[y][x], out);
		*out++ = '\n';
	}
	reader->length = out - reader->text;
}

/* Return the entry of @file, or else a new one. If the list is full, the oldest is used again. */
static struct ea_dog_reader *ea_dog_reader_find(struct list_head *readers, const struct file *file)
{
	struct ea_dog_reader *reader;
	unsigned int count = 0;

	list_for_each_entry(reader, readers, link) {
		if (reader->file == file || ++count == EA_DOG_READERS)
			return reader;
	}

	reader = kzalloc_obj(*reader);
	if (reader)
		list_add(&reader->link, readers);
	return reader;
}

ssize_t ea_dog_sysfs_read_text(struct ea_dog_sysfs *sysfs, struct file *file, unsigned int target,
			       char *buf, loff_t offset, size_t count)
{
	/*
	 * A newly opened file often gets the address of one that was just closed, and must not
	 * inherit its copy. So the end of the last read is kept in the file itself, in the
	 * read-ahead state. open() resets that, and nothing else uses it on a sysfs file.
	 */
	loff_t *last_end = &file->f_ra.prev_pos;
	struct ea_dog_reader *reader;

	guard(mutex)(&sysfs->readers_lock);

	reader = ea_dog_reader_find(&sysfs->readers, file);
	if (!reader)
		return -ENOMEM;

	list_move(&reader->link, &sysfs->readers);
	if (!offset || reader->file != file || *last_end != offset)
		ea_dog_reader_fill(reader, sysfs, target);
	reader->file = file;

	*last_end = offset;
	return memory_read_from_buffer(buf, count, last_end, reader->text, reader->length);
}

void ea_dog_sysfs_free_readers(struct ea_dog_sysfs *sysfs)
{
	struct ea_dog_reader *reader, *next;

	list_for_each_entry_safe(reader, next, &sysfs->readers, link)
		kfree(reader);
}
