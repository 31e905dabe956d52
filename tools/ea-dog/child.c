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

static void set_environment(void)
{
	const char *locale = setlocale(LC_CTYPE, "");

	setenv("TERM", "xterm", true);
	/* These describe the user's terminal, and curses would prefer them to the real size. */
	unsetenv("LINES");
	unsetenv("COLUMNS");
	unsetenv("TERMCAP");

	/* A service has no locale, and without one watch and curses drop all but ASCII. */
	if (!locale || !strcmp(locale, "C"))
		setenv("LC_CTYPE", "C.UTF-8", true);
}

/* A pipe or a file stays the command's input, as it would on any terminal. */
static bool input_is_data(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

static void become_command(char **command, int tty, const sigset_t *mask)
{
	int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
	int cause;

	setsid();
	ioctl(tty, TIOCSCTTY, 0);
	if (!input_is_data())
		dup2(tty, STDIN_FILENO);
	dup2(tty, STDOUT_FILENO);
	dup2(tty, STDERR_FILENO);
	set_environment();
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(command[0], command);

	cause = errno;
	dup2(errors, STDERR_FILENO);
	if (cause != ENOENT)
		warnx("cannot run '%s' (%s); check the file and its mode", command[0],
		      strerror(cause));
	else if (strchr(command[0], ' '))
		warnx("there is no command '%s'; leave out the quotes, or use sh -c", command[0]);
	else
		warnx("there is no command '%s'; check its name and PATH", command[0]);
	_exit(cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/* @mask is the command's signal mask. */
void child_start(struct child *child, char **command, const struct display_format *format,
		 const sigset_t *mask)
{
	struct termios modes;
	int tty;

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

	child->pid = fork();
	if (child->pid < 0)
		err(EXIT_FAILURE, "cannot start '%s'", command[0]);
	if (!child->pid)
		become_command(command, tty, mask);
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
