# SPDX-License-Identifier: GPL-2.0
"""Build the ea-dog command with each Debian's libvterm, and run tests/tools on it."""

import shutil
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tools import recipes, running, screen, settings, show, speed, tmux, usage
from tools.desk import Desk

from rig.archive import debian
from rig.cases import Cases, expect_in
from rig.guests import build
from rig.host import JOBS, RigError, cached, digest, install, run

PACKAGES = ("bash-completion", "dialog", "less", "libc-bin", "locales", "make", "man-db",
            "ncurses-bin", "pkg-config", "procps", "tmux", "whiptail")
SOURCES = ("dkms.conf", "tools", "drivers/auxdisplay/ea-dog", "tests/tools/reference.c")
LIBVTERM = {"bookworm": "0.1", "trixie": "0.3"}
SANITIZED = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"
OPTIMISED = "-O2"
ONE, BOTH = list(LIBVTERM)[:1], list(LIBVTERM)
# Each module, the flags of its build, and the libvterms that it runs with. The slow ones are first.
MODULES = {
    "recipes": (recipes, OPTIMISED, ONE), "speed": (speed, OPTIMISED, BOTH),
    "tmux": (tmux, SANITIZED, BOTH), "running": (running, SANITIZED, BOTH),
    "screen": (screen, SANITIZED, BOTH), "show": (show, SANITIZED, ONE),
    "settings": (settings, SANITIZED, ONE), "usage": (usage, SANITIZED, ONE)}


def _libvterm(suite: str) -> Path:
    def fill(root: Path) -> None:
        debian.extract(root, "libvterm0", "libvterm-dev", suite=suite,
                       architecture=debian.host_architecture())

    return cached("libvterm", digest(suite, debian.host_architecture()), fill)


def _command(suite: str, flags: str) -> Path:
    root = _libvterm(suite)
    library = next(root.glob("usr/lib/*/libvterm.so.0"))
    pkg_config = ("env", f"PKG_CONFIG_SYSROOT_DIR={root}",
                  f"PKG_CONFIG_LIBDIR={library.parent}/pkgconfig", "pkg-config")

    def make(copy: Path) -> None:
        expect_in(f"{LIBVTERM[suite]}.", run(*pkg_config, "--modversion", "vterm"))
        run("make", f"-j{JOBS}", "-C", copy / "tools", "command", f"O={copy}/out",
            f"CFLAGS={flags}", "WERROR=1", "LIBVTERM=1", f"PKG_CONFIG={' '.join(pkg_config)}",
            "LDFLAGS=-Wl,-rpath,'$$ORIGIN'")
        run("cc", "-Wall", "-Wextra", "-Werror", OPTIMISED, "-o", copy / "out/reference",
            copy / "tests/tools/reference.c", "-Wl,-rpath,$ORIGIN",
            *run(*pkg_config, "--cflags", "--libs", "vterm").split())
        shutil.copy(library, copy / "out")

    return build.mirrored(f"command-{suite}-{digest(flags)}", SOURCES, make) / "out/ea-dog"


def _run_module(name: str, suite: str) -> Counter[str]:
    module, flags, _ = MODULES[name]
    command = _command(suite, flags)
    cases = Cases()
    for test_name, test in vars(module).items():
        if test_name.startswith("test_"):
            title = test_name.removeprefix("test_").replace("_", " ")
            with (cases.case(f"{name}, libvterm {LIBVTERM[suite]}: {title}"),
                  tempfile.TemporaryDirectory() as folder):
                test(Desk(command, Path(folder)))
    return cases.counts


def run_all(only: list[str]) -> bool:
    """Run the modules that `only` names, or all of them."""
    if set(only).difference(MODULES):
        raise RigError(f"ONLY= takes these: {' '.join(MODULES)}")
    install(*PACKAGES)
    cases = Cases()
    with ProcessPoolExecutor(JOBS) as pool:
        for job in [pool.submit(_run_module, name, suite) for name in only or MODULES
                    for suite in MODULES[name][2]]:
            cases.counts += job.result()
    return cases.finish()
