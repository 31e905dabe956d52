// SPDX-License-Identifier: GPL-2.0
/* The greeting that a product shows in place of the kernel's version. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "display/display.h"

static char *greeting;
module_param(greeting, charp, 0644);
MODULE_PARM_DESC(greeting, "What a display shows until a program writes, with \\n between rows");

/*
 * Return the next byte of the greeting. Neither the kernel's command line nor modprobe's
 * configuration can hold a newline, so a backslash and an "n" stand for one. kmod's modprobe
 * needs that backslash doubled and others pass both on, so two are taken as one.
 */
static u8 ea_dog_greeting_next(const char **next)
{
	size_t newline = str_has_prefix(*next, "\\n") ?: str_has_prefix(*next, "\\\\n");
	u8 byte = newline ? '\n' : **next;

	*next += newline ?: 1;
	return byte == '\t' ? ' ' : byte;
}

/* Write as much of @text as fits, and return whether that was all of it. */
static bool ea_dog_greeting_print(struct ea_dog_screen *screen, const char *text)
{
	/* The displays share one greeting, so it is UTF-8 whatever encoding each of them has. */
	struct ea_dog_converter utf8 = { };
	unsigned int y = 0;
	bool fits = true;

	while (*text) {
		u8 byte = ea_dog_greeting_next(&text);

		if (byte == '\n') {
			ea_dog_screen_move(screen, 0, ++y);
		} else if (byte != '\r') {
			if (y >= ea_dog_screen_rows(screen))
				return false;

			ea_dog_print(&utf8, screen, byte, get_jiffies_64());
			if (screen->x > screen->model->columns)
				fits = false;
		}
	}
	return fits;
}

/* This is called before the display has any front end, so the screen needs no lock. */
void ea_dog_write_greeting(struct ea_dog *dog)
{
	struct ea_dog_screen *screen = &dog->screen;

	kernel_param_lock(THIS_MODULE);
	dog->has_own_greeting = greeting;
	if (greeting && !ea_dog_greeting_print(screen, greeting))
		dev_info(dog->dev, "the greeting is cut to %u rows of %u characters\n",
			 ea_dog_screen_rows(screen), screen->model->columns);
	kernel_param_unlock(THIS_MODULE);

	ea_dog_screen_move(screen, 0, 0);
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		screen->row[y].placeholder = true;
}
