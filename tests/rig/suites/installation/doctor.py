# SPDX-License-Identifier: GPL-2.0
"""What "ea-dog doctor" says of an installed root, as each link is broken in turn."""

import re
import shutil

from rig.archive import debian
from rig.cases import Cases, expect, expect_in
from rig.host import ROOT
from .roots import CONFIG, DEVICETREE, PI_3, PI_4, PI_5, STOCK_CONFIG, Root

DOCTOR = ("ea-dog", "doctor")
LINE = "dtoverlay=ea-dogm204-i2c\n"
MAINLINE = "dtoverlay=ea-dog-mainline\n"
LONG = ("dtoverlay=ea-dogm162-4bit,pin_rs=17,pin_en=27,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25,"
        "pin_reset=12,5v")
DEVICE = "/sys/bus/i2c/devices/1-003c"
NODE = f"{DEVICETREE}/i2c/display@3c"
TEXT = "/sys/class/ea-dog/dog0/text"

# The model, what is added to config.txt, the missing link, and part of its cure.
BROKEN_CONFIGS = [
    (PI_4, "", "config.txt", "No line names a display"),
    (PI_4, MAINLINE, "config.txt", "No line names a display"),
    (PI_4, f"#{LINE}", "config.txt", "No line names a display"),
    (PI_4, f"[cm4]\n{LINE}", "config.txt", "config.txt:6 is under [cm4]"),
    (PI_3, f"[pi4]\n{LINE}", "config.txt", "under [pi4]"),
    (PI_5, f"[none]\n[pi5]\n{LINE}", "config.txt", "under [none]"),
    (PI_4, "[pi5]\ninclude extra.txt\n", "config.txt", "under [pi5]"),
    (PI_4, "dtoverlay = ea-dogm204-i2c\n", "config.txt", "without spaces"),
    (PI_4, "dtoverlay=ea-dogm240-i2c\n", "overlay file", "ea-dogm204-i2c"),
    (PI_4, "dtoverlay=ea-dogm204-i2c,adress=0x3d\n", "config.txt", "no parameter 'adress'"),
    (PI_4, f"{LONG}\n", "config.txt", 'loses ",5v"'),
    (PI_4, f"{LONG}\n", "config.txt", "  dtoverlay=ea-dogm162-4bit,5v,pin_rs=17"),
    (PI_4, f"{LINE}dtparam=contrast={'0' * 81}9\n", "config.txt", "config.txt:6 has 99 characters"),
    (PI_4, LINE, "devicetree", "Reboot"),
]
# The model, what is added to config.txt, and part of the warning, if there is to be one.
SOUND_CONFIGS = [
    (PI_4, LINE.replace("\n", "\r\n"), ""),
    (PI_4, "include extra.txt\ninclude absent.txt\ninclude config.txt\n", ""),
    (PI_3, f"[pi4]\n[pi3+]\n{LINE}", ""),
    (PI_4, f"{LINE}dtparam=contrast={'0' * 80}9\n", ""),
    (PI_4, f"{MAINLINE}{LINE}", "config.txt:5 is only for a mainline devicetree"),
    (PI_4, "dtoverlay=ea-dogm204-i2c,speed=400000\n", "At 400000 Hz"),
    (PI_4, "dtoverlay=ea-dogm204-i2c,speed=200000\n", ""),
    (PI_5, "dtoverlay=ea-dogm204-i2c,speed=400000\n", ""),
    (PI_3, f"dtparam=i2c_arm=on,i2c_arm_baudrate=250000\n{LINE}", "At 250000 Hz"),
    (PI_4, f"dtoverlay=i2c3,baudrate=400000\n{LINE}dtparam=i2c-path=i2c3\n", "At 400000 Hz"),
    (PI_4, "dtparam=i2c_baudrate=400000\ndtoverlay=ea-dogm204-i2c,i2c-path=i2c_gpio\n", ""),
    (PI_4, "dtoverlay=ea-dogm204-spi,speed=100000\n", "Leave 'speed' out"),
    (PI_4, "dtoverlay=ea-dogm204-spi,speed=125000\n", ""),
    (PI_5, f"{LINE}dtparam=backlight-pwm\n", "backlight-pwm-chan=2"),
    (PI_5, f"{LINE}dtparam=backlight-pwm-gpio=19,backlight-pwm-chan=3\n", ""),
]


def expect_missing(root: Root, link: str, *cure: str, prefix: tuple[str, ...] = ()) -> None:
    said = root.refuses(*prefix, *DOCTOR)
    expect(said.count("MISSING") == 1, said)
    expect_in(f"MISSING: {link}\n", said)
    for part in cure:
        expect_in(part, said.partition("MISSING")[2])


def _configure(root: Root, model: str, lines: str) -> None:
    root.write(f"{DEVICETREE}/model", f"{model}\0")
    root.write(CONFIG, STOCK_CONFIG + lines)


def _boot_files(cases: Cases, root: Root) -> None:
    root.write("/boot/firmware/extra.txt", LINE)
    for label in ("spi0_gpio7", "spi0_pins"):
        root.write(f"{DEVICETREE}/__symbols__/{label}", "")
    for model, lines, link, cure in BROKEN_CONFIGS:
        with cases.case(f"doctor: {link}: {cure}"):
            _configure(root, model, lines)
            expect_missing(root, link, cure)

    with cases.case("doctor: the line is in the config.txt that is not read"):
        _configure(root, PI_4, "")
        stray = root.write("/boot/config.txt", LINE)
        expect_missing(root, "config.txt", "Move it to /boot/firmware/config.txt")
        stray.unlink()

    with cases.case("doctor: an overlay file is gone, and its cure brings it back"):
        _configure(root, PI_4, LINE)
        (root.overlays / "ea-dogm204-i2c.dtbo").unlink()
        expect_missing(root, "overlay file", "lacks ea-dogm204-i2c.dtbo")
        root.run("sh", "-c", root.refuses(*DOCTOR).rpartition("sudo ")[2])
        expect_missing(root, "devicetree")


def _binding(cases: Cases, root: Root) -> None:
    compatible = "display-visions,dogm204\0"
    with cases.case("doctor: binding: the bus is off"):
        root.write(f"{NODE}/compatible", compatible)
        expect_missing(root, "binding", "its bus has no such device")
    with cases.case("doctor: binding: the module is not loaded"):
        root.write(f"{DEVICE}/uevent", "").with_name("of_node").symlink_to(NODE)
        expect_missing(root, "binding", "sudo modprobe ea-dog-i2c")
    with cases.case("doctor: binding: no ACK"):
        root.write("/sys/bus/i2c/drivers/ea-dog/bind", "")
        root.stand_in("dmesg", "echo 'ea-dog 1-003c: error -ENXIO: no ACK at address 0x3c'")
        expect_missing(root, "binding", "no ACK at address 0x3c", "GPIO 4 (pin 7)")
        wiring = (ROOT / "Documentation/wiring.md").read_text()
        cures = re.findall(r"(dtoverlay=i2c\S+) +(i2c-path=\S+)", root.refuses(*DOCTOR))
        expect(len(cures) == 3 and all(part in wiring for cure in cures for part in cure),
               f"wiring.md does not have {cures}")
    root.path(f"{DEVICE}/driver").symlink_to("../../drivers/ea-dog")


def _permissions(cases: Cases, root: Root) -> None:
    text = root.write(TEXT, "")
    text.with_name("status").write_text("ok\n")
    as_nobody = ("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups")
    under_sudo = ("env", "SUDO_USER=nobody")
    root.stand_in("udevadm", "")
    with cases.case("doctor: permissions: the udev rule has not run"):
        for prefix in (as_nobody, under_sudo):
            expect_missing(root, "permissions", "udevadm trigger", prefix=prefix)
    shutil.chown(text, group="video")
    text.chmod(0o664)
    with cases.case("doctor: permissions: the user is not in the group"):
        for prefix in (as_nobody, under_sudo):
            expect_missing(root, "permissions", "usermod -aG video nobody", prefix=prefix)
    with cases.case("doctor: permissions: the user has yet to log in again"):
        root.run("usermod", "-aG", "video", "nobody")
        expect_missing(root, "permissions", "Log in again", prefix=as_nobody)
        for prefix in (under_sudo, (*as_nobody[:-1], "--init-groups")):
            expect_in("No link is missing", root.run(*prefix, *DOCTOR))


def _with_busybox(cases: Cases, root: Root) -> None:
    """The guests run doctor with busybox too, but they have no boot partition and no DKMS."""
    package = debian.unpacked("busybox", architecture=debian.host_architecture())
    root.write("/usr/lib/busybox/busybox", next(package.glob("**/bin/busybox")).read_bytes())
    root.run("sh", "-c", "cd /usr/lib/busybox && chmod +x busybox && ./busybox --install -s . &&"
             " rm uname dmesg")
    doctor = "PATH=/usr/lib/busybox:$PATH; sh /usr/share/ea-dog/doctor/main.sh || :"
    with cases.case("doctor: busybox's shell and tools say the same as Debian's"):
        for model, lines, *_ in (*BROKEN_CONFIGS, *SOUND_CONFIGS):
            _configure(root, model, lines)
            usual = root.run("sh", "-c", doctor.partition("; ")[2])
            said = root.run("sh", "-c", doctor)
            expect_in("/sys/class/ea-dog  yes", said)
            expect(said == usual, f"With {lines!r}, busybox gives:\n{said}and not:\n{usual}")


def _other_board(cases: Cases, root: Root) -> None:
    with cases.case("doctor: another board's config.txt is not read as a Pi's"):
        _configure(root, "Rockchip RK3288 Asus Tinker Board", "dtoverlay=ea-misspelt\n")
        said = root.run(*DOCTOR)
        expect_in("reset-gpios", said)
        expect("config.txt" not in said and "overlay" not in said, said)


def run_on(cases: Cases, root: Root) -> None:
    """`root` has both packages, and an untouched config.txt."""
    root.stand_in("sudo", 'exec "$@"')
    _boot_files(cases, root)
    _binding(cases, root)
    _permissions(cases, root)
    for model, lines, warning in SOUND_CONFIGS:
        with cases.case(f"doctor: {warning or 'content'}: {model[10:14]} with {lines[:60]!r}"):
            _configure(root, model, lines)
            said = root.run(*DOCTOR)
            expect_in("ok: config.txt", said)
            expect_in(warning, said)
            expect(("warning" in said) == bool(warning), said)
            expect_in("pin_reset", said)
    _with_busybox(cases, root)
    _other_board(cases, root)
    with cases.case("doctor: the second of two displays is not in the devicetree"):
        _configure(root, PI_4, f"{LINE}dtoverlay=ea-dogm204-i2c,addr=0x3d\n")
        expect_missing(root, "devicetree", "config.txt:6")
