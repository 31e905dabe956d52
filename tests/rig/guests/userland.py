# SPDX-License-Identifier: GPL-2.0
"""Debian's packages for a guest: each is unpacked once, into an archive of its own."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.archive import debian
from rig.host import CACHE, JOBS, RigError, cached, digest, say
from . import initramfs

# What packages take for granted: users, the C.UTF-8 locale, iconv, terminfo, the basic commands.
# libvterm is for the ea-dog command. usr-is-merged spares the guest usrmerge, and with it Perl.
BASE = ("base-passwd", "coreutils", "findutils", "grep", "libc-bin", "libvterm0",
        "ncurses-base", "ncurses-bin", "sed", "usr-is-merged")
PACKAGE_NAME = re.compile(r"[a-z0-9][a-z0-9+.-]+")


def archives(packages: list[str], architecture: str = "arm64") -> list[Path]:
    """The archives of BASE, `packages`, and all that they depend on."""
    for name in packages:
        if not PACKAGE_NAME.fullmatch(name):
            raise RigError(f"'{name}' is not the name of a package; separate names with spaces")
    # udev loads modules by depmod's index, without depending on it.
    wanted = sorted({*BASE, *packages, *["kmod"] * ("udev" in packages)})
    store = CACHE / f"archives-{digest(Path(initramfs.__file__).read_bytes())}"

    def convert(deb: Path) -> None:
        partial = deb.with_suffix(".cpio")
        partial.write_bytes(initramfs.of_package(deb))
        partial.rename(store / deb.stem)

    def fill(directory: Path) -> None:
        store.mkdir(exist_ok=True)
        # A download that fails changes the choice of versions, so ask again after each.
        while True:
            needed = debian.with_dependencies(wanted, architecture)
            missing = [name for name, stem in needed.items() if not (store / stem).exists()]
            if not missing:
                break
            say(f"Downloading {len(missing)} packages for the guest")
            with (debian.downloaded(*missing, architecture=architecture) as debs,
                  ThreadPoolExecutor(JOBS) as pool):
                list(pool.map(convert, debs))
        (directory / "list").write_text("\n".join(needed.values()))

    listing = cached("packages", digest(store.name, architecture, *wanted), fill) / "list"
    return [store / stem for stem in listing.read_text().split()]
