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

#include "display.h"
#include "list.h"
#include "options.h"
#include "scripts.h"
#include "settings/settings.h"
#include "show/show.h"
#include "status.h"
#include "term/term.h"
#include "text/decoder.h"

#define DIGITS			"0123456789"
#define NUMBER_DIGITS_MAX	9

static const char help[] =
	"Usage: ea-dog [OPTION...] COMMAND\n"
	"Put text and programs on an EA DOG character display.\n"
	"\n"
	"  list               the displays: number, model, size, bus and device node\n"
	"  show [TEXT...]     each TEXT on a row, or else standard input, wrapped at words\n"
	"  term               standard input, as a terminal would show it\n"
	"  term PROGRAM...    run PROGRAM on a terminal of the display's size\n"
	"  clear              erase the text\n"
	"  get [NAME]         one setting, or all; 'get text' is what is on the glass\n"
	"  set NAME VALUE     change a setting, such as contrast, layout or color\n"
	"  doctor             find what keeps a display from working, and say the cure\n"
	"  bringup            try each feature of a new module, and print a report\n"
	"\n"
	"  -d, --display N    use display N instead of the first\n"
	"  -e, --encoding E   the input of show or term is in encoding E\n"
	"      --row N        show, term, clear: use only row N, from 0\n"
	"      --rows A-B     the same for the rows from A to B\n"
	"      --scroll       show: a row for each line, and long ones scroll\n"
	"      --center       show: put each row in the middle\n"
	"      --right        show: put each row on the right\n"
	"      --follow       show: each line of the input replaces the last\n"
	"  -h, --help         print this help\n"
	"  -V, --version      print the version\n"
	"\n"
	"Options go before TEXT and PROGRAM. For example:\n"
	"  ea-dog show 'Good morning' '21.5 °C'\n"
	"  mpc current | ea-dog show --row 1 --scroll\n"
	"  journalctl -f -o cat | ea-dog term\n"
	"  ea-dog -d 1 term watch -t date\n"
	"  ea-dog set contrast 40\n";

/* What a subcommand takes */
enum {
	TAKES_ROWS = 1 << 0,
	/* Text or a program, and --encoding. The options end where that starts. */
	TAKES_INPUT = 1 << 1,
	/* --scroll, --center, --right and --follow */
	TAKES_STYLE = 1 << 2,
	/* A setting's name and value, with options anywhere among them */
	TAKES_NAME = 1 << 3,
};

static const struct subcommand {
	const char *name;
	int (*run)(const struct options *options);
	unsigned int takes;
} subcommands[] = {
	{ "list", list_run, 0 },
	{ "show", show_run, TAKES_ROWS | TAKES_INPUT | TAKES_STYLE },
	{ "term", term_run, TAKES_ROWS | TAKES_INPUT },
	{ "clear", clear_run, TAKES_ROWS },
	{ "get", get_run, TAKES_NAME },
	{ "set", set_run, TAKES_NAME },
	{ "doctor", doctor_run, 0 },
	{ "bringup", bringup_run, 0 },
	{ }
};

enum { OPTION_ROWS = 256, OPTION_SCROLL, OPTION_CENTER, OPTION_RIGHT, OPTION_FOLLOW };

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "row", required_argument, NULL, OPTION_ROWS },
	{ "rows", required_argument, NULL, OPTION_ROWS },
	{ "scroll", no_argument, NULL, OPTION_SCROLL },
	{ "center", no_argument, NULL, OPTION_CENTER },
	{ "centre", no_argument, NULL, OPTION_CENTER },
	{ "right", no_argument, NULL, OPTION_RIGHT },
	{ "follow", no_argument, NULL, OPTION_FOLLOW },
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
	size_t digits = strspn(number, DIGITS);
	static char name[32];

	if (!digits || digits > NUMBER_DIGITS_MAX || number[digits])
		errx(EXIT_USAGE, "'%s' is no display's number; 'ea-dog list' shows them", argument);

	snprintf(name, sizeof(name), "dog%d", atoi(number));
	return name;
}

/* Returns -1 if @text starts with no number, and else moves it past that. */
static int take_row(const char **text)
{
	size_t digits = strspn(*text, DIGITS);

	*text += digits;
	return digits && digits <= NUMBER_DIGITS_MAX ? atoi(*text - digits) : -1;
}

/* From "1" or "1-3". */
static void set_area(struct area *area, const char *argument)
{
	const char *rest = argument;
	int first = take_row(&rest), last = first;

	if (*rest == '-') {
		rest++;
		last = take_row(&rest);
	}
	if (first < 0 || last < first || *rest)
		errx(EXIT_USAGE, "'%s' names no rows; count from 0, as in --row 0 or --rows 1-3",
		     argument);
	if (area->count)
		errx(EXIT_USAGE, "the rows are named twice; give one range, as in --rows 1-3");

	*area = (struct area){ first, last - first + 1 };
}

static void set_alignment(struct options *options, enum alignment alignment)
{
	if (options->alignment != ALIGN_LEFT && options->alignment != alignment)
		errx(EXIT_USAGE, "give either --center or --right");
	options->alignment = alignment;
}

/* Such as "-5 °C" or "- milk" */
static bool is_text(const char *argument)
{
	return argument[0] == '-' && !isalpha((unsigned char)argument[strspn(argument, "-")]) &&
	       strcmp(argument, "--");
}

/*
 * Take the options after argv[0], and leave what follows them in @options. Returns whether they
 * ended with "--".
 */
static bool parse_options(int argc, char **argv, struct options *options)
{
	int next = 1;

	/* 0 starts getopt afresh. */
	for (optind = 0; next < argc && !is_text(argv[next]); next = optind) {
		switch (getopt_long(argc, argv, "+:d:e:hV", long_options, NULL)) {
		case -1:
			options->count = argc - optind;
			options->arguments = argv + optind;
			return optind > next;
		case 'd':
			options->display = display_name(optarg);
			break;
		case 'e':
			options->encoding = optarg;
			break;
		case OPTION_ROWS:
			set_area(&options->area, optarg);
			break;
		case OPTION_SCROLL:
			options->scroll = true;
			break;
		case OPTION_CENTER:
			set_alignment(options, ALIGN_CENTER);
			break;
		case OPTION_RIGHT:
			set_alignment(options, ALIGN_RIGHT);
			break;
		case OPTION_FOLLOW:
			options->follow = true;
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
	return false;
}

/* Take the options among the arguments too, and close the gaps that they leave. */
static void parse_later_options(struct options *options)
{
	char **words = options->arguments;
	bool ended = false;
	int count = 0;

	while (options->count) {
		words[count++] = options->arguments[0];
		if (ended) {
			options->count--;
			options->arguments++;
		} else {
			ended = parse_options(options->count, options->arguments, options);
		}
	}
	options->count = count;
	options->arguments = words;
}

static bool is_option(const char *argument)
{
	for (const struct option *option = long_options; option->name; option++) {
		size_t length = strlen(option->name);

		if (!strncmp(argument, "--", 2) && !strncmp(argument + 2, option->name, length) &&
		    strchr("=", argument[2 + length]))
			return true;
		if (argument[0] == '-' && argument[1] == option->val &&
		    !argument[2 + strspn(argument + 2, DIGITS)])
			return true;
	}
	return false;
}

static void warn_of_late_option(const struct options *options)
{
	for (int i = 1; i < options->count; i++) {
		if (is_option(options->arguments[i])) {
			warnx("'%s' is shown as text; put options, or else --, before the text",
			      options->arguments[i]);
			return;
		}
	}
}

static void check_options(const struct subcommand *subcommand, const struct options *options)
{
	const char *name = subcommand->name;
	unsigned int takes = subcommand->takes;
	struct decoder decoder;

	if (options->count && !(takes & (TAKES_INPUT | TAKES_NAME)))
		errx(EXIT_USAGE, "%s takes no argument '%s'; -d N picks a display%s", name,
		     options->arguments[0], takes & TAKES_ROWS ? ", and --row N a row" : "");
	if (options->encoding && !(takes & TAKES_INPUT))
		errx(EXIT_USAGE, "%s reads no text; leave out --encoding", name);
	if (options->area.count && !(takes & TAKES_ROWS))
		errx(EXIT_USAGE, "--row and --rows are for show, term and clear, and not for %s",
		     name);
	if ((options->scroll || options->follow || options->alignment) && !(takes & TAKES_STYLE))
		errx(EXIT_USAGE,
		     "--scroll, --center, --right and --follow are for show, and not for %s", name);
	if (options->follow && options->count)
		errx(EXIT_USAGE, "--follow reads standard input; pipe the lines in, without '%s'",
		     options->arguments[0]);

	/* This exits if iconv does not know it, which should not wait for the input. */
	if (options->encoding) {
		decoder_open(&decoder, options->encoding);
		decoder_close(&decoder);
	}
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
	bool ended;

	open_standard_files();
	parse_options(argc, argv, &options);
	if (options.count < 1)
		errx(EXIT_USAGE, "a command is missing, such as list or show; see 'ea-dog --help'");

	name = options.arguments[0];
	while (subcommand->name && strcmp(subcommand->name, name))
		subcommand++;
	if (!subcommand->name)
		errx(EXIT_USAGE, "there is no command '%s'; see 'ea-dog --help'", name);

	ended = parse_options(options.count, options.arguments, &options);
	if (!ended && (subcommand->takes & TAKES_NAME))
		parse_later_options(&options);
	check_options(subcommand, &options);
	if (!ended && subcommand->run == show_run)
		warn_of_late_option(&options);

	return finish_output(subcommand->run(&options));
}
