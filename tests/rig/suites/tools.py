# SPDX-License-Identifier: GPL-2.0
"""Build the ea-dog command with each Debian's libvterm and with musl, and run tests/tools on it."""

import shutil
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tools import (building, encodings, follow, recipes, running, screen, settings, sharing, show,
                   speed, tmux, usage)
from tools.desk import Desk

from rig.archive import debian
from rig.cases import Cases, expect_in
from rig.guests import build
from rig.host import JOBS, RigError, cached, digest, install, run

PACKAGES = ("bash-completion", "dialog", "file", "less", "libc-bin", "locales", "make", "man-db",
            "musl-tools", "ncurses-bin", "pkg-config", "procps", "tmux", "whiptail")
SOURCES = ("dkms.conf", "tools", "drivers/auxdisplay/ea-dog", "tests/tools/*.c")
LIBVTERM = {"bookworm": "0.1", "trixie": "0.3"}
SANITIZERS = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"


@dataclass(frozen=True)
class Build:
    suite: str
    flags: str
    musl: bool = False

    def __str__(self) -> str:
        return f"libvterm {LIBVTERM[self.suite]}{', musl' * self.musl}"


SANITIZED = [Build(suite, SANITIZERS) for suite in LIBVTERM]
OPTIMISED = [Build(suite, "-O2") for suite in LIBVTERM]
MUSL = Build("bookworm", "-O2", musl=True)
EACH_LIBC = [SANITIZED[0], MUSL]
# Each Python module of tests, and the builds that it runs with. The slow ones come first.
MODULES = {
    "recipes": (recipes, OPTIMISED[:1]), "speed": (speed, OPTIMISED), "tmux": (tmux, SANITIZED),
    "building": (building, OPTIMISED[:1]), "running": (running, [*SANITIZED, MUSL]),
    "screen": (screen, [*SANITIZED, MUSL]), "sharing": (sharing, EACH_LIBC),
    "follow": (follow, EACH_LIBC), "encodings": (encodings, EACH_LIBC), "show": (show, EACH_LIBC),
    "settings": (settings, EACH_LIBC), "usage": (usage, EACH_LIBC)}


def _libvterm(suite: str) -> Path:
    def fill(root: Path) -> None:
        debian.extract(root, "libvterm0", "libvterm-dev", suite=suite,
                       architecture=debian.host_architecture())

    return cached("libvterm", digest(suite, debian.host_architecture()), fill)


def _command(how: Build) -> Path:
    root = _libvterm(how.suite)
    library = next(root.glob("usr/lib/*/libvterm.so.0"))
    pkg_config = ("env", f"PKG_CONFIG_SYSROOT_DIR={root}",
                  f"PKG_CONFIG_LIBDIR={library.parent}/pkgconfig", "pkg-config")

    def make(copy: Path, *variables: str) -> None:
        expect_in(f"{LIBVTERM[how.suite]}.", run(*pkg_config, "--modversion", "vterm"))
        run("make", f"-j{JOBS}", "-C", copy / "tools", "command", f"O={copy}/out", "WERROR=1",
            "LIBVTERM=1", f"CFLAGS={how.flags}", f"PKG_CONFIG={' '.join(pkg_config)}", *variables)

    def with_glibc(copy: Path) -> None:
        make(copy, "LDFLAGS=-Wl,-rpath,'$$ORIGIN'")
        run("cc", "-Wall", "-Wextra", "-Werror", "-O2", "-o", copy / "out/reference",
            copy / "tests/tools/reference.c", "-Wl,-rpath,$ORIGIN",
            *run(*pkg_config, "--cflags", "--libs", "vterm").split())
        shutil.copy(library, copy / "out")

    def with_musl(copy: Path) -> None:
        run("musl-gcc", "-Wall", "-Werror", "-c", "-o", copy / "fortify.o",
            copy / "tests/tools/fortify.c")
        make(copy, "CC=musl-gcc", f"LDFLAGS=-static {copy}/fortify.o")

    return build.mirrored(f"command-{how.suite}-{digest(repr(how))}", SOURCES,
                          with_musl if how.musl else with_glibc) / "out/ea-dog"


def _run_module(name: str, how: Build, command: Path) -> Counter[str]:
    cases = Cases()
    for test_name, test in vars(MODULES[name][0]).items():
        if test_name.startswith("test_"):
            title = test_name.removeprefix("test_").replace("_", " ")
            with cases.case(f"{name}, {how}: {title}"), tempfile.TemporaryDirectory() as folder:
                test(Desk(command, Path(folder), how.musl))
    return cases.counts


def run_all(only: list[str]) -> bool:
    """Run the modules that `only` names, or all of them."""
    if set(only).difference(MODULES):
        raise RigError(f"ONLY= takes these: {' '.join(MODULES)}")
    install(*PACKAGES)
    runs = [(name, how) for name in only or MODULES for how in MODULES[name][1]]
    commands = {how: _command(how) for how in {how for _, how in runs}}
    cases = Cases()
    with ProcessPoolExecutor(JOBS) as pool:
        for job in [pool.submit(_run_module, name, how, commands[how]) for name, how in runs]:
            cases.counts += job.result()
    return cases.finish()
