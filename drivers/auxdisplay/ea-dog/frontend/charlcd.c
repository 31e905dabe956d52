// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd for the first display, and /dev/lcdN for the others, through charlcd.
 *
 * A daemon may hold the file open while its display is unbound and bound again. So a
 * device node stays until ea-dog.ko is unloaded. It is connected to a display at each
 * bind. Between two binds its text is dropped, and a spare screen keeps its switches.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>

#include <charlcd.h>

#include "display/display.h"
#include "frontend/frontend.h"

/*
 * charlcd counts bytes as columns, and drops those beyond the display's width. Report a
 * larger width, so that the last UTF-8 character of a row arrives whole. The screen cuts
 * the row at its real width.
 */
#define EA_DOG_LCD_WIDTH	(EA_DOG_MAX_COLUMNS + EA_DOG_MAX_PENDING + 1)
#define EA_DOG_FLASH_JIFFIES	(4 * HZ)
/* This is the number of the node /dev/lcd, as opposed to /dev/lcdN. */
#define EA_DOG_UNNUMBERED	(-1)

struct ea_dog_node {
	struct list_head link;
	struct charlcd *lcd;
	int number;

	/* This protects the rest, and is taken before the display's lock. */
	struct mutex lock;
	struct ea_dog *dog;
	struct ea_dog_screen *screen;	/* that of the display, or else the spare */
	struct ea_dog_screen spare;
	bool is_greeting;		/* what charlcd sends is its own greeting */
	bool stays_lit;			/* the last light escape switched it on */
};

/* This protects the list, and keeps two displays from claiming one node. */
static DEFINE_MUTEX(ea_dog_nodes_lock);
static LIST_HEAD(ea_dog_nodes);

static void ea_dog_node_lock(struct ea_dog_node *node)
{
	mutex_lock(&node->lock);
	if (node->dog)
		spin_lock_bh(&node->dog->lock);
}

static void ea_dog_node_unlock(struct ea_dog_node *node)
{
	if (node->dog)
		spin_unlock_bh(&node->dog->lock);
	mutex_unlock(&node->lock);
}

DEFINE_GUARD(ea_dog_node, struct ea_dog_node *, ea_dog_node_lock(_T), ea_dog_node_unlock(_T))

static struct ea_dog_screen *ea_dog_lcd_screen(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	return node->screen;
}

/*
 * Copy the screen's cursor to charlcd. charlcd accepts any coordinate, however large, and
 * does not know that sysfs can move the cursor or change the number of rows.
 */
static void ea_dog_lcd_sync_position(struct charlcd *lcd)
{
	struct ea_dog_screen *screen = ea_dog_lcd_screen(lcd);

	lcd->addr.x = min_t(unsigned int, ea_dog_screen_column(screen), EA_DOG_LCD_WIDTH - 1);
	lcd->addr.y = screen->y;
	lcd->height = ea_dog_screen_rows(screen);
}

static void ea_dog_lcd_move(struct charlcd *lcd, unsigned long x, unsigned long y)
{
	ea_dog_screen_move(ea_dog_lcd_screen(lcd), x, y);
	ea_dog_lcd_sync_position(lcd);
}

static void ea_dog_lcd_begin_write(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);

	/* A display that was bound after the node's first open may still show its greeting. */
	if (!node->is_greeting)
		ea_dog_screen_clear_placeholders(node->screen, get_jiffies_64());
	ea_dog_lcd_sync_position(lcd);
}

static void ea_dog_lcd_end_write(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);
	if (node->dog)
		ea_dog_flush_later(node->dog);
}

/* charlcd's greeting must replace neither the product's own nor what a program has written. */
static void ea_dog_lcd_print_greeting(struct ea_dog *dog, u8 byte)
{
	struct ea_dog_row *row = &dog->screen.row[dog->screen.y];

	if (dog->has_own_greeting || !row->placeholder)
		return;

	ea_dog_print(&dog->converter, &dog->screen, byte, get_jiffies_64());
	row->placeholder = true;
}

/* charlcd counts a column for the byte only if this returns 0. */
static int ea_dog_lcd_print(struct charlcd *lcd, int c)
{
	struct ea_dog_node *node = lcd->drvdata;
	unsigned int before;

	guard(ea_dog_node)(node);
	if (!node->dog)
		return 0;

	if (node->is_greeting) {
		ea_dog_lcd_print_greeting(node->dog, c);
		return 0;
	}

	before = ea_dog_screen_column(node->screen);
	ea_dog_print(&node->dog->converter, node->screen, c, get_jiffies_64());
	if (ea_dog_screen_column(node->screen) == before + 1)
		return 0;

	/* The byte has completed a character, and charlcd counted its other bytes as columns. */
	lcd->addr.x = node->screen->x;
	return 1;
}

/* charlcd cuts @x and @y to 32 bits, so the whole numbers are taken from lcd->addr. */
static int ea_dog_lcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_lcd_move(lcd, lcd->addr.x, lcd->addr.y);
	return 0;
}

static int ea_dog_lcd_home(struct charlcd *lcd)
{
	return ea_dog_lcd_gotoxy(lcd, 0, 0);
}

static int ea_dog_lcd_clear_display(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);

	/* charlcd's message at shutdown starts with a clear, and may come before any open. */
	node->is_greeting = false;
	ea_dog_screen_clear(node->screen, get_jiffies_64());
	return 0;
}

static void ea_dog_lcd_clear_greeting(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);
	node->is_greeting = false;
	ea_dog_screen_clear_placeholders(node->screen, get_jiffies_64());
}

/* This returns 1, so that charlcd does not count the step a second time. */
static int ea_dog_lcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct ea_dog_node *node = lcd->drvdata;
	unsigned int x;

	guard(ea_dog_node)(node);
	x = min_t(unsigned int, ea_dog_screen_column(node->screen), node->screen->model->columns);
	ea_dog_lcd_move(lcd, dir == CHARLCD_SHIFT_RIGHT ? x + 1 : max(x, 1U) - 1, node->screen->y);
	return 1;
}

static int ea_dog_lcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_screen_shift(ea_dog_lcd_screen(lcd), dir == CHARLCD_SHIFT_LEFT);
	return 0;
}

static int ea_dog_lcd_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_lcd_screen(lcd)->controls.on = on;
	return 0;
}

static int ea_dog_lcd_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_lcd_screen(lcd)->controls.cursor = on;
	return 0;
}

static int ea_dog_lcd_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_lcd_screen(lcd)->controls.blink = on;
	return 0;
}

static void ea_dog_lcd_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);
	node->stays_lit = on;
	ea_dog_screen_set_light(node->screen, on ? EA_DOG_FOREVER : 0, get_jiffies_64());
}

/*
 * As with other charlcd drivers, a flash ends in the dark unless an escape had switched
 * the light on. If the light is on and has a timeout, a flash only restarts that timeout.
 */
static void ea_dog_lcd_flash(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;
	const struct ea_dog_screen_light *light;
	u64 now;

	guard(ea_dog_node)(node);

	now = get_jiffies_64();
	light = &node->screen->light;
	if (light->on_until == EA_DOG_FOREVER && ea_dog_screen_is_lit(node->screen, now) &&
	    (node->stays_lit || light->timeout_ms))
		ea_dog_screen_set_light(node->screen, EA_DOG_FOREVER, now);
	else
		ea_dog_screen_set_light(node->screen, now + EA_DOG_FLASH_JIFFIES, now);
}

/* There is no large font, so the module's tallest layout stands in for it. */
static void ea_dog_lcd_set_font(struct ea_dog_node *node, bool large)
{
	enum ea_dog_layout layout = large ? EA_DOG_LAYOUT_TALL : EA_DOG_LAYOUT_NORMAL;

	while (ea_dog_screen_set_layout(node->screen, layout))
		layout = (layout + 1) % EA_DOG_LAYOUTS;
	node->screen->temporary_layout = large;
	ea_dog_lcd_sync_position(node->lcd);
}

/* Programs start by asking for the small font, which must not undo a layout from sysfs. */
static int ea_dog_lcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);
	if (size == CHARLCD_FONTSIZE_LARGE || node->screen->temporary_layout)
		ea_dog_lcd_set_font(node, size == CHARLCD_FONTSIZE_LARGE);
	return 0;
}

/* Each glass is wired for one number of lines, and shows garbage with any other. */
static int ea_dog_lcd_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return 0;
}

/* Return whether the escape is complete. */
static int ea_dog_lcd_redefine_char(struct charlcd *lcd, char *esc)
{
	if (!strchr(esc, ';'))
		return 0;

	guard(ea_dog_node)(lcd->drvdata);
	ea_dog_screen_define_glyph(ea_dog_lcd_screen(lcd), esc + 1);
	return 1;
}

/* Afterwards charlcd assumes a small font, the cursor and blink on, and the light off. */
static int ea_dog_lcd_init_display(struct charlcd *lcd)
{
	struct ea_dog_node *node = lcd->drvdata;

	guard(ea_dog_node)(node);

	/* A display that has just been bound needs no initialising before the greeting. */
	if (node->is_greeting)
		return 0;

	if (node->screen->temporary_layout)
		ea_dog_lcd_set_font(node, false);
	node->stays_lit = false;

	ea_dog_screen_clear_for_init(node->screen);
	ea_dog_screen_set_light(node->screen, 0, get_jiffies_64());
	node->screen->controls = (struct ea_dog_controls){ .on = 1, .cursor = 1, .blink = 1 };
	node->screen->resend_all = true;
	ea_dog_lcd_sync_position(lcd);
	return 0;
}

static const struct charlcd_ops ea_dog_lcd_ops = {
	.owner = THIS_MODULE,
	.begin_write = ea_dog_lcd_begin_write,
	.end_write = ea_dog_lcd_end_write,
	.print = ea_dog_lcd_print,
	.gotoxy = ea_dog_lcd_gotoxy,
	.home = ea_dog_lcd_home,
	.clear_display = ea_dog_lcd_clear_display,
	.clear_greeting = ea_dog_lcd_clear_greeting,
	.init_display = ea_dog_lcd_init_display,
	.shift_cursor = ea_dog_lcd_shift_cursor,
	.shift_display = ea_dog_lcd_shift_display,
	.display = ea_dog_lcd_display,
	.cursor = ea_dog_lcd_cursor,
	.blink = ea_dog_lcd_blink,
	.backlight = ea_dog_lcd_backlight,
	.flash = ea_dog_lcd_flash,
	.fontsize = ea_dog_lcd_fontsize,
	.lines = ea_dog_lcd_lines,
	.redefine_char = ea_dog_lcd_redefine_char,
};

/*
 * Connect the node to @dog, or disconnect it if that is NULL. A program that has the file
 * open will not repeat its escapes, so the controls, the light and the font size carry over.
 */
static void ea_dog_node_connect(struct ea_dog_node *node, struct ea_dog *dog)
{
	struct ea_dog_screen *from;

	guard(mutex)(&node->lock);
	/* Lock the display that comes, or else the one that goes. */
	guard(ea_dog_screen)(dog ?: node->dog);

	from = node->screen;
	WRITE_ONCE(node->dog, dog);
	node->screen = dog ? &dog->screen : &node->spare;
	node->screen->controls = from->controls;
	node->screen->light.on_until = ea_dog_screen_is_lit(from, get_jiffies_64()) ?
				       from->light.on_until : 0;
	if (from->temporary_layout || node->screen->temporary_layout)
		ea_dog_lcd_set_font(node, from->temporary_layout);
}

static struct ea_dog_node *ea_dog_node_create(struct ea_dog *dog, int number)
{
	struct ea_dog_node *node;
	struct charlcd *lcd;
	int err;

	lcd = charlcd_alloc(sizeof(*node));
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	node = lcd->drvdata;
	node->lcd = lcd;
	node->number = number;
	node->is_greeting = true;
	node->screen = &node->spare;
	mutex_init(&node->lock);
	ea_dog_screen_init(&node->spare, dog->screen.model);
	ea_dog_node_connect(node, dog);

	lcd->ops = &ea_dog_lcd_ops;
	lcd->width = EA_DOG_LCD_WIDTH;
	lcd->height = ea_dog_screen_rows(&dog->screen);
	err = number == EA_DOG_UNNUMBERED ? charlcd_register(lcd) :
					    charlcd_register_numbered(lcd, number);
	if (err) {
		charlcd_free(lcd);
		return ERR_PTR(err);
	}

	/* charlcd may be configured to start dark, but some modules are illegible in the dark. */
	scoped_guard(ea_dog_node, node)
		ea_dog_screen_set_light(node->screen, EA_DOG_FOREVER, get_jiffies_64());
	list_add(&node->link, &ea_dog_nodes);
	return node;
}

/* Return -EBUSY if another display or another driver has the node. */
static struct ea_dog_node *ea_dog_node_claim(struct ea_dog *dog, int number)
{
	struct ea_dog_node *node;

	guard(mutex)(&ea_dog_nodes_lock);

	list_for_each_entry(node, &ea_dog_nodes, link) {
		if (node->number != number)
			continue;
		if (READ_ONCE(node->dog))
			return ERR_PTR(-EBUSY);

		ea_dog_node_connect(node, dog);
		return node;
	}
	return ea_dog_node_create(dog, number);
}

static void ea_dog_node_release(void *node)
{
	ea_dog_node_connect(node, NULL);
}

int devm_ea_dog_charlcd_add(struct ea_dog *dog)
{
	struct ea_dog_node *node = ERR_PTR(-EBUSY);

	/* /dev/lcd is kept for dog0, even if that is bound later than the others. */
	if (!dog->id)
		node = ea_dog_node_claim(dog, EA_DOG_UNNUMBERED);

	dog->has_dev_lcd = !IS_ERR(node);
	if (node == ERR_PTR(-EBUSY)) {
		if (!dog->id || !dog->has_alias)
			dev_info(dog->dev, "/dev/lcd is taken; this display has /dev/lcd%d\n",
				 dog->id);
		node = ea_dog_node_claim(dog, dog->id);
	}
	if (IS_ERR(node))
		return PTR_ERR(node);

	return devm_add_action_or_reset(dog->dev, ea_dog_node_release, node);
}

void ea_dog_charlcd_unregister(void)
{
	struct ea_dog_node *node, *next;

	list_for_each_entry_safe(node, next, &ea_dog_nodes, link) {
		charlcd_unregister(node->lcd);
		charlcd_free(node->lcd);
	}
}
