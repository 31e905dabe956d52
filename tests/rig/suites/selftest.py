# SPDX-License-Identifier: GPL-2.0
"""The rig as its users meet it: the demo on a terminal, Debian guests, and what it refuses."""

import os
import pty
import re
import select
import signal
import subprocess
import tempfile
from pathlib import Path

from rig.cases import Cases, expect, expect_in, refused
from rig.guests import guest, kernel
from rig.host import ROOT, RigError, run
from . import choices, own_guest

MAKE = ("make", "-s", "-C", ROOT)
SILENCE_SECONDS = 600
SYSTEMS = {
    "Ubuntu 24.04 LTS": "ID=ubuntu\nID_LIKE=debian\nVERSION_ID=24.04",
    "Fedora Linux 13": "ID=fedora\nVERSION_ID=13",
    "Debian GNU/Linux 11 (bullseye)": "ID=debian\nVERSION_ID=11",
    "Arch Linux": "ID=arch",
}
# The top of six full blocks side by side, which no step of the tour draws
BLOCKS = "██▌" * 6
SCRIPT = """#!/usr/bin/python3
import grp, os, pty, socket, subprocess
pty.openpty()
server = socket.create_server(("127.0.0.1", 0))
socket.create_connection(server.getsockname())
print(os.uname().release, grp.getgrnam("video").gr_mem, flush=True)
subprocess.run("printf 'caf\\\\351' | iconv -f cp1252 | ea-dog show; glass; tput -T xterm cols",
               shell=True)
"""
# An orphan that ends sends SIGCHLD to the first process. This sends it without a pause.
SIGNALS = b"""setsid sh -c 'while kill -CHLD 1; do :; done' >/dev/null &
usleep 300000
kill -0 $!
"""
# The console sends nothing until some seconds after the script has ended.
SLOW_CONSOLE = b"""#!/usr/bin/python3
import os, termios, time
termios.tcflow(2, termios.TCOOFF)
if os.fork() == 0:
    os.setsid()
    os.close(1)
    time.sleep(3)
    termios.tcflow(2, termios.TCOON)
else:
    time.sleep(0.5)
"""


def _other_systems(work: Path) -> None:
    release = work / "os-release"
    pretend = ("env", f"EA_DOG_OS_RELEASE={release}", f"EA_DOG_CACHE={work}/cache")
    for target in ("demo", "test"):
        # As on macOS
        release.unlink(missing_ok=True)
        expect_in("need Debian 12 or 13", refused(*pretend, *MAKE, target))
        for name, lines in SYSTEMS.items():
            release.write_text(f'PRETTY_NAME="{name}"\n{lines}\n')
            advice = refused(*pretend, *MAKE, target)
            expect_in(f"need Debian 12 or 13, and this is {name}.", advice)
            expect_in("docker run", advice)
    expect(not (work / "cache").exists(), "the rig started work")
    for version in (12, 13):
        release.write_text(f'ID=debian\nVERSION_ID="{version}"\n')
        run(*pretend, ROOT / "tests/need-debian")


def _bad_settings(work: Path) -> None:
    (work / "script").write_text("true\n")
    for setting, complaint in (("PACKAGES=bash,python3", "separate names with spaces"),
                               ("PACKAGES=--purge", "not the name of a package"),
                               ("PACKAGES=bash no-such-package", "locate package no-such-package"),
                               ("SLOWDOWN=3", "one of 1 2 4 8 16 32"),
                               ("KERNEL=debian", "the kernels are: ")):
        printed = refused(*MAKE, "guest", f"SCRIPT={work}/script", "KERNEL=distro", setting)
        expect_in(complaint, printed)
        expect("Traceback" not in printed, printed)


def _python_guest(work: Path) -> None:
    (work / "script").write_text(SCRIPT)
    printed = run(*MAKE, "guest", f"SCRIPT={work}/script", "KERNEL=distro", "PACKAGES=python3",
                  "WIRING=dogm081-spi")
    expect_in("-arm64 ['pi']\n|café    |\n80\n", printed)


def _verdict_among_signals(_: Path) -> None:
    guest.run_script(guest.Guest(SIGNALS, kernel=kernel.DISTRO, cpus=2))


def _verdict_on_slow_console(_: Path) -> None:
    guest.run_script(guest.Guest(SLOW_CONSOLE, kernel=kernel.DISTRO, packages=["python3"]))


def _read_until(terminal: int, end: str) -> str:
    seen = b""
    while end.encode() not in seen:
        try:
            expect(select.select([terminal], [], [], SILENCE_SECONDS)[0], f"stuck after {seen!r}")
            seen += os.read(terminal, 1)
        except OSError as error:
            raise RigError(f"no '{end}' in:\n{seen.decode(errors='replace')}") from error
    return seen.decode()


def _demo_on_terminal(_: Path) -> None:
    terminal, theirs = pty.openpty()
    with subprocess.Popen(["env", "-u", "NO_COLOR", "TERM=xterm", *MAKE, "demo", "KERNEL=",
                           "WIRING=", "OPTIONS="], stdin=theirs, stdout=theirs,
                          stderr=theirs, start_new_session=True) as demo:
        os.close(theirs)
        try:
            tour = _read_until(terminal, "dog0# ")
            for part in ("-arm64.", "\033[38;5;", "ea-dog term", "backlight off", "stand-in"):
                expect_in(part, tour)
            expect(BLOCKS not in tour, tour)
            os.write(terminal, "echo ██████ > text; echo in ${BASH##*/}\n".encode())
            answer = _read_until(terminal, "dog0# ")
            expect(re.search(f"in bash.*{BLOCKS}", answer, re.DOTALL), answer)
            os.write(terminal, b"exit\n")
            expect(demo.wait(SILENCE_SECONDS) == 0, "make demo failed")
        finally:
            if demo.poll() is None:
                os.killpg(demo.pid, signal.SIGKILL)
            os.close(terminal)


def run_all(only: list[str]) -> bool:
    """With `only`, the cases whose names have one of those words."""
    cases = Cases()
    if not only:
        choices.run_cases(cases)
    for name, test in (
            ("other systems are told what they need", _other_systems),
            ("bad settings get a clear error", _bad_settings),
            ("Python has ptys, TCP, groups, iconv, terminfo and ea-dog", _python_guest),
            ("the guest's verdict outlasts its orphans' signals", _verdict_among_signals),
            ("the guest's verdict outlasts a slow console", _verdict_on_slow_console),
            ("the demo ends in a bash that draws the glass", _demo_on_terminal),
            *own_guest.TESTS.items()):
        if only and not any(word in name for word in only):
            continue
        with cases.case(name), tempfile.TemporaryDirectory() as work:
            test(Path(work))
    expect(cases.counts, f"no case has {' or '.join(only)} in its name")
    return cases.finish()
