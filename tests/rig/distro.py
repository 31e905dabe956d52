# SPDX-License-Identifier: GPL-2.0
"""Debian's prebuilt arm64 kernel, with charlcd built beside it, as Raspberry Pi OS has it."""

import lzma
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import debian
from .host import cached, digest, run, say

SERIES = "6.12"
# Of its thousands of modules, those that a display's wiring, systemd or a recipe can need.
MODULES = ("autofs4", "dummy", "fixed", "gpio_backlight", "i2c-algo-bit", "i2c-dev", "i2c-gpio",
           "led_bl", "pwm_bl", "spi-bitbang", "spi-gpio")
# Work at boot that is of no use here, and that emulation makes long
CMDLINE = ("cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list,"
           "init_blk_tracer,bpf_dummy_struct_ops_init,bpf_tcp_ca_kfunc_init")
CHARLCD = ("charlcd.c", "charlcd.h")


def _release() -> str:
    depends = debian.apt("apt-cache", "depends", f"linux-headers-{SERIES}-arm64")
    return str(re.findall(r"Depends: linux-headers-(\S+)-arm64", depends)[0])


def headers(release: str | None = None) -> Path:
    """Debian's own arm64 headers, with the build tools of the host's architecture."""
    def fill(directory: Path) -> None:
        say("Downloading Debian's kernel headers")
        name = release or _release()
        debian.extract(directory, f"linux-kbuild-{name}", architecture=debian.host_architecture())
        debian.extract(directory, f"linux-headers-{name}-arm64", f"linux-headers-{name}-common")
        tree = directory / f"usr/src/linux-headers-{name}-arm64"
        makefile, variables = tree / "Makefile", tree / ".kernelvariables"
        makefile.write_text(makefile.read_text().replace("/usr/src", f"{directory}/usr/src"))
        # Debian 13's cross compiler is not the one that built the kernel.
        variables.write_text(re.sub(r"gcc-\d+", "gcc", variables.read_text()))

    return next(cached("headers-distro", digest(release or SERIES), fill).glob("usr/src/*-arm64"))


def _unpack_image(release: str, into: Path) -> None:
    say(f"Downloading Debian's kernel {release}")
    with debian.downloaded(f"linux-image-{release}-arm64-unsigned") as (deb,):
        debian.extract_some(deb, into, "*/vmlinuz-*", "*/modules.builtin*",
                            *(f"*/{name}.ko.xz" for name in MODULES))
    for packed in into.glob("*.ko.xz"):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
        packed.unlink()


def _unpack_charlcd(into: Path) -> None:
    top = f"linux-source-{SERIES}"
    # With --occurrence, tar stops a sixth of the way through.
    run("tar", "-xf", debian.unpacked(top) / f"usr/src/{top}.tar.xz", "-C", into, "--occurrence",
        "--strip-components=3", *(f"{top}/drivers/auxdisplay/{name}" for name in CHARLCD))


def _add_charlcd(tree: Path, source: Path) -> None:
    """Leave the headers as they would be had Debian chosen CONFIG_CHARLCD=m."""
    (source / "Kbuild").write_text("obj-m := charlcd.o\nccflags-y := -DCONFIG_CHARLCD_BL_FLASH\n")
    run("make", "-C", tree, f"M={source}", "modules")
    for name, addition in (("Module.symvers", (source / "Module.symvers").read_text()),
                           ("include/config/auto.conf", "CONFIG_CHARLCD=m\n")):
        with open(tree / name, "a") as file:
            file.write(addition)


def build() -> Path:
    """A directory that serves as a built kernel's does: Image, modules.order, and Kbuild."""
    def fill(tree: Path) -> None:
        release, boot, charlcd = _release(), tree / "arch/arm64/boot", tree / "charlcd"
        boot.mkdir(parents=True)
        charlcd.mkdir()
        with ThreadPoolExecutor() as pool:
            unpacking = [pool.submit(_unpack_image, release, boot),
                         pool.submit(_unpack_charlcd, charlcd)]
            theirs = headers(release)
            for job in unpacking:
                job.result()
        next(boot.glob("vmlinuz-*")).rename(boot / "Image")
        # Without vmlinux, modules get no BTF, which would take pahole and debugging information.
        shutil.copytree(theirs, tree, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("vmlinux", "scripts", "tools"))
        for name in ("scripts", "tools"):
            (tree / name).symlink_to((theirs / name).resolve())
        with open(tree / ".kernelvariables", "a") as variables:
            variables.write("KCFLAGS += -g0\n")
        _add_charlcd(tree, charlcd)
        (tree / "modules.order").write_text("".join(
            f"{module.relative_to(tree)}\n" for module in sorted(tree.rglob("*.ko"))))

    return cached("kernel-distro", digest(SERIES, *MODULES), fill)
