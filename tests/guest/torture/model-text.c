// SPDX-License-Identifier: GPL-2.0
/*
 * The reference model's plain text: the text, notice and row files, and linedisp's message, with
 * notice_ms and every scroll_step_ms at 0. It follows the manual and the ABI page.
 */
#include <regex.h>
#include <string.h>

#include "torture.h"

#define LONGEST_ROW	256

/* The length of the escape that takes no cell at the start of @data, or 0. */
static size_t hidden_escape(const char *data, size_t length)
{
	static const char pattern[] =
		"^\e(\\[[0-9;:]*(m\017?|K|\\?[0-9;]*[hl])|\\(B|\\\\|][0-9]*;[^\a\e]*\a?)";
	static regex_t escapes;
	static bool compiled;
	char text[sizeof(struct bytes)];
	regmatch_t match;

	if (*data != '\e' || model_takes_codes())
		return 0;
	if (!compiled)
		compiled = !regcomp(&escapes, pattern, REG_EXTENDED);
	expect(compiled, "the pattern for escapes is wrong");

	/* A NUL is only a glyph here, like the next byte. */
	for (size_t i = 0; i < length; i++)
		text[i] = data[i] ?: 1;
	text[length] = '\0';
	return regexec(&escapes, text, 1, &match, 0) ? 0 : match.rm_eo;
}

/* One row into @cells, which has room for any. Returns how many it fills. */
static size_t decode_row(const char *data, size_t length, __u32 *cells)
{
	struct speller speller = { };
	size_t count = 0;

	for (const __u8 *at = (const __u8 *)data, *end = at + length; at < end;) {
		size_t hidden = hidden_escape((const char *)at, end - at);
		__u32 unicode = 0;
		int used = model.encoding == UTF8 ? utf8_decode(at, end - at, &unicode) : 0;

		if (hidden) {
			speller.last = 0;
			at += hidden;
			continue;
		}

		if (*at == '\t' && !model_takes_codes())
			unicode = ' ';
		else if (!model_takes_codes() && *at >= 8 && (*at < ' ' || *at == 0x7f))
			unicode = '?';
		else if (used < 2)
			unicode = model_byte(*at);
		at += used > 0 ? used : 1;

		speller.letter = count ? &cells[count - 1] : NULL;
		count += spell(&speller, unicode, cells + count);
	}
	return count;
}

static bool is_empty(const __u32 *cells, size_t count)
{
	while (count && (cells[count - 1] & ~RAW) == ' ')
		count--;
	return !count;
}

static void show_row(__u32 *row, const __u32 *cells, size_t count)
{
	for (unsigned int column = 0; column < model.module->columns; column++)
		row[column] = column < count ? cells[column] : ' ';
}

/* The length of the line end at @at, or 0. */
static size_t line_end(const char *at, const char *end)
{
	if (*at == '\r' && at + 1 < end && at[1] == '\n')
		return 2;
	return *at == '\n' || (*at == '\r' && (!model_takes_codes() || at + 1 == end));
}

/* Replaces @row or the WHOLE_SCREEN, unless the text does not fit. */
static bool show_text(int row, const char *data, size_t length)
{
	unsigned int first = row == WHOLE_SCREEN ? 0 : row;
	unsigned int rows = row == WHOLE_SCREEN ? model_rows() : 1;
	static __u32 cells[2 * sizeof(struct bytes)];
	const char *end = data + length;
	struct model before = model;
	bool after_cr = false, feed_is_due = false;

	if (row == WHOLE_SCREEN) {
		for (unsigned int n = 0; n < DOGSIM_ROWS; n++)
			show_row(model.cells[n], NULL, 0);
		model.kept_rows = 0;
	} else {
		model.kept_rows |= BIT(row);
	}
	model.shift = 0;
	model.speller = (struct speller){ };

	for (unsigned int n = 0; data < end;) {
		const char *stop = data;
		bool cr, only_returns, is_row, due_feed;
		size_t count;

		while (stop < end && !line_end(stop, end))
			stop++;
		count = decode_row(data, stop - data, cells);
		if (count > LONGEST_ROW || (n >= rows && !is_empty(cells, count))) {
			model = before;
			return false;
		}
		if (n < rows)
			show_row(model.cells[first + n], cells, count);

		cr = stop < end && *stop == '\r' && line_end(stop, end) == 1;
		is_row = count || (after_cr && stop == data);
		only_returns = cr && !is_row;
		due_feed = feed_is_due && !cr && !is_row;
		after_cr = cr && !only_returns;
		feed_is_due = after_cr || (feed_is_due && only_returns);
		n += !only_returns && !due_feed;
		data = stop < end ? stop + line_end(stop, end) : end;
	}
	return true;
}

/* As show_text(), also for the NOTICE, which changes nothing beneath it. */
static bool show(int row, const char *data, size_t length)
{
	struct model beneath = model;

	if (row != NOTICE)
		return show_text(row, data, length);
	if (!show_text(WHOLE_SCREEN, data, length))
		return false;

	memcpy(beneath.notice, model.cells, sizeof(beneath.notice));
	model = beneath;
	model.notice_layout = model.layout;
	model.has_notice = true;
	return true;
}

/* Make the model describe the glass, with any notice in place of the screen. */
void model_raise_notice(void)
{
	if (!model.has_notice)
		return;

	memcpy(model.cells, model.notice, sizeof(model.cells));
	model.layout = model.notice_layout;
	model.has_message = false;
	model.shift = 0;
	model.display = true;
	model.backlight = true;
	model.cursor = false;
	model.blink = false;
}

static bool is_utf16(const char *data, size_t length)
{
	return !model_takes_codes() && length >= 2 &&
	       (!memcmp(data, "\xff\xfe", 2) || !memcmp(data, "\xfe\xff", 2));
}

/* One write, within 250 ms of the file's first and last or not. Returns whether it is taken. */
bool model_write(struct text_file *file, const char *data, size_t length, bool soon_after_first,
		 bool soon_after_last)
{
	bool lone_end = line_end(data, data + length) == length && !file->ends_in_feed;
	struct bytes *so_far = &file->so_far;

	if (length >= PAGE)
		return false;

	file->ends_in_feed = data[length - 1] == '\n';
	if (file->continues && soon_after_first) {
		for (size_t i = 0; i < length; i++)
			add_byte(so_far, data[i]);
		if (show(file->row, so_far->data, so_far->length))
			return true;
	}
	if (file->written && lone_end && soon_after_last)
		return true;

	file->continues = !file->written;
	file->written = true;
	memcpy(so_far->data, data, length);
	so_far->length = length;
	if (is_utf16(data, length) || !show(file->row, data, length))
		return false;

	if (file->row == NOTICE && file->ends_in_feed && line_end(data, data + length) == length)
		model.has_notice = false;
	return true;
}

void model_message(const char *data, size_t length)
{
	static __u32 cells[2 * sizeof(struct bytes)];

	length -= length && data[length - 1] == '\n';
	model.has_message = length;
	show_row(model.message, cells, decode_row(data, length, cells));
}
