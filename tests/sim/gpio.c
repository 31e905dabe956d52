// SPDX-License-Identifier: GPL-2.0
/* The GPIO chip. */
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "dogsim.h"
#include "journal.h"

/* With these hosts a write cannot wait in the journal. */
#define UNJOURNALED	(OPT_POSTED | OPT_EARLY | OPT_SPI_GPIO | OPT_I2C_GPIO)

static u32 outputs(void)
{
	return READ_ONCE(board.written_outputs);
}

static noinline void write_now(u32 toggled, u32 turned)
{
	board_lock();
	pins_written(toggled, turned);
	if (board.options & OPT_POSTED)
		posted_write(toggled, turned);
	else
		pins_change(toggled, turned);
	board_unlock();
}

static __always_inline void write_pins(u32 mask, u32 levels, u32 driven)
{
	/* Only a line's owner changes it, so a write that changes nothing can skip the lock. */
	u32 toggled = (READ_ONCE(board.written_levels) ^ levels) & mask;
	u32 turned = (outputs() ^ driven) & mask;

	if (!toggled && !turned)
		return;
	if (READ_ONCE(board.options) & UNJOURNALED || !journal_write(toggled, turned))
		write_now(toggled, turned);
}

void gpio_bus_drive(u32 mask, u32 levels)
{
	write_pins(mask, levels, mask);
}

void gpio_bus_release(u32 mask)
{
	write_pins(mask, READ_ONCE(board.pull_ups), 0);
}

u32 gpio_bus_sample(u32 mask)
{
	u32 levels;

	/* A line that the host drives reads as it was written, so there is nothing to check. */
	if (!(READ_ONCE(board.options) & UNJOURNALED) && !(mask & ~outputs()))
		return READ_ONCE(board.written_levels) & mask;

	board_lock();
	posted_flush();
	levels = pins_sample(mask);
	board_unlock();
	return levels;
}

/* Mainline's pinctrl-bcm2835 makes a freed line an input. The Pi's own kernels leave it. */
static void chip_free(struct gpio_chip *chip, unsigned int pin)
{
	if (READ_ONCE(board.options) & OPT_UNPINNED)
		gpio_bus_release(BIT(pin));
}

/* As on a Pi, a pull outlives the request that set it, and there is no open drain. */
static int chip_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param wanted = pinconf_to_config_param(config);

	if (wanted != PIN_CONFIG_BIAS_PULL_UP && wanted != PIN_CONFIG_BIAS_PULL_DOWN &&
	    wanted != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	board_lock();
	posted_flush();
	pins_pull(BIT(pin), wanted == PIN_CONFIG_BIAS_PULL_UP ? BIT(pin) : 0);
	board_unlock();
	return 0;
}

static int chip_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return outputs() & BIT(pin) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int chip_input(struct gpio_chip *chip, unsigned int pin)
{
	gpio_bus_release(BIT(pin));
	return 0;
}

static int chip_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	gpio_bus_drive(BIT(pin), level ? BIT(pin) : 0);
	return 0;
}

static int chip_get(struct gpio_chip *chip, unsigned int pin)
{
	return !!gpio_bus_sample(BIT(pin));
}

static int chip_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	*levels = (*levels & ~*mask) | gpio_bus_sample(*mask);
	return 0;
}

/* Setting a level does not turn an input into an output. */
static COMPAT_GPIO_STATUS chip_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	gpio_bus_drive(BIT(pin) & outputs(), level ? BIT(pin) : 0);
	return COMPAT_GPIO_OK;
}

static COMPAT_GPIO_STATUS chip_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					    unsigned long *levels)
{
	gpio_bus_drive(*mask & outputs(), *levels);
	return COMPAT_GPIO_OK;
}

static int add_chip(struct platform_device *pdev, bool can_sleep)
{
	struct gpio_chip *chip;

	chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(&pdev->dev);
	chip->can_sleep = can_sleep;
	chip->parent = &pdev->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = PIN_COUNT;
	chip->free = chip_free;
	chip->set_config = chip_set_config;
	chip->get_direction = chip_get_direction;
	chip->direction_input = chip_input;
	chip->direction_output = chip_output;
	chip->get = chip_get;
	chip->get_multiple = chip_get_multiple;
	chip->set = chip_set;
	chip->set_multiple = chip_set_multiple;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static int chip_probe(struct platform_device *pdev)
{
	return add_chip(pdev, false);
}

static const struct of_device_id chip_ids[] = {
	{ .compatible = COMPATIBLE("gpio") },
	{ }
};

struct platform_driver dogsim_gpio_driver = {
	.driver = { .name = "dogsim-gpio", .of_match_table = chip_ids, .pm = &last_look_pm_ops },
	.probe = chip_probe,
	.shutdown = last_look_shutdown,
};

/* A second chip for the same pins declares that it may sleep, as an I2C expander does. */
static int expander_probe(struct platform_device *pdev)
{
	return add_chip(pdev, true);
}

static const struct of_device_id expander_ids[] = {
	{ .compatible = COMPATIBLE("expander") },
	{ }
};

struct platform_driver dogsim_expander_driver = {
	.driver = { .name = "dogsim-expander", .of_match_table = expander_ids },
	.probe = expander_probe,
};
