// SPDX-License-Identifier: GPL-2.0
/* What lies behind the glass: RAM, registers, counters, traffic and faults. */
#include <stdio.h>
#include <string.h>

#include "glass.h"

static void print_bytes(const __u8 *bytes, unsigned int count, __u8 mask)
{
	for (unsigned int i = 0; i < count; i++)
		printf("%s%02x", i ? " " : "", bytes[i] & mask);
	putchar('\n');
}

int show_glyph(char **words)
{
	unsigned int slot = number(words[0], 10, DOGSIM_GLYPHS - 1, "the slot");
	struct dogsim_state state;

	get_state(&state);
	print_bytes(&state.cgram[slot * DOGSIM_GLYPH_ROWS], DOGSIM_GLYPH_ROWS, DOGSIM_GLYPH_DOTS);
	return 0;
}

int show_ddram(char **words)
{
	unsigned int address = number(words[0], 16, DOGSIM_DDRAM - 1, "the address");
	unsigned int count = 1;
	struct dogsim_state state;

	if (words[1])
		count = number(words[1], 10, DOGSIM_DDRAM - address, "the count");
	get_state(&state);
	print_bytes(&state.ddram[address], count, 0xff);
	return 0;
}

static const char *layout_name(const struct dogsim_picture *picture)
{
	if (!picture->tall)
		return "normal";
	if (picture->tall == BIT(picture->rows) - 1)
		return "tall";
	if (picture->tall == BIT(0))
		return "tall-top";
	return picture->tall == BIT(picture->rows - 1) ? "tall-bottom" : "tall-middle";
}

static void print_pins(const struct dogsim_state *s)
{
	const __u8 *colors = s->light.colors;

	if (s->options & OPT_RESET)
		printf("reset=%d\n", !!(s->pins & BIT(PIN_RESET)));
	else
		puts("reset=none");

	if (has_backlight(s))
		printf("backlight=%d\nduty_permille=%u\n", !!s->light.duty, s->light.duty);
	else
		puts("backlight=none\nduty_permille=none");

	if (s->options & DOGSIM_COLORED)
		printf("red=%u\ngreen=%u\nblue=%u\nwhite=%u\n", colors[COLOR_RED],
		       colors[COLOR_GREEN], colors[COLOR_BLUE], colors[COLOR_WHITE]);
}

static void print_glass(const struct dogsim_state *s)
{
	static const char *const roms[] = { "a", "b", "c", "st7036" };
	static const char *const views[] = { "mirrored", "top", "bottom", "mirrored" };
	const struct dogsim_looks *l = &s->looks;

	printf("lit=%d\ndark=%s\n", !*s->dark, *s->dark ? s->dark : "no");
	printf("display=%u\ncursor=%u\nblink=%u\n", l->display, l->cursor, l->blink);
	if (s->cursor_row < 0)
		puts("cursor_row=none\ncursor_column=none");
	else
		printf("cursor_row=%d\ncursor_column=%d\n", s->cursor_row, s->cursor_column);
	printf("rom=%s\nview=%s\n", roms[l->rom], views[l->view]);
	printf("layout=%s\nrows=%u\n", layout_name(&s->picture), s->picture.rows);
	printf("columns=%u\nshift=%u\n", s->columns, l->shift[0]);
	printf("contrast=%u\ngain=%u\nbias=1/%u\n", l->contrast, l->gain, s->bias_divisor);
	printf("booster=%u\nfollower=%u\nicons=%u\n", l->booster, l->follower, l->icons);
	printf("power_down=%u\nv0_mv=%u\n", l->power_down, s->millivolts);
}

static void print_decoder(const struct dogsim_state *s)
{
	static const char *const rams[] = { "ddram", "cgram", "icons" };
	const struct dogsim_decoder *d = &s->decoder;

	printf("ram=%s\naddress=%02x\n", rams[d->ram], d->address);
	printf("increment=%u\nautoshift=%u\n", d->increment, d->autoshift);
	printf("table=%u\nwidth=%d\nhalf_byte=%u\n", d->table, d->wide ? 8 : 4, s->half_byte);
}

static void print_ssd1803a(const struct dogsim_state *s)
{
	const struct dogsim_looks *l = &s->looks;

	printf("re=%u\ninverted=%u\nsix_dots=%u\n", s->decoder.extended, l->inverted, l->six_dots);
	printf("inverting_cursor=%u\nglyph_blink=%u\n", l->inverting_cursor, l->glyph_blink);
	printf("scroll=%u\nscroll_lines=%x\n", l->scroll, l->scroll_lines);
	printf("shift_by_line=%u\nshift_lines=%x\n", l->shift_by_line, l->shift_lines);
	printf("oscillator=%u\ntemperature=%u\n", l->oscillator, l->temperature);
}

int show_state(char **words)
{
	static const char *const graces[] = { "none", "warm", "upset" };
	struct dogsim_state state;

	(void)words;
	get_state(&state);
	printf("wiring=%s\npowered=%u\n", state.wiring, state.powered);
	print_pins(&state);
	print_glass(&state);
	print_decoder(&state);
	if (state.looks.rom != ROM_ST7036)
		print_ssd1803a(&state);
	printf("grace=%s\n", graces[state.grace]);
	return 0;
}

int show_leds(char **words)
{
	struct dogsim_state state;

	(void)words;
	get_state(&state);
	if (!(state.options & OPT_SN3218))
		die("module %u has no SN3218", panel);
	for (unsigned int i = 0; i < DOGSIM_CHANNELS; i++)
		printf("%s%u", i ? " " : "", state.light.channels[i]);
	putchar('\n');
	return 0;
}

int show_stats(char **words)
{
	struct dogsim_stats s = { .panel = panel };

	(void)words;
	request(DOGSIM_STATS, &s);
	printf("bytes=%llu\ntransfers=%llu\nmessages=%llu\n", s.bytes, s.transfers, s.messages);
	printf("failed=%llu\nstatus_reads=%llu\n", s.failed, s.status_reads);
	printf("instructions=%llu\ndata=%llu\n", s.instructions, s.data);
	printf("first_ns=%llu\nchanged_ns=%llu\ncpu_ns=%llu\n", s.first_ns, s.changed_ns, s.cpu_ns);
	printf("blanks=%llu\nglitches=%llu\nexcused=%llu\n", s.blanks, s.glitches, s.excused);
	return 0;
}

/* Prints @event without ending the line, which the next event may continue. */
static void print_event(const struct dogsim_state *state, const struct dogsim_event *event)
{
	static bool reading;

	if (event->kind != EVENT_MORE)
		reading = event->kind == EVENT_READ;

	switch (event->kind) {
	case EVENT_MODULE:
		printf("module %.*s", (int)strcspn(state->wiring, "-"), state->wiring);
		return;
	case EVENT_POWER:
		printf("# power %u", event->value);
		return;
	case EVENT_RESET:
		printf("reset %u", event->value);
		return;
	case EVENT_FAILED:
		fputs("# failed", stdout);
		return;
	case EVENT_SPI:
		fputs("spi", stdout);
		break;
	case EVENT_SPI_RS:
		printf("spi rs=%u", event->rs);
		break;
	case EVENT_I2C:
		fputs("i2c", stdout);
		break;
	case EVENT_PARALLEL:
		printf("par rs=%u", event->rs);
		break;
	case EVENT_READ:
		fputs("read", stdout);
		break;
	}

	/* A 4-bit bus is written in nibbles, but what it returns is shown as bytes. */
	if (state->bus != BUS_4BIT)
		printf(" %02x", event->value);
	else
		printf(reading && event->kind == EVENT_MORE ? "%x" : " %x", event->value);
}

int show_wire(char **words)
{
	struct dogsim_wire wire = { .panel = panel };
	struct dogsim_state state;
	bool line_open = false;

	(void)words;
	get_state(&state);
	do {
		request(DOGSIM_WIRE, &wire);
		if (wire.dropped) {
			printf("%s# %u events dropped\n", line_open ? "\n" : "", wire.dropped);
			line_open = false;
		}
		for (unsigned int i = 0; i < wire.count; i++) {
			const struct dogsim_event *e = &wire.events[i];

			if (e->kind == EVENT_MORE && !line_open)
				continue;
			if (e->kind != EVENT_MORE && line_open)
				printf(e->pause_us ? "\nwait %u\n" : "\n", e->pause_us);
			print_event(&state, e);
			line_open = true;
		}
	} while (wire.count == DOGSIM_BURST);

	if (line_open)
		putchar('\n');
	return 0;
}

int show_faults(char **words)
{
	struct dogsim_fault fault;
	bool any = false;

	(void)words;
	for (;; any = true) {
		request(DOGSIM_FAULT, &fault);
		if (!*fault.line)
			return any;
		puts(fault.line);
	}
}
