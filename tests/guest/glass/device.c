// SPDX-License-Identifier: GPL-2.0
/* Talking to /dev/dogsim, and the words that both the command line and scripts accept. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>

#include "glass.h"

#define NS_PER_MS	1000000LL
#define QUIET_NS	(50 * NS_PER_MS)
#define TROUBLED_NS	(600 * NS_PER_MS)	/* longer than power-on waits and retries */
#define PATIENCE_NS	(2000 * NS_PER_MS)
#define DEFAULT_SEED	1
#define MIN_CLOCK_HZ	800000		/* that of spi-amd */
#define MAX_CLOCK_HZ	125000000

unsigned int panel;
const char *script_name;
unsigned int script_line;

void die(const char *format, ...)
{
	int error = errno;
	va_list args;

	fflush(stdout);
	fputs("glass: ", stderr);
	if (script_line)
		fprintf(stderr, "%s:%u: ", script_name, script_line);
	errno = error;
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(2);
}

unsigned long number(const char *word, int base, unsigned long max, const char *what)
{
	unsigned long value;
	char *end;

	if (!word)
		die("%s is missing", what);
	value = strtoul(word, &end, base);
	if (!isxdigit((unsigned char)*word) || *end || value > max)
		die(base == 16 ? "%s must be 0 to %lx in hexadecimal, not '%s'" :
				 "%s must be 0 to %lu, not '%s'", what, max, word);
	return value;
}

int try_request(unsigned long command, void *argument)
{
	static int device = -1;

	if (device < 0)
		device = open("/dev/dogsim", O_RDWR);
	if (device < 0)
		die("/dev/dogsim: %m; is dogsim.ko loaded?");
	return ioctl(device, command, argument);
}

static noreturn void die_refused(void)
{
	if (errno == ENODEV)
		die("no module %u is attached", panel);
	if (errno == EBUSY)
		die("another script is playing");
	die("the simulator refused: %m");
}

void request(unsigned long command, void *argument)
{
	if (try_request(command, argument))
		die_refused();
}

void get_state(struct dogsim_state *state)
{
	state->panel = panel;
	request(DOGSIM_STATE, state);
}

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

static long long least(long long a, long long b)
{
	return a < b ? a : b;
}

void wait_for_quiet(void)
{
	long long start = now_ns(), waited, left;
	struct dogsim_state state;

	for (;;) {
		get_state(&state);
		waited = now_ns() - start;
		left = *state.dark || state.failing ? TROUBLED_NS : QUIET_NS;
		left = least(left - least(waited, state.quiet_ns), PATIENCE_NS - waited);
		if (left <= 0)
			return;
		/* In steps, since a dark glass may light up meanwhile. */
		nanosleep(&(struct timespec){ .tv_nsec = least(left, QUIET_NS) }, NULL);
	}
}

static size_t look_up(const char *word, const char *const *names, size_t count, const char *what)
{
	char known[4 * DOGSIM_LINE] = "";

	for (size_t i = 0; i < count; i++) {
		if (word && !strcmp(word, names[i]))
			return i;
		strcat(strcat(known, " "), names[i]);
	}
	die("no %s '%s'; there are:%s", what, word ? word : "", known);
}

/* Returns what follows @name in @word, or NULL if @word starts with something else. */
static const char *value_of(const char *word, const char *name)
{
	return strncmp(word, name, strlen(name)) ? NULL : word + strlen(name);
}

void attach_module(const char *wiring, __u32 options, char **words)
{
	/* In the order of the bits of enum dogsim_option */
	static const char *const names[] = {
		"rw", "reset", "sod", "backlight", "5v", "switched", "cs1", "addr3d", "warm",
		"sn3218", "slow", "fast", "turbo", "early", "posted", "unpinned", "spi-gpio",
		"i2c-gpio", "backlight-pwm", "leds", "active-low", "dot3k", "dothat",
		"short-i2c", "i2c-quirk", "short-spi", "native-cs", "min-clock", "pi-leds",
		"undeclared", "min-clock=HZ", "seed=N",
	};
	struct dogsim_attach module = {
		.options = options, .seed = DEFAULT_SEED, .min_clock_hz = MIN_CLOCK_HZ,
	};

	snprintf(module.wiring, sizeof(module.wiring), "%s", wiring);
	for (; *words; words++) {
		const char *seed = value_of(*words, "seed="), *hz = value_of(*words, "min-clock=");

		if (seed) {
			module.seed = number(seed, 10, UINT32_MAX, "the seed");
		} else if (hz) {
			module.options |= OPT_MIN_CLOCK;
			module.min_clock_hz = number(hz, 10, MAX_CLOCK_HZ, "the slowest clock");
		} else {
			module.options |= BIT(look_up(*words, names, ARRAY_SIZE(names), "option"));
		}
	}

	request(DOGSIM_ATTACH, &module);
	if (*module.refusal)
		die("cannot attach %s: %s", wiring, module.refusal);
	panel = module.panel;
}

int upset_module(char **words)
{
	static const char *const names[] = {
		[UPSET_RAM] = "ram", [UPSET_MODE] = "mode", [UPSET_POWER] = "power",
		[UPSET_NIBBLE] = "nibble", [UPSET_BUS] = "bus", [UPSET_BUSY] = "busy",
		[UPSET_FLOAT] = "float", [UPSET_NOISE] = "noise", [UPSET_GONE] = "gone",
		[UPSET_BACK] = "back", [UPSET_HEAL] = "heal", [UPSET_CORE] = "core",
	};
	struct dogsim_upset damage = { .panel = panel };

	damage.kind = look_up(words[0], names, ARRAY_SIZE(names), "upset");
	if (damage.kind == UPSET_BUS)
		damage.count = number(words[1], 10, UINT32_MAX, "the number of transfers");
	else if (damage.kind == UPSET_CORE)
		damage.count = number(words[1], 10, UINT32_MAX, "the core clock's percentage");
	else if (words[1])
		die("the upset '%s' takes no number", words[0]);

	if (!try_request(DOGSIM_UPSET, &damage))
		return 0;
	if (errno == EOPNOTSUPP)
		die("that upset needs %s", damage.kind == UPSET_CORE ? "turbo" : "a 4-bit bus");
	if (errno == ERANGE)
		die("the core clock's percentage must be %d to %d", DOGSIM_CORE_SLOWEST,
		    DOGSIM_CORE_FASTEST);
	die_refused();
}
