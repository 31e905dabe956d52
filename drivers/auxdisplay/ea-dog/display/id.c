// SPDX-License-Identifier: GPL-2.0
/*
 * The number of a display, which is the N of dogN and of /dev/lcdN. The devicetree
 * alias lcdN fixes it. A display without an alias gets the lowest number that is free
 * and that no alias keeps for another display.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>

#include "display/display.h"

#define EA_DOG_ALIASES	16

static DEFINE_IDA(ea_dog_ida);

/*
 * Return the node that the alias lcd@id names, or NULL. Unlike of_alias_get_id(), this
 * also finds an alias that an overlay has added since the boot.
 */
static struct device_node *ea_dog_find_alias(unsigned int id)
{
	char alias[16];

	snprintf(alias, sizeof(alias), "lcd%u", id);
	return of_find_node_by_path(alias);
}

/* Some boards have an lcd alias for a panel of another kind. Such an alias reserves no number. */
static bool ea_dog_is_our_node(const struct device_node *node)
{
	const char *compatible;

	return of_device_is_available(node) &&
	       !of_property_read_string(node, "compatible", &compatible) &&
	       str_has_prefix(compatible, EA_DOG_VENDOR_PREFIX);
}

/* Return the number in the alias of @dev, or -ENODEV. Set the bits that others have @reserved. */
static int ea_dog_read_aliases(struct device *dev, unsigned long *reserved)
{
	int own = -ENODEV;

	for (unsigned int id = 0; id < EA_DOG_ALIASES; id++) {
		struct device_node *node = ea_dog_find_alias(id);

		if (!node)
			continue;

		if (node == dev->of_node && own < 0)
			own = id;
		else if (ea_dog_is_our_node(node))
			*reserved |= BIT(id);
		of_node_put(node);
	}

	/* This finds an alias that is out of range, so that it can be reported. */
	if (own < 0 && dev->of_node)
		own = of_alias_get_id(dev->of_node, "lcd");
	return own;
}

static int ea_dog_alloc_unreserved_id(unsigned long reserved)
{
	for (unsigned int id = 0; id < EA_DOG_ALIASES; id++) {
		int result;

		if (reserved & BIT(id))
			continue;

		result = ida_alloc_range(&ea_dog_ida, id, id, GFP_KERNEL);
		if (result != -ENOSPC)
			return result;
	}
	return ida_alloc_min(&ea_dog_ida, EA_DOG_ALIASES, GFP_KERNEL);
}

static void ea_dog_free_id(void *id)
{
	ida_free(&ea_dog_ida, *(int *)id);
}

/* A display with the wrong number is better than none, so a bad alias is only logged. */
int devm_ea_dog_id_get(struct ea_dog *dog)
{
	unsigned long reserved = 0;
	int alias = ea_dog_read_aliases(dog->dev, &reserved);

	dog->id = -ENOSPC;
	if (alias >= 0 && alias < EA_DOG_ALIASES)
		dog->id = ida_alloc_range(&ea_dog_ida, alias, alias, GFP_KERNEL);
	if (dog->id == -ENOSPC)
		dog->id = ea_dog_alloc_unreserved_id(reserved);
	if (dog->id < 0)
		return dog->id;

	dog->has_alias = dog->id == alias;
	if (alias >= 0 && !dog->has_alias)
		dev_warn(dog->dev, "the alias lcd%d is %s; this display is dog%d\n", alias,
			 alias < EA_DOG_ALIASES ? "taken" : "out of range", dog->id);

	return devm_add_action_or_reset(dog->dev, ea_dog_free_id, &dog->id);
}
