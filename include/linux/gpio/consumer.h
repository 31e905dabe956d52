/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.15 and its backports, gpiod_set_value_cansleep() returned no error code. */
#include_next <linux/gpio/consumer.h>

#ifndef gpiod_set_value_cansleep
static inline int ea_dog_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(desc, value), int),
				     gpiod_set_value_cansleep(desc, value),
				     (gpiod_set_value_cansleep(desc, value), 0));
}

#define gpiod_set_value_cansleep ea_dog_gpiod_set_value_cansleep
#endif
