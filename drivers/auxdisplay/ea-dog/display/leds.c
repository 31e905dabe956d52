// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight of several colours has an LED of the LED class for each of them.
 *
 * The LEDs' brightness belongs to user space. The light goes out by suspending
 * them, since a suspended LED is dark but keeps its brightness and its trigger,
 * and can be given new ones.
 *
 * devm_of_led_get() is no use here. Its "leds" property makes the display wait
 * for the LEDs' driver, which may never come, and its LED is freed if that
 * driver is unbound. So bus notifiers tell when the LEDs come and go.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "display/leds.h"

#define EA_DOG_LED_CONTROLLER	"display-visions,led-controller"

/**
 * struct ea_dog_led - one LED of the backlight, with what is to be given back to it
 * @entry: in the display's list
 * @cdev: the LED
 * @brightness_get: its driver's own function, while the light is off
 * @suspend_flag: its LED_CORE_SUSPENDRESUME
 */
struct ea_dog_led {
	struct list_head entry;
	struct led_classdev *cdev;
	enum led_brightness (*brightness_get)(struct led_classdev *cdev);
	int suspend_flag;
};

/**
 * struct ea_dog_leds - the LEDs behind one display
 * @dev: the display
 * @node: describes the LED controller
 * @platform_notifier: listens for a controller on the platform bus
 * @i2c_notifier: listens for a controller on I2C
 * @lock: protects the rest, and keeps @controller's driver from going
 * @controller: the parent of the LEDs while its driver is bound, or NULL
 * @list: those of its LEDs that are part of the backlight
 * @lit: the light is on
 */
struct ea_dog_leds {
	struct device *dev;
	struct fwnode_handle *node;
	struct notifier_block platform_notifier;
	struct notifier_block i2c_notifier;

	struct mutex lock; /* see above */
	struct device *controller;
	struct list_head list;
	bool lit;
};

/* Return NULL for the controller's other children, such as those of a bar graph. */
static struct led_classdev *ea_dog_backlight_led(struct device *child)
{
	const char *function;

	if (!child->class || strcmp(child->class->name, "leds") ||
	    device_property_read_string(child, "function", &function) ||
	    strcmp(function, LED_FUNCTION_BACKLIGHT))
		return NULL;

	return dev_get_drvdata(child);
}

static enum led_brightness ea_dog_led_stored_brightness(struct led_classdev *cdev)
{
	return cdev->brightness;
}

/*
 * Reading an LED's brightness file asks its driver, and stores the answer. Raspberry Pi's
 * leds-gpio answers with the level of the pin, so a read while the light is off would
 * erase the colour. For that time, the answer is the stored brightness instead.
 */
static void ea_dog_led_protect_brightness(struct ea_dog_led *led)
{
	struct led_classdev *cdev = led->cdev;

	if (!cdev->brightness_get || cdev->brightness_get == ea_dog_led_stored_brightness)
		return;

	led->brightness_get = cdev->brightness_get;
	cdev->brightness_get = ea_dog_led_stored_brightness;
}

static void ea_dog_led_unprotect_brightness(struct ea_dog_led *led)
{
	if (led->brightness_get)
		led->cdev->brightness_get = led->brightness_get;
	led->brightness_get = NULL;
}

static void ea_dog_led_switch(struct ea_dog_led *led, bool lit)
{
	struct led_classdev *cdev = led->cdev;

	guard(mutex)(&cdev->led_access);

	if (lit) {
		led_classdev_resume(cdev);
	} else {
		ea_dog_led_protect_brightness(led);
		led_classdev_suspend(cdev);
	}

	/* Without this wait, each LED on a slow bus would take a worker thread of its own. */
	flush_work(&cdev->set_brightness_work);
	if (lit)
		ea_dog_led_unprotect_brightness(led);
}

static int ea_dog_led_claim(struct device *child, void *data)
{
	struct led_classdev *cdev = ea_dog_backlight_led(child);
	struct ea_dog_leds *leds = data;
	struct ea_dog_led *led;

	if (!cdev)
		return 0;

	led = kzalloc_obj(*led);
	if (!led)
		return -ENOMEM;

	led->cdev = cdev;
	list_add_tail(&led->entry, &leds->list);

	/*
	 * After a system sleep, the LED core resumes each LED that has this flag, even if the
	 * light is off. The display darkens its light for the sleep anyway.
	 */
	scoped_guard(mutex, &cdev->led_access) {
		led->suspend_flag = cdev->flags & LED_CORE_SUSPENDRESUME;
		cdev->flags &= ~LED_CORE_SUSPENDRESUME;
	}

	ea_dog_led_switch(led, leds->lit);
	return 0;
}

/* A dark LED stays dark, but obeys the next write. Its brightness is kept for the next probe. */
static void ea_dog_led_release(struct ea_dog_led *led)
{
	struct led_classdev *cdev = led->cdev;

	scoped_guard(mutex, &cdev->led_access) {
		ea_dog_led_unprotect_brightness(led);
		cdev->flags &= ~LED_SUSPENDED;
		cdev->flags |= led->suspend_flag;
	}

	list_del(&led->entry);
	kfree(led);
}

static void ea_dog_leds_attach(struct ea_dog_leds *leds, struct device *controller)
{
	guard(mutex)(&leds->lock);

	/* The driver core updates links.status before it calls the notifiers, also at an unbind. */
	if (leds->controller || READ_ONCE(controller->links.status) != DL_DEV_DRIVER_BOUND)
		return;

	/* The link makes the controller suspend and shut down later, and shows it in sysfs. */
	if (!device_link_add(leds->dev, controller, DL_FLAG_STATELESS))
		dev_warn(leds->dev, "cannot link to %s\n", dev_name(controller));

	leds->controller = controller;
	if (device_for_each_child(controller, leds, ea_dog_led_claim))
		dev_warn(leds->dev, "cannot switch all LEDs of %s\n", dev_name(controller));
}

static void ea_dog_leds_detach(struct ea_dog_leds *leds)
{
	struct ea_dog_led *led, *next;

	guard(mutex)(&leds->lock);

	if (!leds->controller)
		return;

	list_for_each_entry_safe(led, next, &leds->list, entry)
		ea_dog_led_release(led);
	device_link_remove(leds->dev, leds->controller);
	leds->controller = NULL;
}

static int ea_dog_leds_notify(struct ea_dog_leds *leds, unsigned long event, struct device *dev)
{
	if (!device_match_fwnode(dev, leds->node))
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_BOUND_DRIVER)
		ea_dog_leds_attach(leds, dev);
	else if (event == BUS_NOTIFY_UNBIND_DRIVER)
		ea_dog_leds_detach(leds);
	return NOTIFY_OK;
}

static int ea_dog_leds_platform_event(struct notifier_block *nb, unsigned long event, void *dev)
{
	return ea_dog_leds_notify(container_of(nb, struct ea_dog_leds, platform_notifier),
				  event, dev);
}

static int ea_dog_leds_i2c_event(struct notifier_block *nb, unsigned long event, void *dev)
{
	return ea_dog_leds_notify(container_of(nb, struct ea_dog_leds, i2c_notifier), event, dev);
}

static void ea_dog_leds_put(void *data)
{
	struct ea_dog_leds *leds = data;

	bus_unregister_notifier(&platform_bus_type, &leds->platform_notifier);
	if (IS_REACHABLE(CONFIG_I2C))
		bus_unregister_notifier(&i2c_bus_type, &leds->i2c_notifier);
	ea_dog_leds_detach(leds);
	fwnode_handle_put(leds->node);
}

static int ea_dog_leds_find_controller(struct ea_dog_leds *leds)
{
	struct device *controller;
	int err;

	leds->platform_notifier.notifier_call = ea_dog_leds_platform_event;
	err = bus_register_notifier(&platform_bus_type, &leds->platform_notifier);
	if (err)
		return err;

	controller = bus_find_device_by_fwnode(&platform_bus_type, leds->node);
	if (!controller && IS_REACHABLE(CONFIG_I2C)) {
		leds->i2c_notifier.notifier_call = ea_dog_leds_i2c_event;
		err = bus_register_notifier(&i2c_bus_type, &leds->i2c_notifier);
		if (err)
			return err;

		controller = bus_find_device_by_fwnode(&i2c_bus_type, leds->node);
	}

	if (controller)
		ea_dog_leds_attach(leds, controller);
	put_device(controller);
	return 0;
}

/* Return NULL if the display has no LED controller, or a disabled one. The light starts lit. */
struct ea_dog_leds *devm_ea_dog_leds_get(struct device *dev)
{
	struct ea_dog_leds *leds;
	int err;

	if (!device_property_present(dev, EA_DOG_LED_CONTROLLER))
		return NULL;

	leds = devm_kzalloc(dev, sizeof(*leds), GFP_KERNEL);
	if (!leds)
		return ERR_PTR(-ENOMEM);

	leds->dev = dev;
	leds->lit = true;
	mutex_init(&leds->lock);
	INIT_LIST_HEAD(&leds->list);
	leds->node = fwnode_find_reference(dev_fwnode(dev), EA_DOG_LED_CONTROLLER, 0);
	if (IS_ERR(leds->node))
		return ERR_CAST(leds->node);

	err = devm_add_action_or_reset(dev, ea_dog_leds_put, leds);
	if (err)
		return ERR_PTR(err);

	if (!fwnode_device_is_available(leds->node))
		return NULL;

	err = ea_dog_leds_find_controller(leds);
	return err ? ERR_PTR(err) : leds;
}

/* If the LEDs' driver is not bound yet, they are switched when it is. */
void ea_dog_leds_set(struct ea_dog_leds *leds, bool lit)
{
	struct ea_dog_led *led;

	if (!leds)
		return;

	guard(mutex)(&leds->lock);
	if (leds->lit == lit)
		return;

	leds->lit = lit;
	list_for_each_entry(led, &leds->list, entry)
		ea_dog_led_switch(led, lit);
}
