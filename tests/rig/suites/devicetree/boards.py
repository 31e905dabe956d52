# SPDX-License-Identifier: GPL-2.0
"""The nodes in Documentation/boards.md fit the real devicetrees of the boards that it names."""

import re
import shutil
import textwrap
from collections import Counter
from pathlib import Path

from rig.cases import Cases, expect, expect_in
from rig.guests import kernel
from rig.guests.fdt import Tree, pack, text, unpack
from rig.host import ROOT, run
from . import binding

PAGE = ROOT / "Documentation/boards.md"
# The heading of each node, and the row of the table that names its bus
BUSES = {"SPI": "SPI bus", "I2C": "I2C bus", "Parallel": None}
FILE_ROW = "The board's file"
CODE = re.compile(r"(?<=\n\n)(?:    .*\n|\n(?=    ))+")


def code_under(heading: str) -> list[str]:
    """The indented blocks between a heading and the next, or none if there is no such heading."""
    section = re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^#|\Z)", PAGE.read_text(),
                        re.MULTILINE | re.DOTALL)
    return [textwrap.dedent(block) for block in CODE.findall(section[0] if section else "")]


def node(bus: str) -> str:
    """What the page tells a reader to copy, with the simulator's labels."""
    return "".join(code_under(heading)[0] for heading in ("The nodes", bus, "Several displays"))


def _table() -> dict[str, dict[str, str]]:
    """Each column by its title, and in it each cell by its row's title."""
    lines = PAGE.read_text().partition("\n| What |")[2].partition("\n\n")[0].splitlines()
    titles, _, *rows = ([cell.strip(" `") for cell in line.strip("|").split("|")] for line in lines)
    return {title: {row[0]: row[place] for row in rows} for place, title in enumerate(titles, 1)}


def _compile(board_file: str, additions: str, output: Path) -> Tree:
    """As the kernel's build would, had the additions been put at the end of the board's file."""
    linux = kernel.source(kernel.FLAVOURS["debug"])
    board = next((path for folder in linux.glob("arch/arm*/boot/dts")
                  for path in folder.rglob(board_file)), None)
    expect(board, f"the kernel has no {board_file}")
    source, expanded = output.with_suffix(".dts"), output.with_suffix(".tmp")
    source.write_text(f'#include "{board}"\n{additions}')
    run(f"{kernel.CROSS}gcc", "-E", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        f"-I{linux}/scripts/dtc/include-prefixes", "-o", expanded, source)
    warnings = run("dtc", "-@", "-I", "dts", "-O", "dtb", "-o", output, expanded)
    # The board's own files have warnings too.
    ours = [line for line in warnings.splitlines() if line.startswith(str(source))]
    expect(not ours, "\n".join(ours))
    return Tree(output)


def _gpios(tree: Tree, path: str) -> list[tuple[int, ...]]:
    """The lines that a node uses, each as its controller's phandle and its cells without flags."""
    lines = []
    for name, value in tree.nodes[path].items():
        cells = unpack(value) if re.fullmatch(r"(.*-)?gpios?", name) else []
        while cells and (controller := tree.find(pack(cells[0]))):
            count = 1 + unpack(tree.nodes[controller]["#gpio-cells"])[0]
            lines.append(tuple(cells[:count - 1]))
            cells = cells[count:]
    return lines


def _pads(tree: Tree, path: str) -> set[str]:
    """The pads that a device's default pin state claims, in each vendor's own terms."""
    groups = [tree.find(pack(phandle)) for phandle in unpack(tree.nodes[path]["pinctrl-0"])]
    pads: set[str] = set()
    for place, group in tree.nodes.items():
        if f"{place}/".startswith(tuple(f"{top}/" for top in groups)):
            # An STM32's cell has the bank from bit 12, and the pin from bit 8.
            pads |= {f"GPIO{chr(ord('A') + (cell >> 12))}{cell >> 8 & 15}"
                     for cell in unpack(group.get("pinmux", b""))}
            # An i.MX pad has six cells, of which the first is its register.
            pads |= set(map(hex, unpack(group.get("fsl,pins", b""))[::6]))
            pads |= set(text(group.get("pins", b"")).replace("\0", " ").split())
    return pads


def _check_pads(tree: Tree, display: str, bus: str) -> None:
    claims = {path: _pads(tree, path) for path, device in tree.nodes.items()
              if "pinctrl-0" in device and text(device.get("status", b"okay")) == "okay"}
    ours = claims.pop(bus, set()) | claims.pop(display, set())
    taken = set().union(*claims.values())
    # Only an STM32's GPIO controller says which pad a line is.
    for phandle, *_, pin in _gpios(tree, display) + _gpios(tree, bus):
        if bank := tree.nodes[tree.find(pack(phandle)) or ""].get("st,bank-name"):
            ours.add(f"{text(bank)}{pin}")
    expect(not ours & taken, f"another device has {' and '.join(sorted(ours & taken))}")


def _check_imx_gpios(additions: str) -> None:
    """An i.MX does not switch a pad to its GPIO when a driver requests the line."""
    for bank, pin in re.findall(r"&gpio(\d) (\d+)", additions):
        expect_in(f"_GPIO{bank}_IO{pin} ", additions)


def _check(tree: Tree, bus_label: str | None) -> None:
    (display,) = tree.compatible("display-visions,")
    parent = display.rpartition("/")[0]
    expect(parent == (tree.path(bus_label[1:]) if bus_label else ""), f"it is at {display}")
    expect(tree.unaliased("lcd0") == display, "lcd0 is not the display")
    if bus_label:
        expect(text(tree.nodes[parent]["status"]) == "okay", "its bus is off")
        expect("pinctrl-0" in tree.nodes[parent], "its bus has no pins")
    uses = Counter(line for path in tree.nodes if not path.startswith("/__")
                   for line in _gpios(tree, path))
    ours = _gpios(tree, display)
    expect(ours and all(uses[line] == 1 for line in ours), "one of its GPIOs is taken")
    _check_pads(tree, display, parent)


def run_cases(cases: Cases, schema: binding.Schema, work: Path) -> None:
    boards = _table()
    placeholders = boards.pop("In the nodes")
    pattern = re.compile("|".join(rf"{word}\b" for word in placeholders.values() if word))
    merged = []
    for board, column in boards.items():
        replacements = {placeholders[row]: cell for row, cell in column.items()}
        for bus, row in BUSES.items():
            with cases.case(f"boards.md: the node for {bus} fits the {board}"):
                additions = pattern.sub(lambda word: replacements[word[0]], node(bus))
                additions += "".join(code_under(f"{board}: {bus}"))
                if board.startswith("i.MX"):
                    _check_imx_gpios(additions)
                output = work / f"{Path(column[FILE_ROW]).stem}-{bus}.dtb"
                _check(_compile(column[FILE_ROW], additions, output), row and column[row])
                merged.append(output)

    with cases.case(f"boards.md: the binding accepts all {len(merged)} trees, and no spoiled one"):
        expect(len(boards) >= 3 and merged, "the page names fewer than three boards")
        spoiled = shutil.copy(merged[0], work / "spoiled.dtb")
        binding.change_display(spoiled, "-d {} rs-gpios")
        complaints = schema.complaints(*merged, spoiled)
        expect_in("'rs-gpios' is a required", complaints)
        expect(not any(tree.name in complaints for tree in merged), complaints)
