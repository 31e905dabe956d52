# SPDX-License-Identifier: GPL-2.0
"""Copy the checkout's files into the tree, with the build rules for what is there so far."""

import re
from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from . import SeriesError
from .tree import DRIVER, ROOT, Tree

PREFIXES = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
INDEX = "Documentation/admin-guide/auxdisplay/index.rst"
KCONFIG = "drivers/auxdisplay/Kconfig"
MAKEFILE = "drivers/auxdisplay/Makefile"
DOCUMENTS = ("Documentation/ABI", "Documentation/admin-guide", "Documentation/devicetree")
RULES = {f"{DRIVER}/Kconfig", f"{DRIVER}/Makefile"}
PRODUCTS = {".o", ".ko", ".mod", ".cmd", ".order", ".d"}
TITLE = "EA DOG CHARACTER LCD DRIVER"

# The manual marks its sections on compat/, which the series leaves out.
OUT_OF_TREE = re.compile(r"^\.\. begin out-of-tree\n.*?^\.\. end out-of-tree\n\n",
                         re.MULTILINE | re.DOTALL)
OBJECTS = re.compile(r"^(?P<list>ea-dog\S*) [:+]= (?P<objects>.*\.o)\n", re.MULTILINE)
MODULE = re.compile(r"^obj-\$\(CONFIG_(?P<symbol>\w+)\) \+= (?P<name>\S+)\.o\n", re.MULTILINE)


def read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def files() -> set[str]:
    """All that the series must carry, but for the build rules."""
    found = (path.relative_to(ROOT) for top in (DRIVER, *DOCUMENTS)
             for path in (ROOT / top).rglob("*") if path.is_file())
    return {str(path) for path in found if not PRODUCTS.intersection(path.suffixes)} - RULES


def claim(patterns: list[str], unclaimed: set[str]) -> set[str]:
    """Take the files that match out of `unclaimed`."""
    claimed: set[str] = set()
    for pattern in patterns:
        whole = pattern if pattern.startswith(DOCUMENTS) else f"{DRIVER}/{pattern}"
        matches = {name for name in unclaimed if fnmatchcase(name, whole)}
        if not matches:
            raise SeriesError(f"scripts/patches.txt names {pattern}, and no such file is left")
        claimed |= matches
    unclaimed -= claimed
    return claimed


def _makefile(tree: Tree) -> tuple[str, set[str]]:
    """The rules for the files in the tree, and the Kconfig symbols that can be switched on."""
    incomplete: set[str] = set()

    def keep_present(line: re.Match[str]) -> str:
        objects = line["objects"].split()
        kept = [name for name in objects
                if (tree.work / DRIVER / name).with_suffix(".c").exists()]
        if kept != objects:
            incomplete.update(re.findall(r"CONFIG_(\w+)", line["list"]))
        return line[0].replace(line["objects"], " ".join(kept)) if kept else ""

    text = OBJECTS.sub(keep_present, re.sub(r".*EA_DOG_COMPAT.*\n", "", read(f"{DRIVER}/Makefile")))
    text = MODULE.sub(lambda line: line[0] if f"\n{line['name']}-y " in line.string else "", text)
    text = re.sub(r"\n{3,}", "\n\n", text).rstrip() + "\n"
    return text, set(re.findall(r"CONFIG_(\w+)", text)) - incomplete


def _kconfig(symbols: set[str]) -> str:
    def keep_known(entry: re.Match[str]) -> str:
        return entry[0] if entry[1] in symbols else ""

    text = re.sub(r"^config (\w+)\n(\t.*\n|\n)*", keep_known, read(f"{DRIVER}/Kconfig"),
                  flags=re.MULTILINE)
    return re.sub(r"^\tselect \w+ if (EA_DOG\w+)\n", keep_known, text, flags=re.MULTILINE)


def _maintained(present: set[str]) -> set[str]:
    """Patterns for MAINTAINERS. A folder of the driver stands for its files once it has all."""
    missing = files() - present
    patterns = set()
    for name in present:
        whole = [f"{folder}/" for folder in PurePosixPath(name).parents
                 if folder.is_relative_to(DRIVER)
                 and not any(other.startswith(f"{folder}/") for other in missing)]
        patterns.add(whole[-1] if whole else name)
    return patterns


def add(tree: Tree, new: set[str], present: set[str]) -> None:
    """Add the `new` files, after which all that are `present` are in the tree."""
    for name in new:
        text = OUT_OF_TREE.sub("", read(name)).replace("submitter@example.org", tree.submitter)
        tree.write(name, tree.respelt(text))

    if any(name.startswith(DRIVER) for name in new):
        makefile, symbols = _makefile(tree)
        tree.write(f"{DRIVER}/Makefile", makefile)
        tree.write(f"{DRIVER}/Kconfig", _kconfig(symbols))
        present = present | RULES | {f"{DRIVER}/core.c"}

    lines = "".join(f"F:\t{pattern}\n" for pattern in sorted(_maintained(present)))
    tree.source("MAINTAINERS").substitute(rf"^({TITLE}\nM:.*\nS:.*\n)(F:.*\n)*",
                                          rf"\1{lines}", TITLE)


def vendor_prefix(tree: Tree) -> None:
    tree.source(PREFIXES).insert(
        '  "^display-visions,.*":\n    description: Display Visions GmbH\n',
        r'^  "\^([a-z][a-z0-9-]*),\.\*":$', "display-visions")


def maintainer(tree: Tree) -> None:
    tree.source("MAINTAINERS").insert(f"{TITLE}\nM:\t{tree.submitter}\nS:\tMaintained\n\n",
                                      r"^(E.*)\n[A-Z]:\t", TITLE)


def folder(tree: Tree) -> None:
    """A module links only if it names its licence, so those lines of core.c come at once."""
    core = read(f"{DRIVER}/core.c")
    tree.write(f"{DRIVER}/core.c", core.partition("\n\n")[0] + "\n\n#include <linux/module.h>\n\n"
               + "".join(re.findall(r"^MODULE_.*\n", core, re.MULTILINE)))
    tree.source(KCONFIG).insert(read("Kconfig").splitlines()[-1] + "\n\n", r"^config LCD2S$")
    tree.source(MAKEFILE).insert("obj-$(CONFIG_EA_DOG)\t\t+= ea-dog/\n",
                                 r"^obj-\$\(CONFIG_(\w+)\)", "EA_DOG")


def index(tree: Tree) -> None:
    tree.source(INDEX).insert("    ea-dog.rst\n", r"^    ks0108")
