// SPDX-License-Identifier: GPL-2.0
/* EA DOG character LCD modules: the life of a display, from probe to shutdown. */

#include <linux/device.h>
#include <linux/module.h>

#include "core.h"
#include "display/display.h"
#include "frontend/frontend.h"

/*
 * charlcd writes this message too, but only when ea-dog.ko is unloaded. By then every
 * display has been unbound, and none would show it.
 */
static void ea_dog_show_unloaded(struct ea_dog *dog)
{
	struct ea_dog_screen *screen = &dog->screen;

	scoped_guard(ea_dog_screen, dog) {
		ea_dog_screen_clear(screen, get_jiffies_64());
		for (const char *next = "LCD driver unloaded."; *next; next++)
			ea_dog_screen_put(screen, *next);
		screen->controls = (struct ea_dog_controls){ .on = true };
		ea_dog_screen_set_light(screen, 0, get_jiffies_64());
	}
	ea_dog_flush_and_pause(dog);
}

static void ea_dog_remove(void *data)
{
	struct ea_dog *dog = data;

	if (dog->shut_down)
		return;

	if (dog->vdd_switchable) {
		ea_dog_pause_and_power_off(dog);
		return;
	}

	/* The driver data is set only when the probe has succeeded. */
	if (dev_get_drvdata(dog->dev))
		ea_dog_show_unloaded(dog);
	ea_dog_pause_flushing(dog);
	ea_dog_disable_vdd(dog);
}

static int ea_dog_add_frontends(struct ea_dog *dog)
{
	struct ea_dog_sysfs *sysfs;
	int err;

	err = devm_ea_dog_id_get(dog);
	if (err)
		return err;

	ea_dog_write_greeting(dog);

	err = devm_ea_dog_linedisp_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with linedisp\n");

	sysfs = devm_ea_dog_sysfs_add(dog);
	if (IS_ERR(sysfs))
		return dev_err_probe(dog->dev, PTR_ERR(sysfs), "cannot create the sysfs files\n");

	err = devm_ea_dog_debugfs_add(dog);
	if (err)
		return err;

	/* The device node outlives the display, so nothing may fail after it has been made. */
	err = devm_ea_dog_charlcd_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with charlcd\n");

	/* udev is told last, so that its rules and what they start find everything in place. */
	ea_dog_sysfs_announce(sysfs);
	return 0;
}

/*
 * The power-up takes a quarter of a second, so it is left to the worker. The probe waits
 * only on I2C, where it resets the module to see whether it answers.
 */
int ea_dog_probe(struct ea_dog_bus *bus)
{
	struct device *dev = bus->dev;
	struct ea_dog *dog;
	int err;

	dog = devm_kzalloc(dev, sizeof(*dog), GFP_KERNEL);
	if (!dog)
		return -ENOMEM;

	dog->dev = dev;
	ea_dog_panel_init(&dog->panel, bus);
	ea_dog_screen_init(&dog->screen, bus->model);
	ea_dog_flush_init(dog);

	err = devm_ea_dog_power_get(dog);
	if (err)
		return err;

	err = devm_ea_dog_light_get(dog);
	if (err)
		return err;

	err = ea_dog_read_properties(dog);
	if (err)
		return err;

	err = ea_dog_enable_vdd(dog);
	if (err)
		return dev_err_probe(dev, err, "cannot switch vdd-supply on\n");

	err = devm_add_action_or_reset(dev, ea_dog_remove, dog);
	if (err)
		return err;

	err = ea_dog_panel_detect(&dog->panel);
	if (err)
		return err;

	/* If its supply stayed on, an earlier driver may have left the controller running. */
	if (!dog->vdd_switchable)
		ea_dog_panel_assume_powered(&dog->panel);

	err = ea_dog_add_frontends(dog);
	if (err)
		return err;

	dev_set_drvdata(dev, dog);
	ea_dog_resume_flushing(dog);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(ea_dog_probe, "EA_DOG");

/* charlcd's reboot notifier has just written its message, which is to stay in view. */
void ea_dog_shutdown(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	scoped_guard(ea_dog_screen, dog) {
		dog->screen.ignores_covers = true;
		dog->shut_down = true;
	}
	ea_dog_flush_and_pause(dog);
}
EXPORT_SYMBOL_NS_GPL(ea_dog_shutdown, "EA_DOG");

static int ea_dog_suspend(struct device *dev)
{
	ea_dog_pause_and_power_off(dev_get_drvdata(dev));
	return 0;
}

static int ea_dog_resume(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	/* The light's pin may have lost its level in the sleep. */
	scoped_guard(mutex, &dog->io_lock)
		ea_dog_light_invalidate(dog->light);
	ea_dog_resume_flushing(dog);
	return 0;
}

EXPORT_NS_GPL_SIMPLE_DEV_PM_OPS(ea_dog_pm_ops, ea_dog_suspend, ea_dog_resume, EA_DOG);

static int __init ea_dog_init(void)
{
	int err;

	/* At a normal priority, a busy CPU would stretch each of a flush's many short sleeps. */
	ea_dog_workqueue = alloc_workqueue("ea-dog", WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!ea_dog_workqueue)
		return -ENOMEM;

	err = ea_dog_sysfs_register();
	if (err) {
		destroy_workqueue(ea_dog_workqueue);
		return err;
	}

	ea_dog_debugfs_register();
	return 0;
}
subsys_initcall(ea_dog_init);

static void __exit ea_dog_exit(void)
{
	ea_dog_charlcd_unregister();
	ea_dog_debugfs_unregister();
	ea_dog_sysfs_unregister();
	destroy_workqueue(ea_dog_workqueue);
}
module_exit(ea_dog_exit);

MODULE_DESCRIPTION("EA DOG character LCD modules");
MODULE_LICENSE("GPL");
