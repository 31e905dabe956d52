# SPDX-License-Identifier: GPL-2.0
"""Boot one of QEMU's Raspberry Pi machines as Debian would, and record its register writes."""

import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from rig.archive import debian
from rig.host import RigError, run
from . import bcm2835, build, distro, guest, initramfs, kernel, merge, monitor

# A mainline devicetree needs this overlay before a display's.
MAINLINE = "ea-dog-mainline"
# The guest loads these kernel modules in order, each after those that it depends on.
KERNEL_MODULES = ("fixed", "i2c-bcm2835", "spi-bcm2835", "charlcd")
CONSOLE = "/soc/serial@7e201000"
WRITE = re.compile(r"^memory_region_ops_write .* addr 0x(\w+) value 0x(\w+) ", re.MULTILINE)
LAST_WORD = re.compile(r"^rig: .*\n|end Kernel panic", re.MULTILINE)
PERIPHERALS_SIZE = 1 << 24
TIMEOUT_SECONDS = 300


@dataclass(frozen=True)
class Machine:
    name: str
    kernel: str
    tree: str
    # The CPU sees the peripherals at this address.
    base: int
    cmdline: str = ""


MACHINES = (
    Machine("raspi3b", kernel.DISTRO, "bcm2837-rpi-3-b", 0x3f000000),
    # The power domains' driver reads registers that QEMU lacks. This list replaces any other.
    Machine("raspi0", "zero", "bcm2835-rpi-zero", 0x20000000, ",bcm2835_power_driver_init"))


def _qemu(machine: Machine) -> Path:
    """Debian 12's QEMU has neither the SPI nor the I2C of these machines."""
    commands = debian.foreign_commands("qemu-system-arm", ("trixie", "trixie-backports"),
                                       "qemu-system-a*")
    return commands / kernel.architecture(machine.kernel).qemu


def boot_files(machine: Machine) -> Path:
    """The folder with the kernel and Debian's devicetrees."""
    return kernel.build(machine.kernel) / f"arch/{kernel.architecture(machine.kernel).linux}/boot"


def _devicetree(machine: Machine, lines: list[str], work: Path) -> Path:
    overlays = {path.stem: path for path in build.overlays()}
    tree = work / "pi.dtb"
    tree.write_bytes((boot_files(machine) / f"{machine.tree}.dtb").read_bytes())
    for name, *parameters in (line.split(",") for line in lines):
        merge.with_fdtoverlay(tree, tree, overlays[name], parameters)
    # On a real board the firmware arranges the serial ports, and Bluetooth has this one.
    run("fdtput", "-ts", tree, "/aliases", "serial0", CONSOLE)
    if "bluetooth" in run("fdtget", "-l", tree, CONSOLE):
        run("fdtput", "-r", tree, f"{CONSOLE}/bluetooth")
    return tree


def _initramfs(machine: Machine, script: str) -> bytes:
    built = kernel.build(machine.kernel)
    theirs = {path.stem: path for path in build.modules_in(built)}
    modules = [*(theirs[name] for name in KERNEL_MODULES if name in theirs), *build.driver(built)]
    init = "\n".join((
        "#!/bin/busybox sh", "/bin/busybox mkdir -p /dev /proc /sys",
        "/bin/busybox mount -t devtmpfs none /dev", "exec </dev/console >/dev/console 2>&1",
        "/bin/busybox mount -t proc none /proc", "/bin/busybox --install -s /bin",
        "mount -t sysfs none /sys", *(f"insmod /modules/{module.name}" for module in modules),
        "sh -e /script && verdict=passed || verdict='the script failed'",
        'echo "rig: $verdict"', "read -r forever"))
    return initramfs.skeleton() + initramfs.of_files({
        "init": init.encode(), "script": script.encode(),
        "bin/busybox": guest.busybox(kernel.architecture(machine.kernel)).read_bytes(),
        **{f"modules/{module.name}": module.read_bytes() for module in modules}})


def _run_to_the_end(command: list[str | Path], console: Path) -> str:
    """These machines cannot power off, so QEMU is stopped once the console has its last line."""
    deadline, log = time.monotonic() + TIMEOUT_SECONDS, ""
    console.touch()
    with subprocess.Popen([*command, "-serial", f"file:{console}"], stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as qemu:
        try:
            while not LAST_WORD.search(log) and time.monotonic() < deadline:
                if qemu.poll() is not None:
                    raise RigError(f"QEMU failed: {qemu.communicate()[1]}{log}")
                time.sleep(0.1)
                log = console.read_text(errors="replace")
        finally:
            qemu.terminate()
    return log


def record(machine: Machine, lines: list[str], script: str) -> list[tuple[int, int]]:
    """Run `script` with the overlays of these config.txt lines.

    Returns each write to a peripheral, as its offset and its value.
    """
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "initramfs").write_bytes(_initramfs(machine, script))
        log = _run_to_the_end([
            _qemu(machine), "-M", machine.name, "-nodefaults", "-display", "none",
            "-icount", "shift=0,sleep=off", "-kernel", boot_files(machine) / "Image",
            "-initrd", work / "initramfs", "-dtb", _devicetree(machine, lines, work),
            "-append", f"console=ttyAMA0 earlycon=pl011,{machine.base + bcm2835.CONSOLE_DATA:#x} "
                       f"loglevel=5 {distro.CMDLINE}{machine.cmdline}",
            # Any I2C device at the display's address will give the ACK.
            "-device", "ds1338,bus=i2c-bus.1,address=0x3c",
            "-trace", "memory_region_ops_write", "-D", work / "trace"], work / "console")
        if problem := monitor.problem_in(log):
            raise RigError(f"{problem}\n{log}")
        writes = ((int(address, 16) - machine.base, int(value, 16))
                  for address, value in WRITE.findall((work / "trace").read_text()))
        return [write for write in writes if 0 <= write[0] < PERIPHERALS_SIZE]
