# SPDX-License-Identifier: GPL-2.0
"""What differs between the 64-bit guests and the 32-bit ones."""

from dataclasses import dataclass, replace
from pathlib import Path

from rig.host import JOBS


@dataclass(frozen=True)
class Architecture:
    debian: str
    linux: str
    triplet: str
    # The host's packages, beyond those that every guest needs
    packages: tuple[str, ...]
    # e_machine in the header of its programs
    elf_machine: int
    qemu: str
    virt: tuple[str, ...]
    cmdline: str = ""

    @property
    def cross(self) -> str:
        return f"{self.triplet}-"

    @property
    def make(self) -> tuple[str, ...]:
        return ("make", f"-j{JOBS}", f"ARCH={self.linux}", f"CROSS_COMPILE={self.cross}")


ARM64 = Architecture("arm64", "arm64", "aarch64-linux-gnu", (), 183, "qemu-system-aarch64",
                     ("-M", "virt", "-cpu", "cortex-a53"))
# With device links on, Debian's 32-bit kernel never probes this machine's serial port.
ARMHF = Architecture("armhf", "arm", "arm-linux-gnueabihf",
                     ("gcc-arm-linux-gnueabihf", "libc6-dev-armhf-cross"), 40, "qemu-system-arm",
                     ("-M", "virt,highmem=off", "-cpu", "cortex-a7"), "fw_devlink=off")
# For the Pi Zero. Only modules are compiled for it, and armhf's compiler can do that.
ARMEL = replace(ARMHF, debian="armel")


def make_for(kernel: Path) -> tuple[str, ...]:
    """The make command for modules of the kernel that is built in this folder."""
    return (ARMHF if "\nCONFIG_ARM=y" in (kernel / ".config").read_text() else ARM64).make
