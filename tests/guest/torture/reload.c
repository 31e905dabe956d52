// SPDX-License-Identifier: GPL-2.0
/* Unload and load the driver many times. Under KASAN, a process for each step would be slow. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "torture.h"

#define UNLOAD_TRIES	200
#define UNLOAD_PAUSE_US	300

static void load(const char *path)
{
	int file = open(path, O_RDONLY);

	expect(file >= 0 && !syscall(SYS_finit_module, file, "", 0), "loading %s: %m", path);
	close(file);
}

/* The driver cannot be unloaded at a moment when its device file is open. */
static void unload(const char *name)
{
	for (int tries = 0; syscall(SYS_delete_module, name, O_NONBLOCK); tries++) {
		expect(errno == EWOULDBLOCK && tries < UNLOAD_TRIES, "unloading %s: %m", name);
		sleep_us(UNLOAD_PAUSE_US);
	}
}

/* The display is on SPI, whose probe waits for nothing. */
void reloads(char **words)
{
	for (step = 0; step < strtoul(words[0], NULL, 10); step++) {
		unload("ea_dog_spi");
		unload("ea_dog");
		load("/modules/ea-dog.ko");
		load("/modules/ea-dog-spi.ko");
		expect(exists(DOG), "the display is not bound");
	}
}
