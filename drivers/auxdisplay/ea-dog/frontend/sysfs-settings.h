/* SPDX-License-Identifier: GPL-2.0 */
/* The sysfs files that each hold one value. */
#ifndef EA_DOG_FRONTEND_SYSFS_SETTINGS_H
#define EA_DOG_FRONTEND_SYSFS_SETTINGS_H

#include <linux/sysfs.h>

extern const struct attribute_group ea_dog_settings_group;

#endif
