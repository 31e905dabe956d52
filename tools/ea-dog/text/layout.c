// SPDX-License-Identifier: GPL-2.0
/* From lines of text to the rows of a frame: wrapped at words or left to scroll, and aligned. */

#include <err.h>

#include "escape.h"
#include "layout.h"

#define NO_BREAK_SPACE		0x00a0
#define IDEOGRAPHIC_SPACE	0x3000

static bool is_space(wchar_t ch)
{
	return ch == ' ' || ch == IDEOGRAPHIC_SPACE;
}

static bool is_any_space(wchar_t ch)
{
	return is_space(ch) || ch == NO_BREAK_SPACE;
}

static bool is_mark(wchar_t ch)
{
	return ch > DEL && !character_columns(ch);
}

static bool is_blank(const wchar_t *next, const wchar_t *end)
{
	while (next < end && (is_any_space(*next) || is_mark(*next) || *next == '\n'))
		next++;
	return next == end;
}

static bool fits(const wchar_t *chars, size_t count, enum display_encoding encoding, int cells)
{
	struct row row = { .encoding = encoding };

	return row_add(&row, chars, count) && row_cells(&row) <= cells;
}

/*
 * Returns how many characters of @line go on a row of @cells cells. The row ends at a space, or
 * failing that at a no-break space, so only a word that is wider than the row is split.
 */
static size_t row_length(const wchar_t *line, enum display_encoding encoding, int cells)
{
	size_t fitting = 0, whole_words = 0, joined_words = 0;

	while (line[fitting] != '\n') {
		size_t next = fitting + 1;

		while (is_mark(line[next]))
			next++;
		if (fitting && !fits(line, next, encoding, cells))
			return whole_words ?: joined_words ?: fitting;

		if (is_space(line[next]) && !is_space(line[fitting]))
			whole_words = next;
		if (is_any_space(line[next]) && !is_any_space(line[fitting]))
			joined_words = next;
		fitting = next;
	}
	return fitting;
}

/* Skip as much of the line's indentation as would make its first word split. */
static const wchar_t *skip_excess_indent(const wchar_t *line, enum display_encoding encoding,
					 int cells)
{
	const wchar_t *word = line, *word_end;

	while (is_space(*word))
		word++;
	if (word == line)
		return line;

	for (word_end = word; *word_end != '\n' && !is_any_space(*word_end); word_end++)
		;
	while (word > line && fits(word - 1, word_end - word + 1, encoding, cells))
		word--;
	return word;
}

static void fill_row(struct row *row, const wchar_t *chars, size_t count, enum alignment alignment,
		     int columns)
{
	int spare;

	while (count && is_any_space(chars[count - 1]))
		count--;
	for (; count && alignment != ALIGN_LEFT && is_any_space(*chars); count--)
		chars++;

	row_add(row, chars, count);
	spare = columns - row_cells(row);
	if (!count || alignment == ALIGN_LEFT || spare <= 0)
		return;

	row->length = 0;
	for (int x = alignment == ALIGN_CENTER ? spare / 2 : spare; x; x--)
		row_add(row, L" ", 1);
	row_add(row, chars, count);
}

static const wchar_t *skip_lines(const wchar_t *next, const wchar_t *end, int count)
{
	for (; count && next < end; count--)
		next = wmemchr(next, '\n', end - next) + 1;
	return next;
}

/* Fill the frame with the lines from @position to @end, and move @position past those that fit. */
static enum loss fill_frame(const wchar_t **position, const wchar_t *end,
			    const struct options *options, const struct display *display,
			    struct frame *frame)
{
	const struct display_format *format = &frame->format;
	int cells = options->scroll ? ROW_CELLS : format->columns;
	const wchar_t *next = *position;
	enum loss loss = LOSS_NONE;

	for (int y = 0; y < format->rows && next < end; y++) {
		size_t length;
		bool too_wide;

		next = skip_excess_indent(next, format->encoding, cells);
		length = row_length(next, format->encoding, cells);
		fill_row(&frame->rows[y], next, length, options->alignment, format->columns);
		too_wide = row_cells(&frame->rows[y]) > format->columns;
		for (next += length; is_any_space(*next); next++)
			;

		/* A line that is too long even to scroll goes on below only if there are pages. */
		if (options->scroll && !options->page_ms && *next != '\n') {
			loss = LOSS_END_OF_LINE;
			next = wmemchr(next, '\n', end - next);
		}
		next += *next == '\n';

		/* Without --scroll, only a single character can be wider than a narrow field. */
		if (too_wide && !options->scroll)
			loss = LOSS_LINES;
		else if (too_wide && !display_get_number(display, "scroll_step_ms"))
			loss = LOSS_STANDS_STILL;
	}
	*position = next;
	return loss;
}

enum loss lay_out_document(const struct document *document, const struct options *options,
			   const struct display *display, struct frame *frame)
{
	const wchar_t *next = document->chars, *end = next + document->count;
	enum loss loss = fill_frame(&next, end, options, display, frame);

	if (is_blank(next, end))
		return loss;

	next = skip_lines(document->chars, end, frame->format.rows);
	return is_blank(next, end) ? LOSS_WRAPPED : LOSS_LINES;
}

/* Lay out the page that starts after the first @done characters, and add its own to that count. */
enum loss lay_out_page(const struct document *document, size_t *done, const struct options *options,
		       const struct display *display, struct frame *frame)
{
	const wchar_t *next = document->chars + *done, *end = document->chars + document->count;
	const wchar_t *page_break = wmemchr(next, PAGE_BREAK, end - next);
	enum loss loss = fill_frame(&next, page_break ?: end, options, display, frame);

	*done = next - document->chars + (next == page_break);
	return loss;
}

void explain_loss(enum loss loss, const struct options *options, const struct frame *frame)
{
	const char *cure = "shorten it";

	if (loss == LOSS_END_OF_LINE) {
		warnx("a row scrolls through %d characters, so the end of a line is left out; %s",
		      ROW_CELLS, cure);
		return;
	}

	if (loss == LOSS_STANDS_STILL)
		cure = "to let it scroll, run 'ea-dog set scroll_step_ms 400'";
	else if (options->area.columns.count)
		cure = "shorten it, or give it more --columns";
	else if (loss == LOSS_WRAPPED)
		cure = "shorten it, or use --scroll";
	else if (options->count > frame->format.rows)
		cure = "each argument starts a row, so quote a sentence, or shorten it";
	else if (!(options->given & (OPTION_FOLLOW | OPTION_FOR)))
		cure = "shorten it, or use --pages";
	warnx("the text does not fit %dx%d, so its end is left out; %s", frame->format.columns,
	      frame->format.rows, cure);
}
