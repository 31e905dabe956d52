/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver's character code needs from the kernel's headers, for building it here. */
#ifndef KERNEL_H
#define KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define U16_MAX	UINT16_MAX

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define min_t(type, a, b)	({ type _a = (a), _b = (b); _a < _b ? _a : _b; })
#define __inline_bsearch	bsearch
#define __maybe_unused
#define noinline

#endif
