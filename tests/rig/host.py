# SPDX-License-Identifier: GPL-2.0
"""The checkout, the cache and the commands that fill it."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("EA_DOG_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ea-dog"
             ).resolve()
JOBS = len(os.sched_getaffinity(0))


class RigError(Exception):
    """A failure that is reported without a traceback."""


class CommandFailed(RigError):
    def __init__(self, command: tuple[str | Path, ...], printed: str) -> None:
        super().__init__(f"{' '.join(map(str, command))} failed:\n{printed}")
        self.printed = printed


def say(message: str) -> None:
    """Progress goes to standard error, which leaves standard output to the guest."""
    print(message, file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Run a command quietly and return what it printed."""
    done = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace")
    if done.returncode:
        raise CommandFailed(command, done.stdout)
    return done.stdout


def install(*packages: str) -> None:
    """Install the Debian packages that are missing."""
    with locked(CACHE / "install"):
        if subprocess.run([ROOT / "tests/need-packages", *packages]).returncode:
            raise RigError("could not install the packages")


def digest(*inputs: str | bytes) -> str:
    parts = (part.encode() if isinstance(part, str) else part for part in inputs)
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, key: str, fill: Callable[[Path], object], resumes: bool = False) -> Path:
    """Return the cache directory for `key`, filling it first if that never finished.

    If `fill` resumes, it gets what an interrupted call left. Otherwise it starts afresh.
    """
    directory = CACHE / f"{name}-{key}"
    with locked(directory):
        if not (directory / ".complete").exists():
            if not resumes:
                shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir(exist_ok=True)
            fill(directory)
            (directory / ".complete").touch()
    return directory
