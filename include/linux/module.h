/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.13, the name of a symbol namespace was not in quotes. */
#include_next <linux/module.h>

#if defined(EA_DOG_UNQUOTED_GPL_EXPORT) && defined(MODULE_IMPORT_NS)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns)	MODULE_INFO(import_ns, ns)
#endif
