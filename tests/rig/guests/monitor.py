# SPDX-License-Identifier: GPL-2.0
"""Run QEMU, follow what the guest prints, and stop a guest whose kernel has reported a bug."""

import re
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from rig.host import RigError, say

BOOTED = "dogsim: loading out-of-tree module taints kernel."
# Only the kernel's lines have a time stamp. A script's standard error may say "WARNING:" too.
SPLAT = re.compile(r"\[ *\d+\.\d{6}\].*(BUG:|WARNING:(?! memory leak will occur if overlay)|UBSAN:"
                   r"|Oops|Kernel panic|Call trace:|Internal error)")
VERDICT = re.compile(r"^rig: (.*?)\r?$", re.MULTILINE)
# How long a kernel that has begun a report is given to finish it
TRACE_SECONDS = 5
POLL_SECONDS = 0.05


@dataclass
class Result:
    output: str
    console: str
    problem: str | None


def problem_in(console: str) -> str | None:
    if SPLAT.search(console):
        return "the kernel reported a bug"
    verdict = VERDICT.search(console)
    if not verdict:
        return "the guest stopped before the script ended"
    return None if verdict[1] == "passed" else verdict[1]


class _Transcript:
    """What the guest has printed so far. If `live`, it is also passed on as it comes."""

    def __init__(self, live: bool) -> None:
        self.live = live
        self.output = bytearray()
        self.lines: list[str] = []
        self.unfinished = b""
        self.shown = 0
        self.booted = False
        self.bug_seen_at: float | None = None

    def add_output(self, data: bytes) -> None:
        self.output += data
        if self.live:
            sys.stdout.buffer.write(data)
            sys.stdout.flush()

    def add_console(self, data: bytes) -> None:
        *lines, self.unfinished = (self.unfinished + data).split(b"\n")
        for line in (line.decode(errors="replace").rstrip("\r") for line in lines):
            self.lines.append(line)
            if not self.bug_seen_at and SPLAT.search(line):
                self.bug_seen_at = time.monotonic()
            if not self.booted and BOOTED in line:
                self.booted = True
                # The messages of a boot that went well are of no interest.
                if not self.bug_seen_at:
                    self.lines.clear()
        if self.booted:
            self._show_console()

    def _show_console(self) -> None:
        for line in self.lines[self.shown:] if self.live else ():
            if line and not VERDICT.match(line) and "reboot: Power down" not in line:
                say(line)
        self.shown = len(self.lines)

    def finish(self) -> Result:
        self.add_console(b"\n" if self.unfinished else b"")
        self._show_console()
        console = "".join(f"{line}\n" for line in self.lines).lstrip()
        return Result(self.output.decode(errors="surrogateescape"), console, problem_in(console))


def watch(command: list[str], output: Path, console: Path, timeout: int, live: bool) -> Result:
    """Run a QEMU that writes the script's output and the console to these two files.

    They are files because QEMU drops what a full pipe does not take at once.
    """
    transcript, deadline = _Transcript(live), time.monotonic() + timeout
    with (open(output, "w+b", buffering=0) as printed, open(console, "w+b", buffering=0) as log,
          open(console.with_name("errors"), "w+") as errors,
          subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=errors,
                           stderr=errors) as qemu):
        try:
            while True:
                status = qemu.poll()
                transcript.add_output(printed.read())
                transcript.add_console(log.read())
                if transcript.bug_seen_at:
                    deadline = min(deadline, transcript.bug_seen_at + TRACE_SECONDS)
                if status is not None or time.monotonic() > deadline:
                    break
                time.sleep(POLL_SECONDS)
        finally:
            qemu.kill()
        if status:
            errors.seek(0)
            raise RigError(f"QEMU failed: {errors.read()}")

    result = transcript.finish()
    if status is None and not transcript.bug_seen_at:
        result.problem = f"the guest was still running after {timeout} s"
    return result
