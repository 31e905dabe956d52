# SPDX-License-Identifier: GPL-2.0
"""Boot guests with the blocks of Documentation/recipes.md, for the scripts here to run."""

import re
import textwrap

from rig.archive import debian
from rig.cases import expect, expect_guest_passes
from rig.guests import build, guest
from rig.guests.architectures import ARM64
from rig.guests.monitor import SPLAT
from rig.host import ROOT, run

from .desk import Desk, same

BLOCK = re.compile(r"^    .*\n(?:\n*    .*\n)*", re.MULTILINE)
# The name in the guest of each block under a heading. test-lcdproc runs LCDproc's.
NAMES = {
    "The IP address at boot": ["unit", "enable"],
    "An alert over the IP address": ["alert", "end-alert"],
    "A clock and a second program": ["clock"],
    "Two fields in one row": ["fields", "fields-by-node"],
    '"No data" when a program has died': ["no-data"],
    "A music player with a clock": ["music"],
    "MQTT messages": ["mqtt"],
    "A log": ["log"],
    "Buttons": ["buttons.dtsi", "buttons-user"],
    "A button that wakes the light": ["light.conf"],
    "A button that turns pages": ["pages.conf"],
    "A menu": ["menu.py", "menu"],
    "Python": ["python"],
    "A C loop": ["count.c"],
    "Watching the display from a monitor": ["monit", "refresh", "poll.py"],
    "Last words at power-off": ["last-words", "executable"],
    "A container": ["node", "folder"],
    "LCDproc": ["lcdproc", "client"],
}
SYSTEM = "bash dash hostname procps python3-minimal systemd udev"
PAGE = ROOT / "Documentation/recipes.md"

# The simulator's GPIOs have no interrupts, so the buttons are on QEMU's own GPIO controller.
BUTTONS = """/dts-v1/;
/plugin/;
&{/} {
    gpio1: pl061@9030000 { };
    gpio-keys { status = "disabled"; };
    %s
};
"""
# The simulator logs the glass once every driver has been shut down.
LAST_WORDS = r"shut down, module 0: dark=no backlight=. \|Safe to unplug +(\| +){3}\|.*fault: none"


def blocks() -> dict[str, bytes]:
    sections = {section.partition("\n")[0]: BLOCK.findall(section)
                for section in PAGE.read_text().split("\n## ")[1:]}
    same({heading: len(found) for heading, found in sections.items()},
         {heading: len(names) for heading, names in NAMES.items()}, "each block needs a test")
    return {f"recipes/{name}": textwrap.dedent(block).encode() for heading in NAMES
            for name, block in zip(NAMES[heading], sections[heading])}


def _guest(script: str, wiring: str, packages: str, files: dict[str, bytes]) -> guest.Guest:
    return guest.Guest((ROOT / "tests/tools" / script).read_bytes(), wiring, kernel="distro",
                       files=files, packages=packages.split())


def _saved(heading: str) -> dict[str, bytes]:
    """The first block under `heading`, at the path where the page says to save it."""
    section = PAGE.read_text().partition(f"\n## {heading}\n")[2]
    path = re.findall(r"[Ss]ave this as `/([^`]*)`", section)[0]
    return {path: blocks()[f"recipes/{NAMES[heading][0]}"]}


def _with_the_unit() -> dict[str, bytes]:
    """The unit is wanted by its target, as if it had been enabled before this boot."""
    files = _saved("The IP address at boot")
    folder, _, unit = next(iter(files)).rpartition("/")
    target = re.findall(r"WantedBy=(.*)", PAGE.read_text())[0]
    return blocks() | files | {
        f"{folder}/{target}.d/recipe.conf": f"[Unit]\nWants={unit}\n".encode()}


def _c_loop(desk: Desk) -> dict[str, bytes]:
    source, program = desk.folder / "count.c", desk.folder / "count"
    source.write_bytes(blocks()["recipes/count.c"])
    run(f"{ARM64.cross}gcc", "-static", "-O2", "-Wall", "-Wextra", "-Werror", "-o", program, source)
    return {"recipes/count": program.read_bytes()}


def _buttons_overlay(desk: Desk) -> dict[str, bytes]:
    source, overlay = desk.folder / "buttons.dts", desk.folder / "buttons.dtbo"
    node = blocks()["recipes/buttons.dtsi"].decode()
    source.write_text(BUTTONS % node.replace("GPIO_ACTIVE_LOW", "1"))
    run(*build.DTC, "-o", overlay, source)
    return {"overlays/buttons.dtbo": overlay.read_bytes()}


def test_with_systemd(desk: Desk) -> None:
    # The whole of util-linux would also bring a su that needs PAM to be set up.
    flock = {"usr/bin/flock": (debian.unpacked("util-linux") / "usr/bin/flock").read_bytes()}
    expect_guest_passes(
        _guest("recipes.sh", "dogm204-i2c", SYSTEM, _with_the_unit() | _c_loop(desk) | flock))


def test_address_on_one_short_row(_: Desk) -> None:
    expect_guest_passes(_guest("recipes-narrow.sh", "dogm081-spi", SYSTEM, _with_the_unit()))


def test_with_real_clients(_: Desk) -> None:
    expect_guest_passes(_guest(
        "recipes-clients.sh", "dogm204-i2c",
        "bash monit mosquitto mosquitto-clients mpc mpd python3",
        blocks() | _saved("Watching the display from a monitor")))


def test_buttons_and_last_words(desk: Desk) -> None:
    """These share a boot, which ends with the power-off."""
    machine = _guest(
        "recipes-buttons.sh", "dogm204-i2c", f"{SYSTEM} passwd triggerhappy",
        blocks() | _buttons_overlay(desk) | _saved("A button that wakes the light")
        | _saved("A button that turns pages") | _saved("Last words at power-off"))
    machine.options = ["backlight", "buttons"]
    machine.cmdline = "iomem=relaxed"
    result = guest.boot(machine)
    expect(re.search("^ok ", result.output, re.MULTILINE) and "not ok" not in result.output
           and not SPLAT.search(result.console), result.output + result.console)
    expect(re.search(LAST_WORDS, result.console, re.DOTALL), result.console)
