/* SPDX-License-Identifier: GPL-2.0 */
/* The end of what a program has printed, which goes to standard error if it fails. */
#ifndef TRANSCRIPT_H
#define TRANSCRIPT_H

#include <wchar.h>

/* This is enough for a usage message or a traceback. */
#define TRANSCRIPT_CHARS	8192

struct transcript {
	/* How many characters have passed through the ring */
	unsigned long long count;
	wchar_t ring[TRANSCRIPT_CHARS];
};

void transcript_add(struct transcript *transcript, const wchar_t *chars, size_t count);
void transcript_print(const struct transcript *transcript, const char *command);

#endif
