// SPDX-License-Identifier: GPL-2.0
/* /sys/class/ea-dog/dogN; see Documentation/ABI/testing/sysfs-class-ea-dog. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/sysfs.h"
#include "properties.h"
#include "screen/text.h"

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

static DEFINE_IDA(ea_dog_ida);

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

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	struct ea_dog_slots slots = { };
	struct ea_dog_frame frame;
	struct ea_dog_view view;
	size_t length = 0;

	scoped_guard(ea_dog_screen, dog)
		ea_dog_view_take(&view, &dog->screen, get_jiffies_64(), false);
	ea_dog_render(&view, &slots, &frame);

	/* Not sysfs_emit(): glyph 0 is a NUL. */
	BUILD_BUG_ON(EA_DOG_MAX_ROWS * (EA_DOG_MAX_COLUMNS * EA_DOG_UTF8_MAX + 1) >= PAGE_SIZE);
	for (unsigned int y = 0; y < view.rows; y++) {
		for (unsigned int x = 0; x < view.model->columns; x++)
			length += ea_dog_encode(view.cell[y][x], buf + length);
		buf[length++] = '\n';
	}
	return length;
}

static const char *ea_dog_replace_text(struct ea_dog *dog, const char *buf, size_t count)
{
	const char *refusal;

	/* sysfs cuts a longer write, and the rest would arrive as a second screen. */
	if (count >= PAGE_SIZE)
		return "it fills a whole page";

	guard(ea_dog_screen)(dog);

	refusal = ea_dog_text_refusal(&dog->screen, buf, count);
	if (!refusal && !ea_dog_text_set(&dog->screen, buf, count, get_jiffies_64()))
		dev_info_once(dog->dev, "text is not UTF-8, so it shows ROM codes; see encoding\n");
	return refusal;
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct ea_dog *dog = dev_get_drvdata(dev);
	const char *refusal = ea_dog_replace_text(dog, buf, count);
	int err;

	if (refusal) {
		dev_warn_ratelimited(dev, "text refused: %s\n", refusal);
		return -EINVAL;
	}

	err = ea_dog_flush_now(dog);
	return err ?: count;
}
static DEVICE_ATTR_RW(text);

static int ea_dog_set_scroll_step_ms(struct ea_dog *dog, int ms)
{
	guard(ea_dog_edit)(dog);
	ea_dog_screen_set_scroll_step(&dog->screen, ms, get_jiffies_64());
	return 0;
}

static int ea_dog_set_contrast(struct ea_dog *dog, int contrast)
{
	guard(ea_dog_edit)(dog);
	dog->screen.mode.contrast = contrast;
	return 0;
}

static int ea_dog_set_lit(struct ea_dog *dog, int lit)
{
	guard(ea_dog_edit)(dog);
	dog->screen.backlight = lit;
	return 0;
}

static int ea_dog_set_layout(struct ea_dog *dog, int layout)
{
	guard(ea_dog_edit)(dog);
	return ea_dog_screen_set_layout(&dog->screen, layout);
}

static int ea_dog_set_rotation(struct ea_dog *dog, int rotated)
{
	guard(ea_dog_edit)(dog);
	dog->screen.mode.rotated = rotated;
	return 0;
}

static int ea_dog_set_rom(struct ea_dog *dog, int rom)
{
	guard(ea_dog_edit)(dog);
	dog->screen.mode.rom = rom;
	return 0;
}

static int ea_dog_set_encoding(struct ea_dog *dog, int encoding)
{
	guard(ea_dog_edit)(dog);
	ea_dog_screen_end_character(&dog->screen);
	dog->screen.encoding = encoding;
	return 0;
}

/* A file that shows @shown, an expression in dog, and passes @parsed, one in buf, to @set. */
#define EA_DOG_SETTING(name, format, shown, parsed, set)				\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct ea_dog *dog = dev_get_drvdata(dev);					\
											\
	return sysfs_emit(buf, format "\n", shown);					\
}											\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	int value = parsed;								\
											\
	return value < 0 ? value : set(dev_get_drvdata(dev), value) ?: count;		\
}											\
static DEVICE_ATTR_RW(name)

EA_DOG_SETTING(scroll_step_ms, "%u", dog->screen.scroll_step_ms,
	       ea_dog_parse_number(buf, INT_MAX), ea_dog_set_scroll_step_ms);
EA_DOG_SETTING(refresh_ms, "%u", dog->refresh_ms,
	       ea_dog_parse_number(buf, INT_MAX), ea_dog_flush_set_refresh);
EA_DOG_SETTING(contrast, "%u", dog->screen.mode.contrast,
	       ea_dog_parse_number(buf, EA_DOG_MAX_CONTRAST), ea_dog_set_contrast);
EA_DOG_SETTING(backlight, "%u", dog->screen.backlight,
	       ea_dog_parse_number(buf, 1), ea_dog_set_lit);
EA_DOG_SETTING(layout, "%s", ea_dog_layout_names[dog->screen.mode.layout],
	       sysfs_match_string(ea_dog_layout_names, buf), ea_dog_set_layout);
EA_DOG_SETTING(rotation, "%s", ea_dog_rotation_names[dog->screen.mode.rotated],
	       sysfs_match_string(ea_dog_rotation_names, buf), ea_dog_set_rotation);
EA_DOG_SETTING(rom, "%s", ea_dog_rom_names[dog->screen.mode.rom],
	       sysfs_match_string(ea_dog_rom_names, buf), ea_dog_set_rom);
EA_DOG_SETTING(encoding, "%s", ea_dog_encoding_names[dog->screen.encoding],
	       sysfs_match_string(ea_dog_encoding_names, buf), ea_dog_set_encoding);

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

static struct attribute *ea_dog_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_text.attr,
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
	if (attr == &dev_attr_backlight.attr && !dog->backlight && !dog->backlight_gpio)
		return 0;
	return attr->mode;
}

static const struct attribute_group ea_dog_group = {
	.attrs = ea_dog_attrs,
	.is_visible = ea_dog_attr_is_visible,
};
__ATTRIBUTE_GROUPS(ea_dog);

static struct class ea_dog_class = {
	.name = "ea-dog",
	.dev_groups = ea_dog_groups,
};

static void ea_dog_sysfs_remove(void *data)
{
	struct device *dev = data;
	unsigned int id = dev->id;

	device_unregister(dev);
	ida_free(&ea_dog_ida, id);
}

int devm_ea_dog_sysfs_add(struct ea_dog *dog)
{
	struct device *dev;
	int id;

	id = ida_alloc(&ea_dog_ida, GFP_KERNEL);
	if (id < 0)
		return id;

	dev = device_create(&ea_dog_class, dog->dev, 0, dog, "dog%d", id);
	if (IS_ERR(dev)) {
		ida_free(&ea_dog_ida, id);
		return PTR_ERR(dev);
	}
	dev->id = id;

	return devm_add_action_or_reset(dog->dev, ea_dog_sysfs_remove, dev);
}

int ea_dog_sysfs_register(void)
{
	return class_register(&ea_dog_class);
}

void ea_dog_sysfs_unregister(void)
{
	class_unregister(&ea_dog_class);
}
