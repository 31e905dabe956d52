/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel does not install linedisp's header, so its binary interface is declared here.
 * probe.sh compares every token with the target kernel's, so nothing else may be added.
 */
#ifndef EA_DOG_AUXDISPLAY_LINE_DISPLAY_H
#define EA_DOG_AUXDISPLAY_LINE_DISPLAY_H

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/timer.h>

struct linedisp {
	struct device dev;
	struct timer_list timer;
#if EA_DOG_LINEDISP_HAS_OPS
	const struct linedisp_ops *ops;
	struct linedisp_map *map;
#else
	void (*update)(struct linedisp *linedisp);
#endif
	char *buf;
	char *message;
	unsigned int num_chars;
	unsigned int message_len;
	unsigned int scroll_pos;
	unsigned int scroll_rate;
#if EA_DOG_LINEDISP_HAS_OPS
	unsigned int id;
#endif
};

#if EA_DOG_LINEDISP_HAS_OPS
enum linedisp_map_type { LINEDISP_MAP_SEG7, LINEDISP_MAP_SEG14, };

struct linedisp_map {
	enum linedisp_map_type type;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
	unsigned int size;
};

struct linedisp_ops {
	int (*get_map_type)(struct linedisp *linedisp);
	void (*update)(struct linedisp *linedisp);
};

int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      const struct linedisp_ops *ops);
#else
int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      char *buf, void (*update)(struct linedisp *linedisp));
#endif
void linedisp_unregister(struct linedisp *linedisp);

#endif
