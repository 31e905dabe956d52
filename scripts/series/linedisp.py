# SPDX-License-Identifier: GPL-2.0
"""The edits that give the kernel's linedisp the interface of include/line-display.h."""

from .tree import Tree

CODE = "drivers/auxdisplay/line-display.c"
HEADER = "drivers/auxdisplay/line-display.h"
GUARD = "\tguard(mutex)(&linedisp->lock);\n\n"
INIT = "\tmutex_init(&linedisp->lock);\n"


def lock(tree: Tree) -> None:
    header = tree.source(HEADER)
    header.include("mutex.h")
    header.after("@timer:", """\
 * @lock: protects @message and the scrolling state. The timer runs without it,
 *\tso its holder stops the timer before it changes the message.
""")
    header.inside("linedisp").after(
        "timer_list", "\tstruct mutex lock; /* Taken by the sysfs files */\n")

    code = tree.source(CODE)
    code.include("cleanup.h")
    code.include("mutex.h")
    for function in ("linedisp_display", "message_show"):
        code.inside(function).after_declarations(GUARD)
    code.inside("scroll_step_ms_store").after("return err", f"\n{GUARD[:-1]}")
    code.inside("linedisp_register").after("memset", INIT)
    if code.has("linedisp_attach"):
        code.inside("linedisp_attach").after("memset", INIT)


def clear(tree: Tree) -> None:
    tree.source(CODE).inside("message_show").precede(tree.respelt("""\
/**
 * linedisp_clear() - take the message off a display
 * @linedisp: a display that has been registered
 *
 * This has the effect of writing an empty line to the message file. It may sleep.
 */
void linedisp_clear(struct linedisp *linedisp)
{
\tlinedisp_display(linedisp, "\\n", 1);
}
EXPORT_SYMBOL_NS_GPL(linedisp_clear, "LINEDISP");
"""))
    tree.source(HEADER).after("linedisp_unregister(",
                              "void linedisp_clear(struct linedisp *linedisp);\n")
