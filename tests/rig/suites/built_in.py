# SPDX-License-Identifier: GPL-2.0
"""Kernels that have the driver built in, by "make in-tree"."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rig.cases import Cases, expect, expect_guest_passes
from rig.guests import guest, kernel
from rig.host import ROOT, cached, digest, locked, run, say
from .installation import product

FILES = ROOT / "tests/kernels/built-in"
# CHARLCD has no prompt, so hd44780 has to select it. This build has linedisp too.
WITH_CHARLCD = [f"CONFIG_{name}=y"
                for name in ("AUXDISPLAY", "HD44780", "CHARLCD", "EA_DOG_LINEDISP")]
WIRINGS = ("dogm163-spi", "dogm204-i2c", "dogm162-4bit")
DRIVER = "drivers/auxdisplay/ea-dog"
# The simulator goes here because this folder starts before drivers/auxdisplay.
SIMULATOR = "drivers/misc/dogsim"


def _options() -> list[str]:
    return [line for line in kernel.read_options("base", "built-in/built-in")
            if not line.endswith("=m") and "CONFIG_MODULE" not in line]


def _workspace(name: str) -> Path:
    """Return a folder with a kernel's source that may be changed, and its build so far."""
    tree = kernel.source(kernel.FLAVOURS[name])

    def fill(directory: Path) -> None:
        say(f"Copying the {name} kernel's source to {directory}")
        copy = directory / "linux"
        run("cp", "-al", tree, copy)
        # A write to a hard link would also change the source of every other test.
        for folder in ("drivers/auxdisplay", "drivers/misc"):
            shutil.rmtree(copy / folder)
            run("cp", "-a", tree / folder, copy / folder)
        (directory / "build").mkdir()

    return cached(f"built-in-{name}", digest(tree.name), fill)


def _add_simulator(tree: Path) -> None:
    folder = tree / SIMULATOR
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for source in (*ROOT.glob("tests/sim/*.[ch]"), FILES / "power-on.c"):
        shutil.copy(source, folder)
    rules = (ROOT / "tests/sim/Kbuild").read_text().replace("obj-m", "obj-y")
    (folder / "Kbuild").write_text(f"{rules}dogsim-y += power-on.o\n")
    parent, line = folder.with_name("Makefile"), f"obj-y += {folder.name}/\n"
    parent.write_text(parent.read_text().replace(line, "") + line)


def _build(tree: Path, output: Path, options: list[str], goal: str, uses_charlcd: bool) -> None:
    kernel.configure(tree, output, options)
    run(*kernel.MAKE, "-C", output, "WERROR=1", goal)
    forms = (output / DRIVER / "generated/ea-dog-forms.h").read_text()
    expect(("KERNEL_CHARLCD" in forms) == uses_charlcd, f"the build chose wrongly:\n{forms}")


def _boot(output: Path, wiring: str, has_charlcd: bool) -> None:
    expect_guest_passes(guest.Guest(
        f"GREETING='{product.greeting()}' HAS_CHARLCD={has_charlcd:d}\n".encode(), wiring,
        kernel="pi", image=output / "arch/arm64/boot/Image",
        cmdline=f"dogsim.wiring={wiring} {product.command_line()}",
        files={"init": (FILES / "init").read_bytes()}))


@contextmanager
def _with_driver(name: str) -> Iterator[tuple[Path, Path]]:
    """Yield a kernel's source, after two runs of "make in-tree", and its build folder."""
    workspace = _workspace(name)
    with locked(workspace / "build"):
        for _ in range(2):
            run("make", "in-tree", f"KSRC={workspace}/linux", cwd=ROOT)
        yield workspace / "linux", workspace / "build"


def check(cases: Cases) -> None:
    with _with_driver("oldest") as (tree, output):
        _add_simulator(tree)
        for has_charlcd in (False, True):
            with cases.case(f"the oldest kernel {'with' if has_charlcd else 'without'} charlcd "
                            "greets before init, on each bus"):
                _build(tree, output, _options() + WITH_CHARLCD * has_charlcd, "Image", has_charlcd)
                for wiring in WIRINGS:
                    _boot(output, wiring, has_charlcd)
    with _with_driver("newest") as (tree, output):
        with cases.case("the driver compiles into the newest kernel, whose charlcd is a module"):
            _build(tree, output, kernel.read_options("base", "charlcd", "built-in/built-in"),
                   f"{DRIVER}/", uses_charlcd=False)
            expect((output / DRIVER / "driver/core.o").exists(), "nothing was compiled")
