// SPDX-License-Identifier: GPL-2.0
/* The program that "ea-dog term" runs on a pseudo-terminal. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "child.h"
#include "status.h"

#define FALLBACK_LOCALE	"C.UTF-8"

static const char * const locale_variables[] = {
	"LANG", "LC_ALL", "LC_ADDRESS", "LC_COLLATE", "LC_CTYPE", "LC_IDENTIFICATION",
	"LC_MEASUREMENT", "LC_MESSAGES", "LC_MONETARY", "LC_NAME", "LC_NUMERIC", "LC_PAPER",
	"LC_TELEPHONE", "LC_TIME", NULL
};

/* Without a locale, watch and curses drop all but ASCII. */
static void set_locale(void)
{
	const char *locale;

	/*
	 * ssh passes on the names of locales that may not be installed here. One such name makes a
	 * program fall back to the C locale for everything.
	 */
	for (const char * const *variable = locale_variables; *variable; variable++) {
		locale = getenv(*variable);
		if (locale && *locale && !setlocale(LC_CTYPE, locale))
			setenv(*variable, FALLBACK_LOCALE, true);
	}

	/*
	 * A service has no locale at all. musl then uses UTF-8, but the program may not use musl.
	 */
	locale = setlocale(LC_CTYPE, "");
	if (!locale || !strcmp(locale, "C") ||
	    (!getenv("LC_ALL") && !getenv("LC_CTYPE") && !getenv("LANG")))
		setenv("LC_CTYPE", FALLBACK_LOCALE, true);
}

static void set_environment(void)
{
	setenv("TERM", "xterm", true);
	/* These describe the user's terminal, and curses would prefer them to the real size. */
	unsetenv("LINES");
	unsetenv("COLUMNS");
	unsetenv("TERMCAP");
	/* whiptail would mark its selection with a colour alone. */
	setenv("NEWT_MONO", "1", false);
	set_locale();
}

/*
 * Returns whether standard input is a pipe or a file. That stays the program's input, as it would
 * on any terminal.
 */
bool input_is_data(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

/* This returns only if the program cannot be run. */
static void become_command(char **command, int tty, const sigset_t *mask)
{
	setsid();
	ioctl(tty, TIOCSCTTY, 0);
	if (!input_is_data())
		dup2(tty, STDIN_FILENO);
	dup2(tty, STDOUT_FILENO);
	dup2(tty, STDERR_FILENO);
	set_environment();
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(command[0], command);
}

static void give_up(const char *name, int cause)
{
	if (cause != ENOENT)
		errx(EXIT_CANNOT_RUN, "cannot run '%s' (%s); check the file and its mode", name,
		     strerror(cause));
	if (strchr(name, ' '))
		errx(EXIT_NOT_FOUND, "there is no command '%s'; leave out the quotes, or use sh -c",
		     name);
	errx(EXIT_NOT_FOUND, "there is no command '%s'; check its name and PATH", name);
}

/*
 * @mask is the program's signal mask. If the program cannot run, this exits before the glass is
 * touched.
 */
void child_start(struct child *child, char **command, const struct display_format *format,
		 const sigset_t *mask)
{
	int tty, failure[2], cause;
	struct termios modes;

	if (openpty(&child->fd, &tty, NULL, NULL, NULL))
		errx(EXIT_FAILURE, "no pseudo-terminal (%s); mount /dev/pts, or pipe into term",
		     strerror(errno));

	/* This process keeps the tty open too, so that the master never hangs up. */
	fcntl(tty, F_SETFD, FD_CLOEXEC);
	fcntl(child->fd, F_SETFD, FD_CLOEXEC);
	fcntl(child->fd, F_SETFL, O_NONBLOCK);
	child_resize(child, format);
	if (!tcgetattr(tty, &modes)) {
		modes.c_iflag |= IUTF8;
		tcsetattr(tty, TCSANOW, &modes);
	}

	if (pipe2(failure, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");

	child->pid = fork();
	if (child->pid < 0)
		err(EXIT_FAILURE, "cannot start '%s'", command[0]);
	if (!child->pid) {
		become_command(command, tty, mask);
		cause = errno;
		_exit(write(failure[1], &cause, sizeof(cause)) < 0 ? EXIT_CANNOT_RUN : 0);
	}

	close(failure[1]);
	if (read(failure[0], &cause, sizeof(cause)) > 0)
		give_up(command[0], cause);
	close(failure[0]);
}

void child_resize(const struct child *child, const struct display_format *format)
{
	struct winsize size = { .ws_row = format->rows, .ws_col = format->columns };

	ioctl(child->fd, TIOCSWINSZ, &size);
}

/*
 * The signal goes to the child's process group, or to the child itself if it has not made one yet.
 */
void child_signal(const struct child *child, int signal)
{
	if (kill(-child->pid, signal))
		kill(child->pid, signal);
}
