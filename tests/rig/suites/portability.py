# SPDX-License-Identifier: GPL-2.0
"""Boot the driver on the other kernels, or only compile it for them, which is much quicker."""

import re
from dataclasses import replace
from pathlib import Path

from rig import suite
from rig.cases import Cases, expect, expect_in
from rig.guests import build, guest, kernel
from rig.guests.pi import MACHINES
from rig.host import ROOT, install, run
from . import built_in, pi

# "debug" is not among these, because "make test-all" runs on it.
KERNELS = ("pi", "oldest", "newest", "armhf", "rt")
SCRIPTS = ["backlight", "colors", "dev-lcd", "devicetree", "displays", "kunit", "linedisp",
           "charlcd-traps", "suspend", "sysfs", "twins"]
# These need no run-time overlay and no module that Debian's kernels lack.
PREBUILT_SCRIPTS = ["backlight-active-low", "colors-parameters", "command", "real-hosts-boot",
                    "shutdown", "shutdown-colors", "shutdown-display-o-tron", "shutdown-keep",
                    "shutdown-off", "stock", "text-programs", "udev", "udev-leds"]
# For each optional part, a function that the module has only with that part
SIGNS = {part: f"devm_ea_dog_{part}_add" for part in build.OPTIONAL_PARTS} | {
    "light": "devm_ea_dog_light_get", "unicode": "ea_dog_render"}
# The kernel has no helpers for 64-bit division or floating point. A build against a kernel that
# is only prepared does not notice their use, so the test looks for them by name.
NOT_IN_THE_KERNEL = re.compile(r"__aeabi_(u?ldivmod|[df]\w+|\w+2[df])|__bad_\w+")


def _needs(tree: Path, make: tuple[str, ...], cross: str) -> str:
    """Compile with both frameworks and -Werror, and return the symbols that the modules import."""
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


def _links_without(left_out: list[str]) -> None:
    """Link against a whole kernel, so that a missing symbol is an error."""
    tree = kernel.build("debug")
    buses = [f"CONFIG_EA_DOG_{bus}=" for bus in ("SPI", "I2C", "GPIO")]
    name = f"without-{'-'.join(left_out)}-{tree.name}"
    copy = build.mirrored(name, build.DRIVER, lambda copy: run(
        *kernel.MAKE, "-C", tree, f"M={copy}", f"EA_DOG_WITHOUT={' '.join(left_out)}", *buses,
        "KCFLAGS=-Werror", "modules"))
    symbols = run(f"{kernel.CROSS}nm", "--defined-only", *build.modules_in(copy)).split()
    found = {part for part, symbol in SIGNS.items() if symbol in symbols}
    expect(found == SIGNS.keys() - left_out, f"the module has {' '.join(sorted(found))}")


def compile_all() -> bool:
    cases = Cases()
    for left_out in (*([part] for part in SIGNS), list(SIGNS)):
        with cases.case(f"links without {', '.join(left_out)}"):
            _links_without(left_out)
    _arm(cases)
    for name in ("oldest", "newest"):
        with cases.case(f"compiles for the {name} kernel"):
            _needs(kernel.prepare(name), kernel.MAKE, kernel.CROSS)
    return cases.finish()


def _prebuilt_jobs(name: str) -> list[suite.Job]:
    model = suite.jobs(["prebuilt"], name)[0]
    jobs = [job for job in suite.jobs(PREBUILT_SCRIPTS, name)
            if job.name.split()[0] in PREBUILT_SCRIPTS]
    if name == "rt":
        # On this kernel a thread writes the console, so the last lines before a shutdown are lost.
        jobs = [job for job in jobs if not job.console]
    for wiring in guest.WIRINGS:
        wired = replace(model.guest, wiring=wiring, options=["turbo"] * wiring.endswith("spi"))
        jobs.append(replace(model, name=f"prebuilt {wiring}", guest=wired))
    return jobs


def run_all(only_kernel: str, only: list[str]) -> bool:
    cases = Cases()
    everything = [path.stem for path in ROOT.glob("tests/e2e/**/*.sh")]
    for name in [only_kernel] if only_kernel else (*KERNELS, "arm", "raspi", "built-in"):
        if name == "arm":
            _arm(cases)
        elif name == "built-in":
            built_in.check(cases)
        elif name == "raspi":
            pi.check(cases, [machine.name for machine in MACHINES], guest.WIRINGS)
        else:
            release = (kernel.build(name) / "include/config/kernel.release").read_text().strip()
            print(f"The {name} kernel, {release}", flush=True)
            if name in kernel.PREBUILT and only in ([], ["all"]):
                cases.counts += suite.run(_prebuilt_jobs(name))
            else:
                scripts = everything if only == ["all"] else only or SCRIPTS
                cases.counts += suite.run(suite.jobs(scripts, name))
    return cases.finish()
