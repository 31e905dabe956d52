/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/lcd, through charlcd. */
#ifndef EA_DOG_FRONTEND_CHARLCD_H
#define EA_DOG_FRONTEND_CHARLCD_H

#include <linux/kconfig.h>

struct ea_dog;

#if IS_ENABLED(CONFIG_EA_DOG_CHARLCD)
int devm_ea_dog_lcd_add(struct ea_dog *dog);
void ea_dog_lcd_unregister(void);
#else
static inline int devm_ea_dog_lcd_add(struct ea_dog *dog) { return 0; }
static inline void ea_dog_lcd_unregister(void) { }
#endif

#endif
