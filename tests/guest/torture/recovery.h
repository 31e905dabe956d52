/* SPDX-License-Identifier: GPL-2.0 */
/* The cases of "torture recovery". Each starts with a page on the glass and the counters at 0. */
#ifndef RECOVERY_H
#define RECOVERY_H

#include "torture.h"

#define GLYPHS		3
#define UPDATE_MS	100

/* recovery.c */
void show_page(void);
void expect_complaints(unsigned int least, unsigned int most);
int set_period(unsigned int ms);

/* traffic.c */
struct traffic {
	unsigned int resets;
	unsigned int longest_pause_us;	/* between the transfers since the last that failed */

	/* On a parallel bus. A burst is a run of data. */
	unsigned int bytes, unpolled_bytes;	/* on a parallel bus */
};

struct traffic take_traffic(void);

/* flag.c */
void flag_broken(void);
void flag_on_slow_bus(void);
void flag_noisy_at_start(void);
void flag_never_read(void);
void flag_polled(void);
void flag_speeds_up(void);
void flag_patience(void);
void flag_causes_rewrite(void);

/* hosts.c */
void host_steady(void);
void host_core_clock(void);

#endif
