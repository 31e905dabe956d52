// SPDX-License-Identifier: GPL-2.0
/* The six modules, and the ways that each can be wired. */
#include <linux/string.h>

#include "dogsim.h"

#define SERIAL		(BIT(BUS_SPI) | BIT(BUS_I2C))
#define PARALLEL	(BIT(BUS_4BIT) | BIT(BUS_8BIT))
#define NO_I2C		(BIT(BUS_SPI) | PARALLEL)

/* The last field is the bias and the V0 that each module sheet's initialisation gives. */
static const struct model models[] = {
	{ "dogm081", &st7036, 1, 8, NO_I2C, false, { { 5, 5300 }, { 4, 4200 } } },
	{ "dogm162", &st7036, 2, 16, NO_I2C, false, { { 5, 5000 }, { 4, 4500 } } },
	{ "dogm163", &st7036, 3, 16, NO_I2C, false, { { 5, 5300 }, { 4, 4800 } } },
	{ "dogm204", &ssd1803a, 4, 20, SERIAL | PARALLEL, true, { { 6, 10100 } } },
	{ "dogs104", &ssd1803a, 4, 10, SERIAL, false, { { 6, 9900 } } },
	{ "dogs164", &ssd1803a, 4, 16, SERIAL, false, { { 6, 6700 } } },
};

static const char *const bus_suffixes[BUS_COUNT] = {
	[BUS_SPI] = "-spi", [BUS_I2C] = "-i2c", [BUS_4BIT] = "-4bit", [BUS_8BIT] = "-8bit",
};

static bool has_gpio(const struct panel *p)
{
	return is_parallel(p) || p->chip == &st7036 ||
	       p->options & (OPT_RESET | OPT_BACKLIGHT | OPT_LEDS | OPT_SWITCHED);
}

static const char *check_hosts(const struct panel *p)
{
	if (p->options & OPT_TURBO && p->bus != BUS_SPI)
		return "turbo needs SPI";
	if (p->options & OPT_EARLY && p->bus != BUS_SPI)
		return "early needs SPI";
	if (p->options & OPT_SPI_GPIO && p->bus != BUS_SPI)
		return "spi-gpio needs SPI";
	if (p->options & OPT_I2C_GPIO && p->bus != BUS_I2C)
		return "i2c-gpio needs I2C";
	if (p->options & (OPT_SHORT_I2C | OPT_I2C_QUIRK) &&
	    (p->bus != BUS_I2C || p->options & OPT_I2C_GPIO))
		return "short-i2c and i2c-quirk need an I2C adapter other than i2c-gpio";
	if (p->options & OPT_SHORT_SPI && (p->bus != BUS_SPI || p->options & OPT_SPI_GPIO))
		return "short-spi needs an SPI controller other than spi-gpio";
	if (p->options & (OPT_NATIVE_CS | OPT_MIN_CLOCK) &&
	    (p->bus != BUS_SPI || p->options & OPT_SPI_GPIO))
		return "native-cs and min-clock need an SPI controller other than spi-gpio";
	if (p->options & OPT_UNDECLARED && !(p->options & OPT_MIN_CLOCK))
		return "undeclared needs min-clock";
	if (p->options & OPT_PI_LEDS && !(p->options & OPT_LEDS))
		return "pi-leds needs LEDs on GPIOs: leds, rgb or colors";
	if (p->options & OPT_SPI_GPIO && p->options & (OPT_TURBO | OPT_EARLY))
		return "turbo and early need an SPI controller, which spi-gpio replaces";
	if (p->options & OPT_POSTED && p->options & (OPT_SPI_GPIO | OPT_I2C_GPIO))
		return "posted is not modelled under spi-gpio or i2c-gpio";
	if (p->options & OPT_POSTED && !has_gpio(p))
		return "posted needs a GPIO: a parallel bus, RS, reset, backlight or switched";
	return NULL;
}

static const char *check_options(const struct panel *p)
{
	if (p->options & OPT_RW && !is_parallel(p))
		return "rw needs a parallel bus";
	if (p->options & OPT_SOD && (p->bus != BUS_SPI || p->chip != &ssd1803a))
		return "sod needs an SSD1803A on SPI";
	if (p->options & OPT_CS1 && p->bus != BUS_SPI)
		return "cs1 needs SPI";
	if (p->options & OPT_ADDR3D && p->bus != BUS_I2C)
		return "addr3d needs I2C";
	if (!p->timing)
		return "5v needs an ST7036";
	if (p->options & OPT_FAST && p->options & OPT_SLOW)
		return "a controller is either fast or slow";
	if (p->options & OPT_BACKLIGHT && p->options & OPT_BACKLIGHT_PWM)
		return "backlight and backlight-pwm need the same pin";
	if (p->options & (OPT_DOT3K | OPT_DOTHAT) && strcmp(p->wiring, "dogm163-spi"))
		return "a Display-o-Tron is a dogm163-spi";
	if (hweight32(p->options & DOGSIM_COLORED) > 1)
		return "a module has one of leds, dot3k and dothat";
	return check_hosts(p);
}

static struct pace pace_of(const struct panel *p)
{
	struct pace slowest = p->chip->slowest;

	if (p->options & OPT_SLOW)
		return (struct pace){ .byte = 2 * slowest.byte, .clear = 2 * slowest.clear };
	return p->options & OPT_FAST ? p->chip->quickest : slowest;
}

/* Returns why @wiring cannot be built with the panel's options, or NULL. */
const char *model_wire_up(struct panel *p, const char *wiring)
{
	const struct model *m;
	int bus;

	if (p->options & (OPT_DOT3K | OPT_DOTHAT))
		p->options |= OPT_SN3218;
	if (p->options & OPT_DOTHAT)
		p->options |= OPT_RESET;

	for (m = models; m < models + ARRAY_SIZE(models); m++) {
		if (!strstarts(wiring, m->name))
			continue;

		bus = match_string(bus_suffixes, BUS_COUNT, wiring + strlen(m->name));
		if (bus < 0)
			return "a wiring ends in -spi, -i2c, -4bit or -8bit";
		if (!(m->buses & BIT(bus)))
			return "the module does not have that bus";

		strscpy(p->wiring, wiring, sizeof(p->wiring));
		p->model = m;
		p->chip = m->chip;
		p->timing = m->chip->timing[at_5v(p)];
		p->pace = pace_of(p);
		p->bus = bus;
		return check_options(p);
	}
	return "the modules are dogm081, dogm162, dogm163, dogm204, dogs104 and dogs164";
}
