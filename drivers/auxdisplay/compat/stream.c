// SPDX-License-Identifier: GPL-2.0
/*
 * Executing a write to /dev/lcd. Our parser scans every byte. Where the kernel has charlcd,
 * runs of text, control characters and whole escapes are forwarded to it, and otherwise our
 * parser executes them too.
 *
 * The kernel's charlcd is never given a part of an escape. It would stay inside the escape
 * until a newline came, and so swallow the next writer's text. An escape that is split across
 * writes waits in our parser, which executes it once it is whole.
 */

#include <linux/sched/signal.h>
#include <linux/uio.h>

#include "filter.h"
#include "kernel-charlcd.h"
#include "stream.h"

/* A long write lets other tasks run, and looks for a signal, after each batch of bytes. */
#define LCD_WRITE_BATCH		256
/* Many programs ignore a short count, so a signal never ends a write before this many bytes. */
#define LCD_WRITE_UNBROKEN	4096

#define UTF8_TAIL_MASK		0xc0
#define UTF8_TAIL		0x80
#define UTF8_MOST_TAILS		3

/**
 * struct lcd_pass - the progress of one write
 * @stream: the stream that it continues
 * @write: its bytes
 * @buffer: where the kernel's charlcd can read them, or NULL if our parser executes them all
 * @at: the offset of the next byte to scan
 * @forwarded: the bytes before this offset have been forwarded, executed or dropped
 * @escape_at: the offset of the latest ESC, or -1 if that came in an earlier write
 */
struct lcd_pass {
	struct lcd_stream *stream;
	struct lcd_write write;
	const char __user *buffer;
	size_t at;
	size_t forwarded;
	ssize_t escape_at;
};

/* Have the kernel's charlcd execute the bytes that have collected before the offset @end. */
static void lcd_forward_to_charlcd(struct lcd_pass *pass, size_t end)
{
	if (pass->buffer && end > pass->forwarded)
		kernel_charlcd_write(pass->buffer + pass->forwarded, end - pass->forwarded);
	pass->forwarded = end;
}

/* Forward the bytes before the latest escape, and keep that escape from the kernel's charlcd. */
static void lcd_withhold_escape(struct lcd_pass *pass)
{
	if (pass->escape_at >= 0)
		lcd_forward_to_charlcd(pass, pass->escape_at);
	pass->forwarded = pass->at;
	pass->escape_at = -1;
}

/* Forward all that has been scanned, except for an escape that is not finished. */
static void lcd_forward_all(struct lcd_pass *pass)
{
	if (pass->stream->parser.in_escape)
		lcd_withhold_escape(pass);
	else
		lcd_forward_to_charlcd(pass, pass->at);
}

/* If the filter drops the bytes that start with @byte, skip them and return true. */
static bool lcd_drop_filtered(struct lcd_pass *pass, u8 byte)
{
	struct lcd_parser *parser = &pass->stream->parser;
	bool erases_below = false;
	size_t length = 0;

	if (byte == LCD_ESC)
		length = lcd_filter_sequence(&pass->write, pass->at, &erases_below);
	else if (byte == '\r' && pass->stream->after_text)
		length = lcd_filter_returns(&pass->write, pass->at);
	if (!length)
		return false;

	lcd_forward_to_charlcd(pass, pass->at);
	pass->at += length;
	pass->forwarded = pass->at;

	/* On most terminals, "clear" goes to the top left and erases everything from there. */
	if (erases_below && !parser->lcd->addr.x && !parser->lcd->addr.y)
		parser->ops->clear_display(parser->lcd);
	return true;
}

static void lcd_take_escape_byte(struct lcd_pass *pass, u8 byte)
{
	struct lcd_parser *parser = &pass->stream->parser;
	enum lcd_token token = lcd_parser_scan(parser, byte);

	pass->at++;
	if (parser->in_escape)
		return;

	/*
	 * An escape that is whole in this write is forwarded later, with the text around it.
	 * A switch (LCD_TOKEN_SWITCH) never is. The kernel's charlcd skips one that it believes
	 * to change nothing, and it does not know what has been set through sysfs.
	 */
	if (token == LCD_TOKEN_ESCAPE && pass->buffer && pass->escape_at >= 0)
		return;

	lcd_withhold_escape(pass);
	lcd_parser_execute(parser, token, byte);
}

/* Take the next @byte, and with it any more that the filter drops. */
static void lcd_take_byte(struct lcd_pass *pass, u8 byte)
{
	struct lcd_stream *stream = pass->stream;
	struct lcd_parser *parser = &stream->parser;
	enum lcd_token token;

	if (parser->in_escape) {
		if (!lcd_byte_aborts_escape(byte)) {
			lcd_take_escape_byte(pass, byte);
			return;
		}
		lcd_withhold_escape(pass);
		parser->in_escape = false;
	}

	if (lcd_drop_filtered(pass, byte))
		return;

	if (byte == LCD_ESC)
		pass->escape_at = pass->at;
	pass->at++;

	token = lcd_parser_scan(parser, byte);
	if (token == LCD_TOKEN_TEXT)
		stream->after_text = true;
	else if (token == LCD_TOKEN_CONTROL && byte != '\b')
		stream->after_text = false;

	if (!pass->buffer)
		lcd_parser_execute(parser, token, byte);
}

/* Return whether a write may end before @byte, having gone @overdue bytes past its batch. */
static bool lcd_can_stop(const struct lcd_parser *parser, u8 byte, size_t overdue)
{
	if (parser->in_escape)
		return lcd_byte_aborts_escape(byte);

	/* Raw codes can look like the tail of a character, but no character has more tails. */
	return (byte & UTF8_TAIL_MASK) != UTF8_TAIL || overdue >= UTF8_MOST_TAILS;
}

/* Take bytes until the write is done, a byte cannot be read, or a signal ends it. */
static void lcd_take_bytes(struct lcd_pass *pass)
{
	struct lcd_stream *stream = pass->stream;
	size_t batch_end = LCD_WRITE_BATCH;
	int byte;

	while ((byte = lcd_write_byte(&pass->write, pass->at)) >= 0) {
		if (pass->at >= batch_end &&
		    lcd_can_stop(&stream->parser, byte, pass->at - batch_end)) {
			if (pass->at >= LCD_WRITE_UNBROKEN && signal_pending(current)) {
				stream->cut_short = true;
				return;
			}

			lcd_forward_all(pass);
			cond_resched();
			batch_end = pass->at + LCD_WRITE_BATCH;
		}
		lcd_take_byte(pass, byte);
	}
}

/*
 * Return whether the write carries on the unfinished escape, as far as either of them goes.
 * A script may send one escape through two opens. But if the last writer was killed in the
 * middle of one, the next program's text is no part of it.
 */
static bool lcd_continues_escape(struct lcd_pass *pass)
{
	struct lcd_parser trial = pass->stream->parser;
	int byte;

	for (size_t at = 0; (byte = lcd_write_byte(&pass->write, at)) >= 0; at++) {
		enum lcd_token token;

		if (lcd_byte_aborts_escape(byte))
			return false;

		token = lcd_parser_scan(&trial, byte);
		if (!lcd_parser_is_well_formed(&trial))
			return false;
		if (!trial.in_escape)
			return token != LCD_TOKEN_NONE;
	}
	return true;
}

/* Execute one write, and return how many bytes it took. The caller allows one at a time. */
ssize_t lcd_stream_write(struct lcd_stream *stream, struct iov_iter *from)
{
	struct lcd_parser *parser = &stream->parser;
	struct lcd_pass pass = {
		.stream = stream,
		.write = { .from = from, .count = iov_iter_count(from) },
		.escape_at = -1,
	};

	if (!pass.write.count)
		return 0;

	/* The kernel's charlcd reads one user buffer, so our parser executes a writev(). */
	if (stream->uses_kernel && iter_is_ubuf(from))
		pass.buffer = from->ubuf + from->iov_offset;

	if (stream->reopened && parser->in_escape)
		parser->in_escape = lcd_continues_escape(&pass);
	if (stream->reopened || !stream->cut_short)
		stream->after_text = false;
	stream->reopened = false;
	stream->cut_short = false;

	parser->ops->begin_write(parser->lcd);
	lcd_take_bytes(&pass);
	lcd_forward_all(&pass);
	parser->ops->end_write(parser->lcd);

	lcd_write_seek(&pass.write, pass.at);
	return pass.at ?: -EFAULT;
}
