# SPDX-License-Identifier: GPL-2.0
"""Debian's prebuilt kernels: as shipped, or with charlcd beside them as Raspberry Pi OS has it."""

import lzma
import re
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from rig.archive import debian, releases
from rig.host import cached, digest, install, run, say
from .architectures import ARM64, ARMEL, ARMHF, Architecture

# Of its thousands of modules, those that a display's wiring, systemd or a recipe can need.
MODULES = ("autofs4", "dummy", "evdev", "fixed", "gpio_backlight", "gpio_keys", "i2c-algo-bit",
           "i2c-bcm2835", "i2c-dev", "i2c-gpio", "led_bl", "leds-gpio", "ledtrig-default-on",
           "pwm_bl", "spi-bcm2835", "spi-bitbang", "spi-gpio")
PI_TREES = r"bcm(2711|283.)-rpi-.*\.dtb"
# Work at boot that is of no use here, and that emulation makes long
CMDLINE = ("cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list,"
           "init_blk_tracer,bpf_dummy_struct_ops_init,bpf_tcp_ca_kfunc_init")
CHARLCD = ("charlcd.c", "charlcd.h")
SN3218 = "leds-is31fl32xx"


@dataclass(frozen=True)
class Prebuilt:
    # Debian's word for it
    name: str
    architecture: Architecture = ARM64
    charlcd: bool = True

    @property
    def flavour(self) -> releases.Flavour:
        return releases.Flavour(self.name, self.architecture.debian)


KERNELS = {"distro": Prebuilt("arm64"), "stock": Prebuilt("arm64", charlcd=False),
           "armhf": Prebuilt("armmp", ARMHF), "rt": Prebuilt("rt-arm64"),
           # It boots only on a Pi.
           "zero": Prebuilt("rpi", ARMEL)}


def _unpack_image(release: releases.Release, flavour: releases.Flavour, into: Path) -> None:
    wanted = rf"vmlinuz-.*|modules\.builtin.*|{PI_TREES}|({'|'.join(MODULES)})\.ko(\.xz)?"
    into.mkdir()
    with debian.downloaded(release.image, suite=release.suite,
                           architecture=flavour.architecture) as (deb,):
        debian.extract_some(deb, into, wanted)
    for packed in into.glob("*.ko.xz"):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
        packed.unlink()
    next(into.glob("vmlinuz-*")).rename(into / "Image")


def _unpack_headers(release: releases.Release, flavour: releases.Flavour, into: Path) -> None:
    debian.extract(into, release.kbuild, suite=release.suite,
                   architecture=debian.host_architecture())
    debian.extract(into, *release.headers, suite=release.suite, architecture=flavour.architecture)
    tree = into / "usr/src" / release.headers[0]
    makefile, variables = tree / "Makefile", tree / ".kernelvariables"
    makefile.write_text(makefile.read_text().replace("/usr/src", f"{into}/usr/src"))
    # Debian 13's cross compiler is not the one that built the kernel.
    variables.write_text(re.sub(r"gcc-\d+", "gcc", variables.read_text()))
    (into / "headers").symlink_to(tree)


def _download(flavour: releases.Flavour) -> Path:
    """The kernel and its modules in `boot`, and `headers` with build tools for the host."""
    def fill(directory: Path) -> None:
        def fetch(release: releases.Release) -> None:
            say(f"Downloading Debian's kernel {release.abi}-{flavour.name} from {release.suite}")
            with ThreadPoolExecutor() as pool:
                image = pool.submit(_unpack_image, release, flavour, directory / "boot")
                _unpack_headers(release, flavour, directory)
                image.result()

        debian.take_first(f"{flavour.name} kernel", releases.prebuilt(flavour), directory, fetch)

    return cached(f"debian-{flavour.name}", digest(releases.SERIES, PI_TREES, *MODULES), fill)


def headers(name: str = "stock") -> Path:
    """Debian's own headers, which have no charlcd."""
    return (_download(KERNELS[name].flavour) / "headers").resolve()


def _source(series: str, folder: str, names: tuple[str, ...]) -> Path:
    """Some files from a folder in drivers/."""
    def fill(directory: Path) -> None:
        tarball = releases.tarball(releases.source(series))
        top = tarball.name.removesuffix(".tar.xz")
        # With --occurrence, tar stops early: for charlcd, a sixth of the way through.
        run("tar", "-xf", tarball, "-C", directory, "--occurrence", "--strip-components=3",
            *(f"{top}/drivers/{folder}/{name}" for name in names))

    return cached(folder, digest(series, *names), fill)


def _charlcd_source(series: str) -> Path:
    return _source(series, "auxdisplay", CHARLCD)


def sn3218_driver(name: str, tree: Path) -> Path:
    """The kernel's own module, which Raspberry Pi OS ships and Debian does not build."""
    def fill(directory: Path) -> None:
        series = releases.series_of(headers(name).name)
        shutil.copy(_source(series, "leds", (f"{SN3218}.c",)) / f"{SN3218}.c", directory)
        (directory / "Kbuild").write_text(f"obj-m := {SN3218}.o\n")
        run("make", "-C", tree, f"M={directory}", "modules")

    return cached(SN3218, digest(tree.name), fill) / f"{SN3218}.ko"


def _add_charlcd(tree: Path, series: str) -> None:
    """Leave the headers as they would be had Debian chosen CONFIG_CHARLCD=m."""
    source = shutil.copytree(_charlcd_source(series), tree / "charlcd")
    (source / "Kbuild").write_text("obj-m := charlcd.o\nccflags-y := -DCONFIG_CHARLCD_BL_FLASH\n")
    run("make", "-C", tree, f"M={source}", "modules")
    for name, addition in (("Module.symvers", (source / "Module.symvers").read_text()),
                           ("include/config/auto.conf", "CONFIG_CHARLCD=m\n")):
        with open(tree / name, "a") as file:
            file.write(addition)


def _use_modpost(tree: Path, modpost: Path) -> None:
    """Debian's, on a 64-bit host, takes a 32-bit module's match tables for the wrong size."""
    scripts = (tree / "scripts").resolve()
    (tree / "scripts").unlink()
    shutil.copytree(scripts, tree / "scripts", ignore_dangling_symlinks=True)
    shutil.copy(modpost, tree / "scripts/mod/modpost")


def build(name: str, modpost_for_arm: Callable[[str], Path]) -> Path:
    """A directory that serves as a built kernel's does: Image, modules.order, and Kbuild."""
    kernel = KERNELS[name]
    architecture = kernel.architecture
    if architecture.packages:
        install(*architecture.packages)

    def fill(tree: Path) -> None:
        with ThreadPoolExecutor() as pool:
            # Started early to save time. If it fails, so will the call that needs it.
            if kernel.charlcd:
                pool.submit(_charlcd_source, releases.SERIES)
            theirs = headers(name)
        # Without vmlinux, modules get no BTF, which would take pahole and debugging information.
        shutil.copytree(theirs, tree, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("vmlinux", "scripts", "tools"))
        for folder in ("scripts", "tools"):
            (tree / folder).symlink_to((theirs / folder).resolve())
        shutil.copytree(_download(kernel.flavour) / "boot",
                        tree / f"arch/{architecture.linux}/boot")
        with open(tree / ".kernelvariables", "a") as variables:
            variables.write(f"KCFLAGS += -g0\noverride CROSS_COMPILE = {architecture.cross}\n")
        series = releases.series_of(theirs.name)
        if architecture != ARM64:
            _use_modpost(tree, modpost_for_arm(series))
        if kernel.charlcd:
            _add_charlcd(tree, series)
        (tree / "modules.order").write_text("".join(
            f"{module.relative_to(tree)}\n" for module in sorted(tree.rglob("*.ko"))))

    return cached(f"kernel-{name}", digest(releases.SERIES, kernel.name, PI_TREES, *MODULES), fill)
