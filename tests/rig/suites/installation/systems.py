# SPDX-License-Identifier: GPL-2.0
"""Installing on each kind of system: the cause is named, and the cure works."""

import lzma
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from rig.cases import Cases, expect, expect_guest_passes, expect_in
from rig.guests import guest, headers
from rig.host import ROOT, run
from . import packages
from .doctor import DOCTOR, LINE, MAINLINE, expect_missing
from .roots import CONFIG, DEVICETREE, PI_3, PI_4, PI_5, STOCK_CONFIG, V8, Root

NEWER = "6.18.60+rpt-rpi-v8"
V7L = "6.12.47+rpt-rpi-v7l"
V7 = "6.12.47+rpt-rpi-v7"
UBUNTU = "6.17.0-1003-raspi"
UBUNTU_CONFIG = "[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\nkernel=vmlinuz\n"
CUSTOM = "/etc/default/raspi-firmware-custom"
DEBIAN_CONFIG = f"# This file is generated. Your own lines go in {CUSTOM}.\nupstream_kernel=1\n"
REINSTALL_FIRMWARE = "sudo apt install --reinstall raspi-firmware\n"
# For each kernel that lacks its headers, the advice must contain these words.
WITHOUT_HEADERS = {
    "6.12.47+rpt-rpi-2712":
        "apt install linux-headers-6.12.47+rpt-rpi-2712 linux-headers-rpi-2712\n",
    "6.1.0-rpi7-rpi-v8": "apt install linux-headers-6.1.0-rpi7-rpi-v8 linux-headers-rpi-v8\n",
    "6.12.48+deb13-arm64": "apt install linux-headers-6.12.48+deb13-arm64\n",
    UBUNTU: f"apt install linux-headers-{UBUNTU} linux-headers-raspi\n",
    "6.12.58-v8+": REINSTALL_FIRMWARE,
    "6.18.2-v8-16k+": REINSTALL_FIRMWARE,
    "6.1.21-v8+": "too old",
}
# On the 32-bit image: the board, its 32-bit kernels, and whether arm_64bit=0 is a way out.
WORD_SIZES = {
    "Bookworm on a Pi 4": (PI_4, [V7, V7L], True),
    "Bookworm on a Pi 5": (PI_5, [V7, V7L], False),
    "Trixie on a Pi 4": (PI_4, [V7], False),
    "Trixie on a Pi 3": (PI_3, [V7], True),
}


@dataclass
class Goods:
    """What every scenario starts from."""
    cases: Cases
    scratch: Path
    url: str
    source: Path
    dkms: Path
    tools: Path


def _expect_no_success(said: str, cure: str) -> None:
    expect_in(cure, said)
    for wrong in ("reboot", "is installed", "raspberrypi-kernel-headers"):
        expect(wrong not in said.lower(), said)


def without_headers(goods: Goods) -> None:
    root = Root(goods.scratch / "bare")
    root.run("dpkg", "--install", goods.tools)
    from_source = Root(goods.scratch / "bare-source")
    for release, cure in WITHOUT_HEADERS.items():
        with goods.cases.case(f"without the headers of {release}, all name the cure"):
            for each in (root, from_source):
                each.release = release
                each.add_kernel()
            before = from_source.files()
            for target in ("modules", "install"):
                _expect_no_success(from_source.refuses("make", target, cwd=goods.source), cure)
            from_source.expect_only(before)
            expect_missing(root, "headers", cure)
            _expect_no_success(root.refuses("dpkg", "--install", goods.dkms), cure)
        for each in (root, from_source):
            shutil.rmtree(each.path(f"/lib/modules/{release}"))

    with goods.cases.case("the package installs where there is no kernel at all"):
        expect_in("has no kernel", root.run("dpkg", "--configure", "ea-dog-dkms"))


def word_sizes(goods: Goods) -> None:
    for name, (model, kernels, way_out) in WORD_SIZES.items():
        root = Root(goods.scratch / name.replace(" ", "-"), model=model)
        root.make_32_bit()
        root.add_kernel(image="kernel8.img")
        root.write(CONFIG, STOCK_CONFIG + "arm_64bit=1\n" * (model == PI_3))
        for release in kernels:
            root.add_kernel(release)
        with goods.cases.case(f"32-bit {name} with the 64-bit kernel"):
            said = [root.refuses("make", "install", cwd=goods.source),
                    root.refuses("dpkg", "--install", goods.dkms, goods.tools),
                    root.refuses("ea-dog", "doctor")]
            for text in said:
                _expect_no_success(text, "32-bit system with the 64-bit kernel")
                expect_in("64-bit image", text)
                expect(("arm_64bit=0" in text) == way_out, text)
                expect("linux-headers-rpi-v8" not in text, text)
        if model != PI_4 or not way_out:
            continue
        with goods.cases.case("arm_64bit=0 cures it"):
            root.add_pi_kernel(V7L)
            # A zImage does not show its name.
            for image in (f"/boot/vmlinuz-{V7L}", "/boot/firmware/kernel7l.img"):
                root.write(image, "zImage")
            root.write(CONFIG, f"{STOCK_CONFIG}arm_64bit=0\n")
            expect_in(f"With kernel {V7L}", root.run("dpkg", "--configure", "ea-dog-dkms"))
            expect_missing(root, "DKMS", f"Reboot into {V7L}")


def next_boot(goods: Goods) -> None:
    root = Root(goods.scratch / "next-boot")
    root.add_pi_kernel(image="kernel8.img")
    with goods.cases.case("doctor: DKMS: the driver is not installed"):
        root.run("dpkg", "--install", goods.tools)
        expect_missing(root, "DKMS", "make install")
    with goods.cases.case("doctor: DKMS: the first installation did not build"):
        settings = root.write("/etc/dkms/ea-dog.conf", 'MAKE[0]+=" EA_DOG_WITHOUT=lcd"\n')
        _expect_no_success(root.refuses("dpkg", "--install", goods.dkms), "EA_DOG_WITHOUT takes")
        expect_missing(root, "DKMS", "/var/log/ea-dog-build.log", "dpkg --configure ea-dog-dkms")
        expect_in("EA_DOG_WITHOUT takes", root.path("/var/log/ea-dog-build.log").read_text())
        root.run("rm", f"/etc/dkms/{settings.name}")
    with goods.cases.case("after rpi-update, the running kernel's driver is no success"):
        root.add_kernel("6.12.58-v8+", image="kernel8.img")
        _expect_no_success(root.refuses("dpkg", "--configure", "ea-dog-dkms"), REINSTALL_FIRMWARE)
        expect_missing(root, "headers", "rpi-update")
    with goods.cases.case("nor is it when a newer kernel waits without headers"):
        root.path("/boot/firmware/kernel8.img").unlink()
        root.add_kernel(NEWER)
        expect_missing(root, "headers", f"apt install linux-headers-{NEWER}")
    with goods.cases.case("doctor: DKMS: a kernel was passed over"):
        root.add_pi_kernel(NEWER)
        expect_missing(root, "DKMS", f"dkms install --force ea-dog/{packages.VERSION} -k {NEWER}")
        shutil.rmtree(root.path(f"/lib/modules/{NEWER}"))
    with goods.cases.case("headers that are gone do not cost the driver"):
        whole = root.in_use()
        root.path(f"/lib/modules/{V8}/build").unlink()
        expect_in("stay in use", root.refuses("dpkg", "--install", goods.dkms))
        expect(root.in_use() == whole, "the driver changed")


def _changed_charlcd(folder: Path) -> Path:
    """The headers of a kernel whose charlcd_register() has another CRC."""
    run("cp", "-al", headers.package("pi"), folder)
    run("sed", "-i", r"s/^0x[0-9a-f]*\tcharlcd_register\t/0x12345678\tcharlcd_register\t/",
        folder / "Module.symvers")
    return folder


def _mismatch(goods: Goods, name: str, prepare: Callable[[Root], None]) -> Root:
    root = Root(goods.scratch / name, model=PI_5)
    prepare(root)
    root.add_pi_kernel()
    changed = _changed_charlcd(goods.scratch / f"{name}-headers")
    with goods.cases.case(f"{name}: a kernel with a changed charlcd installs, with a note"):
        expect_in("/dev/lcd           yes", root.run("dpkg", "--install", goods.dkms, goods.tools))
        expect_in(f"Note: with kernel {NEWER}, ea-dog will serve /dev/lcd by itself",
                  root.upgrade_kernel(NEWER, changed))
        root.expect_registered(packages.VERSION)
        expect_in("charlcd does not match", root.refuses("ea-dog", "doctor"))
    return root


def bookworm_mismatch(goods: Goods) -> None:
    root = _mismatch(goods, "Bookworm", lambda root: None)
    with goods.cases.case("that driver runs, and has /dev/lcd"):
        expect_guest_passes(guest.Guest(
            (ROOT / "tests/install/no-charlcd.sh").read_bytes(), "dogm204-i2c", kernel="pi",
            files={f"modules/{path.stem}": lzma.decompress(path.read_bytes())
                   for path in root.modules(NEWER)}))
    with goods.cases.case("plain make stops at that kernel"):
        source = packages.clone(goods.url, goods.scratch / "plain")
        expect_in("does not match",
                  root.refuses("make", f"KDIR=/lib/modules/{NEWER}/build", cwd=source))


def trixie_mismatch(goods: Goods) -> None:
    root = _mismatch(goods, "Trixie", Root.make_trixie)
    with goods.cases.case("Trixie: installing again says so too"):
        expect_in("/dev/lcd           yes, by itself: this kernel's charlcd does not match",
                  root.run("dpkg", "--install", goods.dkms))
    with goods.cases.case("Trixie: a failed reinstall leaves the driver"):
        whole = root.in_use()
        root.refuses("dpkg", "--install",
                     packages.broken_package(goods.dkms, goods.scratch / "trixie-broken"))
        expect(root.in_use() == whole, "the driver changed")
        root.expect_registered(packages.VERSION)


def _flash_kernel(root: Root) -> None:
    """Update the kernel as flash-kernel does. It copies none of current/'s files to new/."""
    root.write("/boot/firmware/new/state", "unknown\n")
    folder = root.write("/boot/firmware/new/overlays/README", "").parent
    for overlay in root.path("/etc/flash-kernel/dtbs").rglob("*.dtbo"):
        shutil.copy(overlay, folder)


def ubuntu(goods: Goods) -> None:
    root = Root(goods.scratch / "ubuntu", UBUNTU, overlays="/boot/firmware/current/overlays")
    root.write(CONFIG, UBUNTU_CONFIG + LINE)
    root.path("/etc/flash-kernel/dtbs").mkdir(parents=True)
    root.add_pi_kernel(image="current/vmlinuz")
    with goods.cases.case("Ubuntu: a charlcd that is in a package of its own is named"):
        root.path(f"/lib/modules/{UBUNTU}/kernel/charlcd.ko.xz").unlink()
        cure = f"apt install linux-modules-extra-{UBUNTU}"
        _expect_no_success(root.refuses("dpkg", "--install", goods.dkms, goods.tools), cure)
        expect_missing(root, "DKMS", cure)
    with goods.cases.case("Ubuntu 25.10: the overlays go below os_prefix"):
        root.path(f"/lib/modules/{UBUNTU}/build").unlink()
        root.add_pi_kernel()
        expect_in("/boot/firmware/current/overlays", root.run("dpkg", "--configure", "-a"))
        whole = root.in_use()
        expect(not root.path("/boot/firmware/overlays").exists(), "and to a folder of no use")
    with goods.cases.case("Ubuntu 25.10: they survive a kernel update"):
        _flash_kernel(root)
        expect_in("ok: overlay file: in /boot/firmware/new/", root.refuses("ea-dog", "doctor"))
        for old, new in (("current", "old"), ("new", "current")):
            root.path(f"/boot/firmware/{old}").rename(root.path(f"/boot/firmware/{new}"))
        expect(root.in_use() == whole, "the overlays changed")
    with goods.cases.case("doctor: Ubuntu 25.10: overlays in a folder that is not read"):
        root.path("/boot/firmware/overlays").mkdir()
        name = "ea-dogm204-i2c.dtbo"
        (root.overlays / name).rename(root.path(f"/boot/firmware/overlays/{name}"))
        expect_missing(root, "overlay file", f"/boot/firmware/current/overlays lacks {name}")
    with goods.cases.case("Ubuntu 25.10: removal finds every copy"):
        root.run("dpkg", "--remove", "ea-dog-dkms", "ea-dog-tools")
        left = [name for name in root.files() if "ea-do" in name or name.endswith("dtbs/overlays")]
        expect(not left, "\n".join(left))


def _mainline_tree(goods: Goods, root: Root) -> None:
    root.write(f"{DEVICETREE}/__symbols__/spi0_gpio7", "")
    cure = (f"  {MAINLINE}", f"in {CUSTOM}, run 'sudo update-initramfs -u -k all'")
    with goods.cases.case("Debian on a Pi: the installer names the line that is missing"):
        root.write(CONFIG, DEBIAN_CONFIG + LINE)
        said = root.run("dpkg", "--install", goods.dkms)
        for part in cure:
            expect_in(part, said)
        root.in_use()
    for lines in ("", MAINLINE, LINE, LINE + MAINLINE, f"[pi5]\n#{MAINLINE}[all]\n{LINE}"):
        with goods.cases.case(f"doctor: Debian on a Pi: it names that line, given {lines!r}"):
            root.write(CONFIG, DEBIAN_CONFIG + lines)
            expect_missing(root, "config.txt", *cure)
    with goods.cases.case("doctor: Debian on a Pi: lines that a kernel update would remove"):
        root.write(CONFIG, DEBIAN_CONFIG + MAINLINE + LINE)
        expect_in(f"Copy its lines to {CUSTOM}", root.refuses(*DOCTOR))
        root.write(CUSTOM, MAINLINE + LINE)
        expect("warning" not in root.refuses(*DOCTOR), "the warning stays")
        expect_missing(root, "devicetree", "Reboot")
    with goods.cases.case("doctor: Debian on a Pi: lines that have yet to reach config.txt"):
        root.write(CONFIG, DEBIAN_CONFIG)
        expect_missing(root, "config.txt", "does not yet", "update-initramfs")
    with goods.cases.case("Debian on a Pi: removal takes the folder that was made"):
        root.run("dpkg", "--remove", "ea-dog-dkms")
        expect(not root.overlays.exists(), "it is still there")


def debian(goods: Goods) -> None:
    """Debian's kernel has no charlcd, and its boot partition has no folder for overlays."""
    root = Root(goods.scratch / "debian", "6.12.48+deb13-arm64")
    shutil.rmtree(root.overlays)
    build = goods.scratch / "debian-headers"
    run("cp", "-al", headers.package("pi"), build)
    run("sed", "-i", "/CHARLCD/d", build / "include/config/auto.conf")
    root.add_kernel(build=build)
    with goods.cases.case("a boot partition that is not mounted is named"):
        root.path(CONFIG).unlink()
        root.write("/etc/fstab", "/dev/mmcblk0p1 /boot/firmware vfat defaults 0 2\n")
        _expect_no_success(root.refuses("dpkg", "--install", goods.dkms, goods.tools),
                           "sudo mount /boot/firmware")
    with goods.cases.case("a kernel without charlcd: the closing message says what it will have"):
        root.write(CONFIG, "upstream_kernel=1\n")
        said = root.run("dpkg", "--configure", "ea-dog-dkms")
        for part in ("/sys/class/ea-dog  yes", "/dev/lcd           yes\n",
                     "needs a node in your devicetree"):
            expect_in(part, said)
        expect_missing(root, "devicetree", "Add a node")
    _mainline_tree(goods, root)


SCENARIOS = [bookworm_mismatch, trixie_mismatch, next_boot, ubuntu, debian, word_sizes,
             without_headers]
