# SPDX-License-Identifier: GPL-2.0
"""One build of the command, with plain files as its displays."""

import fcntl
import os
import struct
import subprocess
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rig.cases import expect
from rig.host import RigError

# Only a failing test waits this long.
PATIENCE = 60
SANITIZER_STATUS = 99


def same(got: object, wanted: object, about: object = "") -> None:
    expect(got == wanted, f"{about!r:.300}\n   got: {got!r}\nwanted: {wanted!r}")


def until(get: Callable[[], object], wanted: object) -> None:
    deadline = time.monotonic() + PATIENCE
    while (got := get()) != wanted:
        if time.monotonic() > deadline:
            same(got, wanted, "waiting in vain")
        time.sleep(0.01)


def rows_of(text: str) -> list[str]:
    """Without the spaces that end a row, and the empty rows at the end."""
    rows = [row.rstrip(" ") for row in text.split("\n")]
    while rows and not rows[-1]:
        rows.pop()
    return rows


class Desk:
    def __init__(self, command: Path, folder: Path, musl: bool = False) -> None:
        self.command, self.folder, self.musl = command, folder, musl
        self.sysfs = folder / "class"
        self.text = self.sysfs / "dog0/text"
        self.environment = {
            "PATH": f"{command.parent}:/usr/bin:/bin", "EA_DOG_SYSFS": str(self.sysfs),
            "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
            "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}"}
        self.plug()

    def plug(self, number: int = 0, **files: object) -> Path:
        display = self.sysfs / f"dog{number}"
        display.mkdir(parents=True, exist_ok=True)
        defaults = {"model": "dogm204", "rows": 4, "columns": 20, "encoding": "utf8",
                    "text": "stale", "layout": "normal", "scroll_step_ms": 400, "enabled": 1,
                    "contrast": 40, "cursor": "off", "notice": "", "notice_ms": 5000}
        defaults |= {"status": "ok"} | {f"row{y}": "other" for y in range(4)}
        for name, value in (defaults | files).items():
            (display / name).write_text(f"{value}\n")
        return display

    def change(self, **files: object) -> None:
        """As a new layout does, while the command runs."""
        for name, value in files.items():
            (self.folder / "new").write_text(f"{value}\n")
            (self.folder / "new").rename(self.text.with_name(name))
        self.text.with_name("layout").write_text("another\n")

    def rows(self, number: int = 0, encoding: str = "utf-8") -> list[str]:
        return rows_of((self.sysfs / f"dog{number}/text").read_bytes().decode(encoding))

    def value(self, name: str) -> str:
        return self.text.with_name(name).read_text().removesuffix("\n")

    def row_files(self) -> list[str]:
        return [self.value(f"row{y}") for y in range(4)]

    def files(self) -> dict[Path, bytes]:
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def run(self, *arguments: str | bytes, given: str | bytes | None = None,
            **environment: str) -> tuple[int, str, str]:
        """The status, standard output and standard error."""
        try:
            done = subprocess.run(
                [self.command, *arguments], stdin=subprocess.DEVNULL if given is None else None,
                input=given.encode() if isinstance(given, str) else given, capture_output=True,
                env=self.environment | environment, cwd=self.folder, timeout=PATIENCE,
                start_new_session=True)
        except subprocess.TimeoutExpired as error:
            raise RigError(f"ea-dog {arguments} hangs on {given!r:.300}") from error
        errors = done.stderr.decode(errors="replace")
        expect(done.returncode != SANITIZER_STATUS, f"{given!r:.300}\n{errors}")
        return done.returncode, done.stdout.decode(), errors

    def quietly(self, *arguments: str | bytes, given: str | bytes | None = None,
                **environment: str) -> list[str]:
        """The rows after a run that has to succeed without a word."""
        same(self.run(*arguments, given=given, **environment), (0, "", ""), (arguments, given))
        return self.rows()

    def complains(self, status: int, words: tuple[str, ...], *arguments: str | bytes,
                  given: str | bytes | None = None, **environment: str) -> None:
        """It says one line, which has these words."""
        got, output, errors = self.run(*arguments, given=given, **environment)
        same((got, output, errors.count("\n")), (status, "", 1), (arguments, errors))
        expect(all(word in errors for word in ("ea-dog: ", *words)), f"no {words} in: {errors}")

    @contextmanager
    def started(self, *arguments: str, **how: Any) -> Iterator["subprocess.Popen[bytes]"]:
        # In a session of its own it cannot take the keys of whoever runs the tests.
        how = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True} | how
        with subprocess.Popen([self.command, *arguments], env=self.environment, cwd=self.folder,
                              **how) as process:
            try:
                yield process
            finally:
                process.kill()


def send(process: "subprocess.Popen[bytes]", data: str | bytes) -> None:
    assert process.stdin
    process.stdin.write(data.encode() if isinstance(data, str) else data)
    process.stdin.flush()


def unread(process: "subprocess.Popen[bytes]") -> int:
    """The bytes that wait in its input."""
    assert process.stdin
    return int(struct.unpack("i", fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4)))[0])


def finish(process: "subprocess.Popen[bytes]") -> tuple[int, str]:
    """End its input, and return its status and standard error."""
    try:
        errors = process.communicate(timeout=PATIENCE)[1]
    except subprocess.TimeoutExpired as error:
        raise RigError(f"{process.args!r} does not end") from error
    return process.returncode, (errors or b"").decode()


def status_field(pid: int, name: str) -> str:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(line.split()[1] for line in lines if line.startswith(f"{name}:"))


def is_idle(pid: int) -> bool:
    return status_field(pid, "State") == "S" and len(os.listdir(f"/proc/{pid}/task")) == 1
