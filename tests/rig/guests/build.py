# SPDX-License-Identifier: GPL-2.0
"""Build the checkout's modules, overlays and guest programs, in the cache."""

import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from rig.archive import debian
from rig.host import CACHE, JOBS, ROOT, cached, digest, locked, run
from .architectures import ARM64, Architecture, make_for

DRIVER = ("Kbuild", "drivers", "include", "scripts/probe")
OPTIONAL_PARTS = ("charlcd", "debugfs", "light", "linedisp", "sysfs", "unicode")
# The ways to build the driver, and what each adds to make's arguments
FULL = "full"
BUILDS: dict[str, list[str]] = {
    FULL: [],
    "own-parser": ["CONFIG_CHARLCD="],
    "smallest": [f"EA_DOG_WITHOUT={' '.join(OPTIONAL_PARTS[1:])}"],
}
PROGRAMS = ("glass", "torture", "workload")
TOOLS = ("dkms.conf", "drivers", "tools")
TOOLS_BUILD_WITH = ("libc6", "libc6-dev", "libvterm-dev", "libvterm0", "linux-libc-dev")
PRODUCTS = {".o", ".ko", ".mod", ".cmd", ".order", ".symvers", ".dtbo", ".d"}
DTC = ("dtc", "-q", "-@", "-I", "dts", "-O", "dtb")


def _files(patterns: Iterable[str]) -> dict[Path, bytes]:
    found = (path for pattern in patterns for top in ROOT.glob(pattern)
             for path in (top, *top.rglob("*")))
    return {path.relative_to(ROOT): path.read_bytes() for path in sorted(found)
            if path.is_file() and not PRODUCTS.intersection(path.suffixes)}


def mirrored(name: str, patterns: Iterable[str], make: Callable[[Path], object]) -> Path:
    """Keep a copy of some sources in the cache, and call `make` on it when they change."""
    copy = CACHE / "work" / digest(str(ROOT)) / name
    sources = _files(patterns)
    key = digest(Path(__file__).read_bytes(), *map(str, sources), *sources.values())
    stamp, listing = copy / ".key", copy / ".sources"
    with locked(copy):
        if stamp.exists() and stamp.read_text() == key:
            return copy
        stamp.unlink(missing_ok=True)
        for old in listing.read_text().splitlines() if listing.exists() else ():
            if Path(old) not in sources:
                (copy / old).unlink(missing_ok=True)
        for path, content in sources.items():
            target = copy / path
            target.parent.mkdir(parents=True, exist_ok=True)
            # An unchanged file keeps its date, so that Kbuild skips it.
            if not target.exists() or target.read_bytes() != content:
                target.write_bytes(content)
        listing.write_text("\n".join(map(str, sources)))
        make(copy)
        stamp.write_text(key)
    return copy


def modules_in(directory: Path) -> list[Path]:
    """The modules of the last Kbuild run in `directory`."""
    return [(directory / line).with_suffix(".ko")
            for line in (directory / "modules.order").read_text().split()]


def driver(kernel: Path, build: str = FULL) -> list[Path]:
    """The shipped modules, built as a user's `make` builds them, and any KUnit suites."""
    kunit = build == FULL and "CONFIG_KUNIT=" in (kernel / ".config").read_text()
    name = f"driver-{kernel.name}-{build}".removesuffix(f"-{FULL}")
    return modules_in(mirrored(name, DRIVER, lambda copy: run(
        *make_for(kernel), "-C", kernel, f"M={copy}", *BUILDS[build],
        *["CONFIG_EA_DOG_KUNIT_TEST=m"] * kunit, "modules")))


def test_module(name: str, folder: str, kernel: Path) -> list[Path]:
    return modules_in(mirrored(f"{name}-{kernel.name}", [folder], lambda copy: run(
        *make_for(kernel), "-C", kernel, f"M={copy}/{folder}", "modules")) / folder)


def simulator(kernel: Path) -> list[Path]:
    """The simulator, and the module that tests the leak check where there is one."""
    modules = test_module("sim", "tests/sim", kernel)
    if "CONFIG_DEBUG_KMEMLEAK=" in (kernel / ".config").read_text():
        modules += test_module("leak", "tests/guest/leak", kernel)
    return modules


def _each(name: str, inputs: list[str], sources: list[str],
          make: Callable[[Path, Path], object]) -> list[Path]:
    def make_all(copy: Path) -> None:
        (copy / "out").mkdir(exist_ok=True)
        for stale in copy.glob("out/*"):
            stale.unlink()
        for pattern in sources:
            for source in copy.glob(pattern):
                make(source, copy / "out")

    return sorted(mirrored(name, inputs, make_all).glob("out/*"))


def programs(names: Iterable[str] = PROGRAMS, architecture: Architecture = ARM64) -> list[Path]:
    """One program from each of their folders."""
    def link(folder: Path, out: Path) -> None:
        run(f"{architecture.cross}gcc", "-static", "-s", "-O2", "-Wall", "-Wextra", "-Werror",
            "-o", out / folder.name, *folder.glob("*.c"))

    return [program for name in names for program in _each(
        f"{name}-{architecture.debian}", [f"tests/guest/{name}", "tests/sim/abi.h"],
        [f"tests/guest/{name}"], link)]


def tools(architecture: Architecture = ARM64) -> Path:
    """The root under which the ea-dog command and the plug-in are installed for the guest."""
    # The guest's own C library, since the cross compiler's may be newer.
    root = cached(f"sysroot-{architecture.debian}", digest(debian.SUITE, *TOOLS_BUILD_WITH),
                  lambda directory: debian.extract(directory, *TOOLS_BUILD_WITH,
                                                   architecture=architecture.debian))
    triplet = architecture.triplet
    libraries = root / "usr/lib" / triplet

    def make(copy: Path) -> None:
        shutil.rmtree(copy / "root", ignore_errors=True)
        run("make", f"-j{JOBS}", "-C", copy / "tools", "install", f"O={copy}/out", "PREFIX=/usr",
            f"DESTDIR={copy}/root", f"CC={triplet}-gcc --sysroot={root} -B{libraries}",
            "CFLAGS=-O2", "WERROR=1", "LIBVTERM=1",
            f"CPPFLAGS=-isystem {root}/usr/include/{triplet} -isystem {root}/usr/include",
            f"LDFLAGS=-L{libraries}", f"PKG_CONFIG=env PKG_CONFIG_LIBDIR={libraries}/pkgconfig "
            f"PKG_CONFIG_SYSROOT_DIR={root} pkgconf")

    return mirrored(f"tools-{architecture.debian}", TOOLS, make) / "root"


def overlays() -> list[Path]:
    """The shipped overlays, as ea-NAME.dtbo, and the tests' own."""
    return _each("overlays", ["dts", "tests/dts"], ["dts/*.dts", "tests/dts/*/*.dts"],
                 lambda source, out: run(*DTC, source, "-o",
                                         out / f"{source.stem.removesuffix('-overlay')}.dtbo"))
