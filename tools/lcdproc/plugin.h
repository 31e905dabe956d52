/* SPDX-License-Identifier: GPL-2.0 */
/* These are the symbols that LCDd looks for. It counts columns and rows from 1. */

#ifndef PLUGIN_H
#define PLUGIN_H

#include "lcdd.h"

#pragma GCC visibility push(default)

extern char *api_version;
extern int stay_in_foreground;
extern int supports_multiple;
extern char *symbol_prefix;

int ea_dog_init(struct lcd_logical_driver *driver);
void ea_dog_close(struct lcd_logical_driver *driver);
int ea_dog_width(struct lcd_logical_driver *driver);
int ea_dog_height(struct lcd_logical_driver *driver);
const char *ea_dog_get_info(struct lcd_logical_driver *driver);

void ea_dog_clear(struct lcd_logical_driver *driver);
void ea_dog_string(struct lcd_logical_driver *driver, int x, int y, const char *text);
void ea_dog_chr(struct lcd_logical_driver *driver, int x, int y, char ch);
void ea_dog_hbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern);
void ea_dog_vbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern);
void ea_dog_num(struct lcd_logical_driver *driver, int x, int number);
int ea_dog_icon(struct lcd_logical_driver *driver, int x, int y, int icon);
void ea_dog_flush(struct lcd_logical_driver *driver);

void ea_dog_backlight(struct lcd_logical_driver *driver, int on);
int ea_dog_get_brightness(struct lcd_logical_driver *driver, int on);
void ea_dog_set_brightness(struct lcd_logical_driver *driver, int on, int promille);
int ea_dog_get_contrast(struct lcd_logical_driver *driver);
void ea_dog_set_contrast(struct lcd_logical_driver *driver, int promille);

#pragma GCC visibility pop

#endif
