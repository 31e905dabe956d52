// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd, through charlcd.
 *
 * charlcd has a single device, and crashes if an open file outlives it. So the
 * registration belongs to the module, and displays come and go behind it.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <charlcd.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/charlcd.h"

/*
 * charlcd drops every byte past the width that it is told, including the rest
 * of a UTF-8 sequence or an accent for the last column. The screen cuts rows.
 */
#define EA_DOG_LCD_WIDTH	(EA_DOG_MAX_COLUMNS + EA_DOG_UTF8_MAX)

/**
 * struct ea_dog_lcd - the state behind /dev/lcd
 * @lock: protects the rest; taken before a display's lock
 * @dog: the display, or NULL
 * @stand_in: takes the edits while there is no display
 * @large: charlcd's large font flag
 * @unopened: the next clear is no writer's, but charlcd's own at the first open
 */
struct ea_dog_lcd {
	struct mutex lock; /* see above */
	struct ea_dog *dog;
	struct ea_dog_screen stand_in;
	bool large;
	bool unopened;
};

static DEFINE_MUTEX(ea_dog_registration_lock);
static struct charlcd *ea_dog_charlcd;

static struct ea_dog_screen *ea_dog_lcd_screen(struct charlcd *lcd)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	return port->dog ? &port->dog->screen : &port->stand_in;
}

static void ea_dog_lcd_lock(struct charlcd *lcd)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	mutex_lock(&port->lock);
	if (port->dog)
		spin_lock_bh(&port->dog->lock);
}

static void ea_dog_lcd_unlock(struct charlcd *lcd)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	if (port->dog) {
		ea_dog_flush_edited(port->dog);
		spin_unlock_bh(&port->dog->lock);
	}
	mutex_unlock(&port->lock);
}

DEFINE_GUARD(ea_dog_lcd, struct charlcd *, ea_dog_lcd_lock(_T), ea_dog_lcd_unlock(_T))

/* charlcd checks no coordinate, so its position is overwritten with the screen's. */
static void ea_dog_lcd_move(struct charlcd *lcd, unsigned long x, unsigned long y)
{
	struct ea_dog_screen *screen = ea_dog_lcd_screen(lcd);

	ea_dog_screen_move(screen, x, y);
	lcd->addr.x = screen->x;
	lcd->addr.y = screen->y;
}

static int ea_dog_lcd_print(struct charlcd *lcd, int c)
{
	struct ea_dog_screen *screen;
	unsigned int before;

	guard(ea_dog_lcd)(lcd);

	screen = ea_dog_lcd_screen(lcd);

	/* A newline prints before it counts rows, so it sees a new layout in time. */
	lcd->height = ea_dog_screen_rows(screen);
	lcd->addr.y = screen->y;

	before = ea_dog_screen_column(screen);
	ea_dog_screen_print(screen, c, get_jiffies_64());
	if (ea_dog_screen_column(screen) == before + 1)
		return 0;

	/* The byte ended a sequence, whose earlier bytes each had a column on loan. */
	lcd->addr.x = screen->x;
	return 1;
}

/* The arguments are cut to 32 bits, and one short when charlcd holds the cursor in its row. */
static int ea_dog_lcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_move(lcd, lcd->addr.x, lcd->addr.y);
	return 0;
}

static int ea_dog_lcd_home(struct charlcd *lcd)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_move(lcd, 0, 0);
	return 0;
}

static int ea_dog_lcd_clear_display(struct charlcd *lcd)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	guard(ea_dog_lcd)(lcd);

	if (port->unopened && port->dog && !port->dog->last_words)
		ea_dog_screen_clear_unkept(ea_dog_lcd_screen(lcd), get_jiffies_64());
	else
		ea_dog_screen_clear(ea_dog_lcd_screen(lcd), get_jiffies_64());
	port->unopened = false;
	return 0;
}

/* Returns non-zero so that charlcd does not count the step a second time. */
static int ea_dog_lcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct ea_dog_screen *screen;
	unsigned int x;

	guard(ea_dog_lcd)(lcd);

	screen = ea_dog_lcd_screen(lcd);
	x = min_t(unsigned int, ea_dog_screen_column(screen), screen->model->columns);
	if (dir == CHARLCD_SHIFT_RIGHT)
		x++;
	else if (x)
		x--;
	ea_dog_lcd_move(lcd, x, screen->y);
	return 1;
}

static int ea_dog_lcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_screen_shift(ea_dog_lcd_screen(lcd), dir == CHARLCD_SHIFT_LEFT);
	return 0;
}

static int ea_dog_lcd_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_screen(lcd)->controls.on = on;
	return 0;
}

static int ea_dog_lcd_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_screen(lcd)->controls.cursor = on;
	return 0;
}

static int ea_dog_lcd_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_screen(lcd)->controls.blink = on;
	return 0;
}

static void ea_dog_lcd_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	guard(ea_dog_lcd)(lcd);

	if (port->dog) {
		/* An escape comes from its writer, and the end of a flash from a work item. */
		if (port->dog->stay_lit && current_work())
			on = CHARLCD_ON;
		port->dog->stay_lit = false;
	}
	ea_dog_lcd_screen(lcd)->backlight = on;
}

static enum ea_dog_layout ea_dog_tallest_layout(const struct ea_dog_model *model)
{
	for (enum ea_dog_layout layout = EA_DOG_LAYOUT_TALL; layout < EA_DOG_LAYOUTS; layout++) {
		if (model->rows[layout])
			return layout;
	}
	return EA_DOG_LAYOUT_NORMAL;
}

static void ea_dog_lcd_set_large(struct charlcd *lcd, bool large)
{
	struct ea_dog_screen *screen = ea_dog_lcd_screen(lcd);
	struct ea_dog_lcd *port = lcd->drvdata;

	port->large = large;
	ea_dog_screen_set_layout(screen, large ? ea_dog_tallest_layout(screen->model) :
						 EA_DOG_LAYOUT_NORMAL);
	screen->large_font = large;
}

static int ea_dog_lcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	guard(ea_dog_lcd)(lcd);
	ea_dog_lcd_set_large(lcd, size == CHARLCD_FONTSIZE_LARGE);
	return 0;
}

/* Each glass is wired for one number of lines, and shows garbage with any other. */
static int ea_dog_lcd_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return 0;
}

/* Returns whether the escape is complete. */
static int ea_dog_lcd_redefine_char(struct charlcd *lcd, char *esc)
{
	if (!strchr(esc, ';'))
		return 0;

	guard(ea_dog_lcd)(lcd);
	ea_dog_screen_define_glyph(ea_dog_lcd_screen(lcd), esc + 1);
	return 1;
}

/* charlcd now believes in a small font, cursor and blink on, and the backlight off. */
static int ea_dog_lcd_init_display(struct charlcd *lcd)
{
	struct ea_dog_lcd *port = lcd->drvdata;

	scoped_guard(ea_dog_lcd, lcd) {
		struct ea_dog_screen *screen = ea_dog_lcd_screen(lcd);

		/* A layout that was chosen through sysfs stays. */
		if (screen->large_font)
			ea_dog_lcd_set_large(lcd, false);
		port->large = false;

		ea_dog_screen_reset(screen);
		ea_dog_lcd_move(lcd, 0, 0);
		screen->controls.on = true;
		screen->controls.cursor = true;
		screen->controls.blink = true;
		screen->rewrite = true;
	}
	charlcd_backlight(lcd, CHARLCD_OFF);
	return 0;
}

static const struct charlcd_ops ea_dog_lcd_ops = {
	.backlight = ea_dog_lcd_backlight,
	.print = ea_dog_lcd_print,
	.gotoxy = ea_dog_lcd_gotoxy,
	.home = ea_dog_lcd_home,
	.clear_display = ea_dog_lcd_clear_display,
	.init_display = ea_dog_lcd_init_display,
	.shift_cursor = ea_dog_lcd_shift_cursor,
	.shift_display = ea_dog_lcd_shift_display,
	.display = ea_dog_lcd_display,
	.cursor = ea_dog_lcd_cursor,
	.blink = ea_dog_lcd_blink,
	.fontsize = ea_dog_lcd_fontsize,
	.lines = ea_dog_lcd_lines,
	.redefine_char = ea_dog_lcd_redefine_char,
};

/* Put @dog, or no display, behind /dev/lcd, in the state that charlcd's flags describe. */
static void ea_dog_lcd_connect(struct charlcd *lcd, struct ea_dog *dog)
{
	struct ea_dog_lcd *port = lcd->drvdata;
	struct ea_dog_screen *stand_in = &port->stand_in;

	guard(mutex)(&port->lock);

	if (port->dog) {
		guard(ea_dog_screen)(port->dog);
		stand_in->controls = port->dog->screen.controls;
		stand_in->backlight = port->dog->screen.backlight;
		port->dog->has_lcd = false;
	}

	port->dog = dog;
	if (dog) {
		guard(ea_dog_edit)(dog);
		ea_dog_lcd_move(lcd, 0, 0);
		dog->screen.controls = stand_in->controls;
		dog->screen.backlight = stand_in->backlight;
		dog->has_lcd = true;
		if (port->large)
			ea_dog_lcd_set_large(lcd, true);
	}
}

static void ea_dog_lcd_remove(void *dog)
{
	struct ea_dog_lcd *port;

	guard(mutex)(&ea_dog_registration_lock);

	port = ea_dog_charlcd ? ea_dog_charlcd->drvdata : NULL;
	if (port && port->dog == dog)
		ea_dog_lcd_connect(ea_dog_charlcd, NULL);
}

/* A second charlcd_register() corrupts the list of misc devices, so ask first. */
static int ea_dog_lcd_check_minor(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	static struct miscdevice misc = { .minor = LCD_MINOR, .name = "ea-dog", .fops = &fops };
	int err;

	err = misc_register(&misc);
	if (!err)
		misc_deregister(&misc);
	return err;
}

static int ea_dog_lcd_register(struct ea_dog *dog)
{
	struct ea_dog_lcd *port;
	struct charlcd *lcd;
	int err;

	err = ea_dog_lcd_check_minor();
	if (err)
		return err;

	lcd = charlcd_alloc(sizeof(*port));
	if (!lcd)
		return -ENOMEM;

	lcd->ops = &ea_dog_lcd_ops;
	lcd->width = EA_DOG_LCD_WIDTH;
	lcd->height = ea_dog_screen_rows(&dog->screen);
	port = lcd->drvdata;
	mutex_init(&port->lock);
	ea_dog_screen_init(&port->stand_in, dog->screen.model);
	ea_dog_lcd_connect(lcd, dog);

	err = charlcd_register(lcd);
	if (err) {
		charlcd_free(lcd);
		return err;
	}

	scoped_guard(mutex, &port->lock)
		port->unopened = true;

	/* charlcd may only have flashed the light, and then its brightness would do nothing. */
	if (dog->leds || (dog->backlight && dog->backlight->props.max_brightness > 1)) {
		guard(ea_dog_edit)(dog);
		dog->stay_lit = dog->screen.backlight;
	}

	ea_dog_charlcd = lcd;
	return 0;
}

static int ea_dog_lcd_claim(struct ea_dog *dog)
{
	struct ea_dog_lcd *port;

	guard(mutex)(&ea_dog_registration_lock);

	if (!ea_dog_charlcd)
		return ea_dog_lcd_register(dog);

	port = ea_dog_charlcd->drvdata;
	if (port->dog)
		return -EBUSY;

	ea_dog_lcd_connect(ea_dog_charlcd, dog);
	return 0;
}

int devm_ea_dog_lcd_add(struct ea_dog *dog)
{
	int err;

	/* First, so that nothing can fail once /dev/lcd exists. */
	err = devm_add_action(dog->dev, ea_dog_lcd_remove, dog);
	if (err)
		return err;

	err = ea_dog_lcd_claim(dog);
	if (err != -EBUSY)
		return err;

	dev_info(dog->dev, "/dev/lcd is taken; this display has only its sysfs files\n");
	return 0;
}

void ea_dog_lcd_unregister(void)
{
	if (!ea_dog_charlcd)
		return;

	charlcd_unregister(ea_dog_charlcd);
	charlcd_free(ea_dog_charlcd);
}
