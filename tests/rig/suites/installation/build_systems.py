# SPDX-License-Identifier: GPL-2.0
"""The calls that Yocto and Buildroot make, a cross build by hand, and "make in-tree"."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from rig.cases import Cases, expect, expect_in, refused
from rig.guests import kernel
from rig.host import CACHE, JOBS, ROOT, install, run
from . import product
from .packages import VERSION, only
from .roots import Root

RECIPES = ROOT / "packaging/yocto/recipes-kernel/ea-dog"
MODULES = ["ea-dog-gpio.ko", "ea-dog-i2c.ko", "ea-dog-spi.ko", "ea-dog.ko"]
RULES = "lib/udev/rules.d/60-ea-dog.rules"
BUILD_ID = "ea0d06ea0d06ea0d"
NO_PRODUCTS = shutil.ignore_patterns(".git", "build", "generated", "Module.symvers",
                                     "modules.order", "*.o", "*.ko", ".*.cmd")


def _kernel() -> tuple[Path, Path]:
    """Return a kernel's source, and the separate folder in which it was built."""
    return kernel.source(kernel.FLAVOURS["pi"]), kernel.build("pi")


def _checkout(folder: Path) -> Path:
    shutil.copytree(ROOT, folder, ignore=NO_PRODUCTS)
    return folder


def _expect_arm64(*files: Path) -> None:
    for file in files:
        expect_in("AArch64", run("readelf", "--file-header", file))


def _expect_modules(stage: Path) -> None:
    found = sorted(stage.rglob("*.ko"))
    expect([path.name for path in found] == MODULES, f"the kernel modules are {found}")
    _expect_arm64(*found)
    expect_in("charlcd_register", run(f"{kernel.CROSS}nm", "--undefined-only", found[-1]))


def _stops_at_warnings(source: Path) -> bool:
    return "-Werror" in only(source, "drivers/**/.core.o.cmd").read_text().split()


def _unpack(recipe: str, folder: Path) -> Path:
    """Copy the files that the recipe names, and no others."""
    text = (RECIPES / "ea-dog.inc").read_text() + (RECIPES / recipe).read_text()
    whole = _checkout(folder.with_suffix(".whole"))
    for name in re.findall(r"file://(\S+);subdir", text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (whole / name).rename(folder / name)
    return folder


def yocto_modules(scratch: Path) -> None:
    tree, output = _kernel()
    source, stage = _unpack("ea-dog.bb", scratch / "source"), scratch / "image"
    make = ("env", "ARCH=arm64", f"CROSS_COMPILE={kernel.CROSS}", f"KBUILD_OUTPUT={output}",
            "make", f"-j{JOBS}", f"KERNEL_SRC={tree}")
    tools = [f"CC={kernel.CROSS}gcc -fuse-ld=bfd -fdebug-prefix-map={source}=/usr/src/debug",
             f"LD={kernel.CROSS}ld.bfd", f"OBJCOPY={kernel.CROSS}objcopy",
             f"STRIP={kernel.CROSS}strip", f"O={output}", "KBUILD_EXTRA_SYMBOLS="]
    run(*make, "clean", cwd=source)
    run(*make, f"KERNEL_PATH={tree}", "KERNEL_VERSION=6.12", f"AR={kernel.CROSS}ar", *tools,
        cwd=source)
    expect(not _stops_at_warnings(source), "a user's build has -Werror")
    run(*make, "DEPMOD=echo", f"MODLIB={stage}/lib/modules/6.12",
        f"INSTALL_FW_PATH={stage}/lib/firmware", *tools, "modules_install", cwd=source)
    _expect_modules(stage / "lib/modules/6.12")
    expect_in("ea_dog_probe", (source / "Module.symvers").read_text())


def yocto_tools(scratch: Path) -> None:
    """Run the recipe's own shell functions, with its variables in the environment."""
    source, stage = _unpack("ea-dog-tools.bb", scratch / "source"), scratch / "image"
    recipe = (RECIPES / "ea-dog-tools.bb").read_text()
    without_term = re.findall(r'PACKAGECONFIG\[term\] = ".*?,(.*?),', recipe)[0]
    script = [*re.findall(r"^do_\w+\(\) \{$.*?^\}$", recipe, re.MULTILINE | re.DOTALL),
              "EXTRA_OEMAKE=" + re.findall(r"^EXTRA_OEMAKE = (.*)", recipe, re.MULTILINE)[0],
              f'oe_runmake() {{ make -j{JOBS} $EXTRA_OEMAKE "$@"; }}', "do_compile", "do_install"]
    run("env", f"S={source}", f"B={source}", f"D={stage}", "prefix=/usr",
        "nonarch_base_libdir=/usr/lib", f"PACKAGECONFIG_CONFARGS={without_term}",
        f"CC={kernel.CROSS}gcc -mcpu=cortex-a57 -fstack-protector-strong -Werror=format-security",
        "CFLAGS=-O2 -g", f"LDFLAGS=-Wl,--as-needed -Wl,--build-id=0x{BUILD_ID}",
        "sh", "-ec", "\n".join(script), cwd=source)
    _expect_arm64(stage / "usr/bin/ea-dog")
    expect_in(BUILD_ID, run("readelf", "--notes", stage / "usr/bin/ea-dog"))
    only(stage / "usr", RULES)


def _buildroot(source: Path, stage: Path, *options: str) -> None:
    run("make", f"-j{JOBS}", "-f", ROOT / "tests/install/buildroot.mk", f"BUILD_DIR={source}",
        f"LINUX_DIR={_kernel()[1]}", f"TARGET_CROSS={kernel.CROSS}", f"TARGET_DIR={stage}",
        f"BR2_EXTERNAL_EA_DOG_PATH={source}/packaging/buildroot",
        *(f"BR2_PACKAGE_{option}=y" for option in options))


def buildroot(scratch: Path) -> None:
    source, plain, rich = _checkout(scratch / "source"), scratch / "plain", scratch / "rich"
    _buildroot(source, plain, "EA_DOG_DRIVER", "EA_DOG_TOOLS")
    _expect_modules(plain)
    _expect_arm64(plain / "usr/bin/ea-dog")
    listed = (plain / "etc/modules-load.d/ea-dog.conf").read_text().split()
    expect(listed == ["ea-dog-gpio", "ea-dog-i2c", "ea-dog-spi"], f"the boot loads {listed}")

    _buildroot(source, rich, "EA_DOG_TOOLS", "HAS_UDEV", "LCDPROC")
    _expect_arm64(rich / "usr/bin/ea-dog", rich / "usr/lib/lcdproc/ea_dog.so")
    only(rich / "usr", RULES)
    expect(not list(rich.rglob("*.ko")), "the kernel modules were not asked for")


def by_hand(scratch: Path) -> None:
    """Run as root on a system that has DKMS and apt, and change nothing of it."""
    tree, output = _kernel()
    source, root = _checkout(scratch / "source"), Root(scratch / "system")
    for command in ("apt-get", "dkms", "sudo"):
        root.stand_in(command, f"touch /etc/{command}-ran")
    before = root.files()
    cross = (f"-j{JOBS}", "ARCH=arm64", f"CROSS_COMPILE={kernel.CROSS}", "WERROR=1")
    # These paths are relative, as a person would type them.
    target = (*cross, f"KERNEL_SRC={os.path.relpath(tree, source)}",
              f"O={os.path.relpath(output, source)}")

    root.run("make", *target, "modules_install", "DESTDIR=../modules", cwd=source)
    _expect_modules(scratch / "modules")
    expect(_stops_at_warnings(source), "WERROR=1 has no effect")

    root.run("make", *target, "install", "DESTDIR=../product", "PREFIX=/usr", cwd=source)
    _expect_modules(scratch / "product")
    _expect_arm64(scratch / "product/usr/bin/ea-dog")
    only(scratch / "product/usr", RULES)
    expect_in("ea-dog-spi", only(scratch / "product", "lib/modules/*/modules.alias").read_text()
              .replace("_", "-"))

    root.run("make", *cross, "install", "DESTDIR=../dkms", cwd=source)
    for name in (f"src/ea-dog-{VERSION}/dkms.conf", "local/bin/ea-dog", f"local/{RULES}"):
        only(scratch / "dkms/usr", name)

    expect_in("needs DESTDIR", root.refuses("make", *target, "install", cwd=source))
    expect_in("no DESTDIR", root.refuses("make", "uninstall", "DESTDIR=../dkms", cwd=source))
    root.expect_only(before)
    expect(not list(root.path("/lib/modules/").iterdir()), "depmod ran on the build host")


def _contents(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def in_tree(scratch: Path) -> None:
    """Use the few files of a kernel that it reads. "make test-kernels" builds whole ones."""
    run("cp", "-r", "--parents", "Makefile", "drivers/auxdisplay", "include/linux/cleanup.h",
        scratch, cwd=_kernel()[0])
    command = ("make", "-C", ROOT, "in-tree", f"KSRC={scratch}")
    folder = scratch / "drivers/auxdisplay/ea-dog"
    run(*command)
    first = _contents(scratch)
    (folder / "driver/of-an-older-version.c").touch()
    run(*command)
    expect(_contents(scratch) == first, "the second run left something else than the first")

    (folder / "version").unlink()
    expect_in("left alone", refused(*command))
    run("sed", "-i", "s/^VERSION = .*/VERSION = 5/", scratch / "Makefile")
    expect_in("too old", refused(*command))
    expect_in("not a kernel's source", refused(*command, f"KSRC={scratch}/drivers"))
    expect_in("KSRC=", refused(*command, "KSRC="))


def examples(_: Path) -> None:
    product.boot_with_its_files()


def versions(_: Path) -> None:
    expect_in(f'PV = "{VERSION}"', (RECIPES / "ea-dog.inc").read_text())
    expect_in(f"({VERSION})", (ROOT / "debian/changelog").read_text().partition("\n")[0])
    expect_in(run("md5sum", ROOT / "COPYING").split()[0], (RECIPES / "ea-dog.inc").read_text())


CHECKS = {
    "the recipes and the changelog have this version and licence": versions,
    "make in-tree can be run twice, and refuses a tree that it cannot serve": in_tree,
    "Yocto's calls build and install the kernel modules": yocto_modules,
    "Yocto's recipe builds and installs the command": yocto_tools,
    "Buildroot's package builds and installs what is selected": buildroot,
    "with DESTDIR, nothing outside it changes": by_hand,
    "the greeting and the service of product.md work as printed": examples,
}


def run_all(names: list[str]) -> bool:
    known = [check.__name__ for check in CHECKS.values()]
    expect(set(names) <= set(known), f"ONLY takes: {' '.join(known)}")
    install("ccache", "kmod")
    cases = Cases()
    for title, check in CHECKS.items():
        if names and check.__name__ not in names:
            continue
        if check is by_hand and os.geteuid():
            cases.skip(title, "the sandbox needs root")
            continue
        with cases.case(title), tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            check(Path(scratch))
    return cases.finish()
