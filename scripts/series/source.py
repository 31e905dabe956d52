# SPDX-License-Identifier: GPL-2.0
"""Edit a kernel file at named places, so that this project needs no copy of its text."""

import re
from pathlib import Path

from . import SeriesError


class Source:
    """A file, or one definition in it. An anchor is a string that just one line of that has."""

    def __init__(self, root: Path, name: str, definition: str = "") -> None:
        self.root, self.name, self.definition = root, name, definition

    def inside(self, definition: str) -> "Source":
        """The function, structure or initialised variable of that name."""
        return Source(self.root, self.name, definition)

    def _misfit(self, problem: str) -> SeriesError:
        return SeriesError(f"the kernel's {self.name} is not as the series expects: {problem}.\n"
                           "Use another kernel version, or adapt the edit in scripts/series.")

    def _split(self) -> tuple[str, str, str]:
        """The text before this source, its own, and that after it."""
        text = (self.root / self.name).read_text(encoding="utf-8")
        if not self.definition:
            return "", text, ""
        found = re.search(rf"^\w[^\n;]*\b{self.definition}(\([^;{{]*\)\n| = | )"
                          r"\{\n(.*\n)*?\};?\n", text, re.MULTILINE)
        if not found:
            raise self._misfit(f"it does not define {self.definition}")
        return text[:found.start()], found[0], text[found.end():]

    def _write(self, *parts: str) -> None:
        (self.root / self.name).write_text("".join(parts), encoding="utf-8")

    def has(self, anchor: str) -> bool:
        return anchor in self._split()[1]

    def substitute(self, pattern: str, template: str, anchor: str, once: bool = False) -> None:
        """As re.sub(). The anchor is what an error calls the pattern."""
        head, text, tail = self._split()
        text, count = re.subn(pattern, template, text, flags=re.MULTILINE)
        if not count or once and count > 1:
            raise self._misfit(f"{self.definition or 'it'} has '{anchor}' in {count} places"
                               + ", not in one" * once)
        self._write(head, text, tail)

    def _line(self, anchor: str, template: str) -> None:
        self.substitute(rf"^.*{re.escape(anchor)}.*\n", template, anchor, once=True)

    def before(self, anchor: str, lines: str) -> None:
        self._line(anchor, rf"{lines}\g<0>")

    def after(self, anchor: str, lines: str) -> None:
        self._line(anchor, rf"\g<0>{lines}")

    def replace(self, anchor: str, lines: str) -> None:
        self._line(anchor, lines)

    def rename(self, old: str, new: str) -> None:
        self.substitute(rf"\b{old}\b", new, old)

    def start_with(self, lines: str) -> None:
        self.substitute(r"^\{\n", rf"\g<0>{lines}", "{", once=True)

    def after_declarations(self, lines: str) -> None:
        self.substitute(r"^\{\n(.+\n)+\n", rf"\g<0>{lines}", "declarations", once=True)

    def end_with(self, lines: str) -> None:
        self.substitute(r"^\};?\n", rf"{lines}\g<0>", "}", once=True)

    def precede(self, definitions: str) -> None:
        """Put them above this definition and its comment."""
        head, text, tail = self._split()
        above, _, comment = head.rpartition("\n\n")
        self._write(above, "\n\n", definitions, "\n", comment, text, tail)

    def follow(self, definitions: str) -> None:
        """Put them right after the closing brace, and so before any EXPORT_SYMBOL."""
        head, text, tail = self._split()
        self._write(head, text, "\n", definitions, tail)

    def remove_variable(self, name: str) -> None:
        """Remove a static variable with its comment, which make a paragraph of their own."""
        self.substitute(rf"(?<=\n\n)(/\*.*\n)?static .*\b{name}( =.*|;)\n(.+\n)*\n", "", name,
                        once=True)

    def insert(self, lines: str, pattern: str, key: str = "") -> None:
        """Put them before the first match, or the first whose group sorts after `key`."""
        head, text, tail = self._split()
        for match in re.finditer(pattern, text, re.MULTILINE):
            if not key or match[1] > key:
                self._write(head, text[:match.start()], lines, text[match.start():], tail)
                return
        raise self._misfit(f"it has no place for '{lines.strip().splitlines()[0]}'")

    def include(self, header: str) -> None:
        if not self.has(f"<linux/{header}>"):
            self.insert(f"#include <linux/{header}>\n", r"^#include <linux/(.*)>$", header)
