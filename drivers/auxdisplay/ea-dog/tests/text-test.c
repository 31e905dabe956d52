// SPDX-License-Identifier: GPL-2.0
/* Plain text and notices, whole and in pieces, on a display of two rows. */

#include <kunit/test.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "frontend/notice.h"

#define FILES		(EA_DOG_WRITERS + 1)
#define MAX_PIECES	5
#define LATE_MS		(EA_DOG_PIECES_MS + 20)

struct fixture {
	struct ea_dog_screen screen;
	struct ea_dog_writers writers;
	struct ea_dog_notice notice;
	struct ea_dog_view view;
	loff_t offset[FILES];
	u64 now;
	char text[EA_DOG_ROW_CELLS + 1];
};

static const char *edit(struct fixture *f, struct ea_dog_writer *writer, struct ea_dog_piece *piece)
{
	struct ea_dog_notice_rows *spare;
	const char *reason;

	if (writer->target != EA_DOG_TARGET_NOTICE)
		return ea_dog_writer_edit_screen(writer, piece, &f->screen, f->now);

	spare = kzalloc_obj(*spare);
	if (!spare)
		return "no memory";

	reason = ea_dog_notice_write(&f->notice, &spare, writer, piece, &f->screen, f->now);
	ea_dog_notice_start_countdown(&f->notice, f->now);
	kfree(spare);
	return reason;
}

static bool put_bytes(struct fixture *f, unsigned int file, unsigned int target, const char *bytes,
		      size_t length)
{
	struct ea_dog_piece piece = { .bytes = bytes, .length = length, .began_at = f->now };
	loff_t *offset = &f->offset[file];
	struct ea_dog_writer *writer;

	writer = ea_dog_writers_find(&f->writers, offset, target, *offset, f->now);
	if (!writer || edit(f, writer, &piece))
		return false;

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_resume_clear(&f->screen.row[y], f->now);
	ea_dog_writer_returned(writer, &piece, false, f->now);
	*offset += length;
	return true;
}

static bool put_notice(struct fixture *f, unsigned int file, const char *bytes)
{
	return put_bytes(f, file, EA_DOG_TARGET_NOTICE, bytes, strlen(bytes));
}

static bool put(struct fixture *f, unsigned int file, const char *bytes)
{
	return put_bytes(f, file, EA_DOG_TARGET_SCREEN, bytes, strlen(bytes));
}

static void wait_ms(struct fixture *f, unsigned int ms)
{
	f->now += msecs_to_jiffies(ms);
}

static void free_fixture(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (!f)
		return;

	ea_dog_notice_remove(&f->notice, &f->screen);
	ea_dog_writers_free(&f->writers);
	kfree(f);
	test->priv = NULL;
}

/* This replaces any fixture that the test had before. */
static struct fixture *with_old_text(struct kunit *test)
{
	struct fixture *f = kzalloc_obj(*f);

	free_fixture(test);
	test->priv = f;
	KUNIT_ASSERT_NOT_NULL(test, f);
	ea_dog_screen_init(&f->screen, &ea_dog_models[EA_DOGM162]);
	f->notice.next_ms = EA_DOG_DEFAULT_NOTICE_MS;
	KUNIT_ASSERT_TRUE(test, put(f, 0, "old\ntext"));
	f->offset[0] = 0;
	wait_ms(f, LATE_MS);
	return f;
}

/* The rows without trailing spaces, each followed by a bar. */
static const char *seen(struct fixture *f)
{
	char *out = f->text;

	ea_dog_view_take(&f->view, &f->screen, f->now, 0);
	for (unsigned int y = 0; y < f->view.rows; y++) {
		for (unsigned int x = 0; x < f->view.model->columns; x++)
			out += ea_dog_encode(f->view.cell[y][x], out);
		while (out > f->text && out[-1] == ' ')
			out--;
		*out++ = '|';
	}
	*out = '\0';
	return f->text;
}

static const char *settled(struct fixture *f)
{
	wait_ms(f, EA_DOG_CLEAR_DELAY_MS);
	return seen(f);
}

struct text_case {
	const char *name;
	const char *bytes;
	/* NULL if the text is refused. */
	const char *seen;
	/* Only needed if there are NULs. */
	size_t length;
};

static const struct text_case text_cases[] = {
	{ "clean", "a\nb\n", "a|b|" },
	{ "from Windows", "\357\273\277a\r\nb\r\n", "a|b|" },
	{ "CR alone", "a\rb\r", "a|b|" },
	{ "an empty row, with CRLF", "\r\nb\r\n", "|b|" },
	{ "a CR before the text", "\r\033[Ka\n\033[2K\rb", "a|b|" },
	{ "LF and CR", "a\n\rb\n\r", "a|b|" },
	{ "no final newline", "a\nb", "a|b|" },
	{ "empty rows at the end", "a\nb\n\n \r\n", "a|b|" },
	{ "only a newline", "\n", "||" },
	{ "accents and spaces", "Cafe\314\201  x\n  \303\266", "Café  x|  ö|" },
	{ "colours", "\033[1;32ma\033[0m\033[K\nb", "a|b|" },
	{ "CRLF around a colour", "a\r\033[m\033[K\nb\r\n", "a|b|" },
	{ "CR, a colour and CRLF", "a\r\033[0m\r\nb", "a|b|" },
	{ "no escapes", "a\033[2J\fb", "a?[2J?b||" },
	{ "too many rows", "a\n\nc\n" },
	{ "too many rows, with CR", "a\rb\rc" },
	{ "two CRs leave an empty row", "a\r\rc" },
	{ "UTF-16", "\xff\xfex\0", NULL, 4 },
	{ "UTF-16, big-endian", "\xfe\xff\0x", NULL, 4 },
	{ "UTF-16 with no mark", "x\0y\0z\0\n\0", NULL, 8 },
};

KUNIT_ARRAY_PARAM_DESC(text, text_cases, name);

static void takes_or_refuses_text(struct kunit *test)
{
	const struct text_case *param = test->param_value;
	size_t length = param->length ?: strlen(param->bytes);
	struct fixture *f = with_old_text(test);

	KUNIT_EXPECT_EQ(test, put_bytes(f, 0, EA_DOG_TARGET_SCREEN, param->bytes, length),
			!!param->seen);
	KUNIT_EXPECT_STREQ(test, settled(f), param->seen ?: "old|text|");
}

static void any_split_gives_the_same_screen(struct kunit *test)
{
	for (unsigned int i = 0; text_cases[i].seen; i++) {
		const char *bytes = text_cases[i].bytes;

		for (size_t step = 1; step < strlen(bytes); step++) {
			struct fixture *f = with_old_text(test);

			for (size_t at = 0; at < strlen(bytes); at += step)
				put_bytes(f, 0, EA_DOG_TARGET_SCREEN, bytes + at,
					  strnlen(bytes + at, step));
			KUNIT_EXPECT_STREQ_MSG(test, settled(f), text_cases[i].seen,
					       "%s, %zu at a time", text_cases[i].name, step);
		}
	}
}

struct pieces_case {
	const char *name;
	/* An empty piece stands for a long pause. */
	const char *piece[MAX_PIECES];
	const char *seen;
};

static const struct pieces_case pieces_cases[] = {
	{ "a late piece replaces", { "a\n", "", "b\n" }, "b||" },
	{ "and so does the next", { "a\n", "", "b\n", "c\n" }, "c||" },
	{ "one that does not fit replaces", { "a\n", "b\n", "c\n" }, "c||" },
	{ "and so does the one after", { "a\nb\n", "c\n", "d\n" }, "d||" },
	{ "empty rows fit", { "a\n", "b\n", "\n", "\n" }, "a|b|" },
	{ "a newline ends a late row", { "a", "", "b\nc", "\n" }, "b|c|" },
	{ "so does CRLF", { "a", "", "b", "\r\n" }, "b||" },
	{ "so does CR", { "a", "", "b", "\r" }, "b||" },
	{ "and CR, then LF", { "a", "", "b", "\r", "\n" }, "b||" },
	{ "a second newline clears", { "a", "", "b", "\n", "\n" }, "||" },
	{ "a late newline clears", { "a", "", "\n" }, "||" },
};

KUNIT_ARRAY_PARAM_DESC(pieces, pieces_cases, name);

static void joins_or_replaces(struct kunit *test)
{
	const struct pieces_case *param = test->param_value;
	struct fixture *f = with_old_text(test);

	for (unsigned int i = 0; i < MAX_PIECES && param->piece[i]; i++) {
		if (*param->piece[i])
			KUNIT_EXPECT_TRUE(test, put(f, 0, param->piece[i]));
		else
			wait_ms(f, LATE_MS);
	}
	KUNIT_EXPECT_STREQ(test, settled(f), param->seen);
}

static void only_a_first_piece_delays_its_clear(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put(f, 0, "a\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "a|text|");
	KUNIT_EXPECT_STREQ(test, settled(f), "a||");

	put(f, 0, "b\n");
	put(f, 0, "c\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "c||");
}

static void a_rewound_file_starts_again(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put(f, 0, "a\n");
	f->offset[0] = 0;
	put(f, 0, "b\n");
	KUNIT_EXPECT_STREQ(test, settled(f), "b||");
}

static void files_keep_their_own_places(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	/* One more than there is room for, so that the oldest is forgotten. */
	for (unsigned int file = 0; file < FILES; file++) {
		put(f, file, "a\n");
		f->now++;
	}
	for (unsigned int file = 1; file < FILES; file++) {
		put(f, file, "b\n");
		KUNIT_EXPECT_STREQ(test, seen(f), "a|b|");
	}
	put(f, 0, "b\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "b||");
}

static void a_row_leaves_the_others(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	KUNIT_EXPECT_FALSE(test, put_bytes(f, 0, 1, "a\nb", 3));
	put_bytes(f, 0, 1, "a ", 2);
	put_bytes(f, 0, 1, "b", 1);
	put_bytes(f, 0, 1, "\n", 1);
	KUNIT_EXPECT_STREQ(test, settled(f), "old|a b|");
}

static void a_row_holds_256_characters(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	memset(f->text, 'x', 257);
	KUNIT_EXPECT_TRUE(test, put_bytes(f, 0, EA_DOG_TARGET_SCREEN, f->text, 256));
	KUNIT_EXPECT_FALSE(test, put_bytes(f, 1, EA_DOG_TARGET_SCREEN, f->text, 257));

	/* The piece does not fit, so it is a new screen. */
	put(f, 0, "y");
	KUNIT_EXPECT_STREQ(test, settled(f), "y||");
}

static void two_writers_are_not_spliced(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put_bytes(f, 0, 0, "Door: ", 6);
	put_bytes(f, 1, 0, "Temperature 21", 14);
	put_bytes(f, 0, 0, "open", 4);
	KUNIT_EXPECT_STREQ(test, settled(f), "Door: open|text|");
}

static void takes_or_refuses_a_notice(struct kunit *test)
{
	const struct text_case *param = test->param_value;
	size_t length = param->length ?: strlen(param->bytes);
	struct fixture *f = with_old_text(test);
	bool shows = param->seen && strcmp(param->bytes, "\n");

	KUNIT_EXPECT_EQ(test, put_bytes(f, 0, EA_DOG_TARGET_NOTICE, param->bytes, length),
			!!param->seen);
	KUNIT_EXPECT_STREQ(test, settled(f), shows ? param->seen : "old|text|");
	KUNIT_EXPECT_EQ(test, !!f->notice.rows, shows);

	wait_ms(f, EA_DOG_DEFAULT_NOTICE_MS);
	KUNIT_EXPECT_STREQ(test, seen(f), "old|text|");
}

static void an_empty_first_row_does_not_uncover(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put_notice(f, 0, "\nfirst\n");
	put_notice(f, 1, "\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "|first|");
	put_notice(f, 1, "second\n");
	KUNIT_EXPECT_STREQ(test, settled(f), "|second|");

	put_notice(f, 2, "\n");
	KUNIT_EXPECT_STREQ(test, settled(f), "old|text|");
}

static void an_ended_notice_is_never_blank(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put_notice(f, 0, "one\ntwo\n");
	put_notice(f, 1, "\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "one|two|");

	/* Ending it once more must not keep it in view for longer. */
	f->now += msecs_to_jiffies(EA_DOG_CLEAR_DELAY_MS) - 1;
	put_notice(f, 2, "\n");
	KUNIT_EXPECT_STREQ(test, seen(f), "one|two|");
	f->now++;
	KUNIT_EXPECT_STREQ(test, seen(f), "old|text|");
}

static void a_replaced_notice_adds_no_more(struct kunit *test)
{
	struct fixture *f = with_old_text(test);

	put_notice(f, 0, "a1\n");
	put_notice(f, 1, "b1\n");
	put_notice(f, 1, "b2\n");
	KUNIT_EXPECT_TRUE(test, put_notice(f, 0, "a2\n"));
	KUNIT_EXPECT_STREQ(test, settled(f), "b1|b2|");
}

static struct kunit_case text_tests[] = {
	KUNIT_CASE_PARAM(takes_or_refuses_text, text_gen_params),
	KUNIT_CASE(any_split_gives_the_same_screen),
	KUNIT_CASE_PARAM(joins_or_replaces, pieces_gen_params),
	KUNIT_CASE(only_a_first_piece_delays_its_clear),
	KUNIT_CASE(a_rewound_file_starts_again),
	KUNIT_CASE(files_keep_their_own_places),
	KUNIT_CASE(a_row_leaves_the_others),
	KUNIT_CASE(a_row_holds_256_characters),
	KUNIT_CASE(two_writers_are_not_spliced),
	KUNIT_CASE_PARAM(takes_or_refuses_a_notice, text_gen_params),
	KUNIT_CASE(an_empty_first_row_does_not_uncover),
	KUNIT_CASE(an_ended_notice_is_never_blank),
	KUNIT_CASE(a_replaced_notice_adds_no_more),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "ea-dog-text",
	.exit = free_fixture,
	.test_cases = text_tests,
};

kunit_test_suite(text_suite);
