/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of /sys/class/ea-dog/dogN share. */
#ifndef EA_DOG_FRONTEND_SYSFS_H
#define EA_DOG_FRONTEND_SYSFS_H

#include <linux/device.h>
#include <linux/notifier.h>

#include "display/display.h"
#include "frontend/pieces.h"

#define EA_DOG_OPEN_LINES	8

enum ea_dog_at_shutdown {
	EA_DOG_SHUTDOWN_MESSAGE,
	EA_DOG_SHUTDOWN_KEEP,
	EA_DOG_SHUTDOWN_OFF,
};

/* A task whose last write was a value for @attr without a newline. */
struct ea_dog_open_line {
	pid_t pid;
	const struct device_attribute *attr;
};

struct ea_dog_sysfs {
	struct device dev;
	struct ea_dog *dog;
	struct notifier_block reboot;

	/* The display's lock protects these. */
	enum ea_dog_at_shutdown at_shutdown;
	struct ea_dog_writers writers;
	struct ea_dog_open_line open_lines[EA_DOG_OPEN_LINES];

	struct mutex readers_lock;	/* protects the list */
	struct list_head readers;	/* of the text files, with the latest first */
};

extern const struct attribute_group ea_dog_settings_group, ea_dog_glyphs_group;

static inline struct ea_dog_sysfs *to_ea_dog_sysfs(struct device *dev)
{
	return container_of(dev, struct ea_dog_sysfs, dev);
}

bool ea_dog_sysfs_ends_line(struct ea_dog_sysfs *sysfs, const struct device_attribute *attr,
			    const char *buf, size_t count);
int ea_dog_sysfs_add_text(struct ea_dog_sysfs *sysfs);
void ea_dog_sysfs_free_readers(struct ea_dog_sysfs *sysfs);

#endif
