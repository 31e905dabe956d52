/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that are written to one device node, across all of its writes and opens. */
#ifndef EA_DOG_COMPAT_STREAM_H
#define EA_DOG_COMPAT_STREAM_H

#include "parser.h"

struct iov_iter;

/**
 * struct lcd_stream - what one write leaves behind for the next
 * @parser: follows every byte, and holds any unfinished escape
 * @uses_kernel: the kernel's charlcd is registered for this node
 * @reopened: the next write is the first through its file, and may be another program's
 * @after_text: this write has put text in the present row, so a CRLF must not erase it
 * @cut_short: a signal ended the last write, and the next is expected to bring the rest
 */
struct lcd_stream {
	struct lcd_parser parser;
	bool uses_kernel;
	bool reopened;
	bool after_text;
	bool cut_short;
};

ssize_t lcd_stream_write(struct lcd_stream *stream, struct iov_iter *from);

#endif
