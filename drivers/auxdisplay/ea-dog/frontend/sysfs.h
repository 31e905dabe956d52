/* SPDX-License-Identifier: GPL-2.0 */
/* /sys/class/ea-dog. */
#ifndef EA_DOG_FRONTEND_SYSFS_H
#define EA_DOG_FRONTEND_SYSFS_H

struct device;
struct ea_dog;

int ea_dog_sysfs_register(void);
void ea_dog_sysfs_unregister(void);
struct device *devm_ea_dog_sysfs_add(struct ea_dog *dog);
void ea_dog_sysfs_announce(struct device *directory);

#endif
