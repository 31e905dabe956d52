// SPDX-License-Identifier: GPL-2.0
/*
 * workload [-s] NAME...: run benchmark workloads on the simulated module, check
 * the glass after each write, and print one line of figures for each workload.
 * -s exchanges the second and third row, as hd44780 does on an SSD1803A.
 */
#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "../../sim/abi.h"

#define MS		1000000LL
#define SECOND		(1000 * MS)
/* Longer than any update by either driver */
#define SETTLE		(500 * MS)
#define TICKS_A_SECOND	8
#define WATCH		(10 * SECOND)
#define TEXT		"/sys/class/ea-dog/dog0/text"

struct frame {
	char row[DOGSIM_ROWS][DOGSIM_COLUMNS];
};

struct figures {
	long long writes, updates, bytes, transfers, write_ns, glass_ns, cpu_ns, blanks;
	long long cells, rows, wakeups;
};

static struct figures sum;
static struct frame shown;
static unsigned int rows, columns;
static bool swapped;
static int lcd, simulator;

static long long clock_ns(clockid_t clock)
{
	struct timespec time;

	return clock_gettime(clock, &time) ? 0 : time.tv_sec * SECOND + time.tv_nsec;
}

static void sleep_until(long long ns)
{
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
			&(struct timespec){ ns / SECOND, ns % SECOND }, NULL);
}

static void ask(unsigned long command, void *argument)
{
	if (ioctl(simulator, command, argument))
		err(1, "the simulator refused");
}

static long long task_cpu_ns(int pid)
{
	clockid_t clock;

	return clock_getcpuclockid(pid, &clock) ? 0 : clock_ns(clock);
}

/* The driver's workers are those of a high-priority unbound pool: "kworker/u9:0-ea-dog". */
static long long task_wakeups(int pid)
{
	long long switches = 0;
	bool ours = false;
	char line[128];
	FILE *status;

	snprintf(line, sizeof(line), "/proc/%d/status", pid);
	status = fopen(line, "r");
	if (!status)
		return 0;
	while (fgets(line, sizeof(line), status)) {
		ours = ours || strstr(line, "ea-dog");
		if (!strncmp(line, "voluntary_ctxt_switches:", strlen("voluntary_ctxt_switches:")))
			switches = atoll(strchr(line, ':') + 1);
	}
	fclose(status);
	return ours ? switches : 0;
}

static long long sum_over_other_tasks(long long (*figure)(int pid))
{
	DIR *proc = opendir("/proc");
	struct dirent *entry;
	long long total = 0;

	while ((entry = readdir(proc))) {
		int pid = atoi(entry->d_name);

		if (pid && pid != getpid())
			total += figure(pid);
	}
	closedir(proc);
	return total;
}

/* One write of @length bytes, or none, and all that it causes within @period. */
static void measure(int file, const char *bytes, size_t length, long long period)
{
	struct dogsim_state state = { };
	struct dogsim_stats stats = { };
	long long start, cpu, own_cpu, done;

	ask(DOGSIM_STATS, &stats);
	cpu = sum_over_other_tasks(task_cpu_ns);
	/* Begin with a fresh time slice, as a program that waits for its data does. */
	sleep_until(clock_ns(CLOCK_MONOTONIC) + MS);

	own_cpu = clock_ns(CLOCK_THREAD_CPUTIME_ID);
	start = clock_ns(CLOCK_MONOTONIC);
	if (length && write(file, bytes, length) != (ssize_t)length)
		err(1, "write");
	sum.write_ns += length ? clock_ns(CLOCK_MONOTONIC) - start : 0;
	sum.cpu_ns += length ? clock_ns(CLOCK_THREAD_CPUTIME_ID) - own_cpu : 0;
	sum.writes += !!length;
	sleep_until(start + period);

	ask(DOGSIM_STATS, &stats);
	ask(DOGSIM_STATE, &state);
	/* The end of the traffic counts too: a rewrite of the registers changes no cell. */
	done = clock_ns(CLOCK_MONOTONIC) - state.quiet_ns;
	if (length && stats.glitches) {
		sum.glass_ns += ((long long)stats.changed_ns > done ? (long long)stats.changed_ns :
								      done) - start;
		sum.updates++;
	}
	sum.cpu_ns += sum_over_other_tasks(task_cpu_ns) - cpu - stats.cpu_ns;
	sum.bytes += stats.bytes;
	sum.transfers += stats.transfers;
	sum.blanks += stats.blanks;
}

static void expect(const struct frame *frame)
{
	struct dogsim_state state = { };

	ask(DOGSIM_STATE, &state);
	for (unsigned int y = 0; y < rows; y++) {
		if (memcmp(state.picture.cells[y], frame->row[y], columns))
			errx(1, "row %u of the glass is wrong", y);

		for (unsigned int x = 0; x < columns; x++)
			sum.cells += frame->row[y][x] != shown.row[y][x];
		sum.rows += !!memcmp(frame->row[y], shown.row[y], columns);
	}
	shown = *frame;
}

/* As dashboards do it: every row at full width, each with a newline, in one write. */
static void draw(const char *prefix, struct frame frame, long long period)
{
	char bytes[2 * sizeof(frame)];
	char *end = stpcpy(bytes, prefix);

	for (unsigned int y = 0; y < rows; y++)
		end += sprintf(end, "%.*s\n", columns,
			       frame.row[swapped && (y == 1 || y == 2) ? 3 - y : y]);
	measure(lcd, bytes, end - bytes, period);
	expect(&frame);
}

/* No cell is the same as in the frame before. */
static void full_frame(void)
{
	static unsigned int turn;
	struct frame frame;

	turn++;
	for (unsigned int y = 0; y < rows; y++) {
		for (unsigned int x = 0; x < columns; x++)
			frame.row[y][x] = 'a' + (turn + 5 * y + x) % 26;
	}
	draw("\033[H", frame, SETTLE);
}

static void same_frame(void)
{
	draw("\033[H", shown, SETTLE);
}

static void clear_and_same(void)
{
	draw("\f", shown, SETTLE);
}

static void one_cell(void)
{
	static const char bytes[] = "\033[Lx5y0;7";
	struct frame frame = shown;

	frame.row[0][5] = '7';
	measure(lcd, bytes, strlen(bytes), SETTLE);
	expect(&frame);
}

static void dashboard_for(unsigned int length_s)
{
	struct frame frame = shown;

	for (unsigned int tick = 0; tick <= length_s * TICKS_A_SECOND; tick++) {
		unsigned int seconds = 30 + tick / TICKS_A_SECOND;
		char clock[DOGSIM_COLUMNS];

		memcpy(frame.row[0], clock,
		       sprintf(clock, "12:%02u:%02u", 34 + seconds / 60, seconds % 60));
		draw("\033[H", frame, SECOND / TICKS_A_SECOND);
		/* The first frame only sets the scene. */
		if (!tick)
			sum = (struct figures){ };
	}
}

static void dashboard(void)
{
	dashboard_for(60);
}

/* For a driver that busy-waits, which is slow to emulate */
static void dashboard_3s(void)
{
	dashboard_for(3);
}

static void marquee(void)
{
	static const char news[] = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
	int text = open(TEXT, O_WRONLY);
	/* The row rests through its first three steps, and moves at the fourth. */
	long long steps = WATCH / (400 * MS) - 3;

	measure(text, news, strlen(news), 200 * MS);
	sum = (struct figures){ .cells = steps * columns, .rows = steps };
	measure(text, NULL, 0, WATCH);
	if (write(text, "\n", 1) != 1)
		err(1, TEXT);
	memset(&shown, ' ', sizeof(shown));
}

static void reinit(void)
{
	static const char bytes[] = "\033[LI\033[Lb\033[Lc";
	struct frame frame;

	memset(&frame, ' ', sizeof(frame));
	measure(lcd, bytes, strlen(bytes), SETTLE);
	expect(&frame);
}

static void idle(void)
{
	long long before = sum_over_other_tasks(task_wakeups);

	if (!before && !access(TEXT, F_OK))
		errx(1, "found no worker to watch");
	measure(lcd, NULL, 0, WATCH);
	sum.wakeups = sum_over_other_tasks(task_wakeups) - before;
}

static const struct {
	const char *name;
	void (*run)(void);
} workloads[] = {
	{ "full-frame", full_frame }, { "same-frame", same_frame },
	{ "clear-and-same", clear_and_same }, { "one-cell", one_cell },
	{ "dashboard", dashboard }, { "dashboard-3s", dashboard_3s },
	{ "marquee", marquee }, { "reinit", reinit }, { "idle", idle },
	{ }
};

static void run(const char *name)
{
	unsigned int i = 0;

	while (workloads[i].name && strcmp(workloads[i].name, name))
		i++;
	if (!workloads[i].name)
		errx(2, "no workload '%s'", name);

	full_frame();
	sum = (struct figures){ };
	workloads[i].run();
	printf("%s bytes=%lld transfers=%lld write_ns=%lld glass_ns=%lld cpu_ns=%lld", name,
	       sum.bytes, sum.transfers, sum.write_ns / (sum.writes ?: 1),
	       sum.glass_ns / (sum.updates ?: 1), sum.cpu_ns);
	printf(" updates=%lld blanks=%lld cells=%lld rows=%lld wakeups=%lld\n", sum.updates,
	       sum.blanks, sum.cells, sum.rows, sum.wakeups);
}

int main(int argc, char **argv)
{
	struct dogsim_state state = { };

	simulator = open("/dev/dogsim", O_RDWR);
	lcd = open("/dev/lcd", O_WRONLY);
	if (simulator < 0 || lcd < 0)
		err(1, "/dev/dogsim or /dev/lcd");

	/* Past the power-on waits and the flash of the backlight. */
	sleep(5);
	ask(DOGSIM_STATE, &state);
	rows = state.picture.rows;
	columns = state.columns;
	swapped = argc > 1 && !strcmp(argv[1], "-s");

	for (int i = 1 + swapped; i < argc; i++)
		run(argv[i]);
	return 0;
}
