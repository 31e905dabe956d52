// SPDX-License-Identifier: GPL-2.0
/* These tests check which bytes are sent. In their strings, a dot is an unset byte. */

#include <kunit/test.h>

#include "panel/panel.h"

#define SIZE 10

struct diff_case {
	const char *name;
	unsigned int max_gap;
	char shown[SIZE + 1];
	char wanted[SIZE + 1];
	/* For each byte, this has the number of the run that sends it. */
	char runs[SIZE + 1];
};

static const struct diff_case diff_cases[] = {
	{ "nothing changed", 4, "abcdefghij", "abcdefghij", "          " },
	{ "the first byte", 4, "abcdefghij", "Xbcdefghij", "1         " },
	{ "the last byte", 4, "abcdefghij", "abcdefghiX", "         1" },
	{ "nothing is known", 0, "..........", "abcdefghij", "1111111111" },
	{ "nothing is wanted", 4, "abcdefghij", "..........", "          " },
	{ "a gap worth bridging", 2, "abcdefghij", "aXcdXfghij", " 1111     " },
	{ "a gap one too wide", 2, "abcdefghij", "aXcdeXghij", " 1   2    " },
	{ "gap after gap", 1, "abcdefghij", "XbXdXfgXiX", "11111  222" },
	{ "never across a hole", 4, "abcdefghij", "aX.Xefghij", " 1 2      " },
};

KUNIT_ARRAY_PARAM_DESC(diff, diff_cases, name);

static void finds_runs(struct kunit *test)
{
	const struct diff_case *param = test->param_value;
	char runs[SIZE + 1] = "          ";
	u16 wanted[SIZE], shown[SIZE];
	struct ea_dog_run run = { };
	char number = '1';

	for (unsigned int at = 0; at < SIZE; at++) {
		wanted[at] = param->wanted[at] == '.' ? EA_DOG_UNSET : param->wanted[at];
		shown[at] = param->shown[at] == '.' ? EA_DOG_UNSET : param->shown[at];
	}

	while (ea_dog_diff_next(wanted, shown, SIZE, param->max_gap, &run)) {
		KUNIT_ASSERT_LT(test, run.start, run.end);
		KUNIT_ASSERT_LE(test, run.end, SIZE);
		memset(runs + run.start, number++, run.end - run.start);
	}
	KUNIT_EXPECT_STREQ(test, (char *)runs, (const char *)param->runs);
}

static struct kunit_case diff_tests[] = {
	KUNIT_CASE_PARAM(finds_runs, diff_gen_params),
	{ }
};

static struct kunit_suite diff_suite = {
	.name = "ea-dog-diff",
	.test_cases = diff_tests,
};

kunit_test_suite(diff_suite);
