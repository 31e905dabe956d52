# SPDX-License-Identifier: GPL-2.0
"""Count cases that run on the host."""

import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import suite
from .guests import guest
from .host import RigError


class Cases:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()

    @contextmanager
    def case(self, name: str) -> Iterator[None]:
        """The body passes unless it raises RigError."""
        start = time.monotonic()
        try:
            yield
        except RigError as error:
            self.counts["not ok"] += 1
            print(f"FAIL  {name}\n{error}", flush=True)
        else:
            self.counts["ok"] += 1
            print(f"pass  {name} in {time.monotonic() - start:.0f} s", flush=True)

    def skip(self, name: str, reason: str) -> None:
        self.counts["skip"] += 1
        print(f"skip  {name}: {reason}", flush=True)

    def finish(self) -> bool:
        print(suite.tally(self.counts))
        return not self.counts["not ok"]


def expect(condition: object, problem: str) -> None:
    if not condition:
        raise RigError(problem)


def expect_in(part: str, text: str) -> None:
    expect(part in text, f"no '{part}' in:\n{text}")


def refused(*command: str | Path, cwd: Path | None = None) -> str:
    """Run a command that must fail, and return what it printed."""
    done = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True)
    expect(done.returncode, f"{' '.join(map(str, command))} succeeded:\n{done.stdout}")
    return done.stdout


def expect_guest_passes(machine: guest.Guest) -> None:
    output = guest.run_script(machine)
    expect(set(suite.CASE.findall(output)) == {"ok"}, output or "no case ran")
