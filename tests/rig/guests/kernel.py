# SPDX-License-Identifier: GPL-2.0
"""The guest kernels: Debian's sources, tinyconfig and the fragments in tests/kernels."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from rig.archive import debian, releases
from rig.host import ROOT, RigError, cached, digest, install, run, say
from . import distro
from .architectures import ARM64, ARMHF, Architecture

CROSS, MAKE = ARM64.cross, ARM64.make
ARM_CROSS, ARM_MAKE = ARMHF.cross, ARMHF.make
PACKAGES = ("bc", "bison", "flex", "gcc", "libc6-dev", "perl")
# The kernel's own warnings interest nobody here, and looking for them takes time.
QUICKLY = "KCFLAGS=-w -pipe -ftrack-macro-expansion=0"
PROGRESS_SECONDS = 15
BUILD_LOG = "build.log"
# Debian's prebuilt kernel, with charlcd added and as it is shipped
DISTRO, STOCK = "distro", "stock"
# The others are compiled here.
PREBUILT = (DISTRO, STOCK, "armhf", "rt")


@dataclass(frozen=True)
class Flavour:
    series: str
    fragments: tuple[str, ...]
    suite: str = debian.SUITE


FLAVOURS = {
    "debug": Flavour("6.12", ("charlcd", "linedisp", "lockdep", "sanitizers")),
    "pi": Flavour("6.12", ("charlcd", "pi")),
    "oldest": Flavour("6.1", ("charlcd", "linedisp", "lockdep")),
    "newest": Flavour("7.3", ("charlcd", "linedisp", "lockdep"), "trixie-backports"),
}


def source(flavour: Flavour) -> Path:
    package = releases.source(flavour.series, flavour.suite)

    def fill(directory: Path) -> None:
        tarball = releases.tarball(package)
        say(f"Unpacking {tarball.name}")
        run("tar", "-xf", tarball, "--strip-components=1", "-C", directory)

    return cached("source", digest((package / ".deb-name").read_text()), fill)


def read_options(*fragments: str) -> list[str]:
    return [line for fragment in fragments
            for line in (ROOT / f"tests/kernels/{fragment}.config").read_text().splitlines()
            if "CONFIG_" in line]


def configure(tree: Path, output: Path, options: list[str], make: tuple[str, ...] = MAKE) -> None:
    install(*PACKAGES)
    run(*make, "-C", tree, f"O={output}", "tinyconfig")
    with open(output / ".config", "a") as config:
        config.write("\n".join(options) + "\n")
    run(*make, "-C", output, "olddefconfig")
    result = (output / ".config").read_text().splitlines()
    # Kconfig drops an option with an unmet dependency in silence.
    dropped = [line for line in options if line.startswith("CONFIG_") and line not in result]
    if dropped:
        raise RigError(f"the kernel's configuration lost {', '.join(dropped)}")


def _compile(name: str, output: Path) -> None:
    log = output / BUILD_LOG
    start = time.monotonic()
    with open(log, "w") as sink, subprocess.Popen(
            [*MAKE, "-C", output, QUICKLY, "Image", "modules"], stdin=subprocess.DEVNULL,
            stdout=sink, stderr=subprocess.STDOUT) as make:
        while make.returncode is None:
            try:
                make.wait(PROGRESS_SECONDS)
            except subprocess.TimeoutExpired:
                pass
            say(f"  {name} kernel: {log.read_text().count('  CC ')} files compiled in "
                f"{time.monotonic() - start:.0f} s")
    if make.returncode:
        raise RigError(f"the kernel build failed; see {log}\n"
                       "The next run resumes it. To start afresh, delete that folder.")


def check_name(name: str) -> None:
    if name not in (*FLAVOURS, *PREBUILT):
        raise RigError(f"no kernel '{name}'; the kernels are: {' '.join((*FLAVOURS, *PREBUILT))}")


def architecture(name: str) -> Architecture:
    return distro.KERNELS[name].architecture if name in distro.KERNELS else ARM64


def _modpost_for_arm(series: str) -> Path:
    return prepare_arm(series) / "scripts/mod/modpost"


def build(name: str) -> Path:
    """Return the build directory of the kernel called `name`."""
    if name in distro.KERNELS:
        return distro.build(name, _modpost_for_arm)
    check_name(name)
    flavour = FLAVOURS[name]
    tree = source(flavour)
    options = read_options("base", *flavour.fragments)

    def fill(output: Path) -> None:
        if (output / BUILD_LOG).exists():
            say(f"Resuming the build of the {name} kernel in {output}")
        else:
            say(f"Building the {name} kernel, about 700 files, once, in {output}")
            configure(tree, output, options)
        _compile(name, output)

    return cached(f"kernel-{name}", digest(tree.name, run(f"{CROSS}gcc", "--version"), *options),
                  fill, resumes=True)


def includes(name: str) -> Path:
    """The kernel's include folder, which has dt-bindings."""
    check_name(name)
    if name in FLAVOURS:
        return source(FLAVOURS[name]) / "include"
    return next(distro.headers(name).parent.glob("linux-headers-*-common*")) / "include"


def _prepared(name: str, tree: Path, options: list[str], make: tuple[str, ...],
              cross: str) -> Path:
    def fill(output: Path) -> None:
        say(f"Preparing the {name} kernel's tree in {output}")
        configure(tree, output, options, make)
        run(*make, "-C", output, "modules_prepare")

    return cached(f"prepared-{name}", digest(tree.name, run(f"{cross}gcc", "--version"), *options),
                  fill)


def prepare(name: str) -> Path:
    """A guest kernel's tree with just enough built to compile modules."""
    flavour = FLAVOURS[name]
    return _prepared(name, source(flavour), read_options("base", *flavour.fragments), MAKE, CROSS)


def prepare_arm(series: str = releases.SERIES) -> Path:
    """The same for 32-bit ARM."""
    install(*ARMHF.packages)
    return _prepared("arm", source(Flavour(series, ())),
                     read_options("arm", "base", "charlcd", "linedisp", "pi"), ARM_MAKE,
                     ARM_CROSS)
