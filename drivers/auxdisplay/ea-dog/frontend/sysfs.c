// SPDX-License-Identifier: GPL-2.0
/* /sys/class/ea-dog/dogN; see Documentation/ABI/testing/sysfs-class-ea-dog. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include "ea-dog.h"
#include "frontend/sysfs-glyphs.h"
#include "frontend/sysfs-settings.h"
#include "frontend/sysfs-text.h"
#include "frontend/sysfs.h"

static DEFINE_IDA(ea_dog_ida);

static const struct attribute_group *ea_dog_groups[] = {
	&ea_dog_settings_group,
	&ea_dog_glyphs_group,
	NULL
};

static void ea_dog_sysfs_release(struct device *directory)
{
	kfree(directory);
}

static struct class ea_dog_class = {
	.name = "ea-dog",
	.dev_groups = ea_dog_groups,
	.dev_release = ea_dog_sysfs_release,
};

static void ea_dog_sysfs_remove(void *data)
{
	struct device *directory = data;

	if (device_is_registered(directory))
		device_del(directory);
	ida_free(&ea_dog_ida, directory->id);
	put_device(directory);
}

static int ea_dog_sysfs_populate(struct device *directory)
{
	int err;

	err = dev_set_name(directory, "dog%u", directory->id);
	if (err)
		return err;

	err = device_add(directory);
	if (err)
		return err;

	return ea_dog_sysfs_add_text(directory);
}

/* udev hears nothing of it until ea_dog_sysfs_announce(). */
struct device *devm_ea_dog_sysfs_add(struct ea_dog *dog)
{
	struct device *directory;
	int id, err;

	id = ida_alloc(&ea_dog_ida, GFP_KERNEL);
	if (id < 0)
		return ERR_PTR(id);

	directory = kzalloc_obj(*directory);
	if (!directory) {
		ida_free(&ea_dog_ida, id);
		return ERR_PTR(-ENOMEM);
	}

	device_initialize(directory);
	directory->id = id;
	directory->class = &ea_dog_class;
	directory->parent = dog->dev;
	dev_set_drvdata(directory, dog);
	dev_set_uevent_suppress(directory, true);

	err = devm_add_action_or_reset(dog->dev, ea_dog_sysfs_remove, directory);
	if (err)
		return ERR_PTR(err);

	err = ea_dog_sysfs_populate(directory);
	if (err)
		return ERR_PTR(err);

	return directory;
}

void ea_dog_sysfs_announce(struct device *directory)
{
	dev_set_uevent_suppress(directory, false);
	kobject_uevent(&directory->kobj, KOBJ_ADD);
}

int ea_dog_sysfs_register(void)
{
	return class_register(&ea_dog_class);
}

void ea_dog_sysfs_unregister(void)
{
	class_unregister(&ea_dog_class);
}
