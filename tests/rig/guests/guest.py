# SPDX-License-Identifier: GPL-2.0
"""Boot a guest with a simulated display, and run a script in it."""

import shlex
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from rig.archive import debian
from rig.host import ROOT, RigError, install, run
from . import build, distro, font, initramfs, kernel, merge, monitor, own, userland
from .architectures import Architecture
from .fdt import Tree

WIRINGS = [f"{module}-{bus}" for modules, buses in (
    ("dogm081 dogm162 dogm163", "spi 4bit 8bit"),
    ("dogm204", "spi i2c 4bit 8bit"),
    ("dogs104 dogs164", "spi i2c")) for module in modules.split() for bus in buses.split()]
NO_WIRING = "none"
# 32 ns an instruction
LONGEST_SHIFT = 5
# Options that put an overlay of their own in place of the wiring's.
DISPLAY_O_TRONS = ("dot3k", "dothat")
# Options whose overlays change the bus, and leave the display's node alone.
HOST_OVERLAYS = ("400khz", "i2c-gpio", "spi-gpio")
TRACES = ROOT.parent / "shared/traces"
# An oops becomes a panic, and a panic becomes a restart, which ends QEMU.
CMDLINE = "console=ttyAMA0 loglevel=5 printk.time=1 oops=panic panic=-1"


@dataclass
class Guest:
    script: bytes
    wiring: str = NO_WIRING
    options: list[str] = field(default_factory=list)
    kernel: str = "debug"
    # A kernel image to boot in place of that kernel's own.
    image: Path | None = field(default=None, kw_only=True)
    # With two CPUs the guest runs them in parallel, and its time is no longer exact.
    cpus: int = 1
    timeout: int = 1200
    cmdline: str = ""
    # Added to the guest's file system last, so they may also replace a module or an overlay.
    files: dict[str, bytes] = field(default_factory=dict)
    # Debian's packages. If udev or systemd is named here, it also runs.
    packages: list[str] = field(default_factory=list)
    # Package files, unpacked just before `files` and without what they depend on.
    debs: list[Path] = field(default_factory=list)
    # An instruction takes 2 to this power nanoseconds, so 3 is a CPU of an eighth the speed.
    shift: int = 0
    programs: tuple[str, ...] = build.PROGRAMS
    # One of build.BUILDS.
    driver: str = build.FULL
    # For the display's overlay, as in config.txt. They replace the options' overlays.
    parameters: list[str] = field(default_factory=list)
    # More overlays to merge before the boot, each as in config.txt: NAME,PARAMETER,...
    overlays: list[str] = field(default_factory=list)
    # The user's own compiled overlay, in place of the wiring's.
    own_overlay: bytes = b""
    # The user's own files and folders, for /host.
    own_files: list[Path] = field(default_factory=list)

    @property
    def architecture(self) -> Architecture:
        return kernel.architecture(self.kernel)

    @property
    def display_o_tron(self) -> str | None:
        return next((option for option in self.options if option in DISPLAY_O_TRONS), None)

    @property
    def on_debian(self) -> bool:
        """Whether it has Debian's C library, and with that the ea-dog command and the plug-in."""
        return bool(self.packages) or self.kernel in kernel.PREBUILT


def _tools(guest: Guest) -> dict[str, bytes]:
    if not guest.on_debian:
        return {}
    root = build.tools(guest.architecture)
    return {str(path.relative_to(root)): path.read_bytes()
            for path in root.rglob("*") if path.is_file()}


def modules(name: str, driver: str = build.FULL) -> list[Path]:
    """The kernel's own, the simulator and the driver."""
    built = kernel.build(name)
    return [*build.modules_in(built), *build.simulator(built), *build.driver(built, driver)]


def busybox(architecture: Architecture) -> Path:
    return debian.unpacked("busybox-static", architecture=architecture.debian) / "bin/busybox"


def _file_system(guest: Guest) -> dict[str, bytes]:
    # Side by side, so that a first run downloads while it compiles.
    with ThreadPoolExecutor() as pool:
        built = pool.submit(modules, guest.kernel, guest.driver)
        programs = pool.submit(build.programs, guest.programs, guest.architecture)
        tools = pool.submit(_tools, guest)
        folders = {
            "usr/share/glass": [font.stand_in()],
            "overlays": build.overlays(),
            "bin": [busybox(guest.architecture), *programs.result(), ROOT / "tools/ea-dog-bringup"],
            "modules": built.result(),
            "modules/index": [file for folder in ("", "arch/*/boot/") for file in
                              kernel.build(guest.kernel).glob(f"{folder}modules.builtin*")],
            "lib": list(ROOT.glob("tests/guest/*/*.sh")),
            "lib/udev/rules.d": list(ROOT.glob("packaging/*.rules")),
            "traces": list(TRACES.glob("*.trace")),
        }
    if guest.display_o_tron and guest.kernel in kernel.PREBUILT:
        folders["modules"].append(distro.sn3218_driver(guest.kernel, kernel.build(guest.kernel)))
    settings = {"WIRING": guest.wiring, "OPTIONS": " ".join(guest.options),
                "WIRINGS": " ".join(WIRINGS), "KERNEL": guest.kernel, "BUILD": guest.driver,
                "PACKAGES": " ".join(guest.packages)}
    return {
        **{f"{folder}/{path.name}": path.read_bytes()
           for folder, paths in folders.items() for path in paths},
        **tools.result(),
        "init": (ROOT / "tests/guest/init").read_bytes(),
        "settings": "".join(f"export {name}={shlex.quote(value)}\n"
                            for name, value in settings.items()).encode(),
        "script": guest.script,
    }


def _write_initramfs(guest: Guest, packages: list[Path], files: dict[str, bytes],
                     path: Path) -> None:
    with open(path, "wb") as archive:
        archive.write(initramfs.skeleton())
        for package in packages:
            with open(package, "rb") as part:
                shutil.copyfileobj(part, archive)
        archive.write(initramfs.of_files(files))
        for deb in guest.debs:
            archive.write(initramfs.of_package(deb))
        if guest.own_files:
            archive.write(own.archive(guest.own_files))
        archive.write(initramfs.of_files(guest.files))


def _devicetree(guest: Guest, machine: list[str], files: dict[str, bytes], work: Path) -> Path:
    """QEMU's own tree, the simulated board, and the overlays, merged as a Pi's firmware would."""
    tree = work / "guest.dtb"
    run(*machine, "-machine", f"dumpdtb={tree}")
    (work / "guest.dts").write_text(run("dtc", "-q", "-I", "dtb", "-O", "dts", tree)
                                    + (ROOT / "tests/sim/board.dtsi").read_text())
    run(*build.DTC, "-o", tree, work / "guest.dts")
    overlay = work / "overlay.dtbo"

    def add(content: bytes, parameters: list[str]) -> None:
        overlay.write_bytes(content)
        own.check_labels(Tree(overlay), Tree(tree))
        merge.with_fdtoverlay(tree, tree, overlay, parameters)

    if guest.own_overlay:
        # Only a Pi has these nodes, so a node for another board would not disable them.
        for label in ("spidev0", "spidev1"):
            run("fdtput", "-ts", tree, Tree(tree).path(label), "status", "disabled")
    display = f"overlays/ea-{guest.display_o_tron or guest.wiring}.dtbo"
    if content := guest.own_overlay or files.get(display):
        add(content, guest.parameters)
    for option in guest.options:
        # A user's node is tried as it is, so only the options that choose a host apply to it.
        wanted = option in HOST_OVERLAYS if guest.own_overlay else not guest.parameters
        if wanted and (content := files.get(f"overlays/{option}.dtbo")):
            add(content, [])
    for name, *parameters in (line.split(",") for line in guest.overlays):
        if f"overlays/{name}.dtbo" not in files:
            raise RigError(f"there is no overlay '{name}'")
        add(files[f"overlays/{name}.dtbo"], parameters)
    return tree


def _command(guest: Guest, work: Path, interactive: bool) -> list[str]:
    if guest.wiring not in (*WIRINGS, NO_WIRING):
        raise RigError(f"no wiring '{guest.wiring}'; the wirings are:\n  " + "\n  ".join(WIRINGS))
    kernel.check_name(guest.kernel)
    architecture = guest.architecture
    own.warn_of_programs(guest.own_files, architecture, guest.on_debian)
    if architecture.packages:
        install(*architecture.packages)
    packages = userland.archives(guest.packages, architecture.debian) if guest.on_debian else []
    files = _file_system(guest)
    built = kernel.build(guest.kernel)
    _write_initramfs(guest, packages, files, work / "initramfs")
    # The archive is unpacked into a file system that may fill half of what the archive leaves.
    large = guest.on_debian or guest.own_files
    megabytes = 256 + (4 * (work / "initramfs").stat().st_size >> 20 if large else 0)
    machine = [architecture.qemu, *architecture.virt, "-m", str(megabytes),
               "-smp", str(guest.cpus), "-nodefaults", "-nic", "none", "-display", "none"]
    # Idle time is skipped, unless a person is watching.
    clock = ["-icount", f"shift={guest.shift},sleep={'on' if interactive else 'off'}",
             "-rtc", "clock=vm"]
    quick = distro.CMDLINE if guest.kernel in kernel.PREBUILT else ""
    return [*machine, *(clock if guest.cpus == 1 else []), "-no-reboot",
            "-kernel", str(guest.image or f"{built}/arch/{architecture.linux}/boot/Image"),
            "-initrd", f"{work}/initramfs",
            "-dtb", str(_devicetree(guest, machine, files | guest.files, work)),
            "-append", f"{CMDLINE} {quick} {architecture.cmdline} {guest.cmdline}"]


def _second_console(guest: Guest, file: Path) -> list[str]:
    """/dev/hvc0, on the transport that the kernel has built in."""
    virtio = "pci" if guest.kernel in kernel.PREBUILT else "device"
    return ["-device", f"virtio-serial-{virtio},max_ports=1",
            "-chardev", f"file,id=out,path={file}", "-device", "virtconsole,chardev=out"]


def boot(guest: Guest, live: bool = False) -> monitor.Result:
    """Run the script. Its standard error goes to the console, with the kernel's warnings.

    If `live`, both are also printed as they come.
    """
    with tempfile.TemporaryDirectory() as scratch:
        output, console = Path(scratch) / "output", Path(scratch) / "console"
        command = [*_command(guest, Path(scratch), interactive=False), "-serial", f"file:{console}",
                   *_second_console(guest, output)]
        return monitor.watch(command, output, console, guest.timeout, live)


def boot_on_terminal(guest: Guest) -> str | None:
    """Run the script with the terminal as its console, and return any problem."""
    with tempfile.TemporaryDirectory() as scratch:
        verdict, console = Path(scratch) / "verdict", Path(scratch) / "console"
        if subprocess.run([*_command(guest, Path(scratch), interactive=True),
                           "-chardev", f"stdio,id=tty,signal=off,logfile={console}",
                           "-serial", "chardev:tty", *_second_console(guest, verdict)]).returncode:
            raise RigError("QEMU failed")
        # Without a verdict the guest ended abruptly, and its console may say why.
        return monitor.problem_in(verdict.read_text() or console.read_text(errors="replace"))


def run_script(guest: Guest) -> str:
    """The script's output; any problem is an error."""
    result = boot(guest)
    if result.problem:
        raise RigError(f"{result.problem}\n{result.output}{result.console}")
    return result.output
