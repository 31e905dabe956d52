/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel does not install charlcd's header, so its binary interface is declared here.
 * probe.sh compares every token with the target kernel's, except for the new operations.
 */
#ifndef EA_DOG_AUXDISPLAY_CHARLCD_H
#define EA_DOG_AUXDISPLAY_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF = 0, CHARLCD_ON, };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT, };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE, };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2, };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *lcd, enum charlcd_onoff on);
	int (*print)(struct charlcd *lcd, int c);
	int (*gotoxy)(struct charlcd *lcd, unsigned int x, unsigned int y);
	int (*home)(struct charlcd *lcd);
	int (*clear_display)(struct charlcd *lcd);
	int (*init_display)(struct charlcd *lcd);
	int (*shift_cursor)(struct charlcd *lcd, enum charlcd_shift_dir dir);
	int (*shift_display)(struct charlcd *lcd, enum charlcd_shift_dir dir);
	int (*display)(struct charlcd *lcd, enum charlcd_onoff on);
	int (*cursor)(struct charlcd *lcd, enum charlcd_onoff on);
	int (*blink)(struct charlcd *lcd, enum charlcd_onoff on);
	int (*fontsize)(struct charlcd *lcd, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *lcd, enum charlcd_lines lines);
	int (*redefine_char)(struct charlcd *lcd, char *esc);
#ifdef EA_DOG_CHARLCD_NEW_OPS
	struct module *owner;
	void (*begin_write)(struct charlcd *lcd);
	void (*end_write)(struct charlcd *lcd);
	void (*clear_greeting)(struct charlcd *lcd);
	void (*flash)(struct charlcd *lcd);
#endif
};

#if EA_DOG_CHARLCD_HAS_SIZE
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
#else
struct charlcd *charlcd_alloc(void);
#endif
void charlcd_free(struct charlcd *lcd);
int charlcd_register(struct charlcd *lcd);
int charlcd_unregister(struct charlcd *lcd);
void charlcd_backlight(struct charlcd *lcd, enum charlcd_onoff on);

#endif
