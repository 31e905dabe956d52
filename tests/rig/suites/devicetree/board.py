# SPDX-License-Identifier: GPL-2.0
"""A devicetree to which overlays are added, each checked against wiring.py."""

from dataclasses import dataclass
from pathlib import Path

from rig.cases import expect
from rig.guests.fdt import Node, Tree
from rig.guests.merge import Merge
from rig.host import RigError
from . import wiring

IGNORED = ("phandle", "#address-cells", "#size-cells")


@dataclass(frozen=True)
class Board:
    merge: Merge
    overlays: dict[str, Path]
    # The tree before our overlays, the file that holds it with them, and their lines.
    base: Tree
    file: Path
    lines: tuple[wiring.Line, ...] = ()

    def add(self, line: wiring.Line, output: Path) -> "Board":
        board = Board(self.merge, self.overlays, self.base, output, (*self.lines, line))
        try:
            expect(line.overlay in self.overlays, "there is no such overlay")
            self.merge(self.file, output, self.overlays[line.overlay], line.arguments)
            board._check()
        except RigError as error:
            raise RigError(f"{' then '.join(map(str, board.lines))}: {error}") from error
        return board

    def _expected(self, merged: Tree) -> dict[str, Node]:
        layers = [layer for line in self.lines for layer in wiring.changes(line)]
        for path in (self.base.path(place) for layer in layers for place in layer):
            expect(path in merged.nodes, f"there is no {path}")

        nodes = dict(self.base.nodes)
        for place, properties in (item for layer in layers for item in layer.items()):
            path = self.base.path(place)
            old = nodes.get(path, {})
            nodes[path] = old | {name: merged.encode(value) for name, value in properties.items()}
            # The Pi's tools add to the kernel's command line, and fdtoverlay replaces it.
            if "bootargs" in properties:
                found = merged.nodes[path].get("bootargs", b"")
                if found.endswith(b" " + nodes[path]["bootargs"]):
                    nodes[path]["bootargs"] = found
        for line in self.lines:
            if alias := wiring.alias(line):
                display = self.base.path(wiring.node(line))
                nodes["/aliases"] = nodes["/aliases"] | {alias: merged.encode(display)}
        return nodes

    def _check(self) -> None:
        """Every display is whole and has nothing more, and the rest of the tree is as it was."""
        merged = Tree(self.file)
        expected = self._expected(merged)
        strays = merged.nodes.keys() ^ expected.keys()
        expect(not strays, f"{' and '.join(strays)} should not have come or gone")
        del expected["/__symbols__"]
        # A Pi's own parameters find /aliases by its phandle.
        expect(merged.nodes["/aliases"].get("phandle") == expected["/aliases"].get("phandle"),
               "the phandle of /aliases has changed")
        for path, node in expected.items():
            wrong = {name for name, _ in node.items() ^ merged.nodes[path].items()}
            expect(wrong.issubset(IGNORED),
                   f"{path} has the wrong {' and '.join(wrong.difference(IGNORED))}")
