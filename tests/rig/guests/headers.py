# SPDX-License-Identifier: GPL-2.0
"""Things to build modules against that are not a guest kernel's own tree."""

from pathlib import Path

from rig.host import cached, digest, run
from . import distro, kernel


def package(name: str) -> Path:
    """The headers of a guest kernel, as the kernel's own packaging picks them."""
    built, tree = kernel.build(name), kernel.source(kernel.FLAVOURS[name])

    def fill(directory: Path) -> None:
        run("env", f"srctree={tree}", "SRCARCH=arm64", "CC=gcc", "HOSTCC=gcc",
            tree / "scripts/package/install-extmod-build", directory, cwd=built)
        (directory / ".config").write_bytes((built / ".config").read_bytes())
        # As in Debian's packages, the headers know their compiler.
        makefile = directory / "Makefile"
        makefile.write_text(f"override ARCH = arm64\nCROSS_COMPILE = {kernel.CROSS}\n"
                            + makefile.read_text())

    return cached(f"headers-{name}", digest(built.name), fill)


def debian_package() -> Path:
    """Debian's own arm64 headers, which have no charlcd."""
    return distro.headers()
