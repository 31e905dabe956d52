# SPDX-License-Identifier: GPL-2.0
"""ea-dog term against libvterm alone. CPU time is compared, so that load does not decide it."""

import os
import subprocess
from pathlib import Path

from rig.cases import expect
from rig.host import run

from .desk import Desk, same, status_field

MB = 1000 * 1000
LEAST_SPEED = 0.8
# A busy neighbour on the same core stretches CPU time too.
TRIES = 5
MOST_MEMORY = 8 * MB
# What each repeats, and to how many MB
WORKLOADS = {
    "log": ("Dec 20 21:19:38 pi systemd[1]: Started session-7.scope - Session 7 of User pi.\n",
            100),
    "line without end": ("0123456789", 100),
    "redraws": ("\x1b[H\x1b[1;32mCPU\x1b[0m 12%\x1b[K\x1b[2;1HRAM 340M\x1b[K\x1b[4;12H21:19", 20),
    "beyond ASCII": ("Пётр Чайковский, café, 21 °C, 東京\n", 20),
}
# These only have to stay within the memory.
ENDLESS = {"title": ("\x1b]0;", "t"), "parameters": ("\x1b[", "1;"), "marks": ("e", "\u0301")}
ENDLESS_MB = 20
FOLLOWED = {"log": WORKLOADS["log"], "line without end": WORKLOADS["line without end"],
            "short lines": ("21.5 °C\n", 100), "newlines": ("\n", 20),
            "colours": ("\x1b[1;32mOK\x1b[0m Started session 7\r\n", 20),
            "glyph 0": ("\0 21.5 °C\n", 20)}
# This is far below what it reaches, so that it catches a wrong algorithm and not a busy machine.
LEAST_FOLLOW_MB_PER_S = 10
END = "\x1bcend"


def _measure(desk: Desk, command: list[str | Path], start: str, unit: str,
             megabytes: int, end: str = END) -> tuple[float, int]:
    """Seconds of CPU time, and the peak of resident bytes."""
    block = unit.encode() * -(-MB // len(unit.encode()))
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=desk.environment,
                          stderr=subprocess.DEVNULL) as process:
        assert process.stdin
        process.stdin.writelines([start.encode(), *[block] * megabytes, end.encode()])
        process.stdin.flush()
        # The peak that wait4() gives would be this Python's, from before the exec.
        memory = int(status_field(process.pid, "VmHWM")) * 1024
        process.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
    same(status, 0, command)
    return usage.ru_utime + usage.ru_stime, memory


def _term(desk: Desk, name: str, start: str, unit: str, megabytes: int) -> tuple[float, int]:
    desk.plug()
    seconds, memory = _measure(desk, [desk.command, "term"], start, unit, megabytes)
    same(desk.rows(), ["end"], name)
    expect(memory <= MOST_MEMORY, f"{name}: {memory} bytes of memory")
    return seconds, memory


def test_speed_and_memory(desk: Desk) -> None:
    reference = desk.command.with_name("reference")
    version = run(reference, "--version").strip()
    for name, (unit, megabytes) in WORKLOADS.items():
        for _ in range(TRIES):
            alone = _measure(desk, [reference], "", unit, megabytes)[0]
            seconds, memory = _term(desk, name, "", unit, megabytes)
            if alone / seconds >= LEAST_SPEED:
                break
        print(f"      {name}, {megabytes} MB: {alone / seconds:.0%} of the speed of libvterm"
              f" {version}, {seconds:.1f} s, {memory / MB:.1f} MB of memory", flush=True)
        expect(alone / seconds >= LEAST_SPEED, f"{name} is too slow")
    for name, (start, unit) in ENDLESS.items():
        _term(desk, name, start, unit, ENDLESS_MB)


def test_follow_keeps_its_pace_and_memory(desk: Desk) -> None:
    command: list[str | Path] = [desk.command, "show", "--follow"]
    for name, (unit, megabytes) in FOLLOWED.items():
        seconds, memory = _measure(desk, command, "", unit, megabytes, "\nend")
        same(desk.rows(), ["end"], name)
        print(f"      --follow, {name}, {megabytes} MB: {seconds:.2f} s,"
              f" {memory / MB:.1f} MB of memory", flush=True)
        expect(memory <= MOST_MEMORY, f"{name}: {memory} bytes of memory")
        expect(megabytes / seconds >= LEAST_FOLLOW_MB_PER_S, f"{name} is too slow")
