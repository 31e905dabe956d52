/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This is the interface between LCDd 0.5.9 and its drivers. It is declared here because no package
 * has LCDd's headers. tests/rig/suites/lcdproc.py compares it with LCDd's source.
 */

#ifndef LCDD_H
#define LCDD_H

#define LCDD_API_VERSION		"0.5"

#define LCDD_RPT_ERR			1
#define LCDD_RPT_WARNING		2

#define LCDD_ICON_BLOCK_FILLED		0x100
#define LCDD_ICON_HEART_OPEN		0x108
#define LCDD_ICON_HEART_FILLED		0x109
#define LCDD_ICON_ARROW_UP		0x110
#define LCDD_ICON_ARROW_DOWN		0x111
#define LCDD_ICON_ARROW_LEFT		0x112
#define LCDD_ICON_ARROW_RIGHT		0x113
#define LCDD_ICON_CHECKBOX_OFF		0x120
#define LCDD_ICON_CHECKBOX_ON		0x121
#define LCDD_ICON_CHECKBOX_GRAY		0x122
#define LCDD_ICON_SELECTOR_AT_LEFT	0x128
#define LCDD_ICON_SELECTOR_AT_RIGHT	0x129
#define LCDD_ICON_ELLIPSIS		0x130
#define LCDD_ICON_STOP			0x200
#define LCDD_ICON_PAUSE			0x201
#define LCDD_ICON_PLAY			0x202
#define LCDD_ICON_PLAYR			0x203
#define LCDD_ICON_FF			0x204
#define LCDD_ICON_FR			0x205
#define LCDD_ICON_NEXT			0x206
#define LCDD_ICON_PREV			0x207
#define LCDD_ICON_REC			0x208

struct lcd_logical_driver {
	/* LCDd fills these with the plug-in's symbols of the same names. */
	char **api_version;
	int *stay_in_foreground;
	int *supports_multiple;
	char **symbol_prefix;
	int (*init)(struct lcd_logical_driver *driver);
	void (*close)(struct lcd_logical_driver *driver);
	int (*width)(struct lcd_logical_driver *driver);
	int (*height)(struct lcd_logical_driver *driver);
	void (*clear)(struct lcd_logical_driver *driver);
	void (*flush)(struct lcd_logical_driver *driver);
	void (*string)(struct lcd_logical_driver *driver, int x, int y, const char *text);
	void (*chr)(struct lcd_logical_driver *driver, int x, int y, char ch);
	const char *(*get_key)(struct lcd_logical_driver *driver);
	void (*vbar)(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		     int pattern);
	void (*hbar)(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		     int pattern);
	void (*num)(struct lcd_logical_driver *driver, int x, int number);
	void (*heartbeat)(struct lcd_logical_driver *driver, int state);
	int (*icon)(struct lcd_logical_driver *driver, int x, int y, int icon);
	void (*cursor)(struct lcd_logical_driver *driver, int x, int y, int type);
	void (*set_char)(struct lcd_logical_driver *driver, int slot, unsigned char *rows);
	int (*get_free_chars)(struct lcd_logical_driver *driver);
	int (*cellwidth)(struct lcd_logical_driver *driver);
	int (*cellheight)(struct lcd_logical_driver *driver);
	int (*get_contrast)(struct lcd_logical_driver *driver);
	void (*set_contrast)(struct lcd_logical_driver *driver, int promille);
	int (*get_brightness)(struct lcd_logical_driver *driver, int state);
	void (*set_brightness)(struct lcd_logical_driver *driver, int state, int promille);
	void (*backlight)(struct lcd_logical_driver *driver, int on);
	void (*output)(struct lcd_logical_driver *driver, int state);
	const char *(*get_info)(struct lcd_logical_driver *driver);

	/* LCDd provides the rest itself. @name is the driver's section in LCDd.conf. */
	char *name;
	char *filename;
	void *module_handle;
	void *private_data;
	int (*store_private_ptr)(struct lcd_logical_driver *driver, void *data);
	short (*config_get_bool)(const char *section, const char *key, int skip, short absent);
	long (*config_get_int)(const char *section, const char *key, int skip, long absent);
	double (*config_get_float)(const char *section, const char *key, int skip, double absent);
	const char *(*config_get_string)(const char *section, const char *key, int skip,
					 const char *absent);
	int (*config_has_section)(const char *section);
	int (*config_has_key)(const char *section, const char *key);
	int (*request_display_width)(void);
	int (*request_display_height)(void);
};

[[gnu::format(printf, 2, 3)]]
void report(int level, const char *format, ...);

#endif
