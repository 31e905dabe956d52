// SPDX-License-Identifier: GPL-2.0
/* ea-dog term: the glass as a terminal, for standard input or for a program. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "keyboard.h"
#include "output/output.h"
#include "status.h"
#include "term.h"
#include "terminal.h"
#include "text/decoder.h"
#include "text/wide.h"
#include "transcript.h"

#define READ_SIZE	16384
/*
 * This is more than a pseudo-terminal holds. Anything that comes after it is from another process
 * than the program that has ended.
 */
#define DRAIN_BYTES	(128 * 1024)

/* musl lacks this counterpart of WEXITSTATUS() and WTERMSIG(). */
#ifndef W_EXITCODE
#define W_EXITCODE(status, signal)	((status) << 8 | (signal))
#endif

enum source { INPUT = OUTPUT_FDS, KEYBOARD, SIGNALS, SOURCES };

struct term {
	struct output output;
	const char *encoding;
	/* The input is piped and its encoding was not named, so it may be UTF-16 or UTF-32. */
	bool may_be_wide;
	struct wide_detector detector;
	struct decoder decoder;
	struct terminal terminal;
	/* The child's pid is 0 if there is no program. */
	struct child child;
	struct transcript transcript;
	struct keyboard keyboard;
	int input_fd;
	int signal_fd;

	/* The program has been passed a signal, so its end is no failure to report. */
	bool signalled;
	bool finished;
	/* How ea-dog is to end, in the form that wait() reports */
	int status;

	size_t length;
	/* This many of the bytes have passed the detector, and are the start of a character. */
	size_t cut_off;
	char bytes[READ_SIZE];
	wchar_t chars[DECODER_ROOM(READ_SIZE)];
};

static void follow_size(struct term *term)
{
	struct display_format format = area_format(&term->output.area, &term->output.display);

	if (terminal_resize(&term->terminal, format.rows, format.columns) && term->child.pid)
		child_resize(&term->child, &format);
}

static void draw(void *source, struct frame *frame)
{
	struct term *term = source;

	follow_size(term);
	terminal_draw(&term->terminal, term->finished, frame);
}

static void show_chars(struct term *term, size_t count)
{
	if (term->child.pid)
		transcript_add(&term->transcript, term->chars, count);
	terminal_feed(&term->terminal, term->chars, count);
	if (count)
		output_update(&term->output);
}

/* The part of a character that a read has cut off stays at the start of the bytes. */
static void feed_bytes(struct term *term, char *bytes, size_t *length, bool last)
{
	show_chars(term, decoder_run(&term->decoder, bytes, length, last, term->chars));
	if (term->decoder.invalid)
		warn_of_invalid(term->encoding);
}

static void feed(struct term *term, enum input_state state)
{
	size_t taken = term->cut_off, span;
	const char *wide_encoding;

	if (!term->may_be_wide) {
		feed_bytes(term, term->bytes, &term->length, state == INPUT_ENDED);
		return;
	}

	while ((span = wide_next_span(&term->detector, term->bytes + taken, term->length - taken,
				      state, &wide_encoding))) {
		char *bytes = term->bytes + taken - term->cut_off;

		taken += span;
		if (wide_encoding) {
			wide_announce(&term->detector);
			show_chars(term, decode_whole(wide_encoding, bytes + term->cut_off, span,
						      term->chars));
			term->cut_off = 0;
		} else {
			term->cut_off += span;
			feed_bytes(term, bytes, &term->cut_off, false);
			memmove(term->bytes + taken - term->cut_off, bytes, term->cut_off);
		}
	}

	term->length -= taken - term->cut_off;
	memmove(term->bytes, term->bytes + taken - term->cut_off, term->length);
	if (state == INPUT_ENDED)
		feed_bytes(term, term->bytes, &term->length, true);
}

/* Returns how many bytes came. */
static size_t read_input(struct term *term)
{
	ssize_t length = read(term->input_fd, term->bytes + term->length, READ_SIZE - term->length);

	if (length > 0) {
		term->length += length;
		/* A terminal shows text as it comes, so it never waits to see more. */
		feed(term, INPUT_PAUSED);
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
		/*
		 * The shell had the terminal while this process was stopped, so it must be made raw
		 * again.
		 */
		if (info.ssi_signo == SIGCONT)
			keyboard_release(&term->keyboard);
		else
			term->signalled = true;
		child_signal(&term->child, info.ssi_signo);
	}
}

/* A signal that is ignored, as SIGHUP is under nohup, stays ignored. */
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

	/* A warning that nobody reads any more is no reason to stop. */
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
		[KEYBOARD] = { wants_keys ? keyboard->fd : -1, POLLIN, 0 },
		[SIGNALS] = { term->signal_fd, POLLIN, 0 },
	};

	if (!output_poll(&term->output, fds, SOURCES, NO_DEADLINE))
		return;

	follow_size(term);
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

static bool command_failed(const struct term *term)
{
	int signal = WIFSIGNALED(term->status) ? WTERMSIG(term->status) : 0;

	return term->child.pid && term->status && !term->signalled && signal != SIGHUP &&
	       signal != SIGINT && signal != SIGTERM;
}

/* End as the program did, because a shell or systemd treats a signal and a status differently. */
static int conclude(const struct term *term)
{
	if (WIFSIGNALED(term->status)) {
		prctl(PR_SET_DUMPABLE, 0);
		raise(WTERMSIG(term->status));
		return EXIT_SIGNAL_BASE + WTERMSIG(term->status);
	}
	if (WEXITSTATUS(term->status))
		return WEXITSTATUS(term->status);
	return term->output.err ? EXIT_FAILURE : EXIT_SUCCESS;
}

int term_run(const struct options *options)
{
	const char *locale_encoding = decoder_adopt_locale();
	char **command = options->count ? options->arguments : NULL;
	struct display_format format;
	static struct term term;
	sigset_t mask;

	term.encoding = options->encoding ?: locale_encoding ?: "UTF-8";
	term.may_be_wide = !options->encoding && !command;
	decoder_open(&term.decoder, term.encoding);
	output_open(&term.output, options, draw, &term);
	format = area_format(&options->area, &term.output.display);
	terminal_open(&term.terminal, format.rows, format.columns, !command);
	catch_signals(&term, command, &mask);
	if (command) {
		child_start(&term.child, command, &format, &mask);
		term.input_fd = term.child.fd;
		keyboard_open(&term.keyboard, input_is_data());
	}

	output_update(&term.output);
	while (!term.finished) {
		keyboard_take(&term.keyboard);
		take_events(&term);
	}

	keyboard_release(&term.keyboard);
	/* From here on a signal may end the program, even while it waits for the glass. */
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_SETMASK, &mask, NULL);
	feed(&term, INPUT_ENDED);
	if (command_failed(&term))
		transcript_print(&term.transcript, command[0]);
	/* The last picture differs from the one before, since it has no cursor. */
	output_update(&term.output);
	output_close(&term.output);
	terminal_close(&term.terminal);
	decoder_close(&term.decoder);
	return conclude(&term);
}
