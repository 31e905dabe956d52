// SPDX-License-Identifier: GPL-2.0
/* ea-dog term: the glass as a terminal, for standard input or for a command. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "changes.h"
#include "child.h"
#include "decoder.h"
#include "keyboard.h"
#include "sender.h"
#include "status.h"
#include "term.h"
#include "terminal.h"

/* A frame is taken so long after a change, to let the rest of a redraw arrive. */
#define GATHER_MS	10
#define READ_SIZE	16384
/* More than a pseudo-terminal holds: what comes after that is not the finished command's. */
#define DRAIN_BYTES	(128 * 1024)

enum source { INPUT, KEYBOARD, SIGNALS, SENDER, SETTINGS, BINDING, SOURCES };

struct term {
	struct display display;
	struct changes changes;
	struct sender sender;
	struct decoder decoder;
	struct terminal terminal;
	/* Its pid is 0 without a command. */
	struct child child;
	struct keyboard keyboard;
	int input_fd;
	int signal_fd;

	/* The glass lacks something, and is to get it at due_ms. */
	bool stale;
	long long due_ms;
	/* No input has come since the display changed. */
	bool repeating;
	/* The result of the latest frame */
	int err;
	bool complained;
	bool finished;
	/* How to end, as wait() would report it */
	int status;

	size_t length;
	char bytes[READ_SIZE];
	wchar_t chars[DECODER_ROOM(READ_SIZE)];
};

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void mark_stale(struct term *term)
{
	if (!term->stale)
		term->due_ms = now_ms() + GATHER_MS;
	term->stale = true;
}

/*
 * Nothing is tried again by the clock. After a bus error the driver keeps trying by itself, and
 * every other cause ends with an event in changes.c. A repeat fails in silence, as it does after
 * each rebind until udev has given the permission.
 */
static void note_result(struct term *term, int err)
{
	term->err = err;
	if (!err) {
		term->complained = false;
	} else if (!term->complained && !term->repeating) {
		display_complain(&term->display, err);
		term->complained = true;
	}
}

static int follow_display(struct term *term)
{
	const struct display_format *format = &term->display.format;
	int err;

	err = display_reload(&term->display);
	if (err)
		return err;

	if (terminal_resize(&term->terminal, format->rows, format->columns) && term->child.pid)
		child_resize(&term->child, format);
	return 0;
}

static void take_changes(struct term *term)
{
	/* First for its name, which the watches need, and then for what they came too late for. */
	follow_display(term);
	changes_take(&term->changes, &term->display);
	follow_display(term);
	term->repeating |= !term->stale;
	mark_stale(term);
}

static void start_frame(struct term *term)
{
	int err = follow_display(term);

	term->stale = false;
	if (err) {
		note_result(term, err);
		return;
	}

	grid_to_frame(&term->terminal.grid, &term->display.format, &term->sender.frame);
	sender_start(&term->sender, &term->display);
}

static void finish_frame(struct term *term)
{
	if (term->sender.busy)
		note_result(term, sender_wait(&term->sender));
}

static void feed(struct term *term, bool last)
{
	size_t count = decoder_run(&term->decoder, term->bytes, &term->length, last, term->chars);

	terminal_feed(&term->terminal, term->chars, count);
	if (count)
		mark_stale(term);
	if (count || last)
		term->repeating = false;
}

/* Returns how many bytes came. */
static size_t read_input(struct term *term)
{
	ssize_t length = read(term->input_fd, term->bytes + term->length, READ_SIZE - term->length);

	if (length > 0) {
		term->length += length;
		feed(term, false);
		return length;
	}
	if (length && errno == EAGAIN)
		return 0;

	if (length && !term->child.pid) {
		warnx("cannot read standard input (%s); give it a pipe or a file", strerror(errno));
		term->status = W_EXITCODE(EXIT_FAILURE, 0);
	}
	term->input_fd = -1;
	term->finished |= !term->child.pid;
	return 0;
}

static void reap(struct term *term)
{
	size_t drained = 0, length;

	if (waitpid(term->child.pid, &term->status, WNOHANG) != term->child.pid)
		return;

	term->finished = true;
	do {
		length = read_input(term);
		drained += length;
	} while (length && drained < DRAIN_BYTES);
}

static void take_signal(struct term *term)
{
	struct signalfd_siginfo info;

	if (read(term->signal_fd, &info, sizeof(info)) != sizeof(info))
		return;

	if (!term->child.pid) {
		term->status = W_EXITCODE(0, info.ssi_signo);
		term->finished = true;
	} else if (info.ssi_signo == SIGCHLD) {
		reap(term);
	} else if (info.ssi_signo == SIGTSTP) {
		keyboard_release(&term->keyboard);
		child_signal(&term->child, SIGSTOP);
		raise(SIGSTOP);
	} else {
		/* While this process was stopped, the shell had the terminal. */
		if (info.ssi_signo == SIGCONT)
			keyboard_release(&term->keyboard);
		child_signal(&term->child, info.ssi_signo);
	}
}

/* One that is ignored, as under nohup, stays so. */
static void add_unless_ignored(sigset_t *signals, int signal)
{
	struct sigaction action;

	if (!sigaction(signal, NULL, &action) && action.sa_handler != SIG_IGN)
		sigaddset(signals, signal);
}

static void catch_signals(struct term *term, bool for_command, sigset_t *old_mask)
{
	sigset_t signals;

	sigemptyset(&signals);
	add_unless_ignored(&signals, SIGHUP);
	add_unless_ignored(&signals, SIGINT);
	add_unless_ignored(&signals, SIGTERM);
	if (for_command) {
		add_unless_ignored(&signals, SIGQUIT);
		add_unless_ignored(&signals, SIGUSR1);
		add_unless_ignored(&signals, SIGUSR2);
		add_unless_ignored(&signals, SIGTSTP);
		sigaddset(&signals, SIGCONT);
		signal(SIGCHLD, SIG_DFL);
		sigaddset(&signals, SIGCHLD);
	}
	term->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (term->signal_fd < 0)
		err(EXIT_FAILURE, "signalfd");

	/* A message that nobody reads any more is no reason to stop. */
	sigaddset(&signals, SIGPIPE);
	sigprocmask(SIG_BLOCK, &signals, old_mask);
}

/* Sleep until something happens, and deal with it. */
static void take_events(struct term *term)
{
	struct keyboard *keyboard = &term->keyboard;
	bool wants_keys = keyboard->taken && !keyboard->length;
	struct pollfd fds[SOURCES] = {
		[INPUT] = { term->input_fd, POLLIN | (keyboard->length ? POLLOUT : 0), 0 },
		[KEYBOARD] = { wants_keys ? STDIN_FILENO : -1, POLLIN, 0 },
		[SIGNALS] = { term->signal_fd, POLLIN, 0 },
		[SENDER] = { term->sender.done_fd, POLLIN, 0 },
		[SETTINGS] = { term->changes.settings_fd, POLLIN, 0 },
		[BINDING] = { term->changes.binding_fd, POLLIN, 0 },
	};
	int timeout = -1;

	if (term->stale && !term->sender.busy) {
		long long left = term->due_ms - now_ms();

		timeout = left > 0 ? left : 0;
	}
	if (poll(fds, SOURCES, timeout) < 0)
		return;

	if (fds[SENDER].revents)
		finish_frame(term);
	if (fds[SETTINGS].revents || fds[BINDING].revents)
		take_changes(term);
	if (fds[INPUT].revents & POLLOUT)
		keyboard_pass(keyboard, term->input_fd);
	if (fds[INPUT].revents & ~POLLOUT)
		read_input(term);
	/* A signal may mean that the keyboard is no longer there to be read. */
	if (fds[SIGNALS].revents)
		take_signal(term);
	else if (fds[KEYBOARD].revents)
		keyboard_read(keyboard, term->terminal.application_keys);
}

/* End as the command did: a shell or systemd tells a signal from a status. */
static int conclude(const struct term *term)
{
	if (WIFSIGNALED(term->status)) {
		prctl(PR_SET_DUMPABLE, 0);
		raise(WTERMSIG(term->status));
		return EXIT_SIGNAL_BASE + WTERMSIG(term->status);
	}
	if (WEXITSTATUS(term->status))
		return WEXITSTATUS(term->status);
	return term->err ? EXIT_FAILURE : EXIT_SUCCESS;
}

int term_run(const struct options *options)
{
	const char *locale_encoding = decoder_adopt_locale();
	char **command = options->count ? options->arguments : NULL;
	static struct term term;
	const struct display_format *format = &term.display.format;
	sigset_t mask;

	decoder_open(&term.decoder, options->encoding ?: locale_encoding ?: "UTF-8");
	display_choose(&term.display, options->display);
	terminal_open(&term.terminal, format->rows, format->columns, !command);
	changes_open(&term.changes, &term.display);
	sender_open(&term.sender);
	catch_signals(&term, command, &mask);
	if (command) {
		child_start(&term.child, command, format, &mask);
		term.input_fd = term.child.fd;
		term.keyboard.present = isatty(STDIN_FILENO);
	}

	take_changes(&term);
	while (!term.finished) {
		keyboard_take(&term.keyboard);
		if (term.stale && !term.sender.busy && now_ms() >= term.due_ms)
			start_frame(&term);
		take_events(&term);
	}

	keyboard_release(&term.keyboard);
	/* From here a signal ends the wait for the glass. */
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_SETMASK, &mask, NULL);
	feed(&term, true);
	finish_frame(&term);
	if (term.stale || term.err) {
		start_frame(&term);
		finish_frame(&term);
	}
	terminal_close(&term.terminal);
	decoder_close(&term.decoder);
	return conclude(&term);
}
