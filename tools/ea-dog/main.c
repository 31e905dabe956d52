// SPDX-License-Identifier: GPL-2.0
/* The ea-dog command: its subcommands, and the options that go with each. */

#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "list.h"
#include "options.h"
#include "output/wait.h"
#include "scripts.h"
#include "settings/settings.h"
#include "show/show.h"
#include "status.h"
#include "term/term.h"
#include "text/decoder.h"

#define SHOW_OPTIONS	(~OPTION_NOTICE)
#define TERM_OPTIONS	(OPTION_ENCODING | OPTION_ROWS)
#define CLEAR_OPTIONS	(OPTION_ROWS | OPTION_COLUMNS | OPTION_NOTICE)

enum arguments {
	NO_ARGUMENTS,
	/* The options end where the text or the program starts. */
	TEXT_OR_PROGRAM,
	/* Options may stand anywhere among a setting's name and value. */
	SETTING,
};

static const struct subcommand {
	const char *name;
	int (*run)(const struct options *options);
	enum arguments arguments;
	unsigned int options;
	/* It changes the display, so --wait also waits for the permission to do that. */
	bool writes;
} subcommands[] = {
	{ "list", list_run, NO_ARGUMENTS, 0, false },
	{ "show", show_run, TEXT_OR_PROGRAM, SHOW_OPTIONS, true },
	{ "term", term_run, TEXT_OR_PROGRAM, TERM_OPTIONS, true },
	{ "clear", clear_run, NO_ARGUMENTS, CLEAR_OPTIONS, true },
	{ "get", get_run, SETTING, 0, false },
	{ "set", set_run, SETTING, 0, true },
	{ "doctor", doctor_run, NO_ARGUMENTS, 0, false },
	{ "bringup", bringup_run, NO_ARGUMENTS, 0, true },
	{ }
};

/* An option, and the options that it cannot be used with */
static const struct conflict {
	unsigned int option;
	unsigned int others;
	const char *reason;
} conflicts[] = {
	{ OPTION_CENTER, OPTION_RIGHT, "give either one or the other" },
	{ OPTION_FOR, OPTION_ROWS | OPTION_COLUMNS, "a notice covers the whole screen" },
	{ OPTION_NOTICE, OPTION_ROWS | OPTION_COLUMNS, "a notice covers the whole screen" },
	{ OPTION_FOR, OPTION_PAGES, "a notice has only one page" },
	{ OPTION_FOLLOW, OPTION_PAGES, "each line replaces the last at once" },
	{ OPTION_COLUMNS, OPTION_SCROLL, "only a whole row can scroll" },
	{ }
};

/* Returns the subcommands that take the option @flag. */
static const char *users_of(unsigned int flag)
{
	if (!(flag & SHOW_OPTIONS))
		return "clear";
	if (flag & TERM_OPTIONS)
		return flag & CLEAR_OPTIONS ? "show, term and clear" : "show and term";
	return flag & CLEAR_OPTIONS ? "show and clear" : "show";
}

static void check_subcommand(const struct subcommand *subcommand, const struct options *options)
{
	unsigned int foreign = options->given & ~subcommand->options;
	unsigned int first_foreign = foreign & -foreign;

	if (options->count && subcommand->arguments == NO_ARGUMENTS)
		errx(EXIT_USAGE, "%s takes no argument '%s'; -d N picks a display%s",
		     subcommand->name, options->arguments[0],
		     subcommand->options & OPTION_ROWS ? ", and --row N a row" : "");
	if (foreign)
		errx(EXIT_USAGE, "--%s is for %s, and not for %s", option_name(first_foreign),
		     users_of(first_foreign), subcommand->name);
}

static void check_combination(const struct options *options)
{
	unsigned int given = options->given;

	for (const struct conflict *pair = conflicts; pair->option; pair++) {
		if ((given & pair->option) && (given & pair->others))
			errx(EXIT_USAGE, "--%s does not go with --%s; %s",
			     option_name(pair->option), option_name(given & pair->others),
			     pair->reason);
	}
	if ((given & OPTION_COLUMNS) && !(given & OPTION_ROWS))
		errx(EXIT_USAGE, "--columns needs a row, as in --row 0 --columns 0-7");
	if ((given & OPTION_NULL) && !(given & OPTION_FOLLOW))
		errx(EXIT_USAGE, "--null says how the messages of --follow end; add --follow");
	if ((given & OPTION_FOLLOW) && options->count)
		errx(EXIT_USAGE, "--follow reads standard input; pipe the lines in, without '%s'",
		     options->arguments[0]);
}

/* If a standard file were closed, a file of the display could be opened in its place. */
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
	options_parse(argc, argv, &options);
	if (options.count < 1)
		errx(EXIT_USAGE, "a command is missing, such as list or show; see 'ea-dog --help'");

	name = options.arguments[0];
	while (subcommand->name && strcmp(subcommand->name, name))
		subcommand++;
	if (!subcommand->name)
		errx(EXIT_USAGE, "there is no command '%s'; see 'ea-dog --help'", name);

	ended = options_parse(options.count, options.arguments, &options);
	if (!ended && subcommand->arguments == SETTING)
		options_parse_among_arguments(&options);
	check_subcommand(subcommand, &options);
	check_combination(&options);
	if (options.encoding && !decoder_knows(options.encoding))
		errx(EXIT_USAGE, "there is no encoding '%s'; 'iconv -l' lists them",
		     options.encoding);
	if (!ended && subcommand->run == show_run)
		options_warn_if_late(&options);

	if (options.wait)
		wait_for_display(options.display, subcommand->writes);
	return finish_output(subcommand->run(&options));
}
