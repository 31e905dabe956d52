// SPDX-License-Identifier: GPL-2.0
/* Cases that need system calls which a shell cannot make, on a DOGM204. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "torture.h"

#define ROW_BYTES	21
#define LONG_WRITE	(4 << 20)
#define SIGNAL_US	3000
/* This leaves room for lockdep, and is still less than the whole of a long write takes. */
#define AT_ONCE_US	150000

static int must_open(const char *path, int flags)
{
	int file = open(path, flags);

	expect(file >= 0, "%s: %m", path);
	return file;
}

/* The file must start with @text, and have only spaces in the rest of that row. */
static void expect_row(const char *path, const char *text)
{
	size_t length = strlen(text);
	struct bytes row;

	get(path, &row);
	expect(!strncmp(row.data, text, length) &&
	       row.data[length + strspn(row.data + length, " ")] == '\n',
	       "%s has '%s', and not '%s'", path, row.data, text);
}

static void write_parts(int lcd, const char *const *parts)
{
	struct iovec segments[16];
	ssize_t total = 0;
	int count = 0;

	for (; *parts; parts++) {
		segments[count++] = (struct iovec){ (void *)*parts, strlen(*parts) };
		total += strlen(*parts);
	}
	expect(writev(lcd, segments, count) == total, "writev: %m");
}

static void vectored(void)
{
	static const char *const cut_anywhere[] = {
		"", "\fCaf\303", "\251\e[3", "", "2m!\r", "\n\e[Lx", "2;x", NULL
	};
	int lcd = must_open("/dev/lcd", O_WRONLY);

	write_parts(lcd, (const char *[]){ "\fone", "\r\n", "two", NULL });
	expect_row(DOG "row0", "one");
	expect_row(DOG "row1", "two");

	write_parts(lcd, cut_anywhere);
	expect_row(DOG "row0", "Café!");
	expect_row(DOG "row1", "  x");
}

static char *repeated(const char *unit)
{
	size_t length = strlen(unit), filled = length;
	char *bytes = malloc(2 * LONG_WRITE);

	expect(bytes, "no memory");
	for (memcpy(bytes, unit, length); filled < LONG_WRITE; filled *= 2)
		memcpy(bytes + filled, bytes, filled);
	return bytes;
}

static void ignore(int signal)
{
	(void)signal;
}

/* Return how much of the long write was taken before a signal ended it. */
static size_t interrupt_write(int lcd, const char *bytes, unsigned int after_us)
{
	long long start = now_us();
	ssize_t taken;

	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value.tv_usec = after_us }, NULL);
	taken = write(lcd, bytes, LONG_WRITE);
	expect(taken > 0 && taken < LONG_WRITE, "the write returned %zd", taken);
	expect(now_us() - start < after_us + AT_ONCE_US, "it went on for %lld us",
	       now_us() - start);
	return taken;
}

static void signalled(void)
{
	/* Each of these is one escape or character, or several of a kind that has no end. */
	static const char *const units[] = { "\e[Lx10y1;", "€", "\e", "\200", "1", "\r" };
	int lcd = must_open("/dev/lcd", O_WRONLY);

	signal(SIGALRM, ignore);
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		char *bytes = repeated(units[i]);

		/* After these starts, the filter looks ahead through the digits and the CRs. */
		if (*units[i] == '1')
			memcpy(bytes, "\e[", 2);
		if (*units[i] == '\r')
			bytes[0] = 'x';

		for (unsigned int round = 0; round < 4; round++) {
			size_t taken = interrupt_write(lcd, bytes, SIGNAL_US + 137 * round);

			expect(taken % strlen(units[i]) == 0, "unit %zu is cut at %zu", i, taken);
		}
		free(bytes);
	}
}

/* The rest of a write that was cut short may start with a CRLF, which must not erase the row. */
static void resumed(void)
{
	char *bytes = repeated("\e[Lc");
	int lcd = must_open("/dev/lcd", O_WRONLY);

	signal(SIGALRM, ignore);
	memcpy(bytes, "\fone", 4);
	interrupt_write(lcd, bytes, SIGNAL_US);
	expect(write(lcd, "\r\ntwo", 5) == 5, "/dev/lcd: %m");
	expect_row(DOG "row0", "one");
	expect_row(DOG "row1", "two");
}

static void killed(void)
{
	char *bytes = repeated("\e[Lx0y2;");

	/* The escapes must not line up with the driver's batches. */
	memcpy(bytes, "\f\e[Ly2;\e[Lx0;abc", 16);
	for (step = 0; step < 10; step++) {
		pid_t writer = fork();
		long long start;

		if (!writer)
			_exit(put_bytes("/dev/lcd", bytes + step % 7 + 9, LONG_WRITE));

		sleep_ms(20 + step);
		start = now_us();
		kill(writer, SIGKILL);
		waitpid(writer, NULL, 0);
		expect(now_us() - start < AT_ONCE_US, "the writer took %lld us to die",
		       now_us() - start);

		/* These digits would pass for the rest of a position. */
		must_put(DOG "text", "\n");
		must_put("/dev/lcd", "21");
		expect_row(DOG "row2", "21");
	}
}

/* A buffered writer's last write can end anywhere, and "d" would finish this escape. */
static void killed_between_writes(void)
{
	pid_t writer = fork();

	if (!writer) {
		expect(write(must_open("/dev/lcd", O_WRONLY), "\f\e[L", 4) == 4, "/dev/lcd: %m");
		raise(SIGKILL);
	}
	waitpid(writer, NULL, 0);
	must_put("/dev/lcd", "done");
	expect_row(DOG "row0", "done");
}

static void faulty(void)
{
	long size = sysconf(_SC_PAGESIZE);
	char *page = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			  -1, 0);
	int lcd = must_open("/dev/lcd", O_WRONLY);
	char *hole = page + size;

	expect(page != MAP_FAILED && !mprotect(hole, size, PROT_NONE), "mapping: %m");
	expect(write(lcd, hole, 4) == -1 && errno == EFAULT, "a bad buffer gives no EFAULT");

	memcpy(hole - 5, "\fgood", 5);
	expect(write(lcd, hole - 5, 50) == 5, "the bytes before a bad page are not counted");
	expect_row(DOG "row0", "good");
	expect(write(lcd, hole, 0) == 0, "an empty write: %m");
}

static void read_row(int file, unsigned int row, const char *start)
{
	char text[ROW_BYTES + 1] = "";

	expect(pread(file, text, ROW_BYTES, row * ROW_BYTES) == ROW_BYTES, "pread: %m");
	expect(!strncmp(text, start, strlen(start)), "row %u is '%s', not '%s'", row, text, start);
}

/* A new file soon gets the address of a closed one, so this is tried many times. */
static void reopened(void)
{
	for (step = 0; step < 50; step++) {
		int file = must_open(DOG "text", O_RDONLY);

		must_put(DOG "text", "old0\nold1\nold2\n");
		read_row(file, 0, "old0");
		must_put(DOG "text", "new0\nnew1\nnew2\n");
		read_row(file, 1, "old1");
		close(file);

		file = must_open(DOG "text", O_RDONLY);
		read_row(file, 2, "new2");
		close(file);
	}
}

static void expect_status(int file, const char *status)
{
	struct pollfd change = { .fd = file, .events = POLLPRI };
	char text[16] = "";

	expect(poll(&change, 1, 3000) == 1, "poll() does not wake for %s", status);
	expect(pread(file, text, sizeof(text) - 1, 0) > 0 && !strcmp(text, status),
	       "the status is %s, and not %s", text, status);
	expect(!poll(&change, 1, 3000), "poll() wakes again, while it stays %s", status);
}

static void polled(void)
{
	int file = must_open(DOG "status", O_RDONLY);
	char text[16];

	expect(read(file, text, sizeof(text)) == strlen("ok\n"), "the status is not ok");
	must_put("/dev/lcd", "\e[Ld");
	expect_status(file, "hidden\n");
	sim_upset(UPSET_GONE, 0);
	must_put("/dev/lcd", "\fchanged");
	expect_status(file, "failing\n");
	sim_upset(UPSET_BACK, 0);
	expect_status(file, "hidden\n");
	must_put("/dev/lcd", "\e[LD");
	expect_status(file, "ok\n");
}

void calls(char **words)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {
		{ "vectored", vectored }, { "signalled", signalled }, { "resumed", resumed },
		{ "killed", killed }, { "faulty", faulty }, { "reopened", reopened },
		{ "polled", polled }, { "killed-between", killed_between_writes },
	};
	size_t i = 0;

	while (strcmp(words[0], cases[i].name))
		expect(++i < ARRAY_SIZE(cases), "no case '%s'", words[0]);
	cases[i].run();
}
