# SPDX-License-Identifier: GPL-2.0
"""The 5x8 font that stands in for the ROMs' shapes in "glass picture", from Debian's packages.

It is the HD44780's, as luma.lcd has it, and X11's for the characters that this lacks.
"""

import ast
import gzip
import struct
from pathlib import Path

from rig.archive import debian
from rig.host import cached, digest

WIDTH, HEIGHT = 5, 8
# The tables of a PCF file
METRICS, BITMAPS, ENCODINGS = 0x04, 0x08, 0x20
METRIC_ZERO, NO_GLYPH = 0x80, 0xffff
# luma.lcd's fonts are bitmaps of so many cells across, each of this height, from this code on.
LUMA_FONTS = "usr/lib/python3/dist-packages/luma/lcd/const.py"
CELLS_ACROSS, CELL_HEIGHT, FIRST_CODE = 160, 10, 0x10
# The codes of ROM A00 that need no table, and a character that luma.lcd maps to another's shape
ASCII = {code: code for code in range(0x20, 0x7f)}
JAPANESE = {0xff61 + n: 0xa1 + n for n in range(63)} | {ord("「"): 0xa2, ord("」"): 0xa3}
MISMAPPED = ord("Ø")
LOOK_ALIKES = {"✓": "√", "ˋ": "`"}


def x11(name: str) -> dict[int, list[int]]:
    """Each character's rows of dots in one of X11's fixed fonts, from bit 31 down."""
    path = debian.unpacked("xfonts-base") / f"usr/share/fonts/X11/misc/{name}.pcf.gz"
    pcf = gzip.decompress(path.read_bytes())
    count, = struct.unpack_from("<I", pcf, 4)
    # Past each table's format word
    start = {kind: offset + 4
             for kind, _, _, offset in struct.iter_unpack("<4I", pcf[8:8 + 16 * count])}
    glyphs, = struct.unpack_from(">I", pcf, start[BITMAPS])
    offsets = struct.unpack_from(f">{glyphs}I", pcf, start[BITMAPS] + 4)
    bitmaps = start[BITMAPS] + 4 * (1 + glyphs + 4)
    first_low, last_low, first_high, last_high = struct.unpack_from(">4H", pcf, start[ENCODINGS])
    codes = [high << 8 | low for high in range(first_high, last_high + 1)
             for low in range(first_low, last_low + 1)]
    indices = struct.unpack_from(f">{len(codes)}H", pcf, start[ENCODINGS] + 10)

    def rows(index: int) -> list[int]:
        ascent, descent = struct.unpack_from("3x2B", pcf, start[METRICS] + 2 + 5 * index)
        height = ascent + descent - 2 * METRIC_ZERO
        return list(struct.unpack_from(f">{height}I", pcf, bitmaps + offsets[index]))

    return {code: rows(index) for code, index in zip(codes, indices) if index != NO_GLYPH}


def _cell(bitmap: bytes, code: int) -> bytes:
    down, across = divmod(code - FIRST_CODE, CELLS_ACROSS)
    stride = CELLS_ACROSS * WIDTH // 8
    lines = (bitmap[(down * CELL_HEIGHT + row) * stride:][:stride] for row in range(HEIGHT))
    shift = (CELLS_ACROSS - 1 - across) * WIDTH
    return bytes(int.from_bytes(line) >> shift & (1 << WIDTH) - 1 for line in lines)


def _raised(rows: bytes) -> bytes:
    """ROM A02 stands on the cursor's line, and these modules' ROMs on the line above."""
    blank = (row for row in range(HEIGHT) if not rows[row])
    repeated = (row for row in reversed(range(1, HEIGHT)) if rows[row] == rows[row - 1])
    spare = next(blank, next(repeated, None))
    return rows if spare is None else rows[:spare] + rows[spare + 1:] + b"\0"


def _hd44780(source: str) -> dict[int, bytes]:
    table = next(node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Dict))
    data = {ast.literal_eval(key): value for key, value in zip(table.keys, table.values) if key}
    a00, a02 = ast.literal_eval(data["fonts"])
    _, in_a02 = ast.literal_eval(data["mappings"])
    european = {character: _raised(_cell(a02, code))
                for character, code in (ASCII | in_a02).items() if character != MISMAPPED}
    # A00 has a yen sign and an arrow in the places of two ASCII characters.
    return european | {character: _cell(a00, code) for character, code in (ASCII | JAPANESE).items()
                       if chr(character) not in "\\~"}


def stand_in() -> Path:
    """A file of records: a character in UTF-8, padded to four bytes, and its rows of dots."""
    def fill(directory: Path) -> None:
        source = debian.unpacked("python3-luma.lcd") / LUMA_FONTS
        font = {character: bytes(row >> 32 - WIDTH for row in rows)
                for character, rows in x11("5x8").items()} | _hd44780(source.read_text())
        font |= {ord(missing): font[ord(like)] for missing, like in LOOK_ALIKES.items()}
        (directory / "font").write_bytes(b"".join(
            struct.pack(f"4s{HEIGHT}s", chr(character).encode(), rows)
            for character, rows in sorted(font.items())))

    return cached("font", digest(Path(__file__).read_bytes()), fill) / "font"
