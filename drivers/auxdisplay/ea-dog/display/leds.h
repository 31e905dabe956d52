/* SPDX-License-Identifier: GPL-2.0 */
/* A backlight of several colours has an LED of the LED class for each of them. */
#ifndef EA_DOG_LEDS_H
#define EA_DOG_LEDS_H

#include <linux/types.h>

struct device;
struct ea_dog_leds;

#ifdef CONFIG_EA_DOG_LEDS

struct ea_dog_leds *devm_ea_dog_leds_get(struct device *dev);
void ea_dog_leds_set(struct ea_dog_leds *leds, bool lit);

#else

static inline struct ea_dog_leds *devm_ea_dog_leds_get(struct device *dev)
{
	return NULL;
}

static inline void ea_dog_leds_set(struct ea_dog_leds *leds, bool lit)
{
}

#endif

#endif
