// SPDX-License-Identifier: GPL-2.0
/* The command line. BUS and DEVICE in the environment name the display, as in /sys/bus. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "torture.h"

/* Whatever went before, the display works, and without the help of \e[LI. */
static void page(char **words)
{
	(void)words;
	user_start();
	user_page(DOGSIM_GLYPHS);
	expect_glass(1000);
}

static const struct command {
	const char *name, *arguments;
	int count;
	void (*run)(char **words);
} commands[] = {
	{ "property", " ROUNDS OPERATIONS UPSETS BINDS", 4, property },
	{ "recovery", " CASE", 1, recovery },
	{ "calls", " CASE", 1, calls },
	{ "fuzz", " TARGET INPUTS", 2, fuzz },
	{ "flood", " KILOBYTES normal|realtime", 2, flood },
	{ "allocations", " first|later", 1, allocations },
	{ "reload", " TIMES", 1, reloads },
	{ "resources", " NODE", 1, resources },
	{ "scribble", " TARGET", 1, scribble },
	{ "scroll", " STEPS", 1, scroll },
	{ "twins", " WRITES", 1, twins },
	{ "page", "", 0, page },
};

int main(int argc, char **argv)
{
	seed = getenv("SEED") ? strtoul(getenv("SEED"), NULL, 10) : 1;

	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (argc == c->count + 2 && !strcmp(argv[1], c->name)) {
			c->run(argv + 2);
			return 0;
		}
	}

	fputs("usage: [SEED=N] torture COMMAND\n", stderr);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(stderr, "  %s%s\n", commands[i].name, commands[i].arguments);
	return 2;
}
