// SPDX-License-Identifier: GPL-2.0
/* The user's keys, on their way to the program. Nothing is ever written to the user's terminal. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "keyboard.h"
#include "text/escape.h"

/* The sequences of the arrow keys, Home and End have these final bytes. */
#define CURSOR_KEYS	"ABCDHF"

/* A terminal that is not this session's has no foreground, and can be used at any time. */
static bool in_background(const struct keyboard *keyboard)
{
	pid_t foreground = tcgetpgrp(keyboard->fd);

	return foreground > 0 && foreground != getpgrp();
}

/* After a pipe or a file, as in "cat file | ea-dog term less", the keys come from /dev/tty. */
void keyboard_open(struct keyboard *keyboard, bool input_is_data)
{
	keyboard->fd = input_is_data ? open("/dev/tty", O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	keyboard->present = isatty(keyboard->fd);
}

/* In the background the terminal is the shell's, and is left alone. */
void keyboard_take(struct keyboard *keyboard)
{
	struct termios raw;

	if (!keyboard->present || keyboard->taken || in_background(keyboard) ||
	    tcgetattr(keyboard->fd, &keyboard->saved))
		return;

	raw = keyboard->saved;
	cfmakeraw(&raw);
	/* Messages still need their carriage returns. */
	raw.c_oflag = keyboard->saved.c_oflag;
	raw.c_cflag = keyboard->saved.c_cflag;
	keyboard->taken = !tcsetattr(keyboard->fd, TCSANOW, &raw);
}

void keyboard_release(struct keyboard *keyboard)
{
	if (keyboard->taken && !in_background(keyboard))
		tcsetattr(keyboard->fd, TCSANOW, &keyboard->saved);
	keyboard->taken = false;
}

void keyboard_read(struct keyboard *keyboard, bool application_keys)
{
	char *keys = keyboard->keys;
	ssize_t length = read(keyboard->fd, keys, sizeof(keyboard->keys));

	if (length <= 0) {
		if (length && errno == EAGAIN)
			return;

		/* Unless the shell has taken it back, the terminal has hung up. */
		keyboard->present = in_background(keyboard);
		keyboard_release(keyboard);
		return;
	}

	/*
	 * A program may ask for the cursor keys to send "\eO" instead of "\e[". That request never
	 * reaches the user's terminal, so the keys are changed here.
	 */
	for (ssize_t i = 2; application_keys && i < length; i++) {
		if (keys[i - 2] == ESC && keys[i - 1] == '[' && keys[i] &&
		    strchr(CURSOR_KEYS, keys[i]))
			keys[i - 1] = 'O';
	}
	keyboard->length = length;
}

/* Pass on as many of the waiting keys as @fd takes without blocking. */
void keyboard_pass(struct keyboard *keyboard, int fd)
{
	ssize_t passed = write(fd, keyboard->keys, keyboard->length);

	if (passed < 0)
		passed = errno == EAGAIN ? 0 : keyboard->length;
	keyboard->length -= passed;
	memmove(keyboard->keys, keyboard->keys + passed, keyboard->length);
}
