// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that take text: text, rowN and notice. They are binary attributes, since
 * only those are told which open file a write came through, and at what offset.
 *
 * A write has three steps. First it edits the screen or the notice. Then it flushes the
 * result, so that it can return an error of the bus. Last it starts the notice's countdown,
 * and the short delay after which the rows that it has not reached are cleared.
 */

#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend/sysfs.h"

static unsigned int ea_dog_file_target(const struct attribute *attr)
{
	size_t prefix = str_has_prefix(attr->name, "row");

	if (prefix)
		return attr->name[prefix] - '0';

	return strcmp(attr->name, "notice") ? EA_DOG_TARGET_SCREEN : EA_DOG_TARGET_NOTICE;
}

static ssize_t ea_dog_text_read(struct file *file, struct kobject *kobj,
				const struct bin_attribute *attr, char *buf, loff_t offset,
				size_t count)
{
	return ea_dog_sysfs_read_text(to_ea_dog_sysfs(kobj_to_dev(kobj)), file,
				      ea_dog_file_target(&attr->attr), buf, offset, count);
}

static int ea_dog_text_refuse(struct ea_dog_sysfs *sysfs, const char *name, const char *reason)
{
	dev_warn_ratelimited(&sysfs->dev, "%s refused: %s\n", name, reason);
	return -EINVAL;
}

/* Write @piece into the screen or the notice. After an error, nothing has changed. */
static int ea_dog_text_edit(struct ea_dog_sysfs *sysfs, const char *name,
			    struct ea_dog_writer *writer, struct ea_dog_piece *piece)
{
	struct ea_dog_notice_rows *spare = NULL;
	struct ea_dog *dog = sysfs->dog;
	const char *reason = NULL;

	if (writer->target == EA_DOG_TARGET_NOTICE) {
		spare = kzalloc_obj(*spare);
		if (!spare)
			return -ENOMEM;
	}

	scoped_guard(ea_dog_screen, dog) {
		u64 now = get_jiffies_64();

		writer->text.encoding = ea_dog_get_encoding(&dog->converter);
		if (writer->target == EA_DOG_TARGET_NOTICE)
			reason = ea_dog_notice_write(&sysfs->notice, &spare, writer, piece,
						     &dog->screen, now);
		else
			reason = ea_dog_writer_edit_screen(writer, piece, &dog->screen, now);
	}
	kfree(spare);

	if (reason)
		return ea_dog_text_refuse(sysfs, name, reason);

	if (writer->text.not_utf8)
		dev_warn_ratelimited(&sysfs->dev,
				     "text is not UTF-8, so it shows ROM codes; see encoding\n");
	return 0;
}

/* Start a notice's time or a postponed clear's delay, and have the worker schedule its end. */
static void ea_dog_text_start_delays(struct ea_dog_sysfs *sysfs, unsigned int target)
{
	struct ea_dog *dog = sysfs->dog;
	u64 now;

	guard(ea_dog_screen)(dog);

	now = get_jiffies_64();
	if (target == EA_DOG_TARGET_NOTICE) {
		ea_dog_notice_start_countdown(&sysfs->notice, now);
		ea_dog_flush_later(dog);
	}

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		if (ea_dog_row_resume_clear(&dog->screen.row[y], now))
			ea_dog_flush_later(dog);
	}
}

static ssize_t ea_dog_text_write(struct file *file, struct kobject *kobj,
				 const struct bin_attribute *attr, char *buf, loff_t offset,
				 size_t count)
{
	struct ea_dog_piece piece = { .bytes = buf, .length = count, .began_at = get_jiffies_64() };
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(kobj_to_dev(kobj));
	unsigned int target = ea_dog_file_target(&attr->attr);
	struct ea_dog_writer *writer;
	int err;

	/* sysfs cuts a longer write at a page, and the rest would arrive as a second screen. */
	if (count >= PAGE_SIZE)
		return ea_dog_text_refuse(sysfs, attr->attr.name, "it fills a whole page");

	guard(mutex)(&sysfs->writers_lock);

	writer = ea_dog_writers_find(&sysfs->writers, file, target, offset, piece.began_at);
	if (!writer)
		return -ENOMEM;

	err = ea_dog_text_edit(sysfs, attr->attr.name, writer, &piece);
	if (err)
		return err;

	err = ea_dog_flush_now(sysfs->dog);
	ea_dog_text_start_delays(sysfs, target);
	ea_dog_writer_returned(writer, &piece, err, get_jiffies_64());
	if (!err)
		return count;

	/*
	 * The screen has the text in spite of the error, and the worker will retry. Advance the
	 * offset as a successful write would, since a piece at offset 0 starts a new screen.
	 */
	vfs_setpos(file, writer->offset, MAX_LFS_FILESIZE);
	return err;
}

static const BIN_ATTR(text, 0644, ea_dog_text_read, ea_dog_text_write, 0);
static const BIN_ATTR(notice, 0644, ea_dog_text_read, ea_dog_text_write, 0);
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
	int err;

	for (unsigned int y = 0; y < sysfs->dog->screen.model->rows[EA_DOG_LAYOUT_NORMAL]; y++) {
		err = device_create_bin_file(&sysfs->dev, rows[y]);
		if (err)
			return err;
	}

	err = device_create_bin_file(&sysfs->dev, &bin_attr_notice);
	if (err)
		return err;

	return device_create_bin_file(&sysfs->dev, &bin_attr_text);
}
