# SPDX-License-Identifier: GPL-2.0
"""Apply the patch series to a copy of a kernel tree, and run the kernel's own checks there."""

import re
import shutil
from pathlib import Path

from rig.archive import debian
from rig.cases import Cases, expect, expect_in
from rig.guests import kernel
from rig.host import CACHE, JOBS, ROOT, RigError, digest, install, locked, run

DRIVER = "drivers/auxdisplay/ea-dog"
PARTS = ("", "_SPI", "_I2C", "_GPIO", "_KUNIT_TEST")
# What the buses need, on top of the driver's .kunitconfig.
OPTIONS = ("MODULES", "OF", "SPI", "I2C", "GPIOLIB", *(f"EA_DOG{part}" for part in PARTS))
RELATED_SCHEMAS = re.compile("display-visions|vendor-prefixes|peripheral-props|^spi-controller")
SYSTEM_PATH = "/usr/bin:/bin"


def _patch(source: Path, work: Path) -> list[Path]:
    """Hard links keep the copy cheap and its dates old; "patch" replaces a file it changes."""
    shutil.rmtree(work / "linux", ignore_errors=True)
    run("cp", "-al", source, work / "linux")
    run("env", "GIT_AUTHOR_NAME=The Submitter", "GIT_AUTHOR_EMAIL=submitter@example.org",
        "/usr/bin/python3", "-B", ROOT / "scripts/patches.py", source, work / "patches")
    patches = sorted(work.glob("patches/*.patch"))
    for patch in patches:
        run("patch", "-p1", "--fuzz=0", "--no-backup-if-mismatch", "-i", patch, cwd=work / "linux")
    return patches


def _quiet(*command: str | Path, cwd: Path) -> None:
    printed = run(*command, cwd=cwd)
    expect(not printed, printed)


def _binding(tree: Path) -> None:
    # The other bindings take minutes to load, and one of 7.3's crashes Debian's dt-schema.
    for schema in tree.glob("Documentation/devicetree/bindings/**/*.yaml"):
        if not RELATED_SCHEMAS.search(schema.name):
            schema.unlink()
    printed = run("env", f"PATH={debian.dt_schema()}:{SYSTEM_PATH}", "make", "-s",
                  "O=../bindings", "dt_binding_check",
                  "DT_SCHEMA_FILES=display-visions:vendor-prefixes", cwd=tree)
    expect(not printed, printed)
    expect(list(tree.parent.glob("bindings/**/display-visions*.example.dtb")), "no example built")


def _builds(cases: Cases, tree: Path) -> None:
    output = tree.parent / "uml"
    make = ("make", "-s", f"-j{JOBS}", "ARCH=um", f"O={output}")

    with cases.case("kunit.py passes, with the driver and its buses built in"):
        printed = run("/usr/bin/python3", "-B", "tools/testing/kunit/kunit.py", "run",
                      f"--kunitconfig={DRIVER}", f"--build_dir={output}", f"--jobs={JOBS}",
                      *(f"--kconfig_add=CONFIG_{option}=y" for option in OPTIONS), cwd=tree)
        summary = re.search(r"Ran (\d+) tests: passed: \1$", printed, re.MULTILINE)
        expect(summary, printed)
        print(f"      {summary and summary[0]}")
        for bus in ("spi", "i2c", "gpio"):
            expect_in(f"ea_dog_{bus}_probe", (output / "System.map").read_text())

    with cases.case("it builds as modules, and W=1 is silent"):
        run("scripts/config", "--file", output / ".config",
            *(word for part in PARTS for word in ("--module", f"EA_DOG{part}")), cwd=tree)
        run(*make, "olddefconfig", cwd=tree)
        run(*make, "vmlinux", "modules", cwd=tree)
        expect(len(list(output.glob(f"{DRIVER}/*.ko"))) == len(PARTS), "a module is missing")
        shutil.rmtree(output / DRIVER)
        _quiet(*make, "W=1", f"{DRIVER}/", cwd=tree)
    (output / ".config").unlink(missing_ok=True)


def run_all(name: str) -> bool:
    if name not in kernel.FLAVOURS:
        raise RigError(f"no kernel '{name}'; the kernels are: {' '.join(kernel.FLAVOURS)}")
    install("git", "patch", "python3-git", "python3-ply", "python3-ruamel.yaml", "yamllint")
    source, cases = kernel.source(kernel.FLAVOURS[name]), Cases()
    work = CACHE / f"upstream-{digest(source.name, str(ROOT))}"
    with locked(work):
        work.mkdir(exist_ok=True)
        patches, tree = _patch(source, work), work / "linux"
        for patch in patches:
            with cases.case(f"checkpatch --strict: {patch.stem}"):
                _quiet("env", f"PATH={SYSTEM_PATH}", "scripts/checkpatch.pl", "--strict", "--quiet",
                       "--no-summary", "--no-signoff", "--show-types", patch, cwd=tree)
        with cases.case("the patched tree has the driver as it is here"):
            _quiet("diff", "-r", *(f"--exclude={product}" for product in
                                   ("*.o", "*.ko", "*.mod", "*.mod.c", "*.cmd", "*.order")),
                   ROOT / DRIVER, DRIVER, cwd=tree)
        with cases.case("dt_binding_check"):
            _binding(tree)
        _builds(cases, tree)
    return cases.finish()
