// SPDX-License-Identifier: GPL-2.0
/* A command on a pseudo-terminal. */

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

	/* ssh brings the names of locales that are not installed, and one of those spoils all. */
	for (const char * const *variable = locale_variables; *variable; variable++) {
		locale = getenv(*variable);
		if (locale && *locale && !setlocale(LC_CTYPE, locale))
			setenv(*variable, FALLBACK_LOCALE, true);
	}

	/* A service has none at all. */
	locale = setlocale(LC_CTYPE, "");
	if (!locale || !strcmp(locale, "C"))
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

/* A pipe or a file stays the command's input, as it would on any terminal. */
bool input_is_data(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

/* Returns only if that fails. */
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

/* @mask is the command's signal mask. Exits if it cannot run, before the glass is touched. */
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

/* To its process group, or to itself while it has yet to make one. */
void child_signal(const struct child *child, int signal)
{
	if (kill(-child->pid, signal))
		kill(child->pid, signal);
}
