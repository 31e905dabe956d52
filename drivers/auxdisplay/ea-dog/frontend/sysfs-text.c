// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that take text: text and rowN. They are binary attributes,
 * since only those are told which file a write came through, and its offset.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/sysfs-text.h"

/* The row that ends the file's name, or EA_DOG_ALL_ROWS. */
static unsigned int ea_dog_file_target(const struct attribute *attr)
{
	size_t prefix = str_has_prefix(attr->name, "row");

	return prefix ? attr->name[prefix] - '0' : EA_DOG_ALL_ROWS;
}

static void ea_dog_take_view(struct ea_dog *dog, unsigned int target, struct ea_dog_view *view)
{
	u64 now = get_jiffies_64();

	guard(ea_dog_screen)(dog);

	ea_dog_view_take(view, &dog->screen, now, false);
	if (target != EA_DOG_ALL_ROWS && target >= view->rows)
		ea_dog_view_add_hidden(view, &dog->screen, now);
}

static noinline_for_stack void ea_dog_start_reading(struct ea_dog *dog, unsigned int target,
						    struct ea_dog_reader *reader)
{
	struct ea_dog_slots slots = { };
	struct ea_dog_frame frame;
	struct ea_dog_view view;

	ea_dog_take_view(dog, target, &view);
	ea_dog_render(&view, &slots, &frame);

	reader->rows = target == EA_DOG_ALL_ROWS ? view.rows : 1;
	memcpy(reader->cell, &view.cell[target == EA_DOG_ALL_ROWS ? 0 : target],
	       reader->rows * sizeof(*reader->cell));
}

/* The part of the rows, in UTF-8, that starts at the reader's offset. */
static size_t ea_dog_go_on_reading(struct ea_dog_reader *reader, unsigned int columns, char *buf,
				   size_t count)
{
	size_t length = 0;
	loff_t at = 0;

	for (unsigned int y = 0; y < reader->rows; y++) {
		for (unsigned int x = 0; x <= columns; x++) {
			u8 bytes[EA_DOG_UTF8_MAX];
			size_t size = ea_dog_encode(x < columns ? reader->cell[y][x] : '\n', bytes);

			for (size_t i = 0; i < size && length < count; i++) {
				if (at++ >= reader->offset)
					buf[length++] = bytes[i];
			}
		}
	}
	reader->offset += length;
	return length;
}

static ssize_t ea_dog_text_read(struct file *file, struct kobject *kobj,
				const struct bin_attribute *attr, char *buf, loff_t offset,
				size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(kobj_to_dev(kobj));
	struct ea_dog_reader reader;

	scoped_guard(ea_dog_screen, dog)
		reader = dog->reader;

	if (!offset || reader.file != file || reader.offset != offset) {
		reader.file = file;
		reader.offset = offset;
		ea_dog_start_reading(dog, ea_dog_file_target(&attr->attr), &reader);
	}
	count = ea_dog_go_on_reading(&reader, dog->screen.model->columns, buf, count);

	guard(ea_dog_screen)(dog);
	dog->reader = reader;
	return count;
}

static ssize_t ea_dog_text_write(struct file *file, struct kobject *kobj,
				 const struct bin_attribute *attr, char *buf, loff_t offset,
				 size_t count)
{
	struct device *directory = kobj_to_dev(kobj);
	struct ea_dog *dog = dev_get_drvdata(directory);
	const char *refusal = "it fills a whole page";
	unsigned int target = ea_dog_file_target(&attr->attr);
	struct ea_dog_writer writer;
	bool held = false;
	int err;

	/* sysfs cuts a longer write, and the rest would arrive as a second screen. */
	if (count < PAGE_SIZE) {
		guard(ea_dog_screen)(dog);
		writer = ea_dog_writer_recall(&dog->writers, file, offset, target);
		refusal = ea_dog_writer_write(&writer, &dog->screen, buf, count, get_jiffies_64());

		/* Each piece waits for the bus, which is no reason for the later rows to go. */
		if (!refusal && target == EA_DOG_ALL_ROWS)
			held = ea_dog_screen_hold_erased(&dog->screen, get_jiffies_64());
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
	if (held) {
		ea_dog_screen_release_erased(&dog->screen, get_jiffies_64());
		ea_dog_flush_edited(dog);
	}
	writer.failed = err;
	ea_dog_writer_returned(&dog->writers, &writer, count, get_jiffies_64());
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

/* The files go with their directory. */
int ea_dog_sysfs_add_text(struct device *directory)
{
	static const struct bin_attribute * const rows[EA_DOG_MAX_ROWS] = {
		&bin_attr_row0, &bin_attr_row1, &bin_attr_row2, &bin_attr_row3,
	};
	struct ea_dog *dog = dev_get_drvdata(directory);

	for (unsigned int y = 0; y < dog->screen.model->rows[EA_DOG_LAYOUT_NORMAL]; y++) {
		int err = device_create_bin_file(directory, rows[y]);

		if (err)
			return err;
	}
	return device_create_bin_file(directory, &bin_attr_text);
}
