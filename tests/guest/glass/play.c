// SPDX-License-Identifier: GPL-2.0
/* A scripted host: recorded traces, and the simulator's own tests. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glass.h"

#define LONGEST_WAIT_US	60e6
#define MAX_WORDS	(DOGSIM_BURST + 2)
#define SPACES		" \t\r\n"
#define ALL_PINS	(BIT(PIN_COUNT) - 1)

/* A strobe that suits both controllers, ns */
#define STROBE_SETUP	200
#define STROBE_HIGH	500
#define STROBE_HOLD	100
#define STROBE_RELEASE	300	/* in place of the hold, after a read */

#define I2C_ADDRESS	0x3c
#define I2C_DATA	0x40
#define SPI_START	0xf8
#define SPI_START_DATA	0x02

static const __u8 data_pins[] = DOGSIM_DATA_PINS;

static struct {
	char **lines;		/* those after the one being played */
	char *line;
	struct dogsim_state module;
	__u32 spi_hz, i2c_hz, mode;
	__u64 linger_ns, pace_ns;
	bool keeps_select, wrong;
} host = {
	.spi_hz = 1000000, .i2c_hz = 400000, .mode = 3, .linger_ns = 350, .pace_ns = 2000000,
};

static __u64 step(enum dogsim_step_kind kind, __u32 mask, __u64 value)
{
	struct dogsim_step act = { .kind = kind, .mask = mask, .value = value };

	request(DOGSIM_STEP, &act);
	return act.value;
}

static void pause_ns(__u64 ns)
{
	step(STEP_WAIT, 0, ns);
}

static void drive(unsigned int pin, bool level)
{
	step(STEP_DRIVE, BIT(pin), level ? BIT(pin) : 0);
}

static const struct dogsim_state *module(void)
{
	if (!*host.module.wiring)
		get_state(&host.module);
	return &host.module;
}

static bool four_wires(void)
{
	return module()->bus == BUS_4BIT;
}

/* The pins that carry @value: a nibble or a byte, as the module is wired. */
static __u32 to_pins(unsigned int value)
{
	__u32 pins = 0;

	for (unsigned int bit = four_wires() ? 4 : 0; bit < 8; bit++, value >>= 1)
		pins |= value & 1 ? BIT(data_pins[bit]) : 0;
	return pins;
}

static unsigned int sample_data(void)
{
	__u32 levels = step(STEP_SAMPLE, to_pins(0xff), 0);
	unsigned int value = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		value |= levels & to_pins(BIT(bit)) ? BIT(bit) : 0;
	return value;
}

static unsigned int strobe(bool rs, bool read, unsigned int value)
{
	step(read ? STEP_RELEASE : STEP_DRIVE, to_pins(0xff), to_pins(value));
	drive(PIN_RS, rs);
	drive(PIN_RW, read);
	pause_ns(STROBE_SETUP);
	drive(PIN_E, true);
	pause_ns(STROBE_HIGH);
	value = read ? sample_data() : 0;
	drive(PIN_E, false);
	pause_ns(read ? STROBE_RELEASE : STROBE_HOLD);
	return value;
}

static bool transfer(struct dogsim_step *act)
{
	unsigned int select = !!(module()->options & OPT_CS1);
	bool spi = act->kind == STEP_SPI || act->kind == STEP_SPI_WRITE;
	int error;

	act->hz = spi ? host.spi_hz : host.i2c_hz;
	if (spi) {
		act->value = host.mode;
		step(STEP_SELECT, select, false);
	}
	error = try_request(DOGSIM_STEP, act) ? errno : 0;
	if (spi && !host.keeps_select) {
		pause_ns(host.linger_ns);
		step(STEP_SELECT, select, true);
	}

	if (error && error != EIO && error != EREMOTEIO)
		die("the simulator refused: %s", strerror(error));
	if (error)
		puts("failed");
	return !error;
}

static __u8 reversed_nibble(__u8 n)
{
	return (n & 1) << 7 | (n & 2) << 5 | (n & 4) << 3 | (n & 8) << 1;
}

/* Frames one byte for the module's bus. */
static void send_byte(bool rs, __u8 byte)
{
	struct dogsim_step act = { .kind = STEP_SPI_WRITE };

	if (module()->bus == BUS_I2C) {
		act.kind = STEP_I2C_WRITE;
		act.value = I2C_ADDRESS + !!(module()->options & OPT_ADDR3D);
		act.bytes[act.length++] = rs ? I2C_DATA : 0;
		act.bytes[act.length++] = byte;
	} else if (module()->bus != BUS_SPI) {
		if (four_wires())
			strobe(rs, false, byte >> 4);
		strobe(rs, false, byte);
		return;
	} else if (module()->looks.rom == ROM_ST7036) {
		drive(PIN_SPI_RS, rs);
		act.bytes[act.length++] = byte;
	} else {
		act.bytes[act.length++] = SPI_START | (rs ? SPI_START_DATA : 0);
		act.bytes[act.length++] = reversed_nibble(byte);
		act.bytes[act.length++] = reversed_nibble(byte >> 4);
	}
	transfer(&act);
}

static void parse_bytes(struct dogsim_step *act, char **words)
{
	for (; *words; words++) {
		if (act->length == DOGSIM_BURST)
			die("more than %d bytes in one transfer", DOGSIM_BURST);
		act->bytes[act->length++] = number(*words, 16, 0xff, "a byte");
	}
}

static bool parse_rs(const char *word)
{
	if (!word || (strcmp(word, "rs=0") && strcmp(word, "rs=1")))
		die("rs=0 or rs=1 must come first");
	return word[strlen("rs=")] == '1';
}

static __u64 parse_time(const char *word)
{
	char *end;
	double us = word ? strtod(word, &end) : -1;

	if (!(us >= 0 && us <= LONGEST_WAIT_US) || *end)
		die("a time must be 0 to %.0f microseconds", LONGEST_WAIT_US);
	return us * 1000 + 0.5;
}

/* A trace names only the module, and its first traffic shows the bus. */
static const char *bus_of_trace(__u32 *options)
{
	char verb[8], first[8], second[8];

	for (char **line = host.lines; *line; line++) {
		*second = '\0';
		if (sscanf(*line, "%7s %7s %7s", verb, first, second) < 2)
			continue;
		if (!strcmp(verb, "spi"))
			return "spi";
		if (!strcmp(verb, "par"))
			return strlen(second) == 1 ? "4bit" : "8bit";
		if (!strcmp(verb, "i2c")) {
			*options |= strtol(first, NULL, 16) == I2C_ADDRESS + 1 ? OPT_ADDR3D : 0;
			return "i2c";
		}
	}
	return "spi";
}

static void play_module(char **words)
{
	char wiring[DOGSIM_WORD];
	__u32 options = 0;

	if (!*words)
		die("the module is missing");
	request(DOGSIM_DETACH, NULL);
	step(STEP_RELEASE, ALL_PINS, 0);

	if (strchr(*words, '-')) {
		snprintf(wiring, sizeof(wiring), "%s", *words);
	} else {
		options = OPT_RESET;
		drive(PIN_RESET, true);
		snprintf(wiring, sizeof(wiring), "%s-%s", *words, bus_of_trace(&options));
	}
	attach_module(wiring, options, words + 1);
	get_state(&host.module);
}

static void play_reset(char **words)
{
	drive(PIN_RESET, number(*words, 10, 1, "the level"));
}

static void play_wait(char **words)
{
	pause_ns(parse_time(*words));
}

static void play_spi(char **words)
{
	struct dogsim_step act = { .kind = STEP_SPI_WRITE };

	if (*words && !strncmp(*words, "rs", strlen("rs")))
		drive(PIN_SPI_RS, parse_rs(*words++));
	parse_bytes(&act, words);
	transfer(&act);
}

static void play_i2c(char **words)
{
	struct dogsim_step act = { .kind = STEP_I2C_WRITE };

	act.value = number(*words, 16, 0x7f, "the address");
	parse_bytes(&act, words + 1);
	transfer(&act);
}

static unsigned int parse_data(const char *word)
{
	return number(word, 16, four_wires() ? 0xf : 0xff, "the data");
}

static void play_parallel(char **words)
{
	bool rs = parse_rs(*words);

	while (*++words)
		strobe(rs, false, parse_data(*words));
}

static void play_expect(char **words)
{
	unsigned int row = number(*words, 10, DOGSIM_ROWS - 1, "the row");
	char *wanted = strchr(host.line, '|'), *end = strrchr(host.line, '|');
	struct dogsim_state state;
	char text[ROW_BYTES];

	if (wanted == end)
		die("the text must be between two bars");
	wanted++;
	*end = '\0';

	get_state(&state);
	row_text(&state, row, text);
	if (row < state.picture.rows && !strcmp(text, wanted))
		return;

	host.wrong = true;
	printf("%s:%u: expected |%s| in row %u, but ", script_name, script_line, wanted, row);
	if (row >= state.picture.rows)
		printf("the glass ends with row %d\n", state.picture.rows - 1);
	else if (*state.dark)
		printf("the glass is dark (%s)\n", state.dark);
	else
		printf("it is |%s|\n", text);
}

static void play_nothing(char **words)
{
	(void)words;
}

static void send_paced(bool rs, char **words)
{
	for (; *words; words++) {
		send_byte(rs, number(*words, 16, 0xff, "a byte"));
		pause_ns(host.pace_ns);
	}
}

static void play_send(char **words)
{
	send_paced(false, words);
}

static void play_data(char **words)
{
	send_paced(true, words);
}

static void play_get(char **words)
{
	struct dogsim_step act = { .kind = STEP_SPI };

	if (module()->bus == BUS_SPI) {
		parse_bytes(&act, words);
		if (!transfer(&act))
			return;
	} else if (module()->bus == BUS_I2C) {
		act.kind = STEP_I2C_READ;
		act.value = number(words[0], 16, 0x7f, "the address");
		act.length = number(words[1], 10, DOGSIM_BURST, "the count");
		if (!transfer(&act))
			return;
	} else {
		bool rs = parse_rs(words[0]);

		act.length = number(words[1], 10, DOGSIM_BURST, "the count");
		for (unsigned int i = 0; i < act.length; i++) {
			act.bytes[i] = four_wires() ? strobe(rs, true, 0) << 4 : 0;
			act.bytes[i] |= strobe(rs, true, 0);
		}
	}

	for (unsigned int i = 0; i < act.length; i++)
		printf("%02x%c", act.bytes[i], i + 1 < act.length ? ' ' : '\n');
}

static __u32 pin_named(const char *name)
{
	static const char *const names[PIN_COUNT] = {
		[PIN_POWER] = "power", [PIN_RESET] = "reset", [PIN_BACKLIGHT] = "backlight",
		[PIN_SPI_RS] = "spi-rs", [PIN_RS] = "rs", [PIN_E] = "e", [PIN_RW] = "rw",
		[PIN_SCLK] = "sclk", [PIN_MOSI] = "mosi", [PIN_MISO] = "miso", [PIN_CE0] = "ce0",
		[PIN_CE1] = "ce1", [PIN_SDA] = "sda", [PIN_SCL] = "scl", [PIN_RED] = "red",
	};

	for (unsigned int pin = 0; pin < PIN_COUNT; pin++)
		if (names[pin] && !strcmp(name, names[pin]))
			return BIT(pin);
	die("no pin '%s'", name);
}

static void play_pins(char **words)
{
	__u32 driven = 0, levels = 0, released = 0;

	for (; *words; words++) {
		const char *name = strsep(words, "="), *level = *words;
		bool data = !strcmp(name, "data");
		__u32 pins = data ? to_pins(0xff) : pin_named(name);

		if (level && !strcmp(level, "z")) {
			released |= pins;
			continue;
		}
		driven |= pins;
		if (data)
			levels |= to_pins(parse_data(level));
		else if (number(level, 10, 1, "the level"))
			levels |= pins;
	}
	step(STEP_RELEASE, released, 0);
	step(STEP_DRIVE, driven, levels);
}

static void play_sample(char **words)
{
	if (*words)
		printf("%d\n", !!step(STEP_SAMPLE, pin_named(*words), 0));
	else
		printf("%0*x\n", four_wires() ? 1 : 2, sample_data());
}

static void play_upset(char **words)
{
	upset_module(words);
}

static void set_clock(char **words)
{
	host.spi_hz = number(*words, 10, UINT32_MAX, "the clock");
	host.i2c_hz = host.spi_hz;
}

static void set_mode(char **words)
{
	host.mode = number(*words, 10, 3, "the mode");
}

static void set_linger(char **words)
{
	host.keeps_select = *words && !strcmp(*words, "hold");
	if (!host.keeps_select)
		host.linger_ns = parse_time(*words);
}

static void set_pace(char **words)
{
	host.pace_ns = parse_time(*words);
}

static const struct {
	const char *name;
	void (*play)(char **words);
} verbs[] = {
	{ "module", play_module }, { "reset", play_reset }, { "wait", play_wait },
	{ "spi", play_spi }, { "i2c", play_i2c }, { "par", play_parallel },
	{ "read", play_nothing }, { "mark", play_nothing }, { "expect", play_expect },
	/* Beyond the trace format */
	{ "send", play_send }, { "data", play_data }, { "get", play_get }, { "pins", play_pins },
	{ "sample", play_sample }, { "upset", play_upset }, { "clock", set_clock },
	{ "mode", set_mode }, { "linger", set_linger }, { "pace", set_pace },
};

static void play_line(char *line)
{
	char *words[MAX_WORDS + 1] = { NULL }, *copy = strdup(line);
	size_t count = 0, i;

	if (!copy)
		die("out of memory");
	/* The text of an expect may hold a #, so that verb reads the line as it was. */
	host.line = line;
	copy[strcspn(copy, "#")] = '\0';
	for (char *word = strtok(copy, SPACES); word; word = strtok(NULL, SPACES)) {
		if (count == MAX_WORDS)
			die("more than %d bytes in one line", DOGSIM_BURST);
		words[count++] = word;
	}

	for (i = 0; count && i < ARRAY_SIZE(verbs) && strcmp(words[0], verbs[i].name); i++)
		;
	if (i == ARRAY_SIZE(verbs))
		die("no event '%s'", words[0]);
	if (count)
		verbs[i].play(words + 1);
	free(copy);
}

static char **read_lines(FILE *file)
{
	char **lines = NULL;

	for (size_t count = 0;; count++) {
		size_t size = 0;

		lines = reallocarray(lines, count + 1, sizeof(*lines));
		if (!lines)
			die("out of memory");
		lines[count] = NULL;
		if (getline(&lines[count], &size, file) >= 0)
			continue;
		if (ferror(file))
			die("%s: %m", script_name);
		lines[count] = NULL;
		return lines;
	}
}

static int run_script(const char *path, bool lenient)
{
	FILE *file = path ? fopen(path, "r") : stdin;

	script_name = path ? path : "stdin";
	if (!file)
		die("%s: %m", path);
	host.lines = read_lines(file);

	step(STEP_BEGIN, 0, lenient);
	while (*host.lines) {
		script_line++;
		play_line(*host.lines++);
	}
	return host.wrong;
}

int play(char **words)
{
	return run_script(words[0], false);
}

int replay(char **words)
{
	return run_script(words[0], true);
}
