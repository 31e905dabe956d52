// SPDX-License-Identifier: GPL-2.0
/* Reading the options from the command line. A bad value ends the program with status 2. */

#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "help.h"
#include "options.h"
#include "settings/values.h"
#include "status.h"

#define DIGITS			"0123456789"
#define NUMBER_DIGITS_MAX	9
/* Nobody can read a text in less time than this. */
#define READABLE_MS		100

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "wait", no_argument, NULL, 'w' },
	{ "encoding", required_argument, NULL, OPTION_ENCODING },
	{ "row", required_argument, NULL, OPTION_ROWS },
	{ "rows", required_argument, NULL, OPTION_ROWS },
	{ "columns", required_argument, NULL, OPTION_COLUMNS },
	{ "scroll", no_argument, NULL, OPTION_SCROLL },
	{ "center", no_argument, NULL, OPTION_CENTER },
	{ "centre", no_argument, NULL, OPTION_CENTER },
	{ "right", no_argument, NULL, OPTION_RIGHT },
	{ "follow", no_argument, NULL, OPTION_FOLLOW },
	{ "null", no_argument, NULL, OPTION_NULL },
	{ "for", required_argument, NULL, OPTION_FOR },
	{ "pages", required_argument, NULL, OPTION_PAGES },
	{ "notice", no_argument, NULL, OPTION_NOTICE },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* Returns the long name of one of the options in @flags, which must not be 0. */
const char *option_name(unsigned int flags)
{
	const struct option *option = long_options;

	while (!(option->val & flags))
		option++;
	return option->name;
}

/* The user may write "1" or "dog1". */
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

/* Returns the number at the start of @text and moves past it, or returns -1 if there is none. */
static int take_number(const char **text)
{
	size_t digits = strspn(*text, DIGITS);

	*text += digits;
	return digits && digits <= NUMBER_DIGITS_MAX ? atoi(*text - digits) : -1;
}

/* The user may write "1" or "1-3". @what is "rows" or "columns". */
static void set_range(struct range *range, const char *argument, const char *what,
		      const char *example)
{
	const char *rest = argument;
	int first = take_number(&rest), last = first;

	if (*rest == '-') {
		rest++;
		last = take_number(&rest);
	}
	if (first < 0 || last < first || *rest)
		errx(EXIT_USAGE, "'%s' names no %s; count from 0, as in %s", argument, what,
		     example);
	if (range->count)
		errx(EXIT_USAGE, "the %s are named twice; give one range, as in %s", what, example);

	*range = (struct range){ first, last - first + 1 };
}

/*
 * A number without a unit is in milliseconds, as it is for "set". Whoever writes "--for 2" means
 * seconds, though, and would see nothing, so a number that small must have its unit.
 */
static int option_time(const char *option, const char *argument, int least_ms)
{
	int ms = isalpha((unsigned char)*argument) ? -1 : parse_duration(argument);

	if (ms < least_ms)
		errx(EXIT_USAGE, "--%s cannot be '%s'; it takes a time, such as 500ms, 2s or 1min",
		     option, argument);
	if (ms && ms < READABLE_MS && !strpbrk(argument, "sSmMhH"))
		errx(EXIT_USAGE, "--%s %s needs a unit, as in %ds or %dms", option, argument, ms,
		     ms);
	return ms;
}

/* Returns the flag of the option, or 0 for one that every subcommand takes. */
static unsigned int take_option(int option, const char *word, struct options *options)
{
	switch (option) {
	case 'd':
		options->display = display_name(optarg);
		return 0;
	case 'w':
		options->wait = true;
		return 0;
	case 'e':
	case OPTION_ENCODING:
		options->encoding = optarg;
		return OPTION_ENCODING;
	case OPTION_ROWS:
		set_range(&options->area.rows, optarg, "rows", "--row 0 or --rows 1-3");
		break;
	case OPTION_COLUMNS:
		set_range(&options->area.columns, optarg, "columns", "--columns 0-7");
		break;
	case OPTION_SCROLL:
		options->scroll = true;
		break;
	case OPTION_CENTER:
		options->alignment = ALIGN_CENTER;
		break;
	case OPTION_RIGHT:
		options->alignment = ALIGN_RIGHT;
		break;
	case OPTION_FOR:
		options->area.notice = true;
		options->area.notice_ms = option_time("for", optarg, 0);
		break;
	case OPTION_NOTICE:
		options->area.notice = true;
		break;
	case OPTION_PAGES:
		options->page_ms = option_time("pages", optarg, 1);
		break;
	case 'h':
		print_help();
		exit(finish_output(EXIT_SUCCESS));
	case 'V':
		puts("ea-dog " VERSION);
		exit(finish_output(EXIT_SUCCESS));
	case ':':
		errx(EXIT_USAGE, "%s needs a value; see 'ea-dog --help'", word);
	case '?':
		errx(EXIT_USAGE, "there is no option %s; put -- before text, or see --help", word);
	}
	return option;
}

/* Words such as "-5 °C" and "- milk" start with a hyphen, and still are no options. */
static bool is_text(const char *argument)
{
	return argument[0] == '-' && !isalpha((unsigned char)argument[strspn(argument, "-")]) &&
	       strcmp(argument, "--");
}

/*
 * Take the options after argv[0], and leave the words that follow them in @options. Returns whether
 * the options ended with "--".
 */
bool options_parse(int argc, char **argv, struct options *options)
{
	int next = 1;

	/* Setting optind to 0 makes getopt start afresh. */
	for (optind = 0; next < argc && !is_text(argv[next]); next = optind) {
		int option = getopt_long(argc, argv, "+:d:e:whV", long_options, NULL);

		if (option == -1) {
			options->count = argc - optind;
			options->arguments = argv + optind;
			return optind > next;
		}
		options->given |= take_option(option, argv[next], options);
	}
	options->count = argc - next;
	options->arguments = argv + next;
	return false;
}

/* Take the options among the arguments too, and close the gaps that they leave. */
void options_parse_among_arguments(struct options *options)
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
			ended = options_parse(options->count, options->arguments, options);
		}
	}
	options->count = count;
	options->arguments = words;
}

static bool is_option(const char *argument)
{
	for (const struct option *option = long_options; option->name; option++) {
		int letter = option->val == OPTION_ENCODING ? 'e' : option->val;
		size_t length = strlen(option->name);

		if (!strncmp(argument, "--", 2) && !strncmp(argument + 2, option->name, length) &&
		    strchr("=", argument[2 + length]))
			return true;
		if (argument[0] == '-' && argument[1] == letter &&
		    !argument[2 + strspn(argument + 2, DIGITS)])
			return true;
	}
	return false;
}

void options_warn_if_late(const struct options *options)
{
	for (int i = 1; i < options->count; i++) {
		if (is_option(options->arguments[i])) {
			warnx("'%s' is shown as text; put options, or else --, before the text",
			      options->arguments[i]);
			return;
		}
	}
}
