/* SPDX-License-Identifier: GPL-2.0 */
/* The sysfs files that take text. */
#ifndef EA_DOG_FRONTEND_SYSFS_TEXT_H
#define EA_DOG_FRONTEND_SYSFS_TEXT_H

struct device;

int ea_dog_sysfs_add_text(struct device *directory);

#endif
