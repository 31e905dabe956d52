# SPDX-License-Identifier: GPL-2.0
"""The build's choice of charlcd and linedisp forms, against headers packages alone."""

import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.cases import Cases, expect, expect_guest_passes, expect_in, refused
from rig.guests import build, guest, headers, kernel
from rig.host import CACHE, JOBS, ROOT, cached, digest, install, run

PROBE_ONLY = [f"CONFIG_EA_DOG{part}=" for part in ("", "_SPI", "_I2C", "_GPIO")]
# What kernels that were built with charlcd_alloc(void) record for it.
OLD_ALLOC_CRC = "0x8b45326c\tcharlcd_alloc"
OLD_CHARLCD: dict[str, list[tuple[str, str]]] = {
    "charlcd.h": [("(unsigned int drvdata_size)", "(void)")],
    "charlcd.c": [("(unsigned int drvdata_size)", "(void)"), (" + drvdata_size", ""),
                  ("\tlcd->drvdata = priv->drvdata;\n", "")],
    "line-display.h": [],
    "line-display.c": [],
}
# Each of these mistakes still compiles, so only the probe can catch it.
MISTAKES = {
    "members swapped": ("charlcd", "int height;\n\tint width;", "int width;\n\tint height;"),
    "a member narrowed": ("charlcd", "unsigned long x;", "unsigned int x;"),
    "an operation added": ("charlcd", "\tint (*home)", "\tint (*extra)(void);\n\tint (*home)"),
    "an enum reversed": ("charlcd", "_LEFT, CHARLCD_SHIFT_RIGHT", "_RIGHT, CHARLCD_SHIFT_LEFT"),
    "a member missing": ("line-display", "\tstruct linedisp_map *map;\n", ""),
    "an operation missing": ("line-display",
                             "\tint (*get_map_type)(struct linedisp *linedisp);\n", ""),
}
OMISSIONS = {
    "members swapped": (*MISTAKES["members swapped"], "charlcd", "LINEDISP"),
    "declarations that do not compile": ("line-display", "\tstruct linedisp_map *map;",
                                         "#include <gone.h>", "linedisp", "KERNEL_CHARLCD"),
}


def _edit(path: Path, old: str, new: str) -> None:
    expect_in(old, path.read_text())
    path.write_text(path.read_text().replace(old, new))


def _old_charlcd() -> Path:
    """Return the pi kernel's headers, changed to have charlcd_alloc(void) and linedisp.

    The folder `real` beside the headers has those two as kernel modules.
    """
    base = headers.package("pi")

    def fill(directory: Path) -> None:
        real = directory / "real"
        run("cp", "-a", base, directory / "headers")
        real.mkdir()
        for name, edits in OLD_CHARLCD.items():
            shutil.copy(kernel.source(kernel.FLAVOURS["pi"]) / "drivers/auxdisplay" / name, real)
            for old, new in edits:
                _edit(real / name, old, new)
        (real / "Kbuild").write_text("obj-m := charlcd.o line-display.o\n")
        symvers = directory / "headers/Module.symvers"
        others = "".join(line for line in symvers.open() if "\tcharlcd_" not in line)
        symvers.write_text(others)
        run("make", "-C", symvers.parent, f"M={real}", "modules")
        symvers.write_text(others + (real / "Module.symvers").read_text())
        with open(directory / "headers/include/config/auto.conf", "a") as config:
            config.write("CONFIG_LINEDISP=m\n")

    return cached("old-charlcd", digest(base.name, str(OLD_CHARLCD)), fill)


def _make(copy: Path, tree: Path, *settings: str) -> tuple[str | Path, ...]:
    return ("make", "-s", f"-j{JOBS}", "-C", copy, f"KDIR={tree}", *settings)


def _modules(name: str, tree: Path, *settings: str) -> list[Path]:
    """Build the kernel modules with a plain "make", as a user does."""
    return build.modules_in(build.mirrored(
        name, (*build.DRIVER, "Makefile", "dkms.conf", "packaging"),
        lambda copy: (run("chmod", "+x", copy / "packaging/need-headers"),
                      run(*_make(copy, tree, "KCFLAGS=-Werror", *settings)))))


def _boots_with_old_charlcd() -> None:
    old = _old_charlcd()
    expect_in(OLD_ALLOC_CRC, (old / "headers/Module.symvers").read_text())
    modules = [*_modules(old.name, old / "headers"), *old.glob("real/*.ko")]
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/install/frameworks.sh").read_bytes(), "dogm204-i2c", kernel="pi",
        files={f"modules/{path.name}": path.read_bytes() for path in modules}))


def _builds_for_debian() -> None:
    install("pahole")
    tree = headers.debian_package()
    expect("CONFIG_CHARLCD" not in (tree / ".config").read_text(), "Debian now has charlcd")
    modules = _modules(tree.name, tree, "ARCH=arm64", f"CROSS_COMPILE={kernel.CROSS}")
    expect(len(modules) == 4, f"built {modules}")


def _probing(cases: Cases, copy: Path) -> None:
    crcs, bare = _old_charlcd() / "headers", headers.package("debug")
    private = f"EA_DOG_AUXDISPLAY={kernel.source(kernel.FLAVOURS['debug'])}/drivers/auxdisplay"

    def probe(tree: Path, *settings: str) -> str:
        printed = run(*_make(copy, tree, *settings, *PROBE_ONLY))
        return printed + (copy / "generated/ea-dog-forms.h").read_text()

    choices: list[tuple[str, Path, list[str], list[str]]] = [
        ("CRCs prove charlcd_alloc(size)", headers.package("pi"), [], ["SIZE 1 /* proved by Mod"]),
        ("CRCs prove charlcd_alloc(void) and linedisp", crcs, [],
         ["SIZE 0 /* proved by Mod", "OPS 1 /* proved by Mod"]),
        ("headers prove both", bare, [private],
         ["SIZE 1 /* proved by charlcd.h", "OPS 1 /* proved by line-display.h"]),
        ("what cannot be proved is left out", bare, [], ["without charlcd", "without linedisp"]),
        ("EA_DOG_WITHOUT leaves out one", crcs, ["EA_DOG_WITHOUT=charlcd"], ["OPS 1"]),
    ]
    for name, tree, settings, wanted in choices:
        with cases.case(name):
            found = probe(tree, *settings)
            for part in wanted:
                expect_in(part, found)
            proved = sum("without" not in part for part in wanted)
            expect(found.count("_HAS_") == found.count("#define CONFIG_") == proved, found)

    for setting in ("EA_DOG_WITHOUT=lcd", "EA_DOG_MISMATCH=yes", "EA_DOG_AUXDISPLAY=/nonexistent"):
        with cases.case(f"{setting} is refused"):
            expect_in(setting.split("=")[0], refused(*_make(copy, crcs, setting)))

    for name, (file, old, new) in MISTAKES.items():
        header = f"include/auxdisplay/{file}.h"
        _edit(copy / header, old, new)
        for evidence, command in (("CRCs", _make(copy, crcs)),
                                  ("headers", _make(copy, bare, private))):
            with cases.case(f"{evidence} stop the build: {file}.h with {name}"):
                expect_in(f"does not match {header}", refused(*command))
                expect(not list(copy.glob("drivers/**/*.o")), "the driver was compiled")
        shutil.copy(ROOT / header, copy / header)

    for name, (file, old, new, left_out, kept) in OMISSIONS.items():
        with cases.case(f"EA_DOG_MISMATCH=omit leaves out {left_out}: {name}"):
            header = f"include/auxdisplay/{file}.h"
            _edit(copy / header, old, new)
            found = probe(crcs, "EA_DOG_MISMATCH=omit")
            shutil.copy(ROOT / header, copy / header)
            expect_in(f"building without {left_out}: it does not match", found)
            expect(re.findall(r"#define CONFIG_EA_DOG_(\w+)", found) == [kept], found)

    with cases.case("a namespace that the driver does not import is a mismatch"):
        moved = copy.parent / "moved"
        run("cp", "-al", crcs, moved)
        run("sed", "-i", r"/\tcharlcd_/s/$/CHARLCD/", moved / "Module.symvers")
        expect_in("charlcd does not match", refused(*_make(copy, moved)))


def _cleans(copy: Path) -> None:
    before, tree = set(copy.rglob("*")), headers.package("pi")
    run(*_make(copy, tree, "modules", "dtbs"))
    expect(list(copy.rglob("*.ko")), "nothing was built")
    run(*_make(copy, tree, "clean"))
    left = set(copy.rglob("*")) - before
    expect(not left, "\n".join(map(str, sorted(left))))


def _whole_builds(cases: Cases) -> None:
    with cases.case("the driver runs on charlcd_alloc(void) and linedisp, with CRCs"):
        _boots_with_old_charlcd()
    with cases.case("the driver builds against Debian's headers package"):
        _builds_for_debian()


def run_all() -> bool:
    cases = Cases()
    # Probing keeps only one core busy, so the whole builds run beside it.
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch, ThreadPoolExecutor() as pool:
        builds = pool.submit(_whole_builds, cases)
        copy = Path(scratch) / "ea-dog"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", "*.o", "*.ko"))
        with cases.case("make clean removes all that make built"):
            _cleans(copy)
        _probing(cases, copy)
        builds.result()
    return cases.finish()
