// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that take text: text and rowN. They are binary attributes,
 * since only those are told which file a write came through, and its offset.
 */

#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend/sysfs.h"

/* sysfs does not say when a file is closed, so only the latest readers are remembered. */
#define EA_DOG_READERS	32

/* A copy of the rows for one open file, so that its reads add up to one screen. */
struct ea_dog_reader {
	struct list_head link;
	const struct file *file;	/* it may have been closed, so it is only compared */
	loff_t offset;			/* where the next read is due */
	size_t length;
	char text[EA_DOG_MAX_ROWS * (EA_DOG_MAX_COLUMNS * EA_DOG_UTF8_MAX + 1)];
};

/* Return the row whose number ends the file's name, or EA_DOG_ALL_ROWS. */
static unsigned int ea_dog_file_target(const struct attribute *attr)
{
	size_t prefix = str_has_prefix(attr->name, "row");

	return prefix ? attr->name[prefix] - '0' : EA_DOG_ALL_ROWS;
}

/* Render as a flush does, which leaves the characters that the glass shows in @view. */
static noinline_for_stack void ea_dog_render_for_reader(struct ea_dog *dog, unsigned int target,
							struct ea_dog_view *view)
{
	struct ea_dog_renderer renderer = { };
	u64 now = get_jiffies_64();
	struct ea_dog_frame frame;

	scoped_guard(ea_dog_screen, dog) {
		ea_dog_view_take(view, &dog->screen, now, false);

		/* A row that the layout hides can be read too. */
		while (target != EA_DOG_ALL_ROWS && view->rows <= target)
			ea_dog_view_take_row(view, &dog->screen, view->rows++, now, false);
		ea_dog_render_prepare(&renderer, view, &dog->screen, &dog->converter);
	}
	ea_dog_render(&renderer, view, &frame);
}

static void ea_dog_reader_fill(struct ea_dog_reader *reader, struct ea_dog *dog,
			       unsigned int target)
{
	struct ea_dog_view view;
	char *out = reader->text;

	ea_dog_render_for_reader(dog, target, &view);
	for (unsigned int y = 0; y < view.rows; y++) {
		if (target != EA_DOG_ALL_ROWS && target != y)
			continue;

		for (unsigned int x = 0; x < view.model->columns; x++)
			out += ea_dog_encode(view.cell[y][x], out);
		*out++ = '\n';
	}
	reader->length = out - reader->text;
}

/* Return the entry of @file, or else the oldest if there are enough, or else a new one. */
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

void ea_dog_sysfs_free_readers(struct ea_dog_sysfs *sysfs)
{
	struct ea_dog_reader *reader, *next;

	list_for_each_entry_safe(reader, next, &sysfs->readers, link)
		kfree(reader);
}

static ssize_t ea_dog_text_read(struct file *file, struct kobject *kobj,
				const struct bin_attribute *attr, char *buf, loff_t offset,
				size_t count)
{
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(kobj_to_dev(kobj));
	struct ea_dog_reader *reader;

	guard(mutex)(&sysfs->readers_lock);

	reader = ea_dog_reader_find(&sysfs->readers, file);
	if (!reader)
		return -ENOMEM;

	list_move(&reader->link, &sysfs->readers);
	if (!offset || reader->file != file || reader->offset != offset)
		ea_dog_reader_fill(reader, sysfs->dog, ea_dog_file_target(&attr->attr));
	reader->file = file;
	reader->offset = offset;
	return memory_read_from_buffer(buf, count, &reader->offset, reader->text, reader->length);
}

/*
 * Each piece of a text waits for the bus, and the rows that later pieces will fill must
 * not go blank meanwhile. So if any linger, date their clear far ahead, and return true.
 */
static bool ea_dog_prolong_linger(struct ea_dog_screen *screen, u64 now)
{
	if (now >= screen->cleared_at + msecs_to_jiffies(EA_DOG_LINGER_MS))
		return false;

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		if (screen->row[y].erased) {
			screen->cleared_at = now + MAX_JIFFY_OFFSET;
			return true;
		}
	}
	return false;
}

static ssize_t ea_dog_text_write(struct file *file, struct kobject *kobj,
				 const struct bin_attribute *attr, char *buf, loff_t offset,
				 size_t count)
{
	struct device *directory = kobj_to_dev(kobj);
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(directory);
	struct ea_dog *dog = sysfs->dog;
	const char *refusal = "it fills a whole page";
	unsigned int target = ea_dog_file_target(&attr->attr);
	struct ea_dog_writer writer;
	bool prolonged = false;
	int err;

	/* sysfs cuts a longer write, and the rest would arrive as a second screen. */
	if (count < PAGE_SIZE) {
		guard(ea_dog_screen)(dog);
		writer = ea_dog_writer_recall(&sysfs->writers, file, offset, target);
		writer.text.encoding = ea_dog_get_encoding(&dog->converter);
		refusal = ea_dog_writer_write(&writer, &dog->screen, buf, count, get_jiffies_64());
		if (!refusal && target == EA_DOG_ALL_ROWS)
			prolonged = ea_dog_prolong_linger(&dog->screen, get_jiffies_64());
	}
	if (refusal) {
		dev_warn_ratelimited(directory, "%s refused: %s\n", attr->attr.name, refusal);
		return -EINVAL;
	}
	if (writer.text.not_utf8)
		dev_warn_ratelimited(directory,
				     "text is not UTF-8, so it shows ROM codes; see encoding\n");

	err = ea_dog_flush_now(dog);

	guard(ea_dog_screen)(dog);
	if (prolonged) {
		dog->screen.cleared_at = min(dog->screen.cleared_at, get_jiffies_64());
		ea_dog_flush_later(dog);
	}
	writer.failed = err;
	ea_dog_writer_returned(&sysfs->writers, &writer, count, get_jiffies_64());
	if (!err)
		return count;

	/* The text is taken all the same, and the next piece must not pass for a first. */
	vfs_setpos(file, writer.offset, MAX_LFS_FILESIZE);
	return err;
}

static const BIN_ATTR(text, 0644, ea_dog_text_read, ea_dog_text_write, 0);
static const BIN_ATTR(row0, 0644, ea_dog_text_read, ea_dog_text_write, 0);
static const BIN_ATTR(row1, 0644, ea_dog_text_read, ea_dog_text_write, 0);
static const BIN_ATTR(row2, 0644, ea_dog_text_read, ea_dog_text_write, 0);
static const BIN_ATTR(row3, 0644, ea_dog_text_read, ea_dog_text_write, 0);

/* The files are removed together with their directory. */
int ea_dog_sysfs_add_text(struct ea_dog_sysfs *sysfs)
{
	static const struct bin_attribute * const rows[EA_DOG_MAX_ROWS] = {
		&bin_attr_row0, &bin_attr_row1, &bin_attr_row2, &bin_attr_row3,
	};

	for (unsigned int y = 0; y < sysfs->dog->screen.model->rows[EA_DOG_LAYOUT_NORMAL]; y++) {
		int err = device_create_bin_file(&sysfs->dev, rows[y]);

		if (err)
			return err;
	}
	return device_create_bin_file(&sysfs->dev, &bin_attr_text);
}
