// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs file "status" tells a monitor of the two faults that can leave the glass wrong
 * without anyone noticing. It reads "failing" while transfers fail, and "hidden" while the
 * escape "\e[Ld" has the text switched off. Neither a notice nor a 0 in the file
 * "enabled" counts as a fault.
 */

#include <linux/sysfs.h>

#include "frontend/sysfs.h"

static const char * const ea_dog_status_names[] = {
	[EA_DOG_STATUS_OK] = "ok",
	[EA_DOG_STATUS_FAILING] = "failing",
	[EA_DOG_STATUS_HIDDEN] = "hidden",
};

static enum ea_dog_status ea_dog_get_status(const struct ea_dog *dog)
{
	if (READ_ONCE(dog->failures))
		return EA_DOG_STATUS_FAILING;

	return dog->screen.controls.on ? EA_DOG_STATUS_OK : EA_DOG_STATUS_HIDDEN;
}

/* Wake poll() if the status has changed. The caller holds the screen's lock. */
void ea_dog_sysfs_update_status(struct ea_dog_sysfs *sysfs)
{
	enum ea_dog_status status = ea_dog_get_status(sysfs->dog);

	if (status != sysfs->status && sysfs->status_file)
		sysfs_notify_dirent(sysfs->status_file);
	sysfs->status = status;
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(dev);

	guard(ea_dog_screen)(sysfs->dog);

	/* A write to /dev/lcd returns before its flush, which would update the status too late. */
	ea_dog_sysfs_update_status(sysfs);
	return sysfs_emit(buf, "%s\n", ea_dog_status_names[sysfs->status]);
}
static DEVICE_ATTR_RO(status);

static struct attribute *ea_dog_status_attrs[] = {
	&dev_attr_status.attr,
	NULL
};

const struct attribute_group ea_dog_status_group = {
	.attrs = ea_dog_status_attrs,
};
