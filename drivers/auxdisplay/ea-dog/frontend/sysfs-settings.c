// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that each hold one value. */

#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend/sysfs.h"
#include "unicode/plain-text.h"

#define EA_DOG_REFRESH_MIN_MS	100

/* Both functions are called with the screen locked. */
struct ea_dog_setting {
	struct device_attribute attr;
	int (*show)(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf);
	int (*store)(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf);
	bool waits;	/* a write returns only when the glass shows the result */
};

static ssize_t ea_dog_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ea_dog_setting *setting = container_of(attr, struct ea_dog_setting, attr);
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(dev);

	guard(ea_dog_screen)(sysfs->dog);
	return setting->show(sysfs, &sysfs->dog->screen, buf);
}

static ssize_t ea_dog_setting_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	const struct ea_dog_setting *setting = container_of(attr, struct ea_dog_setting, attr);
	struct ea_dog_sysfs *sysfs = to_ea_dog_sysfs(dev);
	int err;

	/* Root can chmod a read-only file, and sysfs then passes its writes on. */
	if (!setting->store)
		return -EIO;

	if (ea_dog_sysfs_absorb_newline(sysfs, attr, buf, count))
		return count;

	scoped_guard(ea_dog_screen, sysfs->dog) {
		err = setting->store(sysfs, &sysfs->dog->screen, buf);
		if (!err && !setting->waits)
			ea_dog_flush_later(sysfs->dog);
	}
	if (!err && setting->waits)
		err = ea_dog_flush_now(sysfs->dog);

	return err ?: count;
}

#define EA_DOG_SETTING(_name, _mode, ...)						\
	struct ea_dog_setting ea_dog_##_name##_setting = {				\
		.attr = __ATTR(_name, _mode, ea_dog_setting_show, ea_dog_setting_store),	\
		.show = _name##_show,							\
		__VA_ARGS__								\
	}

/* Return the decimal number in @buf, or -EINVAL. An overflow gives that too, and not -ERANGE. */
static int ea_dog_parse_number(const char *buf, int max)
{
	unsigned int number;

	return kstrtouint(buf, 10, &number) || number > max ? -EINVAL : number;
}

/* kstrtobool() reads only the first letters, and would take "1.5" or "nonsense". */
static int ea_dog_parse_switch(const char *buf)
{
	static const char * const words[] = { "off", "on", "no", "yes", "false", "true" };
	int word = sysfs_match_string(words, buf);

	return word < 0 ? ea_dog_parse_number(buf, 1) : word % 2;
}

static int model_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%s\n", screen->model->name);
}

static int rows_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", ea_dog_screen_rows(screen));
}

static int columns_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", screen->model->columns);
}

static int scroll_step_ms_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", screen->scroll.step_ms);
}

static int scroll_step_ms_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
				const char *buf)
{
	int ms = ea_dog_parse_number(buf, INT_MAX);

	if (ms < 0)
		return ms;

	ea_dog_scroll_set_step(&screen->scroll, ms, get_jiffies_64());
	return 0;
}

static int refresh_ms_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", sysfs->dog->refresh_ms);
}

static int refresh_ms_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
			    const char *buf)
{
	struct ea_dog *dog = sysfs->dog;
	int shortest = max_t(int, EA_DOG_REFRESH_MIN_MS,
			     EA_DOG_BUS_SHARE * ea_dog_panel_rewrite_ms(&dog->panel));
	int ms = ea_dog_parse_number(buf, INT_MAX);

	if (ms < 0)
		return ms;
	if (ms && ms < shortest) {
		dev_warn_ratelimited(dog->dev, "refresh_ms under %d would hog the bus\n", shortest);
		return -EINVAL;
	}

	dog->refresh_ms = ms;
	return 0;
}

static int contrast_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", screen->mode.contrast);
}

static int contrast_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int contrast = ea_dog_parse_number(buf, EA_DOG_MAX_CONTRAST);

	if (contrast < 0)
		return contrast;

	screen->mode.contrast = contrast;
	return 0;
}

static int backlight_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%d\n", ea_dog_screen_is_lit(screen, get_jiffies_64()));
}

static int backlight_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
			   const char *buf)
{
	int lit = ea_dog_parse_switch(buf);

	if (lit < 0)
		return lit;

	ea_dog_screen_set_light(screen, lit ? EA_DOG_FOREVER : 0, get_jiffies_64());
	return 0;
}

static int backlight_ms_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", screen->light.timeout_ms);
}

static int backlight_ms_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
			      const char *buf)
{
	int ms = ea_dog_parse_number(buf, INT_MAX);

	if (ms < 0)
		return ms;

	ea_dog_screen_set_light_timeout(screen, ms, get_jiffies_64());
	return 0;
}

static int notice_ms_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%u\n", sysfs->notice.next_ms);
}

static int notice_ms_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
			   const char *buf)
{
	int ms = ea_dog_parse_number(buf, INT_MAX);

	if (ms < 0)
		return ms;

	sysfs->notice.next_ms = ms;
	return 0;
}

static int enabled_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%d\n", sysfs->dog->enabled);
}

static int enabled_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int enabled = ea_dog_parse_switch(buf);

	if (enabled < 0)
		return enabled;

	sysfs->dog->enabled = enabled;
	return 0;
}

static const char * const ea_dog_at_shutdown_names[] = {
	[EA_DOG_SHUTDOWN_MESSAGE] = "message",
	[EA_DOG_SHUTDOWN_KEEP] = "keep",
	[EA_DOG_SHUTDOWN_OFF] = "off",
};

static int at_shutdown_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%s\n", ea_dog_at_shutdown_names[sysfs->at_shutdown]);
}

static int at_shutdown_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen,
			     const char *buf)
{
	int choice = sysfs_match_string(ea_dog_at_shutdown_names, buf);

	if (choice < 0)
		return choice;

	WRITE_ONCE(sysfs->at_shutdown, choice);
	return 0;
}

static const char * const ea_dog_layout_names[EA_DOG_LAYOUTS] = {
	[EA_DOG_LAYOUT_NORMAL] = "normal",
	[EA_DOG_LAYOUT_TALL] = "tall",
	[EA_DOG_LAYOUT_TALL_TOP] = "tall-top",
	[EA_DOG_LAYOUT_TALL_MIDDLE] = "tall-middle",
	[EA_DOG_LAYOUT_TALL_BOTTOM] = "tall-bottom",
};

static int layouts_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	int length = 0;

	for (unsigned int layout = 0; layout < EA_DOG_LAYOUTS; layout++) {
		if (screen->model->rows[layout])
			length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "",
						ea_dog_layout_names[layout]);
	}
	return length + sysfs_emit_at(buf, length, "\n");
}

static int layout_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%s\n", ea_dog_layout_names[screen->mode.layout]);
}

static int layout_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int layout = sysfs_match_string(ea_dog_layout_names, buf);
	int err;

	if (layout < 0)
		return layout;

	err = ea_dog_screen_set_layout(screen, layout);
	if (err)
		return err;

	ea_dog_notice_set_layout(&sysfs->notice, layout);
	return 0;
}

static const char * const ea_dog_rotation_names[] = { "0", "180" };

static int rotation_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%s\n", ea_dog_rotation_names[screen->mode.rotated]);
}

static int rotation_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int rotated = sysfs_match_string(ea_dog_rotation_names, buf);

	if (rotated < 0)
		return rotated;

	screen->mode.rotated = rotated;
	return 0;
}

static int rom_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	return sysfs_emit(buf, "%s\n", ea_dog_rom_names[screen->mode.rom]);
}

static int rom_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int rom = sysfs_match_string(ea_dog_rom_names, buf);

	if (rom < 0)
		return rom;

	screen->mode.rom = rom;
	return 0;
}

static int encoding_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	enum ea_dog_encoding encoding = ea_dog_get_encoding(&sysfs->dog->converter);

	return sysfs_emit(buf, "%s\n", ea_dog_encoding_names[encoding]);
}

static int encoding_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	int encoding = sysfs_match_string(ea_dog_encoding_names, buf);

	if (encoding < 0)
		return encoding;

	ea_dog_screen_end_character(screen);
	return ea_dog_set_encoding(&sysfs->dog->converter, encoding);
}

/* Escapes can switch on both cursors at once. That reads as blink, which hides the underline. */
static int cursor_show(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, char *buf)
{
	if (!screen->controls.cursor && !screen->controls.blink)
		return sysfs_emit(buf, "off\n");

	return sysfs_emit(buf, "%u %u %s\n",
			  min(ea_dog_screen_column(screen), screen->model->columns - 1U), screen->y,
			  screen->controls.blink ? "blink" : "underline");
}

static int cursor_store(struct ea_dog_sysfs *sysfs, struct ea_dog_screen *screen, const char *buf)
{
	bool underline = false, blink = false;
	unsigned int x, y;
	int shape = 0;
	char gap[2];

	if (!sysfs_streq(buf, "off")) {
		/* The field widths keep a huge number from overflowing into a valid one. */
		if (sscanf(buf, "%3u%c%3u%c%n", &x, &gap[0], &y, &gap[1], &shape) != 4 ||
		    memchr_inv(gap, ' ', sizeof(gap)) || x >= screen->model->columns ||
		    y >= ea_dog_screen_rows(screen))
			return -EINVAL;

		underline = sysfs_streq(buf + shape, "underline");
		blink = sysfs_streq(buf + shape, "blink");
		if (!underline && !blink)
			return -EINVAL;

		ea_dog_screen_move(screen, x, y);
	}
	screen->controls.cursor = underline;
	screen->controls.blink = blink;
	return 0;
}

/* This reads 1 if the display's device node is /dev/lcd, and 0 if it is /dev/lcdN. */
static ssize_t charlcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_ea_dog_sysfs(dev)->dog->has_dev_lcd);
}

static DEVICE_ATTR_RO(charlcd);
static EA_DOG_SETTING(model, 0444);
static EA_DOG_SETTING(rows, 0444);
static EA_DOG_SETTING(columns, 0444);
static EA_DOG_SETTING(layouts, 0444);
static EA_DOG_SETTING(enabled, 0644, .store = enabled_store, .waits = true);
static EA_DOG_SETTING(at_shutdown, 0644, .store = at_shutdown_store);
static EA_DOG_SETTING(scroll_step_ms, 0644, .store = scroll_step_ms_store);
static EA_DOG_SETTING(contrast, 0644, .store = contrast_store);
static EA_DOG_SETTING(backlight, 0644, .store = backlight_store);
static EA_DOG_SETTING(backlight_ms, 0644, .store = backlight_ms_store);
static EA_DOG_SETTING(notice_ms, 0644, .store = notice_ms_store);
static EA_DOG_SETTING(cursor, 0644, .store = cursor_store);
static EA_DOG_SETTING(layout, 0644, .store = layout_store);
static EA_DOG_SETTING(rotation, 0644, .store = rotation_store);
static EA_DOG_SETTING(rom, 0644, .store = rom_store);
static EA_DOG_SETTING(encoding, 0644, .store = encoding_store);
static EA_DOG_SETTING(refresh_ms, 0644, .store = refresh_ms_store);

static struct attribute *ea_dog_settings[] = {
	&dev_attr_charlcd.attr,
	&ea_dog_model_setting.attr.attr,
	&ea_dog_rows_setting.attr.attr,
	&ea_dog_columns_setting.attr.attr,
	&ea_dog_layouts_setting.attr.attr,
	&ea_dog_enabled_setting.attr.attr,
	&ea_dog_at_shutdown_setting.attr.attr,
	&ea_dog_scroll_step_ms_setting.attr.attr,
	&ea_dog_contrast_setting.attr.attr,
	&ea_dog_backlight_setting.attr.attr,
	&ea_dog_backlight_ms_setting.attr.attr,
	&ea_dog_notice_ms_setting.attr.attr,
	&ea_dog_cursor_setting.attr.attr,
	&ea_dog_layout_setting.attr.attr,
	&ea_dog_rotation_setting.attr.attr,
	&ea_dog_rom_setting.attr.attr,
	&ea_dog_encoding_setting.attr.attr,
	&ea_dog_refresh_ms_setting.attr.attr,
	NULL
};

static umode_t ea_dog_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ea_dog *dog = to_ea_dog_sysfs(kobj_to_dev(kobj))->dog;
	const struct ea_dog_controller *controller = dog->screen.model->controller;

	if (attr == &ea_dog_rotation_setting.attr.attr && !controller->rotates)
		return 0;
	if (attr == &ea_dog_rom_setting.attr.attr && !controller->selects_rom)
		return 0;
	if (attr == &ea_dog_backlight_setting.attr.attr && !dog->light)
		return 0;
	if (attr == &ea_dog_backlight_ms_setting.attr.attr && !dog->light)
		return 0;
	return attr->mode;
}

const struct attribute_group ea_dog_settings_group = {
	.attrs = ea_dog_settings,
	.is_visible = ea_dog_setting_is_visible,
};
