/* SPDX-License-Identifier: GPL-2.0 */
/* Time in milliseconds, on a clock that setting the date does not move. */
#ifndef CLOCK_H
#define CLOCK_H

#include <errno.h>
#include <time.h>

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static inline void sleep_ms(long long ms)
{
	struct timespec left = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

#endif
