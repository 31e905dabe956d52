# SPDX-License-Identifier: GPL-2.0
"""Any two displays that share no pin stay two whole displays, in either order."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from rig.guests.fdt import Tree
from . import wiring
from .board import Board
from .wiring import Line

# Every setting that the other display could inherit, for the first and for the second.
SETTINGS = (
    ("5v", "gain=7", "contrast=1", "pin_rw=27", "pin_reset=24", "pin_bl=17", "rotate=180", "rom=b",
     "gated", "readback", "rbg", "backlight-pwm-gpio=13", "backlight-def-brightness=3",
     "pin_red=50", "pin_green=51", "pin_white=52", "backlight-active-low", "hd44780",
     "number=1"),
    ("gain=1", "contrast=2", "pin_rw=14", "pin_reset=15", "rom=c", "mode0", "leds=off",
     "backlight-pwm", "pin_blue=53", "pin_red=54", "number=0"),
)
# Each display's first spare pin. They are above all others, as on a Compute Module.
SPARE_PINS = (28, 40)


def _seats(overlay: str, turn: int) -> list[Line]:
    """The display at each address, chip select or set of pins that it can have."""
    bus, pins = Line(overlay).bus, itertools.count(SPARE_PINS[turn])
    seats: list[tuple[str, ...]] = [()]
    if bus == "i2c":
        seats += [("addr=0x3d",), ("i2c-path=i2c0",), ("i2c-path=i2c0", "addr=0x3d")]
    elif bus != "spi":
        names = ("en", "rs", *(f"d{bit}" for bit in wiring.DATA_PINS[bus]))
        seats.append(tuple(f"pin_{name}={pin}" for name, pin in zip(names, pins)))
    elif not overlay.startswith("ea-dot"):
        own_rs = (f"pin_rs={next(pins)}",) if Line(overlay).module in wiring.ST7036 else ()
        seats += [(select, *own_rs) for select in wiring.SELECTS[1:]]
    return [Line(overlay, arguments) for arguments in seats]


def _pairs(overlays: list[str]) -> Iterator[tuple[Line, Line]]:
    """Each pair of overlays and each pair of seats comes at least once. Parallel displays have no
    bus to keep their nodes apart, so every combination of those is tried."""
    seen: set[tuple[str, ...]] = set()
    for first, second in itertools.product(
            *([seat for name in overlays for seat in _seats(name, turn)] for turn in (0, 1))):
        places = wiring.node(first), wiring.node(second)
        kinds = {(first.overlay, second.overlay), (first.bus, second.bus, *places)}
        parallel = first.bus in wiring.DATA_PINS and second.bus in wiring.DATA_PINS
        if places[0] != places[1] and (parallel or not kinds <= seen):
            seen |= kinds
            yield first, second


def check(board: Board, work: Path) -> None:
    """The first display has every setting. The second is tried with none, and with others."""
    known = {name: Tree(file).nodes["/__overrides__"] for name, file in board.overlays.items()}

    def with_settings(line: Line, turn: int) -> Line:
        return Line(line.overlay, line.arguments + tuple(
            setting for setting in SETTINGS[turn]
            if setting.partition("=")[0] in known[line.overlay]))

    for first, group in itertools.groupby(_pairs(list(board.overlays)), lambda pair: pair[0]):
        with_first = board.add(with_settings(first, 0), work / "first.dtb")
        for _, second in group:
            for line in (second, with_settings(second, 1)):
                with_first.add(line, work / "second.dtb")
