// SPDX-License-Identifier: GPL-2.0
/* The ea-dog command: its arguments. */

#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "list.h"
#include "options.h"
#include "scripts.h"
#include "show.h"
#include "status.h"
#include "term.h"

#define NUMBER_DIGITS_MAX	9

static const char help[] =
	"Usage: ea-dog [OPTION...] COMMAND\n"
	"Put text and programs on an EA DOG character display.\n"
	"\n"
	"  list               the displays: number, model, size, bus and /dev/lcd\n"
	"  show [TEXT...]     each TEXT on a row, or else standard input, wrapped at words\n"
	"  term               standard input, as a terminal would show it\n"
	"  term PROGRAM...    run PROGRAM on a terminal of the display's size\n"
	"  doctor             find what keeps a display from working, and say the cure\n"
	"  bringup            try each feature of a new module, and print a report\n"
	"\n"
	"  -d, --display N    use display N instead of the first\n"
	"  -e, --encoding E   the input of show or term is in encoding E\n"
	"  -h, --help         print this help\n"
	"  -V, --version      print the version\n"
	"\n"
	"Options go before TEXT and PROGRAM. For example:\n"
	"  ea-dog show 'Good morning' '21.5 °C'\n"
	"  journalctl -f -o cat | ea-dog term\n"
	"  ea-dog -d 1 term watch -t date\n";

static const struct subcommand {
	const char *name;
	int (*run)(const struct options *options);
	bool takes_input;
} subcommands[] = {
	{ "list", list_run, false },
	{ "show", show_run, true },
	{ "term", term_run, true },
	{ "doctor", doctor_run, false },
	{ "bringup", bringup_run, false },
	{ }
};

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static int finish_output(int status)
{
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write to standard output");
	return status;
}

/* From "1" or "dog1". */
static const char *display_name(const char *argument)
{
	const char *number = argument + (strncmp(argument, "dog", 3) ? 0 : 3);
	size_t digits = strspn(number, "0123456789");
	static char name[32];

	if (!digits || digits > NUMBER_DIGITS_MAX || number[digits])
		errx(EXIT_USAGE, "'%s' is no display's number; 'ea-dog list' shows them", argument);

	snprintf(name, sizeof(name), "dog%d", atoi(number));
	return name;
}

/* Such as "-5 °C" or "- milk" */
static bool is_text(const char *argument)
{
	return argument[0] == '-' && !isalpha((unsigned char)argument[strspn(argument, "-")]) &&
	       strcmp(argument, "--");
}

/* Take the options after argv[0], and leave what follows them in @options. */
static void parse_options(int argc, char **argv, struct options *options)
{
	int next = 1;

	/* 0 starts getopt afresh. */
	for (optind = 0; next < argc && !is_text(argv[next]); next = optind) {
		switch (getopt_long(argc, argv, "+:d:e:hV", long_options, NULL)) {
		case -1:
			options->count = argc - optind;
			options->arguments = argv + optind;
			return;
		case 'd':
			options->display = display_name(optarg);
			break;
		case 'e':
			options->encoding = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			exit(finish_output(EXIT_SUCCESS));
		case 'V':
			puts("ea-dog " VERSION);
			exit(finish_output(EXIT_SUCCESS));
		case ':':
			errx(EXIT_USAGE, "%s needs a value; see 'ea-dog --help'", argv[next]);
		default:
			errx(EXIT_USAGE, "there is no option %s; put -- before text, or see --help",
			     argv[next]);
		}
	}
	options->count = argc - next;
	options->arguments = argv + next;
}

/* Otherwise a file of the display could become standard output. */
static void open_standard_files(void)
{
	int fd;

	do {
		fd = open("/dev/null", O_RDWR);
	} while (fd >= 0 && fd <= STDERR_FILENO);
	close(fd);
}

int main(int argc, char **argv)
{
	const struct subcommand *subcommand = subcommands;
	struct options options = { };
	const char *name;

	open_standard_files();
	parse_options(argc, argv, &options);
	if (options.count < 1)
		errx(EXIT_USAGE, "a command is missing, such as list or show; see 'ea-dog --help'");

	name = options.arguments[0];
	while (subcommand->name && strcmp(subcommand->name, name))
		subcommand++;
	if (!subcommand->name)
		errx(EXIT_USAGE, "there is no command '%s'; see 'ea-dog --help'", name);

	parse_options(options.count, options.arguments, &options);
	if (!subcommand->takes_input && options.count)
		errx(EXIT_USAGE, "%s takes no argument '%s'; -d N picks a display", name,
		     options.arguments[0]);
	if (!subcommand->takes_input && options.encoding)
		errx(EXIT_USAGE, "%s reads no text; leave out --encoding", name);

	return finish_output(subcommand->run(&options));
}
