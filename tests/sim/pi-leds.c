// SPDX-License-Identifier: GPL-2.0
/*
 * The option pi-leds. Raspberry Pi's leds-gpio has a brightness_get() that reads the pin, and the
 * LED core stores what it returns. The guest's leds-gpio is mainline's, so we add that function
 * to each of its LEDs as the LED is registered.
 */
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "compat.h"
#include "dogsim.h"

enum { CELL_CHIP, CELL_PIN, CELL_FLAGS, CELL_COUNT };

static DEFINE_MUTEX(interface_lock);

static enum led_brightness read_pin(struct led_classdev *led)
{
	u32 cells[CELL_COUNT];
	bool level;

	if (device_property_read_u32_array(led->dev, "gpios", cells, CELL_COUNT) ||
	    cells[CELL_PIN] >= PIN_COUNT)
		return led->brightness;

	level = gpio_bus_sample(BIT(cells[CELL_PIN]));
	return level != !!(cells[CELL_FLAGS] & GPIO_ACTIVE_LOW) ? LED_FULL : LED_OFF;
}

static int led_added COMPAT_INTERFACE_ARGS(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	if (dev->parent && of_device_is_compatible(dev->parent->of_node, "gpio-leds"))
		led->brightness_get = read_pin;
	return 0;
}

static void led_removed COMPAT_INTERFACE_ARGS(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	if (led->brightness_get == read_pin)
		led->brightness_get = NULL;
}

/* Its class is set while it is registered. */
static struct class_interface interface = { .add_dev = led_added, .remove_dev = led_removed };

static void set_nothing(struct led_classdev *led, enum led_brightness brightness)
{
}

static int register_interface(void)
{
	static struct led_classdev sample;
	int err;

	/* The kernel does not export the LED class, so we take it from an LED of our own. */
	sample = (struct led_classdev){ .name = "dogsim", .brightness_set = set_nothing };
	err = led_classdev_register(NULL, &sample);
	if (err)
		return err;
	interface.class = sample.dev->class;
	led_classdev_unregister(&sample);

	err = class_interface_register(&interface);
	if (err)
		interface.class = NULL;
	return err;
}

int pi_leds_start(void)
{
	int err = 0;

	mutex_lock(&interface_lock);
	if (!interface.class)
		err = register_interface();
	mutex_unlock(&interface_lock);
	return err;
}

void pi_leds_stop(void)
{
	mutex_lock(&interface_lock);
	if (interface.class)
		class_interface_unregister(&interface);
	interface.class = NULL;
	mutex_unlock(&interface_lock);
}
