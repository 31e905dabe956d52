/* SPDX-License-Identifier: GPL-2.0 */
/* A bus driver sets up a struct ea_dog_bus, and calls these functions to make a display of it. */
#ifndef EA_DOG_CORE_H
#define EA_DOG_CORE_H

#include <linux/pm.h>

#include "panel/bus.h"

#define EA_DOG_OF_ID(name, id) \
	{ .compatible = EA_DOG_VENDOR_PREFIX name, .data = &ea_dog_models[id] }

/* Every bus driver matches every module, so that one on the wrong bus gets an error message. */
#define EA_DOG_OF_IDS {									\
	EA_DOG_OF_ID("dogm081", EA_DOGM081), EA_DOG_OF_ID("dogm162", EA_DOGM162),	\
	EA_DOG_OF_ID("dogm163", EA_DOGM163), EA_DOG_OF_ID("dogm204", EA_DOGM204),	\
	EA_DOG_OF_ID("dogs104", EA_DOGS104), EA_DOG_OF_ID("dogs164", EA_DOGS164),	\
	{ }										\
}

int ea_dog_probe(struct ea_dog_bus *bus);
void ea_dog_shutdown(struct device *dev);
extern const struct dev_pm_ops ea_dog_pm_ops;

#endif
