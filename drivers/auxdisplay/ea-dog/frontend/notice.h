/* SPDX-License-Identifier: GPL-2.0 */
/* A notice is a text that covers the whole screen for a while. */
#ifndef EA_DOG_FRONTEND_NOTICE_H
#define EA_DOG_FRONTEND_NOTICE_H

#include "frontend/pieces.h"

#define EA_DOG_DEFAULT_NOTICE_MS	5000

/* This is the memory that a notice needs. It is allocated only while there is one. */
struct ea_dog_notice_rows {
	struct ea_dog_cover cover;
	struct ea_dog_row row[EA_DOG_MAX_ROWS];
};

/**
 * struct ea_dog_notice - a display's notice, which the lock of its screen protects
 * @rows: the present notice, or NULL
 * @writer: the open file that began the latest notice. It is only compared.
 * @ms: how long that notice stays. At 0, it stays until it is ended.
 * @next_ms: the same for the notices that begin from now on
 * @is_ending: a lone newline has ended the notice, which stays in view for a moment more
 * @awaits_flush: the notice has just been written, and its time has not begun to run
 */
struct ea_dog_notice {
	struct ea_dog_notice_rows *rows;
	const struct ea_dog_writer *writer;
	unsigned int ms;
	unsigned int next_ms;
	bool is_ending;
	bool awaits_flush;
};

const char *ea_dog_notice_write(struct ea_dog_notice *notice, struct ea_dog_notice_rows **spare,
				struct ea_dog_writer *writer, struct ea_dog_piece *piece,
				struct ea_dog_screen *screen, u64 now);
void ea_dog_notice_start_countdown(struct ea_dog_notice *notice, u64 now);
bool ea_dog_notice_exists(const struct ea_dog_notice *notice, u64 now);
void ea_dog_notice_set_layout(struct ea_dog_notice *notice, enum ea_dog_layout layout);
void ea_dog_notice_settle(struct ea_dog_notice *notice, struct ea_dog_screen *screen, u64 now);
void ea_dog_notice_remove(struct ea_dog_notice *notice, struct ea_dog_screen *screen);
void ea_dog_notice_remove_if_over(struct ea_dog_notice *notice, struct ea_dog_screen *screen,
				  u64 now);

#endif
