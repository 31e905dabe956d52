# SPDX-License-Identifier: GPL-2.0
"""Boot systemd with the blocks of Documentation/recipes.md, for recipes.sh to run."""

import re
import textwrap

from rig.cases import expect_guest_passes
from rig.guests import guest
from rig.host import ROOT

from .desk import Desk, same

BLOCK = re.compile(r"^    .*\n(?:\n*    .*\n)*", re.MULTILINE)
# The name in the guest of each block under a heading. rig.lcdproc runs LCDproc's.
NAMES = {"The IP address at boot": ["unit", "enable"], "A clock and a second program": ["clock"],
         "A log": ["log"], "Python": ["python"], "LCDproc": ["lcdproc"]}


def test_each_recipe(_: Desk) -> None:
    page = (ROOT / "Documentation/recipes.md").read_text()
    blocks = {section.partition("\n")[0]: BLOCK.findall(section)
              for section in page.split("\n## ")[1:]}
    same({heading: len(found) for heading, found in blocks.items()},
         {heading: len(names) for heading, names in NAMES.items()}, "each block needs a test")
    files = {f"recipes/{name}": textwrap.dedent(block).encode() for heading in NAMES
             for name, block in zip(NAMES[heading], blocks[heading])}

    # As if it had been enabled before this boot
    folder, unit = re.findall(r"Save this as `/(.*)/(.*)`", page)[0]
    target = re.findall(r"WantedBy=(.*)", page)[0]
    files[f"{folder}/{unit}"] = files["recipes/unit"]
    files[f"{folder}/{target}.d/recipe.conf"] = f"[Unit]\nWants={unit}\n".encode()

    expect_guest_passes(guest.Guest(
        (ROOT / "tests/tools/recipes.sh").read_bytes(), "dogm204-i2c", kernel="distro", files=files,
        packages=["bash", "dash", "hostname", "procps", "python3-minimal", "systemd", "udev"]))
