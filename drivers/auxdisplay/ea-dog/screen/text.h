/* SPDX-License-Identifier: GPL-2.0 */
/* A whole screen from plain text, as people type and save it. No I/O. */
#ifndef EA_DOG_TEXT_H
#define EA_DOG_TEXT_H

#include <linux/types.h>

struct ea_dog_screen;

const char *ea_dog_text_refusal(const struct ea_dog_screen *screen, const u8 *text, size_t length);
bool ea_dog_text_set(struct ea_dog_screen *screen, const u8 *text, size_t length, u64 now);

#endif
