// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that each hold one value. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/sysfs-settings.h"
#include "properties.h"

static const char * const ea_dog_layout_names[EA_DOG_LAYOUTS] = {
	[EA_DOG_LAYOUT_NORMAL] = "normal",
	[EA_DOG_LAYOUT_TALL] = "tall",
	[EA_DOG_LAYOUT_TALL_TOP] = "tall-top",
	[EA_DOG_LAYOUT_TALL_MIDDLE] = "tall-middle",
	[EA_DOG_LAYOUT_TALL_BOTTOM] = "tall-bottom",
};

static const char * const ea_dog_encoding_names[] = {
	[EA_DOG_UTF8] = "utf8",
	[EA_DOG_LATIN1] = "latin1",
	[EA_DOG_RAW_CODES] = "raw",
};

static const char * const ea_dog_rotation_names[] = { "0", "180" };

static const char * const ea_dog_at_shutdown_names[] = {
	[EA_DOG_SHUTDOWN_MESSAGE] = "message",
	[EA_DOG_SHUTDOWN_KEEP] = "keep",
	[EA_DOG_SHUTDOWN_OFF] = "off",
};

static struct ea_dog_screen *ea_dog_screen_of(struct device *dev)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return &dog->screen;
}

/* Returns the decimal number in @buf. One that overflows is just another bad value. */
static int ea_dog_parse_number(const char *buf, int max)
{
	unsigned int number;

	return kstrtouint(buf, 10, &number) || number > max ? -EINVAL : number;
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ea_dog_screen_of(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ea_dog_screen_rows(ea_dog_screen_of(dev)));
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ea_dog_screen_of(dev)->model->columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t charlcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->has_lcd);
}
static DEVICE_ATTR_RO(charlcd);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->screen.scroll_step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int ms = ea_dog_parse_number(buf, INT_MAX);

	if (ms < 0)
		return ms;

	guard(ea_dog_edit)(dog);
	ea_dog_screen_set_scroll_step(&dog->screen, ms, get_jiffies_64());
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int ms = ea_dog_parse_number(buf, INT_MAX);
	int err;

	if (ms < 0)
		return ms;

	err = ea_dog_flush_set_refresh(dog, ms);
	if (err)
		return err;

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->screen.mode.contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int contrast = ea_dog_parse_number(buf, EA_DOG_MAX_CONTRAST);

	if (contrast < 0)
		return contrast;

	guard(ea_dog_edit)(dog);
	dog->screen.mode.contrast = contrast;
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->screen.backlight);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int lit = ea_dog_parse_number(buf, 1);

	if (lit < 0)
		return lit;

	guard(ea_dog_edit)(dog);
	dog->screen.backlight = lit;
	dog->stay_lit = lit;
	return count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t enabled_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", dog->enabled);
}

static ssize_t enabled_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int enabled = ea_dog_parse_number(buf, 1);
	int err;

	if (enabled < 0)
		return enabled;

	scoped_guard(ea_dog_screen, dog)
		dog->enabled = enabled;

	err = ea_dog_flush_now(dog);
	if (err)
		return err;

	return count;
}
static DEVICE_ATTR_RW(enabled);

static ssize_t at_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ea_dog_at_shutdown_names[dog->at_shutdown]);
}

static ssize_t at_shutdown_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int choice = sysfs_match_string(ea_dog_at_shutdown_names, buf);

	if (choice < 0)
		return choice;

	WRITE_ONCE(dog->at_shutdown, choice);
	return count;
}
static DEVICE_ATTR_RW(at_shutdown);

static ssize_t layout_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ea_dog_layout_names[dog->screen.mode.layout]);
}

static ssize_t layout_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int layout = sysfs_match_string(ea_dog_layout_names, buf);
	int err;

	if (layout < 0)
		return layout;

	guard(ea_dog_edit)(dog);
	err = ea_dog_screen_set_layout(&dog->screen, layout);
	if (err)
		return err;

	return count;
}
static DEVICE_ATTR_RW(layout);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ea_dog_rotation_names[dog->screen.mode.rotated]);
}

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int rotated = sysfs_match_string(ea_dog_rotation_names, buf);

	if (rotated < 0)
		return rotated;

	guard(ea_dog_edit)(dog);
	dog->screen.mode.rotated = rotated;
	return count;
}
static DEVICE_ATTR_RW(rotation);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ea_dog_rom_names[dog->screen.mode.rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int rom = sysfs_match_string(ea_dog_rom_names, buf);

	if (rom < 0)
		return rom;

	guard(ea_dog_edit)(dog);
	dog->screen.mode.rom = rom;
	return count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ea_dog_encoding_names[dog->screen.encoding]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	int encoding = sysfs_match_string(ea_dog_encoding_names, buf);

	if (encoding < 0)
		return encoding;

	guard(ea_dog_edit)(dog);
	ea_dog_screen_end_character(&dog->screen);
	dog->screen.encoding = encoding;
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t layouts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ea_dog_model *model = ea_dog_screen_of(dev)->model;
	int length = 0;

	for (unsigned int layout = 0; layout < EA_DOG_LAYOUTS; layout++) {
		if (model->rows[layout])
			length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "",
						ea_dog_layout_names[layout]);
	}
	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(layouts);

static struct attribute *ea_dog_settings[] = {
	&dev_attr_model.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_charlcd.attr,
	&dev_attr_enabled.attr,
	&dev_attr_at_shutdown.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_contrast.attr,
	&dev_attr_backlight.attr,
	&dev_attr_layout.attr,
	&dev_attr_layouts.attr,
	&dev_attr_rotation.attr,
	&dev_attr_rom.attr,
	&dev_attr_encoding.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t ea_dog_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ea_dog *dog = dev_get_drvdata(kobj_to_dev(kobj));
	const struct ea_dog_controller *controller = dog->screen.model->controller;

	if (attr == &dev_attr_rotation.attr && !controller->rotates)
		return 0;
	if (attr == &dev_attr_rom.attr && !controller->selects_rom)
		return 0;
	if (attr == &dev_attr_backlight.attr && !dog->backlight && !dog->backlight_gpio &&
	    !dog->leds)
		return 0;
	return attr->mode;
}

const struct attribute_group ea_dog_settings_group = {
	.attrs = ea_dog_settings,
	.is_visible = ea_dog_attr_is_visible,
};
