/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.13, the name of a symbol namespace was not in quotes. */
#include_next <linux/export.h>

/* The kernel's header includes this one again, before it has defined the macro. */
#if defined(EA_DOG_UNQUOTED_GPL_EXPORT) && defined(EXPORT_SYMBOL_NS_GPL)
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(sym, ns)	__EXPORT_SYMBOL(sym, EA_DOG_UNQUOTED_GPL_EXPORT, ns)
#endif
