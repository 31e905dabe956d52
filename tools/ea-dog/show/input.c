// SPDX-License-Identifier: GPL-2.0
/* Reading standard input, which whoever shares the pipe may have made non-blocking. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input.h"

/* Returns 0 at the end of the input, and -1 if nothing has come yet. An error ends the program. */
ssize_t input_read_some(char *bytes, size_t size)
{
	ssize_t length = read(STDIN_FILENO, bytes, size);

	if (length < 0 && errno != EAGAIN && errno != EINTR)
		errx(EXIT_FAILURE, "cannot read standard input (%s); give it a pipe or a file",
		     strerror(errno));
	return length;
}

/* Read until the input ends or @size bytes have come, and return their number. */
size_t input_read_all(char *bytes, size_t size)
{
	size_t total = 0;
	ssize_t length;

	while (total < size && (length = input_read_some(bytes + total, size - total))) {
		if (length > 0)
			total += length;
		else
			poll(&(struct pollfd){ STDIN_FILENO, POLLIN, 0 }, 1, -1);
	}
	return total;
}
