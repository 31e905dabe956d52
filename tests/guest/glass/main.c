// SPDX-License-Identifier: GPL-2.0
/* The command line. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "glass.h"

#define LARGEST_OVERLAY	(256 * 1024)

static int attach_command(char **words)
{
	attach_module(words[0], 0, words + 1);
	return 0;
}

static int detach_command(char **words)
{
	(void)words;
	request(DOGSIM_DETACH, NULL);
	return 0;
}

static void add_overlay(const char *path)
{
	static char blob[LARGEST_OVERLAY + 1];
	struct dogsim_overlay overlay = { .blob = (uintptr_t)blob };
	FILE *file = fopen(path, "rb");

	if (!file)
		die("%s: %m", path);
	overlay.size = fread(blob, 1, sizeof(blob), file);
	fclose(file);
	if (try_request(DOGSIM_OVERLAY_ADD, &overlay))
		die("the kernel refused the overlay %s: %m", path);
}

static int overlay_command(char **words)
{
	if (!strcmp(words[0], "add") && words[1])
		add_overlay(words[1]);
	else if (strcmp(words[0], "remove") || words[1])
		die("usage: glass overlay add FILE | remove");
	else if (try_request(DOGSIM_OVERLAY_REMOVE, NULL))
		die(errno == ENOENT ? "no overlay is left" : "cannot remove the overlay: %m");
	return 0;
}

static const struct command {
	const char *name, *arguments;
	int least, most;
	bool waits;
	int (*run)(char **words);
} commands[] = {
	{ "", "", 0, 0, true, show_rows },
	{ "frame", "", 0, 0, true, show_frame },
	{ "dots", "", 0, 0, true, show_dots },
	{ "picture", "", 0, 0, true, show_picture },
	{ "glyph", " N", 1, 1, true, show_glyph },
	{ "ddram", " ADDRESS [COUNT]", 1, 2, true, show_ddram },
	{ "state", "", 0, 0, true, show_state },
	{ "leds", "", 0, 0, true, show_leds },
	{ "stats", "", 0, 0, true, show_stats },
	{ "wire", "", 0, 0, true, show_wire },
	{ "faults", "", 0, 0, false, show_faults },
	{ "attach", " WIRING [OPTION...]", 1, INT8_MAX, false, attach_command },
	{ "detach", "", 0, 0, false, detach_command },
	{ "upset", " KIND [N]", 1, 2, false, upset_module },
	{ "overlay", " add FILE | remove", 1, 2, false, overlay_command },
	{ "replay", " FILE", 1, 1, false, replay },
	{ "play", " [FILE]", 0, 1, false, play },
};

static int print_usage(void)
{
	fputs("usage: glass [-n] [-d MODULE] [COMMAND]\n", stderr);
	for (size_t i = 1; i < ARRAY_SIZE(commands); i++)
		fprintf(stderr, "  %s%s\n", commands[i].name, commands[i].arguments);
	return 2;
}

int main(int argc, char **argv)
{
	const char *name = "";
	bool wait = true;
	int option;

	while ((option = getopt(argc, argv, "+nd:")) != -1) {
		if (option == 'n')
			wait = false;
		else if (option == 'd')
			panel = number(optarg, 10, DOGSIM_PANELS - 1, "the module");
		else
			return print_usage();
	}
	if (optind < argc)
		name = argv[optind++];

	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcmp(name, c->name))
			continue;
		if (argc - optind < c->least || argc - optind > c->most)
			die("usage: glass %s%s", c->name, c->arguments);
		if (c->waits && wait)
			wait_for_quiet();
		return c->run(argv + optind);
	}
	fprintf(stderr, "glass: no command '%s'\n", name);
	return print_usage();
}
