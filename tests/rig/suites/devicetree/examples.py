# SPDX-License-Identifier: GPL-2.0
"""The config.txt lines in the documentation are safe to copy, and work on the models they name."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from rig.cases import expect
from rig.guests.fdt import Tree, unpack
from rig.guests.pi import MAINLINE
from rig.host import ROOT
from . import wiring
from .board import Board
from .wiring import Line

DOCUMENTS = ("README.md", "dts/README", "Documentation/**/*.md", "Documentation/**/*.rst",
             "tools/**/*.[1-8]")
# A whole setting: one that goes on with a placeholder is no example.
SETTING = re.compile(r"\b(dtoverlay|dtparam)=([\w,=-]*\w)(?![\w,=-]*[<…*])")
FILTER = re.compile(r"\s*\[(pi\w+|all)\]")
LONGEST_LINE = 98
FASTEST_I2C_HZ, SLOWEST_SPI_HZ = 208000, 125000
# config.txt's filter for each chip, by the start of its devicetrees' names.
MODELS = {"bcm2710": "pi3", "bcm2711": "pi4", "bcm2712": "pi5"}
# SDA and SCL of the bus that wiring.md offers for "no ACK".
WEAK_BUS_PINS = [4, 5]


@dataclass
class Example:
    """Lines that follow one another."""

    where: str
    model: str
    settings: list[str] = field(default_factory=list)

    def lines(self) -> list[Line]:
        found: list[Line] = []
        for kind, _, rest in (setting.partition("=") for setting in self.settings):
            words = rest.split(",")
            if kind == "dtoverlay":
                found.append(Line(words[0], tuple(words[1:])))
            elif found:
                found[-1] = Line(found[-1].overlay, (*found[-1].arguments, *words))
        return found

    def ours(self) -> list[Line]:
        """The lines that name a display."""
        return [line for line in self.lines()
                if line.overlay.startswith("ea-") and line.overlay != MAINLINE]

    def is_for(self, model: str) -> bool:
        return self.model in ("all", model)


def find() -> list[Example]:
    found: list[Example] = []
    for file in sorted(file for pattern in DOCUMENTS for file in ROOT.glob(pattern)):
        model, goes_on = "all", False
        for number, text in enumerate(file.read_text().replace("\\-", "-").splitlines(), 1):
            if section := FILTER.fullmatch(text):
                model = section[1]
            for setting in SETTING.finditer(text):
                if not goes_on or setting[0] != text.strip():
                    found.append(Example(f"{file.relative_to(ROOT)}:{number}", model))
                found[-1].settings.append(setting[0])
            goes_on = bool(SETTING.fullmatch(text.strip()))
    return found


def check_text(example: Example) -> None:
    def demand(condition: object, problem: str) -> None:
        expect(condition, f"{example.where}: {problem}")

    demand(any(map(example.is_for, MODELS.values())), f"cannot check [{example.model}]")
    for setting in example.settings:
        demand(len(setting) <= LONGEST_LINE, f"the firmware cuts {len(setting)} characters short")
        for hz in re.findall(r"baudrate=(\d+)", setting):
            demand(int(hz) <= FASTEST_I2C_HZ or example.model == "pi5", "I2C is too fast")

    for line in example.ours():
        if line.has("5v"):
            demand(any(f"{setting},".startswith(f"dtoverlay={line.overlay},5v,")
                       for setting in example.settings), "5v must come first")
        if line.has("speed") and line.module not in wiring.ST7036 and example.model != "pi5":
            demand(line.number("speed") <= FASTEST_I2C_HZ if line.bus == "i2c"
                   else line.number("speed") >= SLOWEST_SPI_HZ, "a Pi breaks the timing")
        if dimmer := wiring.pwm(line):
            for model in filter(example.is_for, MODELS.values()):
                channels = wiring.RP1_CHANNELS if model == "pi5" else wiring.BCM2835_CHANNELS
                demand(dimmer in channels.items(), f"the backlight stays dark on a {model}")


def _bus_pins(tree: Tree, label: str) -> list[int]:
    bus = tree.nodes[tree.path(label)]
    if "gpios" in bus:
        return unpack(bus["gpios"])[1::3]
    group = tree.nodes[tree.find(bus["pinctrl-0"]) or ""]
    if "brcm,pins" in group:
        return unpack(group["brcm,pins"])
    return [int(number) for number in re.findall(rb"\d+", group["pins"])]


def check_merge(example: Example, board: Board, pi_overlays: Path | None, work: Path) -> None:
    """Without the Pi's own overlays, the base must have what they would add."""
    output = work / "example.dtb"
    for line in example.lines():
        if line in example.ours():
            board = board.add(line, output)
            if pi_overlays and line.has("i2c-path"):
                pins = _bus_pins(Tree(output), line.value("i2c-path"))
                expect(pins == WEAK_BUS_PINS, f"{example.where}: the bus is on GPIO {pins}")
        elif pi_overlays and line.overlay != MAINLINE:
            board.merge(board.file, output, pi_overlays / f"{line.overlay}.dtbo", line.arguments)
            board = replace(board, base=Tree(output), file=output, lines=())
