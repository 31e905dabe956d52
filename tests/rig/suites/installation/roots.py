# SPDX-License-Identifier: GPL-2.0
"""Sandboxes that are laid out like the systems that ea-dog is installed on."""

import gzip
import lzma
import re
import shutil
from pathlib import Path

from rig.archive import debian
from rig.cases import expect, refused
from rig.guests import headers, kernel
from rig.host import CACHE, ROOT, run

PI_3 = "Raspberry Pi 3 Model B Plus Rev 1.3"
PI_4 = "Raspberry Pi 4 Model B Rev 1.4"
PI_5 = "Raspberry Pi 5 Model B Rev 1.0"
V8 = "6.12.47+rpt-rpi-v8"
CONFIG = "/boot/firmware/config.txt"
STOCK_CONFIG = "dtparam=audio=on\n[cm4]\notg_mode=1\n[all]\n"
DEVICETREE = "/sys/firmware/devicetree/base"
# dpkg, depmod and DKMS keep these records for themselves, so they do not count as left behind.
BOOKKEEPING = re.compile(r"changes/var/(lib/dpkg|log/dpkg|cache)|modules/[^/]+/modules\."
                         r"|changes/var/lib(/dkms(/mok\.\w+)?)?$")


class Root:
    """A sandbox that starts as Raspberry Pi OS without a kernel."""

    def __init__(self, state: Path, release: str = V8, model: str = PI_4,
                 overlays: str = "/boot/firmware/overlays", config: str = CONFIG) -> None:
        self.state, self.release = state, release
        self.overlays = self.path(overlays)
        self.write(f"{overlays}/README", "")
        self.write(config, STOCK_CONFIG)
        self.write(f"{DEVICETREE}/model", f"{model}\0")
        self.write("/etc/fstab", "")
        self.stand_in("dmesg", "")
        # Rebuilding the index of every manual page is slow, and proves nothing.
        self.run("rm", "-f", "/var/lib/man-db/auto-update")

    def path(self, name: str) -> Path:
        """Where the host sees a file that the sandbox has added."""
        for mount, folder in (("/lib/modules", "modules"), ("/sys", "sys"), ("", "changes")):
            if name.startswith(f"{mount}/"):
                break
        return self.state / f"{folder}{name.removeprefix(mount)}"

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def stand_in(self, command: str, script: str) -> None:
        path = self.state / "bin" / command
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)

    def add_kernel(self, release: str = "", build: Path | None = None, image: str = "",
                   charlcd: Path | None = None) -> None:
        """Add a kernel. `build` is its headers, and `image` its name on the boot partition."""
        release = release or self.release
        folder = self.path(f"/lib/modules/{release}")
        (folder / "kernel").mkdir(parents=True, exist_ok=True)
        if build:
            (folder / "build").symlink_to(build)
        if charlcd:
            shutil.copy(charlcd, folder / "kernel")
        if image:
            self.write(f"/boot/firmware/{image}",
                       gzip.compress(f"\0Linux version {release} (root@pi)\0".encode()))

    def add_pi_kernel(self, release: str = "", image: str = "", build: Path | None = None) -> None:
        """Add the pi guest's kernel under any name, with modules compressed as on a Pi."""
        release = release or self.release
        self.add_kernel(release, build or headers.package("pi"), image)
        charlcd = kernel.build("pi") / "drivers/auxdisplay/charlcd.ko"
        self.write(f"/lib/modules/{release}/kernel/charlcd.ko.xz",
                   lzma.compress(charlcd.read_bytes()))
        self.run("depmod", release)

    def make_32_bit(self) -> None:
        self.stand_in("dpkg", '[ "$*" != --print-architecture ] || exec echo armhf\n'
                              'exec /usr/bin/dpkg "$@"')

    def make_trixie(self) -> None:
        """Put Debian 13's DKMS in the place of the host's."""
        for folder in ("etc", "usr"):
            shutil.copytree(debian.unpacked("dkms", "trixie") / folder, self.path(f"/{folder}"),
                            symlinks=True, dirs_exist_ok=True)

    def _command(self, words: tuple[str | Path, ...]) -> tuple[str | Path, ...]:
        # ccache saves time, since many cases build the same source against the same headers.
        return (ROOT / "tests/install/sandbox", self.state, self.release, "sh", "-c",
                'PATH=/usr/lib/ccache:$PATH exec "$@"', "sh", "env", "-u", "SUDO_USER",
                f"CCACHE_DIR={CACHE}/ccache", "CCACHE_MAXSIZE=200M", "CCACHE_NOHASHDIR=1", *words)

    def run(self, *words: str | Path, cwd: Path | None = None) -> str:
        return run(*self._command(words), cwd=cwd)

    def refuses(self, *words: str | Path, cwd: Path | None = None) -> str:
        return refused(*self._command(words), cwd=cwd)

    def files(self) -> set[str]:
        """Everything in the sandbox, but for directories that the host has too."""
        found = (path for top in ("changes", "modules") for path in (self.state / top).rglob("*"))
        names = (str(path.relative_to(self.state)) for path in found)
        return {name for name in names if not BOOKKEEPING.match(name)
                and not Path(name.removeprefix("changes")).is_dir()}

    def expect_only(self, files: set[str]) -> None:
        expect(self.files() == files, "\n".join(sorted(self.files() ^ files)))

    def modules(self, release: str = "") -> list[Path]:
        return sorted(self.path(f"/lib/modules/{release or self.release}").glob("updates/dkms/*"))

    def in_use(self, source: Path = ROOT) -> dict[Path, bytes]:
        """Return the next boot's modules and overlays, after checking that none is missing."""
        overlays = list(self.overlays.glob("ea-*"))
        expect(len(self.modules()) == 4, f"the modules are {self.modules()}")
        expect(len(overlays) == len(list(source.glob("dts/*-overlay.dts"))),
               f"the overlays are {overlays}")
        return {path: path.read_bytes() for path in (*self.modules(), *overlays)}

    def expect_registered(self, version: str) -> None:
        status = self.run("dkms", "status", "ea-dog").splitlines()
        expect(status and all(re.fullmatch(rf"ea-dog/{re.escape(version)}, .*: installed", line)
                              for line in status), f"DKMS has {status}, not {version}")

    def upgrade_kernel(self, release: str, build: Path | None = None) -> str:
        """Add a kernel, and call DKMS as the kernel's package would."""
        self.add_pi_kernel(release, build=build)
        return self.run("/etc/kernel/postinst.d/dkms", release)
