/* SPDX-License-Identifier: GPL-2.0 */
/* The user's keys, on their way to the program. */
#ifndef KEYBOARD_H
#define KEYBOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <termios.h>

struct keyboard {
	int fd;
	bool present;
	/* The user's terminal has been made raw. It is read whenever no keys are waiting. */
	bool taken;
	struct termios saved;
	/* These keys wait until the program has room for them. */
	size_t length;
	char keys[1024];
};

void keyboard_open(struct keyboard *keyboard, bool input_is_data);
void keyboard_take(struct keyboard *keyboard);
void keyboard_release(struct keyboard *keyboard);
void keyboard_read(struct keyboard *keyboard, bool application_keys);
void keyboard_pass(struct keyboard *keyboard, int fd);

#endif
