// SPDX-License-Identifier: GPL-2.0
/*
 * A display has one light, which may be made of a GPIO, a backlight device and LEDs.
 * Switching it leaves its brightness and its colour alone.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "display/display.h"
#include "display/leds.h"

struct ea_dog_light {
	struct ea_dog *dog;
	struct gpio_desc *gpio;
	struct backlight_device *backlight;
	struct ea_dog_leds *leds;
	bool lit;
	bool known;		/* the hardware is known to be as @lit says */
	bool repeat_gpio;	/* the GPIO is to be written again, even so */
};

/* At shutdown the GPIO is kept, so that the last message stays lit. */
static void ea_dog_light_put(void *data)
{
	struct ea_dog_light *light = data;

	if (!light->dog->shut_down)
		ea_dog_put_gpio(light->gpio);
}

/* If the display has no light, dog->light stays NULL, and the functions below do nothing. */
int devm_ea_dog_light_get(struct ea_dog *dog)
{
	struct device *dev = dog->dev;
	struct ea_dog_light *light;
	int err;

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->dog = dog;
	light->gpio = gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio), "cannot get backlight-gpios\n");

	err = devm_add_action_or_reset(dev, ea_dog_light_put, light);
	if (err)
		return err;

	light->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(light->backlight))
		return dev_err_probe(dev, PTR_ERR(light->backlight), "cannot get the backlight\n");

	light->leds = devm_ea_dog_leds_get(dev);
	if (IS_ERR(light->leds))
		return dev_err_probe(dev, PTR_ERR(light->leds), "cannot get the LED controller\n");

	if (light->gpio || light->backlight || light->leds)
		dog->light = light;
	return 0;
}

/* Have the next ea_dog_light_set() switch the GPIO and the backlight device in any case. */
void ea_dog_light_invalidate(struct ea_dog_light *light)
{
	if (light)
		light->known = false;
}

/*
 * A write to a GPIO on a port expander can be lost without an error, so a refresh has the
 * next ea_dog_light_set() repeat it. A backlight device and LEDs are not switched again,
 * since that could undo a choice made in their own sysfs files.
 */
void ea_dog_light_invalidate_gpio(struct ea_dog_light *light)
{
	if (light)
		light->repeat_gpio = true;
}

static int ea_dog_light_switch_all(struct ea_dog_light *light, bool lit)
{
	int err;

	ea_dog_leds_set(light->leds, lit);
	err = gpiod_set_value_cansleep(light->gpio, lit);
	if (err)
		return err;

	return lit ? backlight_enable(light->backlight) : backlight_disable(light->backlight);
}

void ea_dog_light_set(struct ea_dog_light *light, bool lit)
{
	int err = 0;

	if (!light)
		return;

	if (!light->known || light->lit != lit)
		err = ea_dog_light_switch_all(light, lit);
	else if (light->repeat_gpio)
		err = gpiod_set_value_cansleep(light->gpio, lit);
	if (err)
		dev_err_ratelimited(light->dog->dev, "cannot switch the backlight (%pe)\n",
				    ERR_PTR(err));
	light->lit = lit;
	light->known = !err;
	light->repeat_gpio = false;
}
