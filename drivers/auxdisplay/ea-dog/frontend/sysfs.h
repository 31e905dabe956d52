/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state that the files of /sys/class/ea-dog/dogN share. sysfs.c makes the directory
 * from the parts that are declared here, and no part calls a function of sysfs.c.
 */
#ifndef EA_DOG_FRONTEND_SYSFS_H
#define EA_DOG_FRONTEND_SYSFS_H

#include <linux/device.h>
#include <linux/notifier.h>

#include "display/display.h"
#include "frontend/notice.h"
#include "frontend/pieces.h"

#define EA_DOG_AWAITED_NEWLINES	8

enum ea_dog_at_shutdown {
	EA_DOG_SHUTDOWN_MESSAGE,
	EA_DOG_SHUTDOWN_KEEP,
	EA_DOG_SHUTDOWN_OFF,
};

enum ea_dog_status {
	EA_DOG_STATUS_OK,
	EA_DOG_STATUS_FAILING,
	EA_DOG_STATUS_HIDDEN,
};

/* This records a task that has written a value to @attr, and has not yet written its newline. */
struct ea_dog_awaited_newline {
	pid_t pid;
	const struct device_attribute *attr;
};

struct ea_dog_sysfs {
	struct device dev;
	struct ea_dog *dog;
	struct notifier_block reboot;
	struct notifier_block flushed;

	/* The lock of the display's screen protects these. */
	enum ea_dog_at_shutdown at_shutdown;
	struct ea_dog_notice notice;
	struct ea_dog_awaited_newline newlines[EA_DOG_AWAITED_NEWLINES];
	enum ea_dog_status status;		/* the last that poll() was told of */
	struct kernfs_node *status_file;

	/* This is held throughout a write of text, and is taken before the display's locks. */
	struct mutex writers_lock;
	struct ea_dog_writers writers;

	struct mutex readers_lock;		/* protects the list */
	struct list_head readers;		/* the latest comes first */
};

static inline struct ea_dog_sysfs *to_ea_dog_sysfs(struct device *dev)
{
	return container_of(dev, struct ea_dog_sysfs, dev);
}

/* sysfs-glyphs.c and sysfs-settings.c */
extern const struct attribute_group ea_dog_glyphs_group, ea_dog_settings_group;

/* sysfs-newline.c */
bool ea_dog_sysfs_absorb_newline(struct ea_dog_sysfs *sysfs, const struct device_attribute *attr,
				 const char *buf, size_t count);

/* sysfs-read.c */
ssize_t ea_dog_sysfs_read_text(struct ea_dog_sysfs *sysfs, struct file *file, unsigned int target,
			       char *buf, loff_t offset, size_t count);
void ea_dog_sysfs_free_readers(struct ea_dog_sysfs *sysfs);

/* sysfs-status.c */
extern const struct attribute_group ea_dog_status_group;
void ea_dog_sysfs_update_status(struct ea_dog_sysfs *sysfs);

/* sysfs-text.c */
int ea_dog_sysfs_add_text(struct ea_dog_sysfs *sysfs);

#endif
