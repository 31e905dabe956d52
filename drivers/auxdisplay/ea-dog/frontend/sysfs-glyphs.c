// SPDX-License-Identifier: GPL-2.0
/* The sysfs files of the user's glyphs: glyph0 to glyph7. */

#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend/sysfs.h"

#define EA_DOG_GLYPH_DIGITS	(2 * EA_DOG_GLYPH_ROWS)

/* Return the digit that ends the file's name, which is the glyph's number. */
static char ea_dog_glyph_digit(const struct device_attribute *attr)
{
	return attr->attr.name[strlen("glyph")];
}

static ssize_t ea_dog_glyph_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = to_ea_dog_sysfs(dev)->dog;
	unsigned int slot = ea_dog_glyph_digit(attr) - '0';

	guard(ea_dog_screen)(dog);
	return sysfs_emit(buf, "%*phN\n", EA_DOG_GLYPH_ROWS, dog->screen.glyph[slot]);
}

static ssize_t ea_dog_glyph_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	char definition[1 + EA_DOG_GLYPH_DIGITS + 1] = { ea_dog_glyph_digit(attr) };
	struct ea_dog *dog = to_ea_dog_sysfs(dev)->dog;

	if (ea_dog_sysfs_absorb_newline(to_ea_dog_sysfs(dev), attr, buf, count))
		return count;

	if (strspn(buf, "0123456789abcdefABCDEF") != EA_DOG_GLYPH_DIGITS ||
	    count != EA_DOG_GLYPH_DIGITS + (buf[EA_DOG_GLYPH_DIGITS] == '\n'))
		return -EINVAL;

	memcpy(definition + 1, buf, EA_DOG_GLYPH_DIGITS);
	scoped_guard(ea_dog_screen, dog)
		ea_dog_screen_define_glyph(&dog->screen, definition);

	return ea_dog_flush_now(dog) ?: count;
}

static struct device_attribute ea_dog_glyph_attrs[EA_DOG_GLYPHS] = {
	__ATTR(glyph0, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph1, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph2, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph3, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph4, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph5, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph6, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
	__ATTR(glyph7, 0644, ea_dog_glyph_show, ea_dog_glyph_store),
};

static struct attribute *ea_dog_glyphs[] = {
	&ea_dog_glyph_attrs[0].attr,
	&ea_dog_glyph_attrs[1].attr,
	&ea_dog_glyph_attrs[2].attr,
	&ea_dog_glyph_attrs[3].attr,
	&ea_dog_glyph_attrs[4].attr,
	&ea_dog_glyph_attrs[5].attr,
	&ea_dog_glyph_attrs[6].attr,
	&ea_dog_glyph_attrs[7].attr,
	NULL
};

const struct attribute_group ea_dog_glyphs_group = {
	.attrs = ea_dog_glyphs,
};
