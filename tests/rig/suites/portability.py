# SPDX-License-Identifier: GPL-2.0
"""The driver on the other kernels: guests of each, or compiles that need no kernel built."""

import re
from pathlib import Path

from rig import suite
from rig.cases import Cases, expect, expect_in
from rig.guests import build, kernel
from rig.host import ROOT, install, run

# "debug" is what "make test" runs.
KERNELS = ("pi", "oldest", "newest")
SCRIPTS = ["backlight", "colors", "devicetree", "displays", "kunit", "linedisp", "suspend", "sysfs"]
# Without a whole kernel there is no linker to miss these: 64-bit division, floating point.
NOT_IN_THE_KERNEL = re.compile(r"__aeabi_(u?ldivmod|[df]\w+|\w+2[df])|__bad_\w+")


def _needs(tree: Path, make: tuple[str, ...], cross: str) -> str:
    """The symbols that the modules import, once they compile in silence with both frameworks."""
    copy = build.mirrored(f"driver-{tree.name}", build.DRIVER, lambda copy: run(
        *make, "-C", tree, f"M={copy}", "CONFIG_EA_DOG_KUNIT_TEST=m", "KCFLAGS=-Werror",
        "KBUILD_MODPOST_WARN=1", "modules"))
    needed = run(f"{cross}nm", "--undefined-only", *build.modules_in(copy))
    for symbol in ("charlcd_register", "linedisp_register", "spi_sync", "i2c_register_driver"):
        expect_in(symbol, needed)
    return needed


def _arm(cases: Cases) -> None:
    with cases.case("compiles for 32-bit ARM"):
        install("gcc-arm-linux-gnueabihf")
        missing = NOT_IN_THE_KERNEL.search(
            _needs(kernel.prepare_arm(), kernel.ARM_MAKE, kernel.ARM_CROSS))
        expect(not missing, f"the modules need {missing and missing[0]}")


def compile_all() -> bool:
    cases = Cases()
    _arm(cases)
    for name in ("oldest", "newest"):
        with cases.case(f"compiles for the {name} kernel"):
            _needs(kernel.prepare(name), kernel.MAKE, kernel.CROSS)
    return cases.finish()


def run_all(only_kernel: str, only: list[str]) -> bool:
    cases = Cases()
    everything = [path.stem for path in ROOT.glob("tests/e2e/*.sh")]
    for name in [only_kernel] if only_kernel else (*KERNELS, "arm"):
        if name == "arm":
            _arm(cases)
            continue
        release = (kernel.build(name) / "include/config/kernel.release").read_text().strip()
        print(f"The {name} kernel, {release}", flush=True)
        scripts = everything if only == ["all"] else only or SCRIPTS
        cases.counts += suite.run(suite.jobs(scripts, name))
    return cases.finish()
