/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus driver calls, once it has built a transport. */
#ifndef EA_DOG_CORE_H
#define EA_DOG_CORE_H

#include <linux/pm.h>

struct device;
struct ea_dog_bus;

int ea_dog_probe(struct ea_dog_bus *bus);
void ea_dog_shutdown(struct device *dev);
extern const struct dev_pm_ops ea_dog_pm_ops;

#endif
