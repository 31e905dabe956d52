# SPDX-License-Identifier: GPL-2.0
"""The edits that give the kernel's charlcd the interface of include/charlcd.h."""

from .source import Source
from .tree import Tree

CODE = "drivers/auxdisplay/charlcd.c"
HEADER = "drivers/auxdisplay/charlcd.h"
PRIV = "\tstruct charlcd_priv *priv = charlcd_to_priv(lcd);\n"
PRIV_OF_FILE = "\tstruct charlcd_priv *priv = file->private_data;\n"


def _add_operations(tree: Tree, members: str, description: str) -> None:
    header = tree.source(HEADER)
    header.inside("charlcd_ops").end_with(members)
    header.insert(description, r"^ \*/\nstruct charlcd_ops \{")


def _add_state(code: Source, members: str) -> None:
    code.inside("charlcd_priv").before("must_clear", f"{members}\n")


def outlive(tree: Tree) -> None:
    code = tree.source(CODE)
    for header in ("cleanup.h", "kref.h", "mutex.h"):
        code.include(header)
    _add_state(code, """\
\tstruct kref ref;\t\t/* Held by the driver and by an open file */
\tstruct mutex write_lock;\t/* Keeps writes apart, and protects removed */
\tbool removed;\t\t\t/* The driver's operations are gone */
""")

    write = code.inside("charlcd_write")
    write.start_with(PRIV_OF_FILE)
    write.rename("the_charlcd", "&priv->lcd")
    write.before("for (", """\
\tguard(mutex)(&priv->write_lock);
\tif (priv->removed)
\t\treturn -ENODEV;

""")

    code.inside("charlcd_open").precede("""\
static void charlcd_destroy(struct kref *ref)
{
\tkfree(container_of(ref, struct charlcd_priv, ref));
}
""")
    code.inside("charlcd_open").before("nonseekable_open", """\

\tkref_get(&priv->ref);
\tfile->private_data = priv;
""")
    code.inside("charlcd_release").start_with(f"{PRIV_OF_FILE}\n")
    code.inside("charlcd_release").before("return", "\tkref_put(&priv->ref, charlcd_destroy);\n")
    code.inside("charlcd_fops").before(".write", "\t.owner   = THIS_MODULE,\n")

    code.inside("charlcd_alloc").after("esc_seq", """\
\tkref_init(&priv->ref);
\tmutex_init(&priv->write_lock);
""")
    code.inside("charlcd_free").replace(
        "kfree", "\tkref_put(&charlcd_to_priv(lcd)->ref, charlcd_destroy);\n")
    code.inside("charlcd_unregister").start_with(PRIV + """\

\tscoped_guard(mutex, &priv->write_lock)
\t\tpriv->removed = true;

""")


def instances(tree: Tree) -> None:
    code = tree.source(CODE)
    _add_state(code, """\
\tstruct miscdevice misc;
\tstruct notifier_block reboot;
\tatomic_t available;\t\t/* 1 while the device is not open */
""")
    for name in ("charlcd_available", "the_charlcd", "charlcd_dev", "panel_notifier"):
        code.remove_variable(name)

    code.inside("charlcd_open").replace("the_charlcd", """\
\tstruct charlcd_priv *priv = container_of(file->private_data,
\t\t\t\t\t\t struct charlcd_priv, misc);
""")
    code.inside("panel_notify_sys").replace("the_charlcd", """\
\tstruct charlcd_priv *priv = container_of(this, struct charlcd_priv, reboot);
\tstruct charlcd *lcd = &priv->lcd;
""")

    register = code.inside("charlcd_register")
    register.start_with(PRIV)
    register.before("charlcd_init", """\
\tpriv->misc.minor = LCD_MINOR;
\tpriv->misc.name = "lcd";
\tpriv->misc.fops = &charlcd_fops;
\tpriv->reboot.notifier_call = panel_notify_sys;
\tatomic_set(&priv->available, 1);

""")
    register.replace("the_charlcd", "")
    code.inside("charlcd_unregister").replace("the_charlcd", "")
    code.rename("charlcd_available", "priv->available")
    code.rename("charlcd_dev", "priv->misc")
    code.rename("panel_notifier", "priv->reboot")


def numbered(tree: Tree) -> None:
    code = tree.source(CODE)
    code.include("sprintf.h")
    code.inside("charlcd_priv").after(
        "miscdevice", '\tchar name[16];\t\t\t/* "lcd" and a number */\n')

    register = code.inside("charlcd_register")
    register.rename("LCD_MINOR", "minor")
    register.replace("misc.name", "\tpriv->misc.name = name;\n")
    register.replace("charlcd_register",
                     "static int charlcd_add(struct charlcd *lcd, int minor, const char *name)\n")
    code.inside("charlcd_add").follow("""\
/* Register a display as /dev/lcdN. The caller keeps the numbers apart. */
int charlcd_register_numbered(struct charlcd *lcd, unsigned int number)
{
\tstruct charlcd_priv *priv = charlcd_to_priv(lcd);

\tsnprintf(priv->name, sizeof(priv->name), "lcd%u", number);
\treturn charlcd_add(lcd, MISC_DYNAMIC_MINOR, priv->name);
}
EXPORT_SYMBOL_GPL(charlcd_register_numbered);

/* Register a display as /dev/lcd. Return -EBUSY if another display has that. */
int charlcd_register(struct charlcd *lcd)
{
\treturn charlcd_add(lcd, LCD_MINOR, "lcd");
}
""")
    tree.source(HEADER).after(
        "charlcd_register(",
        "int charlcd_register_numbered(struct charlcd *lcd, unsigned int number);\n")


def owner(tree: Tree) -> None:
    _add_operations(tree, "\tstruct module *owner;\n",
                    " * @owner: The module that stays loaded while the device is open. Optional.\n")
    tree.source(HEADER).after("struct charlcd_ops;", "struct module;\n")

    code = tree.source(CODE)
    code.inside("charlcd_priv").after(
        "available", "\tstruct module *owner;\t\t/* A copy, since a file may outlive the ops */\n")
    code.inside("charlcd_add").after("misc.fops", "\tpriv->owner = lcd->ops->owner;\n")
    code.inside("charlcd_open").before("must_clear)", """\
\tret = -ENODEV;
\tif (!try_module_get(priv->owner))
\t\tgoto fail;

""")
    code.inside("charlcd_release").before("kref_put", "\tmodule_put(priv->owner);\n")


def write_hooks(tree: Tree) -> None:
    _add_operations(tree, """\
\tvoid (*begin_write)(struct charlcd *lcd);
\tvoid (*end_write)(struct charlcd *lcd);
""", """\
 * @begin_write: Called before the operations that make up one write(), one of
 * charlcd's own messages, or the clearing of its greeting. It may update addr
 * and height. Optional.
 * @end_write: Called after the last of those operations. Optional.
""")

    code = tree.source(CODE)
    code.inside("charlcd_write").precede("""\
static void charlcd_begin_write(struct charlcd *lcd)
{
\tif (lcd->ops->begin_write)
\t\tlcd->ops->begin_write(lcd);
}

static void charlcd_end_write(struct charlcd *lcd)
{
\tif (lcd->ops->end_write)
\t\tlcd->ops->end_write(lcd);
}

DEFINE_GUARD(charlcd_writing, struct charlcd *, charlcd_begin_write(_T), charlcd_end_write(_T))
""")
    code.inside("charlcd_write").before("for (", "\tguard(charlcd_writing)(&priv->lcd);\n")
    code.inside("charlcd_puts").before("for (", "\tguard(charlcd_writing)(lcd);\n")
    code.inside("charlcd_open").after("must_clear)", "\t\tguard(charlcd_writing)(&priv->lcd);\n\n")


def switches(tree: Tree) -> None:
    escapes = tree.source(CODE).inside("handle_lcd_special_code")
    # Each test guards one statement, which moves out by a tab.
    escapes.substitute(r"^\t+if \(.*\boldflags\)\n\t(.*;\n)\n?", r"\1", "oldflags")
    escapes.replace("oldflags", "")


def flash(tree: Tree) -> None:
    _add_operations(tree, "\tvoid (*flash)(struct charlcd *lcd);\n", """\
 * @flash: Turn the backlight on for a few seconds. Optional. Without it,
 * charlcd times the flash and calls @backlight.
""")
    tree.source(CODE).inside("charlcd_poke").before("(!lcd->ops->backlight)", """\
\tif (lcd->ops->flash) {
\t\tlcd->ops->flash(lcd);
\t\treturn;
\t}

""")


def greeting(tree: Tree) -> None:
    _add_operations(tree, "\tvoid (*clear_greeting)(struct charlcd *lcd);\n",
                    " * @clear_greeting: Called at the first open in place of @clear_display."
                    " Optional.\n")
    tree.source(CODE).inside("charlcd_open").substitute(r"^.*clear_display.*\n", """\
\t\tif (priv->lcd.ops->clear_greeting)
\t\t\tpriv->lcd.ops->clear_greeting(&priv->lcd);
\t\telse
\t\\g<0>""", "clear_display", once=True)
