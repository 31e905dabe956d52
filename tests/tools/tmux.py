# SPDX-License-Identifier: GPL-2.0
"""ea-dog term against tmux, on seeded streams.

The streams keep clear of three things on which terminals disagree: a relative move or an erasure
while a wrap is pending, a backspace in the first column, and editing half of a wide character.
"""

import random
import subprocess
import unicodedata

from rig.host import RigError

from .desk import Desk, rows_of, same, until

STREAMS = 120
SIZES = ((4, 20), (2, 16), (3, 16), (4, 10), (1, 8))
CSI = "\x1b["
NARROW = (*"abcdefgh0123  .é°Жő", "e\u0301", "a\u0308\u0304")
# The driver gives each of them one cell.
WIDE = tuple("漢字Ａ😀")


def _edit(chance: random.Random, rows: int, columns: int) -> str:
    count = chance.choice(("", "1", "2", "3"))
    row, column = chance.randint(1, rows), chance.randint(1, columns - 4)
    lines = "".join(chance.choices(("\n", "x\n", "\x1bM", "\x1bD", CSI + "S", CSI + "T"), k=3))
    return chance.choice((
        f"{CSI}{count}{chance.choice('ABCDEF')}", f"{CSI}{count}{chance.choice('LMSTPX')}",
        f"{CSI}{column}G{CSI}@", f"{CSI}{row};{column}{chance.choice('Hf')}", f"{CSI}{row}d",
        f"{CSI}{chance.choice(('', '1', '2'))}{chance.choice('KKKJ')}",
        chance.choice((f"{CSI}{column + 1}G\b", "\t", "\x1bM", "\x1bD", "\x1bE", f"{CSI}Z")),
        f"\x1b7{CSI}{row};{column}Hs\x1b8", f"{CSI}s{CSI}{row};{column}Hs{CSI}u",
        f"{CSI}{column}G={CSI}{count}b", f"{CSI}{column}G{CSI}4hin{CSI}4l",
        f"{CSI}?7l{'w' * columns}z\r{CSI}?7h", f"{CSI}?1049hother\nscreen\r{CSI}?1049l",
        f"{CSI}2;{rows}r{CSI}{row}H{lines}{CSI}r" if rows > 2 else ""))


def _stream(seed: int, rows: int, columns: int) -> str:
    chance = random.Random(seed)
    wide = seed % 3 == 0
    pieces = []
    for _ in range(chance.randint(3, 25)):
        pieces += chance.choices(NARROW + WIDE * wide, k=chance.randint(0, columns + 5))
        pieces += chance.choice(("", f"{CSI}1;31m", f"{CSI}38;5;200m", f"{CSI}m", f"{CSI}?25l"))
        if wide:
            pieces += chance.choice(("", "\n", "\r\n", f"\r{CSI}K", f"\r{CSI}2J"))
        else:
            pieces += chance.choice(("\n", "\r", f"{CSI}{chance.randint(1, columns)}G"))
            pieces += _edit(chance, rows, columns)
    # After a final newline the two differ by design.
    return "".join(pieces) + "$"


def _with_second_columns(text: str) -> str:
    return "".join(ch + " " * (unicodedata.east_asian_width(ch) in "WF") for ch in text)


def test_agrees_with_tmux(desk: Desk) -> None:
    def tmux(*arguments: str) -> str:
        done = subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", "socket", *arguments],
                              cwd=desk.folder, env=desk.environment | {"LC_ALL": "C.UTF-8"},
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
        if done.returncode:
            raise RigError(f"tmux {arguments}: {done.stderr}")
        return done.stdout

    tmux("start-server", ";", "set", "-g", "status", "off", ";", "set", "-g", "exit-empty", "off")
    try:
        for seed in range(STREAMS):
            rows, columns = SIZES[seed % len(SIZES)]
            stream = _stream(seed, rows, columns)
            (desk.folder / "stream").write_text(f"{stream}\x1b]2;done\a", encoding="utf-8")
            tmux("new-session", "-d", "-x", str(columns), "-y", str(rows), "cat", "stream", "-")
            desk.plug(rows=rows, columns=columns)
            got = desk.quietly("term", *(("cat", "stream") if seed % 2 else ()), given=stream)
            until(lambda: tmux("display-message", "-p", "#{pane_title}"), "done\n")
            wanted = rows_of(_with_second_columns(tmux("capture-pane", "-p", ";", "kill-session")))
            same(got, wanted, (seed, stream[-200:]))
    finally:
        tmux("kill-server")
