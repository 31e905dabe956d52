/* SPDX-License-Identifier: GPL-2.0 */
/* The sysfs files of the user's glyphs. */
#ifndef EA_DOG_FRONTEND_SYSFS_GLYPHS_H
#define EA_DOG_FRONTEND_SYSFS_GLYPHS_H

#include <linux/sysfs.h>

extern const struct attribute_group ea_dog_glyphs_group;

#endif
