# SPDX-License-Identifier: GPL-2.0
"""Draw text as xterm would, into a PNG. Of the escapes it knows only glass's colours."""

import re
import struct
import zlib
from typing import NamedTuple

from rig.guests import font

WIDTH, HEIGHT = 10, 20
TEXT, COMMENT, BACKGROUND = 255, 248, 234
COLOURS = re.compile(r"\033\[(?:38;5;(\d+);48;5;(\d+)|0)m")


class Cell(NamedTuple):
    character: str = " "
    ink: int = TEXT
    paper: int = BACKGROUND


def _palette() -> bytes:
    """xterm's, less the first sixteen."""
    levels = (0, 95, 135, 175, 215, 255)
    cube = (level for r in levels for g in levels for b in levels for level in (r, g, b))
    return bytes([*bytes(3 * 16), *cube, *(8 + 10 * (n // 3) for n in range(3 * 24))])


def _cells(line: str) -> list[Cell]:
    first, *rest = COLOURS.split(line)
    cells = [Cell(character, COMMENT if line[0] in "# " else TEXT) for character in first]
    for ink, paper, text in zip(rest[::3], rest[1::3], rest[2::3]):
        cells += [Cell(character, int(ink or TEXT), int(paper or BACKGROUND)) for character in text]
    return cells


def _png(lines: list[bytes]) -> bytes:
    header = struct.pack(">2I5B", len(lines[0]), len(lines), 8, 3, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + line for line in lines), 9)
    chunks = (b"IHDR" + header, b"PLTE" + _palette(), b"IDAT" + pixels, b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks)


def side_by_side(texts: list[str]) -> bytes:
    """Each text in a pane of its own, with their last lines level."""
    panes = [[_cells(line) for line in text.splitlines()] for text in texts]
    rows: list[list[Cell]] = [[Cell()] * 2 for _ in range(max(map(len, panes)) + 2)]
    blank: list[Cell] = []
    for pane in panes:
        width = max(map(len, pane)) + 2
        padded = [blank] * (len(rows) - len(pane) - 1) + pane + [blank]
        for row, line in zip(rows, padded):
            row += line + [Cell()] * (width - len(line))
    shapes = font.x11(f"{WIDTH}x{HEIGHT}")
    return _png([bytes(cell.ink if shapes[ord(cell.character)][y] >> 31 - x & 1 else cell.paper
                       for cell in row for x in range(WIDTH))
                 for row in rows for y in range(HEIGHT)])
