# SPDX-License-Identifier: GPL-2.0
"""What there is to install: clones of the checkout, and the packages that they build."""

import shutil
import subprocess
from pathlib import Path

from rig.archive import debian
from rig.cases import expect
from rig.guests import kernel
from rig.host import ROOT, run
from .roots import Root

RELEASES = {"0.1.0": "0ed56b94a1e3", "0.2.0": "bb4a5a852508", "0.3.0": "58b27ca077be"}
VERSION = run("sed", "-n", 's/^PACKAGE_VERSION="\\(.*\\)"/\\1/p', ROOT / "dkms.conf").strip()
CORE = "drivers/auxdisplay/ea-dog/core.c"


def origin(folder: Path) -> str:
    """Commit a copy of the checkout and return its URL. A clone of it lacks what git ignores."""
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git"))
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", "-c", "user.name=rig", "-c", "user.email=rig@localhost", *arguments, cwd=folder)
    return f"file://{folder}"


def clone(url: str, folder: Path) -> Path:
    run("git", "clone", url, folder)
    return folder


def break_source(source: Path) -> None:
    (source / CORE).write_text('#error "This version does not build"\n')


def broken_clone(url: str, folder: Path, version: str) -> Path:
    break_source(clone(url, folder))
    run("sed", "-i", f's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="{version}"/', folder / "dkms.conf")
    return folder


def broken_package(deb: Path, folder: Path) -> Path:
    """Return a package of the same version whose source does not build."""
    run("dpkg-deb", "--raw-extract", deb, folder)
    break_source(folder / f"usr/src/ea-dog-{VERSION}")
    run("dpkg-deb", "-Znone", "--build", folder)
    return Path(f"{folder}.deb")


def released(version: str, folder: Path) -> Path | None:
    """Unpack that release's source, or return None if the checkout's history lacks it."""
    archive = subprocess.run(["git", "archive", RELEASES[version]], cwd=ROOT, capture_output=True)
    if archive.returncode:
        return None
    folder.mkdir()
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder


def only(folder: Path, pattern: str) -> Path:
    found = list(folder.glob(pattern))
    expect(len(found) == 1, f"{pattern} is {found}")
    return found[0]


def add_cross_tools(root: Root) -> None:
    """Let `root` build the command for the guest, as if it had libvterm-dev:arm64."""
    for package in ("libvterm0", "libvterm-dev"):
        shutil.copytree(debian.unpacked(package) / "usr/lib", root.path("/usr/lib"),
                        symlinks=True, dirs_exist_ok=True)
    root.write("/etc/dpkg/shlibs.override", "libvterm 0 libvterm0\n")
    root.stand_in(f"{kernel.CROSS}pkg-config", 'exec pkg-config "$@"')


def tools_for_guest(root: Root, source: Path) -> Path:
    add_cross_tools(root)
    root.run("env", f"LD_LIBRARY_PATH=/usr/{kernel.CROSS.rstrip('-')}/lib", "dpkg-buildpackage",
             "--host-arch=arm64", "--build=any", "--no-check-builddeps", "--no-sign", cwd=source)
    return only(source.parent, "ea-dog-tools_*_arm64.deb")
