// SPDX-License-Identifier: GPL-2.0
/* /sys/class/ea-dog/dogN, which Documentation/ABI/testing/sysfs-class-ea-dog describes. */

#include <linux/jiffies.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "frontend/frontend.h"
#include "frontend/sysfs.h"

/* Our reboot notifier must run before charlcd's, which has the default priority of 0. */
#define EA_DOG_REBOOT_PRIORITY	1

static const struct attribute_group *ea_dog_groups[] = {
	&ea_dog_settings_group,
	&ea_dog_glyphs_group,
	&ea_dog_status_group,
	NULL
};

static void ea_dog_sysfs_release(struct device *dev)
{
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(dev);

	ea_dog_sysfs_free_readers(sysfs);
	ea_dog_writers_free(&sysfs->writers);
	kfree(sysfs);
}

static struct class ea_dog_class = {
	.name = "ea-dog",
	.dev_groups = ea_dog_groups,
	.dev_release = ea_dog_sysfs_release,
};

static int ea_dog_after_flush(struct notifier_block *flushed, unsigned long event, void *unused)
{
	struct ea_dog_sysfs *sysfs = container_of(flushed, struct ea_dog_sysfs, flushed);

	guard(ea_dog_screen)(sysfs->dog);
	ea_dog_notice_remove_if_over(&sysfs->notice, &sysfs->dog->screen, get_jiffies_64());
	ea_dog_sysfs_update_status(sysfs);
	return NOTIFY_OK;
}

/* charlcd's message is to stay in view, so no cover, escape or timeout may hide or darken it. */
static void ea_dog_make_way_for_message(struct ea_dog *dog)
{
	guard(ea_dog_screen)(dog);
	dog->screen.ignores_covers = true;
	dog->screen.controls.on = true;
	ea_dog_screen_set_light_timeout(&dog->screen, 0, get_jiffies_64());
}

/* charlcd is about to write its message. If that is not wanted, the flushes stop first. */
static int ea_dog_before_shutdown(struct notifier_block *reboot, unsigned long how, void *command)
{
	struct ea_dog_sysfs *sysfs = container_of(reboot, struct ea_dog_sysfs, reboot);

	switch (READ_ONCE(sysfs->at_shutdown)) {
	case EA_DOG_SHUTDOWN_MESSAGE:
		ea_dog_make_way_for_message(sysfs->dog);
		break;
	case EA_DOG_SHUTDOWN_KEEP:
		scoped_guard(ea_dog_screen, sysfs->dog)
			ea_dog_notice_settle(&sysfs->notice, &sysfs->dog->screen, get_jiffies_64());
		ea_dog_flush_and_pause(sysfs->dog);
		break;
	case EA_DOG_SHUTDOWN_OFF:
		ea_dog_pause_and_power_off(sysfs->dog);
		break;
	}
	return NOTIFY_DONE;
}

static void ea_dog_sysfs_remove(void *data)
{
	struct ea_dog_sysfs *sysfs = data;
	struct ea_dog *dog = sysfs->dog;

	/* This waits for any read or write of the files that is still running. */
	if (device_is_registered(&sysfs->dev))
		device_del(&sysfs->dev);

	scoped_guard(mutex, &dog->io_lock)
		raw_notifier_chain_unregister(&dog->flushed, &sysfs->flushed);
	scoped_guard(ea_dog_screen, dog)
		ea_dog_notice_remove(&sysfs->notice, &dog->screen);

	sysfs_put(sysfs->status_file);
	put_device(&sysfs->dev);
}

static int ea_dog_sysfs_watch_flushes(struct ea_dog_sysfs *sysfs)
{
	struct kernfs_node *status_file = sysfs_get_dirent(sysfs->dev.kobj.sd, "status");
	struct ea_dog *dog = sysfs->dog;

	guard(mutex)(&dog->io_lock);
	guard(ea_dog_screen)(dog);

	sysfs->status_file = status_file;
	return raw_notifier_chain_register(&dog->flushed, &sysfs->flushed);
}

static int ea_dog_sysfs_populate(struct ea_dog_sysfs *sysfs)
{
	struct device *parent = sysfs->dog->dev;
	int err;

	err = devm_add_action_or_reset(parent, ea_dog_sysfs_remove, sysfs);
	if (err)
		return err;

	err = dev_set_name(&sysfs->dev, "dog%d", sysfs->dog->id);
	if (err)
		return err;

	err = device_add(&sysfs->dev);
	if (err)
		return err;

	err = ea_dog_sysfs_watch_flushes(sysfs);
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
	sysfs->flushed.notifier_call = ea_dog_after_flush;
	sysfs->notice.next_ms = EA_DOG_DEFAULT_NOTICE_MS;
	mutex_init(&sysfs->writers_lock);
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
