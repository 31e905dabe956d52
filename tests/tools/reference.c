// SPDX-License-Identifier: GPL-2.0
/* libvterm's own speed: standard input onto a 20x4 screen that nobody looks at. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <vterm.h>

#define NEWLINE_MODE	"\e[20h"

int main(int argc, char **argv)
{
	VTerm *vterm = vterm_new(4, 20);
	char bytes[16384];
	ssize_t length;

	if (argc > 1 && !strcmp(argv[1], "--version")) {
		printf("%d.%d\n", VTERM_VERSION_MAJOR, VTERM_VERSION_MINOR);
		return 0;
	}

	vterm_set_utf8(vterm, 1);
	vterm_screen_reset(vterm_obtain_screen(vterm), 1);
	vterm_input_write(vterm, NEWLINE_MODE, strlen(NEWLINE_MODE));
	while ((length = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0)
		vterm_input_write(vterm, bytes, length);
	return length < 0;
}
