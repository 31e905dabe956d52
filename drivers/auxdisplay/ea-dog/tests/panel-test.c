// SPDX-License-Identifier: GPL-2.0
/*
 * These tests run the controllers' sequences on a bus that writes down what it is sent:
 * "80" is an instruction, "80:4142" one with data, and "3-" a lone nibble.
 */

#include <kunit/test.h>

#include "panel/bus.h"
#include "panel/panel.h"

struct recorder {
	struct ea_dog_bus bus;
	struct ea_dog_panel panel;
	struct ea_dog_frame frame;
	char log[256];
	size_t length;
	int error;
};

static __printf(2, 3) void record(struct ea_dog_bus *bus, const char *format, ...)
{
	struct recorder *recorder = container_of(bus, struct recorder, bus);
	va_list arguments;

	va_start(arguments, format);
	recorder->length += vscnprintf(recorder->log + recorder->length,
				       sizeof(recorder->log) - recorder->length, format, arguments);
	va_end(arguments);
}

static int record_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	record(bus, " %02x%s%*phN", instruction, count ? ":" : "", (int)count, data);
	return container_of(bus, struct recorder, bus)->error;
}

static int record_strobe(struct ea_dog_bus *bus, u8 instruction)
{
	if (bus->data_lines != 4)
		return record_write(bus, instruction, NULL, 0);

	record(bus, " %x-", instruction >> 4);
	return 0;
}

static const struct ea_dog_bus_ops recorder_ops = {
	.write = record_write,
	.strobe = record_strobe,
};

/* Return what was sent since the last call. */
static const char *sent(struct recorder *recorder)
{
	size_t length = recorder->length;

	recorder->length = 0;
	return length ? recorder->log + 1 : "";
}

struct setup {
	enum ea_dog_model_id model;
	enum ea_dog_supply supply;
	unsigned int data_lines;
};

/* Return a started panel, with a frame that asks for nothing more. */
static struct recorder *start(struct kunit *test, const struct setup *setup)
{
	struct recorder *recorder = kunit_kzalloc(test, sizeof(*recorder), GFP_KERNEL);
	const struct ea_dog_model *model = &ea_dog_models[setup->model];
	struct ea_dog_frame *frame;

	KUNIT_ASSERT_NOT_NULL(test, recorder);
	recorder->bus.model = model;
	recorder->bus.ops = &recorder_ops;
	recorder->bus.data_lines = setup->data_lines;
	recorder->bus.address_cost = 1;
	ea_dog_panel_init(&recorder->panel, &recorder->bus);
	ea_dog_panel_set_supply(&recorder->panel, setup->supply);

	frame = &recorder->frame;
	frame->mode.rom = model->controller->rom;
	frame->mode.contrast = recorder->panel.drive.contrast;
	frame->cursor_address = EA_DOG_UNSET;
	memset16(frame->ddram, EA_DOG_UNSET, EA_DOG_DDRAM_SIZE);
	memset16(frame->cgram, EA_DOG_UNSET, EA_DOG_CGRAM_SIZE);

	KUNIT_ASSERT_EQ(test, ea_dog_panel_start(&recorder->panel, &frame->mode), 0);
	return recorder;
}

static const char *show(struct kunit *test, struct recorder *recorder)
{
	sent(recorder);
	KUNIT_EXPECT_EQ(test, ea_dog_panel_show(&recorder->panel, &recorder->frame),
			recorder->error);
	return sent(recorder);
}

static void expect_part(struct kunit *test, const char *log, const char *part)
{
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(log, part), "no '%s' in '%s'", part, log);
}

struct sequence_case {
	const char *name;
	struct setup setup;
	const char *sequence;
};

static const struct sequence_case start_cases[] = {
	{ "dogm081, 3.3 V", { EA_DOGM081, EA_DOG_3V3 }, "31 14 55 6d 7c" },
	{ "dogm081, 5 V", { EA_DOGM081, EA_DOG_5V }, "31 1c 51 6a 74" },
	{ "dogm162, 3.3 V", { EA_DOGM162, EA_DOG_3V3 }, "39 14 55 6d 78" },
	{ "dogm162, 5 V", { EA_DOGM162, EA_DOG_5V }, "39 1c 52 69 74" },
	{ "dogm163, 3.3 V", { EA_DOGM163, EA_DOG_3V3 }, "39 15 55 6e 72" },
	{ "dogm163, 5 V", { EA_DOGM163, EA_DOG_5V }, "39 1d 50 6c 7c" },
	{ "dogm204", { EA_DOGM204 }, "1e 39 1b 6e 57 72" },
	{ "dogs104", { EA_DOGS104 }, "1e 39 1b 6e 56 7a" },
	{ "dogs164", { EA_DOGS164 }, "1e 39 1b 6c 56 7a" },
	{ "ST7036 ends in table 0", { EA_DOGM162 }, "38 06 01" },
	{ "SSD1803A clears IS first", { EA_DOGM204 }, "38 3a 02 80 09 06 72:00 76:02 1e" },
	{ "4-bit entry", { EA_DOGM204, .data_lines = 4 }, "3- 3- 3- 2- 28 01 08 29 2a" },
	{ "8-bit entry", { EA_DOGM162, .data_lines = 8 }, "38 38 38 38 38 01 08 39" },
};

KUNIT_ARRAY_PARAM_DESC(start, start_cases, name);

static void starts_with_the_datasheet_values(struct kunit *test)
{
	const struct sequence_case *param = test->param_value;

	expect_part(test, sent(start(test, &param->setup)), param->sequence);
}

static const struct sequence_case rewrite_cases[] = {
	{ "serial", { EA_DOGM162 }, "38 38 38 38 39 14 55 6d 78 3a 10 38 06 02 0c" },
	{ "4-bit", { EA_DOGM162, .data_lines = 4 },
	  "8- 3- 8- 2- 29 14 55 6d 78 2a 10 28 06 02 0c" },
	{ "8-bit", { EA_DOGM162, .data_lines = 8 },
	  "80 38 80 80 38 80 39 14 55 6d 78 3a 10 38 06 02 0c" },
	{ "SSD1803A", { EA_DOGM204 },
	  "38 38 38 38 39 3a 1f 38 3a 02 80 09 06 72:00 76:02 1e 39 1b 6e 57 72 38 06 02 0c" },
};

KUNIT_ARRAY_PARAM_DESC(rewrite, rewrite_cases, name);

static void rewrites_without_clearing_or_switching_off(struct kunit *test)
{
	const struct sequence_case *param = test->param_value;
	struct recorder *recorder = start(test, &param->setup);

	recorder->frame.controls.on = true;
	show(test, recorder);
	ea_dog_panel_invalidate(&recorder->panel);
	KUNIT_EXPECT_STREQ(test, show(test, recorder), param->sequence);
}

static const struct sequence_case stop_cases[] = {
	{ "ST7036", { EA_DOGM162 }, "08 39 60 50 38" },
	{ "SSD1803A", { EA_DOGM204 }, "39 50 70 68 38 08 3a 03" },
};

KUNIT_ARRAY_PARAM_DESC(stop, stop_cases, name);

static void powers_down_in_order(struct kunit *test)
{
	const struct sequence_case *param = test->param_value;
	struct recorder *recorder = start(test, &param->setup);

	sent(recorder);
	KUNIT_EXPECT_EQ(test, ea_dog_panel_stop(&recorder->panel), 0);
	expect_part(test, sent(recorder), param->sequence);
}

struct mode_case {
	const char *name;
	enum ea_dog_model_id model;
	struct ea_dog_mode mode;
	const char *sequence;
};

static const struct mode_case mode_cases[] = {
	{ "ROM B", EA_DOGS164, { .rom = EA_DOG_ROM_B }, "72:04" },
	{ "ROM C is 08", EA_DOGS164, { .rom = EA_DOG_ROM_C }, "72:08" },
	{ "top view", EA_DOGS164, { .rotated = true }, "09 05" },
	{ "contrast", EA_DOGS164, { .contrast = 0x2d }, "56 7d" },
	{ "tall rows do not blink", EA_DOGS104, { .layout = EA_DOG_LAYOUT_TALL }, "3c 3a 02" },
	{ "two tall rows", EA_DOGS104, { .layout = EA_DOG_LAYOUT_TALL }, "1b 3d" },
	{ "tall at the top", EA_DOGS104, { .layout = EA_DOG_LAYOUT_TALL_TOP }, "1f 3d" },
	{ "tall in the middle", EA_DOGS104, { .layout = EA_DOG_LAYOUT_TALL_MIDDLE }, "17 3d" },
	{ "tall at the bottom", EA_DOGS104, { .layout = EA_DOG_LAYOUT_TALL_BOTTOM }, "13 3d" },
	{ "dogm162 tall has N=0", EA_DOGM162, { .layout = EA_DOG_LAYOUT_TALL }, "34 06" },
	{ "dogm163 top", EA_DOGM163, { .layout = EA_DOG_LAYOUT_TALL_TOP }, "3e 18 3c" },
	{ "dogm163 bottom", EA_DOGM163, { .layout = EA_DOG_LAYOUT_TALL_BOTTOM }, "3e 10 3c" },
};

KUNIT_ARRAY_PARAM_DESC(mode, mode_cases, name);

static void changes_mode(struct kunit *test)
{
	const struct mode_case *param = test->param_value;
	struct recorder *recorder = start(test, &(struct setup){ .model = param->model });

	recorder->frame.mode = param->mode;
	expect_part(test, show(test, recorder), param->sequence);
}

static void sends_only_what_changed(struct kunit *test)
{
	struct recorder *recorder = start(test, &(struct setup){ .model = EA_DOGM204 });
	struct ea_dog_frame *frame = &recorder->frame;

	frame->cgram[9] = 0x1f;
	frame->ddram[0x20] = ' ';
	frame->ddram[0x21] = 'A';
	frame->controls.on = true;
	frame->controls.cursor = true;
	frame->cursor_address = 0x40;
	KUNIT_EXPECT_STREQ(test, show(test, recorder), "49:1f a1:41 c0 0e");
	KUNIT_EXPECT_STREQ(test, show(test, recorder), "");

	frame->ddram[0x21] = 'B';
	KUNIT_EXPECT_STREQ(test, show(test, recorder), "a1:42 c0");
}

static void trusts_nothing_after_an_error(struct kunit *test)
{
	struct recorder *recorder = start(test, &(struct setup){ .model = EA_DOGM162 });

	recorder->frame.ddram[0] = ' ';
	recorder->frame.ddram[1] = 'A';
	recorder->error = -EIO;
	KUNIT_EXPECT_STREQ(test, show(test, recorder), "81:41");

	recorder->error = 0;
	expect_part(test, show(test, recorder), "39 14 55 6d 78 3a 10 38 06 02 80:2041 08");
}

static struct kunit_case panel_tests[] = {
	KUNIT_CASE_PARAM(starts_with_the_datasheet_values, start_gen_params),
	KUNIT_CASE_PARAM(rewrites_without_clearing_or_switching_off, rewrite_gen_params),
	KUNIT_CASE_PARAM(powers_down_in_order, stop_gen_params),
	KUNIT_CASE_PARAM(changes_mode, mode_gen_params),
	KUNIT_CASE(sends_only_what_changed),
	KUNIT_CASE(trusts_nothing_after_an_error),
	{ }
};

static struct kunit_suite panel_suite = {
	.name = "ea-dog-panel",
	.test_cases = panel_tests,
};

kunit_test_suite(panel_suite);
