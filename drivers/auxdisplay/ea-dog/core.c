// SPDX-License-Identifier: GPL-2.0
/* EA DOG character LCD modules: the life of a display, from probe to shutdown. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/reboot.h>

#include "bus/bus.h"
#include "core.h"
#include "debugfs.h"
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

/* charlcd's reboot notifier has the default, 0. */
#define EA_DOG_REBOOT_PRIORITY	1

/* Show what there is to show, with nothing left for later, and then no more. */
static void ea_dog_last_update(struct ea_dog *dog)
{
	scoped_guard(ea_dog_screen, dog) {
		ea_dog_screen_end_character(&dog->screen);
		ea_dog_screen_drop_erased(&dog->screen);
	}
	ea_dog_flush_now(dog);
	ea_dog_flush_pause(dog);
}

static void ea_dog_switch_off(struct ea_dog *dog)
{
	int err;

	ea_dog_flush_pause(dog);
	err = ea_dog_power_off(dog);
	if (err)
		dev_warn(dog->dev, "cannot power down in order (%pe)\n", ERR_PTR(err));
}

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
	ea_dog_last_update(dog);
}

static void ea_dog_remove(void *data)
{
	struct ea_dog *dog = data;

	if (dog->shut_down)
		return;

	if (dog->vdd_switches) {
		ea_dog_switch_off(dog);
		return;
	}

	/* The driver data is set only when the probe has succeeded. */
	if (dev_get_drvdata(dog->dev))
		ea_dog_say_farewell(dog);
	ea_dog_flush_pause(dog);
	ea_dog_power_release(dog);
}

/* Unless charlcd's last words are wanted, stop listening before they come. */
static int ea_dog_before_shutdown(struct notifier_block *reboot, unsigned long how, void *command)
{
	struct ea_dog *dog = container_of(reboot, struct ea_dog, reboot);

	switch (READ_ONCE(dog->at_shutdown)) {
	case EA_DOG_SHUTDOWN_MESSAGE:
		scoped_guard(ea_dog_screen, dog)
			dog->last_words = true;
		break;
	case EA_DOG_SHUTDOWN_KEEP:
		ea_dog_last_update(dog);
		break;
	case EA_DOG_SHUTDOWN_OFF:
		ea_dog_switch_off(dog);
		break;
	}
	return NOTIFY_DONE;
}

static int devm_ea_dog_add_frontends(struct ea_dog *dog)
{
	struct device *directory;
	int err;

	err = devm_ea_dog_message_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with linedisp\n");

	directory = devm_ea_dog_sysfs_add(dog);
	if (IS_ERR(directory))
		return dev_err_probe(dog->dev, PTR_ERR(directory),
				     "cannot create the sysfs files\n");

	err = devm_ea_dog_debugfs_add(dog, dev_name(directory));
	if (err)
		return err;

	/* Last, since /dev/lcd stays once it is there. */
	err = devm_ea_dog_lcd_add(dog);
	if (err)
		return dev_err_probe(dog->dev, err, "cannot register with charlcd\n");
	if (!IS_ENABLED(CONFIG_EA_DOG_CHARLCD))
		dev_notice(dog->dev,
			   "built without charlcd, so there is no /dev/lcd; write to /sys/class/ea-dog/%s/text\n",
			   dev_name(directory));

	/* Only now, or charlcd's greeting would undo what a udev rule sets. */
	ea_dog_sysfs_announce(directory);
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

	/* It may still show what an earlier driver left. */
	dog->panel.live = !dog->vdd_switches;

	dog->reboot.notifier_call = ea_dog_before_shutdown;
	dog->reboot.priority = EA_DOG_REBOOT_PRIORITY;
	err = devm_register_reboot_notifier(dev, &dog->reboot);
	if (err)
		return err;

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
	ea_dog_last_update(dog);
	dog->shut_down = true;
}
EXPORT_SYMBOL_GPL(ea_dog_shutdown);

static int ea_dog_suspend(struct device *dev)
{
	ea_dog_switch_off(dev_get_drvdata(dev));
	return 0;
}

static int ea_dog_resume(struct device *dev)
{
	ea_dog_flush_resume(dev_get_drvdata(dev));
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
	if (err) {
		ea_dog_flush_unregister();
		return err;
	}

	ea_dog_debugfs_register();
	return 0;
}
subsys_initcall(ea_dog_init);

static void __exit ea_dog_exit(void)
{
	ea_dog_lcd_unregister();
	ea_dog_debugfs_unregister();
	ea_dog_sysfs_unregister();
	ea_dog_flush_unregister();
}
module_exit(ea_dog_exit);

MODULE_DESCRIPTION("EA DOG character LCD modules");
MODULE_LICENSE("GPL");
