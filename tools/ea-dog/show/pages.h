/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAGES_H
#define PAGES_H

#include "text/layout.h"

int pages_show(const struct document *document, const struct options *options,
	       struct display *display);

#endif
