// SPDX-License-Identifier: GPL-2.0
/* /sys/class/ea-dog/dogN, which Documentation/ABI/testing/sysfs-class-ea-dog describes. */

#include <linux/reboot.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frontend/frontend.h"
#include "frontend/sysfs.h"

/* This is above charlcd's reboot notifier, which has the default of 0. */
#define EA_DOG_REBOOT_PRIORITY	1

static const struct attribute_group *ea_dog_groups[] = {
	&ea_dog_settings_group,
	&ea_dog_glyphs_group,
	NULL
};

static void ea_dog_sysfs_release(struct device *dev)
{
	ea_dog_sysfs_free_readers(to_ea_dog_sysfs(dev));
	kfree(to_ea_dog_sysfs(dev));
}

static struct class ea_dog_class = {
	.name = "ea-dog",
	.dev_groups = ea_dog_groups,
	.dev_release = ea_dog_sysfs_release,
};

/*
 * An unbuffered print() writes a value and its newline separately. Return whether
 * this write is such a newline, which is then no empty value and so no error.
 */
bool ea_dog_sysfs_ends_line(struct ea_dog_sysfs *sysfs, const struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ea_dog_open_line *line = &sysfs->open_lines[current->pid % EA_DOG_OPEN_LINES];
	bool ends;

	guard(ea_dog_screen)(sysfs->dog);

	ends = line->pid == current->pid && line->attr == attr && !strcmp(buf, "\n");
	line->pid = current->pid;
	line->attr = buf[count - 1] == '\n' ? NULL : attr;
	return ends;
}

/* Unless charlcd's message is wanted, stop flushing before it is written. */
static int ea_dog_before_shutdown(struct notifier_block *reboot, unsigned long how, void *command)
{
	struct ea_dog_sysfs *sysfs = container_of(reboot, struct ea_dog_sysfs, reboot);
	enum ea_dog_at_shutdown wanted = READ_ONCE(sysfs->at_shutdown);

	if (wanted == EA_DOG_SHUTDOWN_KEEP)
		ea_dog_flush_and_pause(sysfs->dog);
	else if (wanted == EA_DOG_SHUTDOWN_OFF)
		ea_dog_pause_and_power_off(sysfs->dog);
	return NOTIFY_DONE;
}

static void ea_dog_sysfs_remove(void *dev)
{
	if (device_is_registered(dev))
		device_del(dev);
	put_device(dev);
}

static int ea_dog_sysfs_populate(struct ea_dog_sysfs *sysfs)
{
	struct device *parent = sysfs->dog->dev;
	int err;

	err = devm_add_action_or_reset(parent, ea_dog_sysfs_remove, &sysfs->dev);
	if (err)
		return err;

	err = dev_set_name(&sysfs->dev, "dog%d", sysfs->dog->id);
	if (err)
		return err;

	err = device_add(&sysfs->dev);
	if (err)
		return err;

	err = ea_dog_sysfs_add_text(sysfs);
	if (err)
		return err;

	return devm_register_reboot_notifier(parent, &sysfs->reboot);
}

/* udev hears nothing of the directory until ea_dog_sysfs_announce(). */
struct ea_dog_sysfs *devm_ea_dog_sysfs_add(struct ea_dog *dog)
{
	struct ea_dog_sysfs *sysfs = kzalloc_obj(*sysfs);
	int err;

	if (!sysfs)
		return ERR_PTR(-ENOMEM);

	sysfs->dog = dog;
	sysfs->reboot.notifier_call = ea_dog_before_shutdown;
	sysfs->reboot.priority = EA_DOG_REBOOT_PRIORITY;
	mutex_init(&sysfs->readers_lock);
	INIT_LIST_HEAD(&sysfs->readers);

	device_initialize(&sysfs->dev);
	sysfs->dev.class = &ea_dog_class;
	sysfs->dev.parent = dog->dev;
	dev_set_uevent_suppress(&sysfs->dev, true);

	err = ea_dog_sysfs_populate(sysfs);
	return err ? ERR_PTR(err) : sysfs;
}

void ea_dog_sysfs_announce(struct ea_dog_sysfs *sysfs)
{
	dev_set_uevent_suppress(&sysfs->dev, false);
	kobject_uevent(&sysfs->dev.kobj, KOBJ_ADD);
}

int ea_dog_sysfs_register(void)
{
	return class_register(&ea_dog_class);
}

void ea_dog_sysfs_unregister(void)
{
	class_unregister(&ea_dog_class);
}
