# SPDX-License-Identifier: GPL-2.0
"""Merge every overlay with each of its parameters, and check the result against the binding."""

import re
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from rig.cases import Cases, expect, expect_in
from rig.guests import build, merge, pi
from rig.guests.fdt import Tree
from rig.host import ROOT, RigError, run
from . import binding, boards, examples, pairs, wiring
from .board import Board
from .wiring import Line

# The arguments that try a parameter. The others are pins, or take no value.
ARGUMENTS = {
    "addr": ["addr=0x3d"], "contrast": ["contrast=7"], "gain": ["gain=2"], "rom": ["rom=b"],
    "i2c-path": ["i2c-path=i2c0"], "leds": ["leds=off"], "rotate": ["rotate=180"],
    "speed": ["speed=200000"], "number": [f"number={number}" for number in range(4)],
    **{switch: [switch, f"{switch}=off"]
       for switch in ("5v", "backlight-pwm", "gated", "hd44780", "mode0", "readback")},
    "backlight-pwm-gpio": [f"backlight-pwm-gpio={pin}" for pin in wiring.RP1_CHANNELS]
    + ["backlight-pwm,backlight-pwm-gpio=12", "backlight-pwm-gpio=14,backlight-pwm"],
    "backlight-pwm-chan": ["backlight-pwm-chan=2", "backlight-pwm-chan=3,backlight-pwm-gpio=19",
                           "backlight-pwm-gpio=19,backlight-pwm-chan=3"],
    "backlight-pwm-func": ["backlight-pwm,backlight-pwm-func=5"],
    "backlight-def-brightness": ["backlight-def-brightness=4,backlight-pwm"],
    "backlight-active-low": [
        "backlight-active-low", "pin_bl=17,backlight-active-low=off",
        "backlight-active-low,pin_bl=17,pin_white=4,pin_red=14",
        "pin_bl=17,pin_red=4,pin_green=14,pin_blue=15,pin_white=24,backlight-active-low",
        "backlight-active-low,backlight-pwm-gpio=12", "backlight-pwm-chan=2,backlight-active-low"],
}
# Arguments that rename or move the display's node, which the alias of "number" has to follow
MOVES = ("addr=0x3d", "addr=61", "i2c-path=i2c0", "pin_en=17", "spi0-1", "spi1-2")
SPARE_PIN = 17
# The buses on the header's pins
MAINLINE_BUSES = {"i2c": "/soc/i2c@7e804000", "spi": "/soc/spi@7e204000"}
SEVERAL = ["ea-dogm163-spi", "ea-dogs164-spi,spi0-1", "ea-dogm204-i2c", "ea-dogs104-i2c,addr=0x3d",
           "ea-dogm081-4bit,pin_en=4,pin_rs=5,pin_d4=16,pin_d5=17,pin_d6=22,pin_d7=23",
           "ea-dogm162-4bit"]


def _parameters(overlay: Path) -> list[str]:
    return sorted(Tree(overlay).nodes["/__overrides__"])


def _documented(name: str) -> list[str]:
    for section in (ROOT / "dts/README").read_text().split("\nName:")[1:]:
        if name in re.findall(r"[\w-]+", section.partition("\n")[0]):
            rows = ("       " + section.partition("\nParams:")[2]).splitlines()
            return sorted(word for row in rows if row[8:9].strip()
                          for word in re.findall(r"[\w-]+", row[8:].split("  ")[0]))
    return []


def _trials(name: str, overlay: Path) -> list[Line]:
    return [Line(name), *(
        Line(name, tuple(arguments.split(",")))
        for parameter in _parameters(overlay)
        for arguments in ARGUMENTS.get(
            parameter, [f"{parameter}={SPARE_PIN}" if parameter[:4] == "pin_" else parameter]))]


def _on_board(cases: Cases, title: str, board: Board, trees: Path, work: Path) -> None:
    """Leaves the tree of each trial in `trees`."""
    with cases.case(f"{title}: {len(board.overlays)} overlays with each of their parameters"):
        for name, overlay in board.overlays.items():
            for line in _trials(name, overlay):
                board.add(line, trees / f"{line}.dtb")

    with cases.case(f"{title}: number finds a node that moves, before it or after it"):
        for name, overlay in board.overlays.items():
            for move in (move for move in MOVES if move.partition("=")[0] in _parameters(overlay)):
                for order in ((move, "number=2"), ("number=0", "number=3", move)):
                    board.add(Line(name, order), work / "moved.dtb")

    for parameter, value in (("backlight-pwm-gpio", SPARE_PIN), ("number", 4)):
        with cases.case(f"{title}: {parameter}={value} is refused"):
            try:
                board.merge(board.file, work / "refused.dtb", board.overlays["ea-dogm204-i2c"],
                            [f"{parameter}={value}"])
            except RigError as error:
                expect_in(f"no match for '{value}'", str(error))
            else:
                raise RigError("it was merged")

    with cases.case(f"{title}: pairs of displays, in either order"):
        pairs.check(board, work)

    with cases.case(f"{title}: {len(SEVERAL)} displays at once"):
        for name, *arguments in (text.split(",") for text in SEVERAL):
            board = board.add(Line(name, tuple(arguments)), work / "several.dtb")


def _stand_in(overlays: dict[str, Path], work: Path) -> Board:
    file = work / "stand-in.dtb"
    run(*build.DTC, "-o", file, ROOT / "tests/install/pi.dts")
    return Board(merge.with_fdtoverlay, overlays, Tree(file), file)


def _check_examples(board: Board, work: Path) -> None:
    found = examples.find()
    expect(any(example.ours() for example in found), "the documentation has no examples")
    for example in found:
        examples.check_text(example)
        examples.check_merge(example, board, None, work)


def check_installed(folder: Path) -> None:
    """The quick part, for installed overlays: two parallel displays, and the documented lines."""
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        board = _stand_in({file.stem: file for file in folder.glob("ea-*.dtbo")}, work)
        _check_examples(board, work)
        two = {name: folder / f"{name}.dtbo" for name in ("ea-dogm162-4bit", "ea-dogm204-4bit")}
        pairs.check(replace(board, overlays=two), work)


def _on_stand_in(cases: Cases, overlays: dict[str, Path], work: Path) -> None:
    board, trees = _stand_in(overlays, work), work / "trees"
    trees.mkdir()
    _on_board(cases, "fdtoverlay", board, trees, work)
    schema = binding.Schema(work)
    binding.run_cases(cases, schema, trees)
    boards.run_cases(cases, schema, work)
    with cases.case("the documentation's config.txt lines are safe to copy, and merge"):
        _check_examples(board, work)

    if shutil.which("dtmerge"):
        _on_board(cases, "dtmerge", replace(board, merge=merge.with_dtmerge), trees, work)
    else:
        cases.skip("dtmerge", "it is not on PATH; it comes from raspberrypi/utils")


def _on_real_tree(cases: Cases, file: Path, overlays: dict[str, Path], work: Path) -> None:
    pi_overlays = file.parent / "overlays"
    board = Board(merge.with_dtmerge, overlays, Tree(file), file)
    if "i2c_arm" not in board.base.nodes.get("/__symbols__", {}):
        cases.skip(file.stem, "a mainline tree, without the labels of Raspberry Pi's own")
        return

    with cases.case(f"{file.stem}: the documentation's examples"):
        for example in examples.find():
            if example.is_for(examples.MODELS[file.name.partition("-")[0]]):
                examples.check_merge(example, board, pi_overlays, work)

    # Only Raspberry Pi's own overlay describes SPI1's chip selects.
    with_spi1 = work / file.name
    run("dtmerge", file, with_spi1, pi_overlays / "spi1-3cs.dtbo")
    _on_board(cases, file.stem, replace(board, base=Tree(with_spi1), file=with_spi1),
              work / "trees", work)


def _on_mainline_tree(cases: Cases, file: Path, mainline: Path, overlays: dict[str, Path],
                      work: Path) -> None:
    tools = [merge.with_fdtoverlay, *[merge.with_dtmerge] * bool(shutil.which("dtmerge"))]
    prepared, merged = work / "mainline.dtb", work / "merged.dtb"
    with cases.case(f"Debian's {file.stem}: each overlay after {mainline.stem}"):
        for tool in tools:
            tool(file, prepared, mainline, [])
            for name, overlay in overlays.items():
                tool(prepared, merged, overlay, ["number=1"])
                tree = Tree(merged)
                (display,) = tree.compatible("display-visions,")
                expect(tree.unaliased("lcd1") == display, f"{name}: lcd1 is not its node")
                bus = display.rpartition("/")[0]
                wanted = MAINLINE_BUSES.get(Line(name).bus, "")
                expect(bus == wanted, f"{name} is at {display}")
                expect(tree.nodes[bus].get("status", b"okay\0") == b"okay\0",
                       f"{name}: its bus is off")


def run_all(real_trees: str) -> bool:
    files = sorted(Path(real_trees).glob("bcm271[012]-rpi-*.dtb")) if real_trees else []
    expect(files or not real_trees, f"{real_trees} has no bcm271?-rpi-*.dtb")
    expect(shutil.which("dtmerge") or not files, "DTBS needs dtmerge (raspberrypi/utils) on PATH")

    cases = Cases()
    overlays = {path.stem: path for path in build.overlays() if path.stem.startswith("ea-do")}
    mainline = overlays.pop(pi.MAINLINE)
    with cases.case("dts/README lists each overlay with exactly its parameters"):
        for name, overlay in overlays.items():
            expect(_documented(name) == _parameters(overlay), f"{name}: {_documented(name)}")

    with tempfile.TemporaryDirectory() as scratch:
        _on_stand_in(cases, overlays, Path(scratch))
        for machine in pi.MACHINES:
            for file in sorted(pi.boot_files(machine).glob("*.dtb")):
                _on_mainline_tree(cases, file, mainline, overlays, Path(scratch))
        for file in files:
            _on_real_tree(cases, file, overlays, Path(scratch))
    if not files:
        cases.skip("real devicetrees", "DTBS= names no Raspberry Pi boot partition")
    return cases.finish()
