/* SPDX-License-Identifier: GPL-2.0 */
/* The supply, the reset line and the backlight. */
#ifndef EA_DOG_POWER_H
#define EA_DOG_POWER_H

#include <linux/types.h>

struct ea_dog;

int ea_dog_power_init(struct ea_dog *dog);
void ea_dog_doubt_backlight(struct ea_dog *dog);
int ea_dog_power_on(struct ea_dog *dog);
int ea_dog_power_off(struct ea_dog *dog);
void ea_dog_power_release(struct ea_dog *dog);
void ea_dog_set_backlight(struct ea_dog *dog, bool lit);

#endif
