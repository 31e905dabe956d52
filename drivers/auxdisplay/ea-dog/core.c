// SPDX-License-Identifier: GPL-2.0
/* EA DOG character LCD modules: the life of a display, from probe to shutdown. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "bus/bus.h"
#include "core.h"
#include "ea-dog.h"
#include "flush.h"
#include "frontend/charlcd.h"
#include "frontend/linedisp.h"
#include "frontend/sysfs.h"
#include "power.h"
#include "properties.h"

/*
 * charlcd's own farewell comes when the core module goes, by which time no
 * display is left to show it. So each one says it when it is unbound.
 */
#define EA_DOG_FAREWELL	"LCD driver unloaded."

static void ea_dog_say_farewell(struct ea_dog *dog)
{
	struct ea_dog_screen *screen = &dog->screen;

	scoped_guard(ea_dog_screen, dog) {
		u64 now = get_jiffies_64();

		ea_dog_screen_clear(screen, now);
		for (const char *next = EA_DOG_FAREWELL; *next; next++)
			ea_dog_screen_print(screen, *next, now);
		screen->has_message = false;
		screen->controls.cursor = false;
		screen->controls.blink = false;
		screen->backlight = false;
	}
	ea_dog_flush_now(dog);
}

static void ea_dog_remove(void *data)
{
	struct ea_dog *dog = data;

	/* The driver data is set only when the probe has succeeded. */
	if (dev_get_drvdata(dog->dev) && !dog->vdd_switches)
		ea_dog_say_farewell(dog);

	ea_dog_flush_pause(dog);
	if (dog->vdd_switches)
		ea_dog_power_off(dog);
	else
		ea_dog_power_release(dog);
}

static int devm_ea_dog_add_frontends(struct ea_dog *dog)
{
	int err;

	err = devm_ea_dog_message_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with linedisp\n");

	err = devm_ea_dog_sysfs_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot create the sysfs files\n");

	/* Last, since /dev/lcd stays once it is there. */
	err = devm_ea_dog_lcd_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with charlcd\n");
	return 0;
}

/* The power-on waits are left to the worker, except for what it takes to get an ACK. */
int ea_dog_probe(struct ea_dog_bus *bus)
{
	struct device *dev = bus->dev;
	struct ea_dog *dog;
	int err;

	dog = devm_kzalloc(dev, sizeof(*dog), GFP_KERNEL);
	if (!dog)
		return -ENOMEM;

	dog->dev = dev;
	dog->panel.bus = bus;
	ea_dog_screen_init(&dog->screen, bus->model);
	ea_dog_flush_init(dog);

	err = ea_dog_power_init(dog);
	if (err)
		return err;

	err = ea_dog_read_properties(dog);
	if (err)
		return err;

	err = ea_dog_power_on(dog);
	if (err)
		return dev_err_probe(dev, err, "cannot switch vdd-supply on\n");

	err = devm_add_action_or_reset(dev, ea_dog_remove, dog);
	if (err)
		return err;

	if (bus->ops->detect) {
		ea_dog_panel_wake(&dog->panel);
		err = bus->ops->detect(bus);
		if (err)
			return err;
	}

	err = devm_ea_dog_add_frontends(dog);
	if (err)
		return err;

	dev_set_drvdata(dev, dog);
	ea_dog_flush_resume(dog);
	return 0;
}
EXPORT_SYMBOL_GPL(ea_dog_probe);

/* charlcd's reboot notifier has just written its message, which is to stay in view. */
void ea_dog_shutdown(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	scoped_guard(ea_dog_screen, dog)
		dog->screen.has_message = false;
	ea_dog_flush_now(dog);
	ea_dog_flush_pause(dog);
}
EXPORT_SYMBOL_GPL(ea_dog_shutdown);

static int ea_dog_suspend(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	ea_dog_flush_pause(dog);
	ea_dog_power_off(dog);
	return 0;
}

static int ea_dog_resume(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int err;

	err = ea_dog_power_on(dog);
	if (err)
		return err;

	ea_dog_flush_resume(dog);
	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(ea_dog_pm_ops, ea_dog_suspend, ea_dog_resume);

static int __init ea_dog_init(void)
{
	int err;

	err = ea_dog_flush_register();
	if (err)
		return err;

	err = ea_dog_sysfs_register();
	if (err)
		ea_dog_flush_unregister();
	return err;
}
subsys_initcall(ea_dog_init);

static void __exit ea_dog_exit(void)
{
	ea_dog_lcd_unregister();
	ea_dog_sysfs_unregister();
	ea_dog_flush_unregister();
}
module_exit(ea_dog_exit);

MODULE_DESCRIPTION("EA DOG character LCD modules");
MODULE_LICENSE("GPL");
