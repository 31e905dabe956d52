// SPDX-License-Identifier: GPL-2.0
/* The backlight. One switch or dimmer controls all of it, and each colour may have its own too. */
#include <linux/math.h>
#include <linux/string.h>

#include "dogsim.h"

#define ZONE_CHANNELS	3

/* How a Display-o-Tron wires its zones to the SN3218, from OUT1 on */
struct zones {
	unsigned int count;
	enum dogsim_color order[ZONE_CHANNELS];
};

static const struct zones dot3k = { 3, { COLOR_RED, COLOR_GREEN, COLOR_BLUE } };
static const struct zones dothat = { 6, { COLOR_BLUE, COLOR_GREEN, COLOR_RED } };

/* A resistor keeps an active-low switch off while nothing drives its pin. */
static bool pin_lights(const struct panel *p, unsigned int pin)
{
	if (p->options & OPT_ACTIVE_LOW)
		return board.outputs & BIT(pin) && !high(pin);
	return high(pin);
}

static u32 common_duty(const struct panel *p)
{
	if (p->options & OPT_BACKLIGHT_PWM)
		return p->options & OPT_ACTIVE_LOW ? DOGSIM_FULL_DUTY - board.pwm_duty :
						     board.pwm_duty;
	if (p->options & DOGSIM_COLORED && !(p->options & OPT_BACKLIGHT))
		return DOGSIM_FULL_DUTY;
	return pin_lights(p, PIN_BACKLIGHT) ? DOGSIM_FULL_DUTY : 0;
}

/* Levels are rounded up, so that the faintest light is not taken for none. */
static void describe_pins(const struct panel *p, struct dogsim_light *light)
{
	static const u8 pins[COLOR_COUNT] = { PIN_RED, PIN_GREEN, PIN_BLUE, PIN_WHITE };
	unsigned int color;

	for (color = 0; color < COLOR_COUNT; color++) {
		if (pin_lights(p, pins[color]))
			light->colors[color] = DIV_ROUND_UP(light->duty * U8_MAX, DOGSIM_FULL_DUTY);
	}
}

static void describe_zones(const struct zones *zones, struct dogsim_light *light)
{
	unsigned int place, zone;

	for (place = 0; place < ZONE_CHANNELS; place++) {
		unsigned int sum = 0;

		for (zone = 0; zone < zones->count; zone++)
			sum += light->channels[zone * ZONE_CHANNELS + place];
		light->colors[zones->order[place]] = DIV_ROUND_UP(sum, zones->count);
	}
}

void light_describe(const struct panel *p, struct dogsim_light *light)
{
	unsigned int channel;

	*light = (struct dogsim_light){ .duty = common_duty(p) };
	for (channel = 0; channel < DOGSIM_CHANNELS; channel++)
		light->channels[channel] = sn3218_output(channel);

	if (p->options & OPT_LEDS)
		describe_pins(p, light);
	else if (p->options & (OPT_DOT3K | OPT_DOTHAT))
		describe_zones(p->options & OPT_DOT3K ? &dot3k : &dothat, light);

	if (p->options & DOGSIM_COLORED && !memchr_inv(light->colors, 0, sizeof(light->colors)))
		light->duty = 0;
}
