# SPDX-License-Identifier: GPL-2.0
"""make demo, and the README's picture of it."""

import os
import shutil
from dataclasses import replace

from rig.guests import guest, kernel
from rig.host import ROOT, RigError, say
from . import screenshot

PICTURE = ROOT / "Documentation/demo.png"
# The text, and the tall row in a colour.
STEPS_IN_PICTURE = (0, 2)
LIGHTS = {"backlight", "backlight-pwm", "colors", "rgb", *guest.DISPLAY_O_TRONS}


def tour(machine: guest.Guest) -> guest.Guest:
    """The same guest, with the tour as its script."""
    if machine.wiring == guest.NO_WIRING:
        raise RigError("the demo needs a display; the wirings are:\n  "
                       + "\n  ".join(guest.WIRINGS))
    # A user who describes the display also decides on its light.
    decided = LIGHTS.intersection(machine.options) or machine.own_overlay or machine.parameters
    return replace(machine, script=(ROOT / "tests/guest/demo/demo.sh").read_bytes(),
                   options=machine.options + ["rgb"] * (not decided),
                   packages=["bash", *machine.packages], programs=("glass",))


def on_terminal(machine: guest.Guest) -> bool:
    columns, rows = shutil.get_terminal_size()
    machine.cmdline = f"loglevel=1 INTERACTIVE=1 TERM=xterm TTY_ROWS={rows} TTY_COLUMNS={columns}"
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        machine.cmdline += " NO_COLOR=1"
    if problem := guest.boot_on_terminal(machine):
        say(f"Failed: {problem}")
    return not problem


def save_picture(wiring: str) -> bool:
    machine = tour(guest.Guest(b"", wiring, kernel=kernel.DISTRO))
    machine.cmdline = "CLICOLOR_FORCE=1"
    _, *steps = guest.run_script(machine).split("\n\n")
    PICTURE.write_bytes(screenshot.side_by_side([steps[index] for index in STEPS_IN_PICTURE]))
    say(f"Wrote {PICTURE.relative_to(ROOT)}")
    return True
