# SPDX-License-Identifier: GPL-2.0
"""Boot guests with the blocks of Documentation/recipes.md, for the scripts here to run."""

import re
import textwrap

from rig.cases import expect_guest_passes
from rig.guests import guest
from rig.host import ROOT

from .desk import Desk, same

BLOCK = re.compile(r"^    .*\n(?:\n*    .*\n)*", re.MULTILINE)
# The name in the guest of each block under a heading. test-lcdproc runs LCDproc's.
NAMES = {"The IP address at boot": ["unit", "enable"], "A clock and a second program": ["clock"],
         "A music player with a clock": ["music"], "MQTT messages": ["mqtt"],
         "A menu": ["menu.py", "menu"], "A log": ["log"], "Python": ["python"],
         "A container": ["node", "folder"], "LCDproc": ["lcdproc"]}
SYSTEM = "bash dash hostname procps python3-minimal systemd udev"
PAGE = ROOT / "Documentation/recipes.md"


def blocks() -> dict[str, bytes]:
    sections = {section.partition("\n")[0]: BLOCK.findall(section)
                for section in PAGE.read_text().split("\n## ")[1:]}
    same({heading: len(found) for heading, found in sections.items()},
         {heading: len(names) for heading, names in NAMES.items()}, "each block needs a test")
    return {f"recipes/{name}": textwrap.dedent(block).encode() for heading in NAMES
            for name, block in zip(NAMES[heading], sections[heading])}


def _boot(script: str, wiring: str, packages: str, files: dict[str, bytes]) -> None:
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/tools" / script).read_bytes(), wiring, kernel="distro", files=files,
        packages=packages.split()))


def _with_the_unit() -> dict[str, bytes]:
    page, files = PAGE.read_text(), blocks()
    # As if it had been enabled before this boot
    folder, unit = re.findall(r"Save this as `/(.*)/(.*)`", page)[0]
    target = re.findall(r"WantedBy=(.*)", page)[0]
    files[f"{folder}/{unit}"] = files["recipes/unit"]
    files[f"{folder}/{target}.d/recipe.conf"] = f"[Unit]\nWants={unit}\n".encode()
    return files


def test_with_systemd(_: Desk) -> None:
    _boot("recipes.sh", "dogm204-i2c", SYSTEM, _with_the_unit())


def test_address_on_one_short_row(_: Desk) -> None:
    _boot("recipes-narrow.sh", "dogm081-spi", SYSTEM, _with_the_unit())


def test_with_real_clients(_: Desk) -> None:
    _boot("recipes-clients.sh", "dogm204-i2c",
          "bash mosquitto mosquitto-clients mpc mpd python3", blocks())
