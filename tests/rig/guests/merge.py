# SPDX-License-Identifier: GPL-2.0
"""Merge an overlay and its parameters into a devicetree.

Debian lacks Raspberry Pi's dtmerge, and fdtoverlay knows no parameters. So the kinds of
parameter that our overlays use are applied here, and fdtoverlay merges the result.
"""

import io
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from rig.host import RigError, run
from .fdt import Tree, pack, unpack

# Takes the base, the output, the overlay and its arguments.
Merge = Callable[[Path, Path, Path, Sequence[str]], None]

SWITCHES = {"on": 1, "true": 1, "off": 0, "false": 0}
# The property; its type, which is a cell's offset or a boolean; a literal or a lookup table.
TARGET = re.compile(r"([^:?!={]+)(:\d+|[?!])?(?:([={])(.*))?")


def _number(value: str) -> int:
    try:
        return SWITCHES[value] if value in SWITCHES else int(value, 0)
    except ValueError:
        raise RigError(f"'{value}' is not a number") from None


def _string(data: io.BytesIO) -> str:
    return b"".join(iter(lambda: data.read(1), b"\0")).decode()


def _cell(data: io.BytesIO) -> str:
    return str(unpack(data.read(4))[0])


def _look_up(key: str, table: str, data: io.BytesIO) -> str:
    """A cell interrupts the table's string, and the empty key is the default."""
    while not table.endswith("}"):
        table += f"{_cell(data)},{_string(data)}"
    entries = dict(entry.split("=") for entry in table[:-1].split(",") if entry)
    if key not in entries and "" not in entries:
        raise RigError(f"no match for '{key}'")
    return entries[key if key in entries else ""]


class _Overlay(Tree):
    """With every phandle as it will be in the base."""

    def __init__(self, file: Path, base: Tree) -> None:
        super().__init__(file)
        self.first = max(unpack(node.get("phandle", pack(0)))[0] for node in base.nodes.values())
        self._move_phandles(self.first)
        for label, uses in self.nodes.pop("/__fixups__").items():
            for use in uses.decode().split("\0")[:-1]:
                path, name, offset = use.split(":")
                self._patch(path, name, int(offset), base.encode([label]))
        for mirror in [path for path in self.nodes if path.startswith("/__local_fixups__")]:
            path = mirror.removeprefix("/__local_fixups__")
            for name, offsets in self.nodes.pop(mirror).items():
                for at in unpack(offsets):
                    local, = unpack(self.nodes[path][name][at:at + 4])
                    self._patch(path, name, at, pack(local + self.first))
        del self.nodes["/__symbols__"]

    def _move_phandles(self, distance: int) -> None:
        for node in self.nodes.values():
            if "phandle" in node:
                node["phandle"] = pack(unpack(node["phandle"])[0] + distance)

    def _patch(self, path: str, name: str, offset: int, cell: bytes) -> None:
        old = self.nodes[path].get(name, b"").ljust(offset, b"\0")
        self.nodes[path][name] = old[:offset] + cell + old[offset + 4:]

    def _rename(self, old: str, name: str) -> None:
        new = f"{old.rpartition('/')[0]}/{name}"
        self.nodes = {new + path[len(old):] if f"{path}/".startswith(f"{old}/") else path: node
                      for path, node in self.nodes.items()}

    def _switch_fragments(self, orders: str, value: str) -> None:
        for sign, number in re.findall(r"(\D)(\d+)", orders):
            if sign not in "+=":
                raise RigError(f"cannot apply '{orders}'")
            old, new = "__dormant__", "__overlay__"
            if sign == "=" and not _number(value):
                old, new = new, old
            self._rename(f"/fragment@{number}/{old}", new)

    def _set(self, path: str, name: str, kind: str | None, value: str) -> None:
        node = self.nodes[path]
        if kind in ("?", "!"):
            node[name] = b""
            if bool(_number(value)) != (kind == "?"):
                del node[name]
        elif kind:
            if name != "reg" or name in node:
                self._patch(path, name, int(kind[1:]), pack(_number(value)))
            stem, at, _ = path.rpartition("/")[2].partition("@")
            if name == "reg" and at:
                self._rename(path, f"{stem}@{_number(value):x}")
        elif name == "name":
            self._rename(path, value)
        elif name == "status":
            node[name] = self.encode("okay" if _number(value) else "disabled")
        else:
            node[name] = self.encode(value)

    def apply(self, argument: str) -> None:
        parameter, equals, given = argument.partition("=")
        if parameter not in self.nodes["/__overrides__"]:
            raise RigError(f"unknown parameter '{parameter}'")
        data = io.BytesIO(self.nodes["/__overrides__"][parameter])
        while phandle := data.read(4):
            value, target = given if equals else "true", _string(data)
            if phandle == pack(0):
                self._switch_fragments(target, value)
                continue
            path, parts = self.find(phandle), TARGET.fullmatch(target)
            if not path or not parts:
                raise RigError(f"cannot apply '{target}'")
            name, kind, operator, operand = parts.groups()
            if operator == "=":
                value = operand or _cell(data)
            elif operator == "{":
                value = _look_up(value, operand, data)
            self._set(path, name, kind, value)

    def finish(self, file: Path) -> None:
        """Merge the fragments that aim at the overlay itself, and leave the rest to fdtoverlay."""
        for path in [path for path in self.nodes if path.endswith("/__overlay__")]:
            self.nodes[path].pop("phandle", None)
            aim = self.nodes[path.removesuffix("/__overlay__")].get("target")
            if aim and (target := self.find(aim)):
                self.nodes[target] |= self.nodes.pop(path)
        self._move_phandles(-self.first)
        self.write(file)


def with_fdtoverlay(base: Path, output: Path, overlay: Path, arguments: Sequence[str]) -> None:
    if arguments:
        prepared = _Overlay(overlay, Tree(base))
        for argument in arguments:
            prepared.apply(argument)
        overlay = output.with_suffix(".dtbo")
        prepared.finish(overlay)
    run("fdtoverlay", "-i", base, "-o", output, overlay)


def with_dtmerge(base: Path, output: Path, overlay: Path, arguments: Sequence[str]) -> None:
    if complaints := run("dtmerge", base, output, overlay, *arguments):
        raise RigError(complaints)
