// SPDX-License-Identifier: GPL-2.0
/* Chance, time, files, the kernel log and the simulator. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#include "torture.h"

unsigned long seed, step;

void die(const char *format, ...)
{
	int error = errno;
	va_list args;

	print_history();
	printf("# %s, seed %lu, step %lu: ", wiring.wiring, seed, step);
	errno = error;
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	exit(1);
}

/* SplitMix64, so that a seed means the same with every C library. */
unsigned int below(unsigned int limit)
{
	static __u64 calls;
	__u64 x = ((__u64)seed << 40) + ++calls * 0x9e3779b97f4a7c15;

	x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
	x = (x ^ x >> 27) * 0x94d049bb133111eb;
	return (x ^ x >> 31) % limit;
}

bool one_in(unsigned int n)
{
	return !below(n);
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void sleep_us(long long us)
{
	nanosleep(&(struct timespec){ us / 1000000, us % 1000000 * 1000 }, NULL);
}

void sleep_ms(long long ms)
{
	sleep_us(ms * 1000);
}

/* Under the sanitizers the driver's worker may cut in after each byte, so long writes crawl. */
void outrank_worker(bool outrank)
{
	struct sched_param param = { .sched_priority = outrank };

	expect(!sched_setscheduler(0, outrank ? SCHED_FIFO : SCHED_OTHER, &param), "priority: %m");
}

/* One write. Returns 0 or the error. */
int put_bytes(const char *path, const void *data, size_t length)
{
	int error, file = open(path, O_WRONLY);

	if (file < 0)
		return errno;
	error = write(file, data, length) < 0 ? errno : 0;
	close(file);
	return error;
}

int put(const char *path, const char *text)
{
	return put_bytes(path, text, strlen(text));
}

void must_put(const char *path, const char *text)
{
	int error = put(path, text);

	expect(!error, "writing '%s' to %s: %s", text, path, strerror(error));
}

void get(const char *path, struct bytes *content)
{
	int file = open(path, O_RDONLY);
	ssize_t length = read(file, content->data, sizeof(content->data) - 1);

	expect(length >= 0, "cannot read %s", path);
	close(file);
	content->length = length;
	content->data[length] = '\0';
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* NULL without linedisp. */
const char *linedisp_file(const char *name)
{
	static char path[DOGSIM_LINE];
	glob_t found;

	if (glob(DOG "device/linedisp.*", 0, NULL, &found))
		return NULL;
	snprintf(path, sizeof(path), "%s/%s", found.gl_pathv[0], name);
	globfree(&found);
	return path;
}

/* @verb is "bind" or "unbind". */
int rebind(const char *verb)
{
	char path[DOGSIM_LINE];

	expect(getenv("BUS") && getenv("DEVICE"), "BUS and DEVICE must be exported");
	snprintf(path, sizeof(path), "/sys/bus/%s/drivers/ea-dog/%s", getenv("BUS"), verb);
	return put(path, getenv("DEVICE"));
}

/* The driver's warnings and errors since the last call. */
unsigned int complaints(void)
{
	static int log = -1;
	unsigned int count = 0;
	char record[PAGE];
	ssize_t length;

	if (log < 0) {
		log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
		expect(lseek(log, 0, SEEK_END) >= 0, "cannot read the kernel log");
	}
	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		/* The SPI core logs each failure under the driver's name. */
		count += atoi(record) <= LOG_WARNING && strstr(record, ";ea-dog") &&
			 !strstr(record, "SPI transfer failed");
	}
	return count;
}

void sim_request(unsigned long command, void *argument)
{
	static int device = -1;

	if (device < 0)
		device = open("/dev/dogsim", O_RDWR);
	expect(!ioctl(device, command, argument), "the simulator refused: %m");
}

void sim_state(struct dogsim_state *state)
{
	state->panel = 0;
	sim_request(DOGSIM_STATE, state);
}

/* Since the last call. */
struct dogsim_stats sim_stats(void)
{
	struct dogsim_stats stats = { };

	sim_request(DOGSIM_STATS, &stats);
	return stats;
}

void sim_upset(enum dogsim_upset_kind kind, unsigned int count)
{
	sim_request(DOGSIM_UPSET, &(struct dogsim_upset){ .kind = kind, .count = count });
}

void expect_no_fault(void)
{
	struct dogsim_fault fault;

	sim_request(DOGSIM_FAULT, &fault);
	expect(!*fault.line, "the simulator saw a fault: %s", fault.line);
}
