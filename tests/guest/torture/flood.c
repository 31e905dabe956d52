// SPDX-License-Identifier: GPL-2.0
/* Random bytes to /dev/lcd. Each tenth must take as long as the others, and no memory. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "torture.h"

#define PARTS		10
#define SLACK_KB	64

static long free_kb(void)
{
	struct bytes meminfo;

	get("/proc/meminfo", &meminfo);
	return atol(strstr(meminfo.data, "MemFree:") + strlen("MemFree:"));
}

void flood(char **words)
{
	size_t size = atol(words[0]) * 1024 / PARTS;
	long long fastest = 0, slowest = 0, total = 0;
	int lcd = open("/dev/lcd", O_WRONLY);
	long start_kb = 0, taken_kb;
	char *noise = malloc(size);

	outrank_worker(!strcmp(words[1], "realtime"));
	for (step = 0; step < PARTS; step++) {
		long long took;

		for (size_t i = 0; i < size; i++)
			noise[i] = below(256);
		took = -now_us();
		expect(write(lcd, noise, size) == (ssize_t)size, "writing to /dev/lcd: %m");
		took += now_us();

		total += took;
		fastest = step && fastest < took ? fastest : took;
		slowest = slowest > took ? slowest : took;
		/* The first part warms the caches. */
		if (!step)
			start_kb = free_kb();
	}
	taken_kb = start_kb - free_kb();
	close(lcd);

	printf("# %s KiB in %lld ms of guest time, a tenth in %lld to %lld ms; %ld KiB taken\n",
	       words[0], total / 1000, fastest / 1000, slowest / 1000, taken_kb);
	expect(slowest <= fastest * 5 / 4, "the time is not linear");
	expect(taken_kb <= SLACK_KB, "the memory is not flat");
}
