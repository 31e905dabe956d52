# SPDX-License-Identifier: GPL-2.0
"""tools/Makefile, called as users and build systems call it."""

from pathlib import Path

from rig.cases import expect, expect_in, refused
from rig.host import JOBS, ROOT, run

from .desk import Desk, same

MAKE = ("make", "-s", f"-j{JOBS}", "-C", str(ROOT / "tools"))
CROSS = "CROSS_COMPILE=aarch64-linux-gnu-"
PRODUCTS = ("ea-dog", "ea_dog.so")


def _kind(path: Path) -> str:
    return run("file", "--brief", path)


def test_musl_and_then_a_cross_compiler(desk: Desk) -> None:
    """Neither can use the host's libvterm, and the second must not reuse the first's objects."""
    out, stage = desk.folder / "out", desk.folder / "stage"
    expect_in("has no 'term'", run(*MAKE, f"O={out}", "CC=musl-gcc", "WERROR=1"))
    expect_in("ld-musl", _kind(out / "ea-dog"))
    desk.command = out / "ea-dog"
    same(desk.quietly("show", "Grüße"), ["Grüße"])

    run(*MAKE, f"O={out}", CROSS, "CFLAGS=-O0", "WERROR=1")
    run(*MAKE, f"O={out}", "install", f"DESTDIR={stage}")
    for name in PRODUCTS:
        expect_in("aarch64", _kind(next(path for path in stage.rglob(name) if path.is_file()
                                        and "share" not in path.parts)))


def test_variables_in_the_environment(desk: Desk) -> None:
    out, stage = desk.folder / "out", desk.folder / "stage"
    run("env", f"O={out}", f"DESTDIR={stage}", "PREFIX=/opt", CROSS, "PKG_CONFIG=false",
        "CFLAGS=-O0 -g", "LDFLAGS=-static", *MAKE, "install")
    for part in ("aarch64", "statically linked", "with debug_info"):
        expect_in(part, _kind(stage / "opt/bin/ea-dog"))


def test_warnings_are_errors_only_on_request(desk: Desk) -> None:
    (desk.folder / "warns.h").write_text("#warning a newer compiler\n")
    call = (*MAKE, f"O={desk.folder}/out", "CFLAGS=-O0", f"CPPFLAGS=-include {desk.folder}/warns.h",
            "plugin")
    expect_in("a newer compiler", run(*call))
    expect_in("-Werror", refused(*call, "WERROR=1"))


def test_without_libvterm(desk: Desk) -> None:
    call = (*MAKE, f"O={desk.folder}/out", "command", "CFLAGS=-O0", "WERROR=1",
            f"PKG_CONFIG=env PKG_CONFIG_LIBDIR={desk.folder} pkg-config")
    said = refused(*call, "LIBVTERM=1")
    expect_in("apt install libvterm-dev", said)
    expect("vterm.h" not in said, said)

    expect_in("apt install libvterm-dev", run(*call))
    desk.command = desk.folder / "out/ea-dog"
    desk.complains(1, ("libvterm",), "term", given="lost")
    same(desk.rows(), ["stale"])
    same(desk.quietly("show", "--follow", given="shown\n"), ["shown"])
