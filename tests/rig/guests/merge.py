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
from .fdt import Node, Tree, pack, text, unpack

# Takes the base, the output, the overlay and its arguments.
Merge = Callable[[Path, Path, Path, Sequence[str]], None]

SWITCHES = {"on": 1, "true": 1, "off": 0, "false": 0}
# One target of a parameter: a property, then a cell's offset or the mark of a boolean, and then
# a literal value or a lookup table.
TARGET = re.compile(r"([^:?!={]+)(:\d+|[?!])?(?:([={])(.*))?")
# The contents of an active fragment, and any path within them
FRAGMENT = re.compile(r"(/[^/]+)/__overlay__")
IN_FRAGMENT = re.compile(FRAGMENT.pattern + r"(/.*)?")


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
    """A table may go on after a cell in its middle. The empty key gives the default."""
    while not table.endswith("}"):
        table += f"{_cell(data)},{_string(data)}"
    entries = dict(entry.split("=") for entry in table[:-1].split(",") if entry)
    if key not in entries and "" not in entries:
        raise RigError(f"no match for '{key}'")
    return entries[key if key in entries else ""]


def _inner_paths(overlay: Tree) -> list[tuple[Node, str]]:
    """The properties to be merged that hold a path inside the overlay, as lcd0 = &label does."""
    return [(node, name) for path, node in overlay.nodes.items() if IN_FRAGMENT.fullmatch(path)
            for name, value in node.items() if IN_FRAGMENT.fullmatch(text(value))]


class _Overlay(Tree):
    """An overlay in which every phandle has the value that it will have in the base."""

    def __init__(self, file: Path, base: Tree) -> None:
        super().__init__(file)
        self.base = base
        self.first = max(unpack(node.get("phandle", pack(0)))[0] for node in base.nodes.values())
        self._move_phandles(self.first)
        for label, uses in self.nodes.pop("/__fixups__", {}).items():
            for use in uses.decode().split("\0")[:-1]:
                path, name, offset = use.split(":")
                self._patch(path, name, int(offset), base.encode([label]))
        for mirror in [path for path in self.nodes if path.startswith("/__local_fixups__")]:
            path = mirror.removeprefix("/__local_fixups__")
            for name, offsets in self.nodes.pop(mirror).items():
                for at in unpack(offsets):
                    local, = unpack(self.nodes[path][name][at:at + 4])
                    self._patch(path, name, at, pack(local + self.first))
        self.nodes.pop("/__symbols__", None)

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
        if parameter not in self.nodes.get("/__overrides__", {}):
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

    def _path_in_base(self, path: str) -> str:
        """Where a node of the overlay will be after the merge."""
        if not (inside := IN_FRAGMENT.fullmatch(path)):
            return path
        fragment = self.nodes[inside[1]]
        if "target-path" in fragment:
            target = self.base.unaliased(text(fragment["target-path"]))
        elif ours := self.find(fragment["target"]):
            target = self._path_in_base(ours)
        else:
            target = self.base.find(fragment["target"]) or ""
        return target.rstrip("/") + (inside[2] or "")

    def _merge_within(self, source: str, target: str) -> None:
        for path in [path for path in self.nodes if f"{path}/".startswith(f"{source}/")]:
            properties = self.nodes.pop(path)
            self.nodes.setdefault(target + path[len(source):], {}).update(properties)

    def finish(self, file: Path) -> None:
        """Merge the fragments that aim at the overlay itself, and leave the rest to fdtoverlay."""
        for path in [path for path in self.nodes if FRAGMENT.fullmatch(path)]:
            self.nodes[path].pop("phandle", None)
            fragment = path.removesuffix("/__overlay__")
            aim = self.nodes[fragment].get("target")
            if aim and (target := self.find(aim)):
                if target == fragment:
                    self._rename(path, "__dormant__")
                else:
                    self._merge_within(path, target)
        # Raspberry Pi's tools make an alias point into the merged tree, and fdtoverlay does not.
        for node, name in _inner_paths(self):
            node[name] = self.encode(self._path_in_base(text(node[name])))
        self._move_phandles(-self.first)
        self.write(file)


def with_fdtoverlay(base: Path, output: Path, overlay: Path, arguments: Sequence[str]) -> None:
    if arguments or _inner_paths(Tree(overlay)):
        prepared = _Overlay(overlay, Tree(base))
        for argument in arguments:
            prepared.apply(argument)
        overlay = output.with_suffix(".dtbo")
        prepared.finish(overlay)
    run("fdtoverlay", "-i", base, "-o", output, overlay)


def with_dtmerge(base: Path, output: Path, overlay: Path, arguments: Sequence[str]) -> None:
    if complaints := run("dtmerge", base, output, overlay, *arguments):
        raise RigError(complaints)
