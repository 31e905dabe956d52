# SPDX-License-Identifier: GPL-2.0
"""Boot kernels that have the driver built in by "make in-tree", and no kernel modules."""

import shutil
from pathlib import Path

from rig.cases import Cases, expect, expect_guest_passes
from rig.guests import guest, kernel
from rig.host import ROOT, cached, digest, locked, run, say
from .installation import product

KERNELS = ("oldest", "newest")
FILES = ROOT / "tests/kernels/built-in"
# CHARLCD has no prompt, so hd44780 has to select it. This build has linedisp too.
WITH_CHARLCD = [f"CONFIG_{name}=y"
                for name in ("AUXDISPLAY", "HD44780", "CHARLCD", "EA_DOG_LINEDISP")]
WIRINGS = ("dogm163-spi", "dogm204-i2c", "dogm162-4bit")
# The simulator goes here because this folder starts before drivers/auxdisplay.
SIMULATOR = "drivers/misc/dogsim"


def _options() -> list[str]:
    return [line for line in kernel.read_options("base", "built-in/built-in")
            if not line.endswith("=m") and "CONFIG_MODULE" not in line]


def _workspace(name: str) -> Path:
    """Return a folder with a kernel's source that may be changed, and its build so far."""
    tree = kernel.source(kernel.FLAVOURS[name])

    def fill(directory: Path) -> None:
        say(f"Building the {name} kernel without modules, once, in {directory}")
        copy = directory / "linux"
        run("cp", "-al", tree, copy)
        # A write to a hard link would also change the source of every other test.
        for folder in ("drivers/auxdisplay", "drivers/misc"):
            shutil.rmtree(copy / folder)
            run("cp", "-a", tree / folder, copy / folder)
        with open(copy / "drivers/misc/Makefile", "a") as makefile:
            makefile.write("obj-y += dogsim/\n")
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


def _build(tree: Path, output: Path, has_charlcd: bool) -> None:
    kernel.configure(tree, output, _options() + WITH_CHARLCD * has_charlcd)
    run(*kernel.MAKE, "-C", output, "WERROR=1", "Image")
    forms = (output / "drivers/auxdisplay/ea-dog/generated/ea-dog-forms.h").read_text()
    expect(("KERNEL_CHARLCD" in forms) == has_charlcd, f"the build chose wrongly:\n{forms}")


def _boot(output: Path, wiring: str, has_charlcd: bool) -> None:
    expect_guest_passes(guest.Guest(
        f"GREETING='{product.greeting()}' HAS_CHARLCD={has_charlcd:d}\n".encode(), wiring,
        kernel="pi", image=output / "arch/arm64/boot/Image",
        cmdline=f"dogsim.wiring={wiring} {product.command_line()}",
        files={"init": (FILES / "init").read_bytes()}))


def check(cases: Cases) -> None:
    for name in KERNELS:
        workspace = _workspace(name)
        tree, output = workspace / "linux", workspace / "build"
        with locked(output):
            for _ in range(2):
                run("make", "in-tree", f"KSRC={tree}", cwd=ROOT)
            _add_simulator(tree)
            for has_charlcd in (False, True):
                with cases.case(f"built into the {name} kernel, "
                                f"{'with' if has_charlcd else 'without'} charlcd, on each bus"):
                    _build(tree, output, has_charlcd)
                    for wiring in WIRINGS:
                        _boot(output, wiring, has_charlcd)
