# SPDX-License-Identifier: GPL-2.0
"""make demo, and the README's picture of it."""

import os
import shutil

from rig.guests import guest, kernel
from rig.host import ROOT, RigError, say
from . import screenshot

PICTURE = ROOT / "Documentation/demo.png"
# The text, and the tall row in a colour.
STEPS_IN_PICTURE = (0, 2)
LIGHTS = {"backlight", "backlight-pwm", "colors", "rgb", *guest.DISPLAY_O_TRONS}


def tour(wiring: str, options: list[str], kernel_name: str, packages: list[str]) -> guest.Guest:
    if wiring == guest.NO_WIRING:
        raise RigError("the demo needs a display; the wirings are:\n  "
                       + "\n  ".join(guest.WIRINGS))
    if not LIGHTS.intersection(options):
        options = [*options, "rgb"]
    return guest.Guest((ROOT / "tests/guest/demo.sh").read_bytes(), wiring,
                       options, kernel_name, packages=["bash", *packages],
                       programs=("glass",))


def on_terminal(machine: guest.Guest) -> bool:
    columns, rows = shutil.get_terminal_size()
    machine.cmdline = f"loglevel=1 INTERACTIVE=1 TERM=xterm TTY_ROWS={rows} TTY_COLUMNS={columns}"
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        machine.cmdline += " NO_COLOR=1"
    if problem := guest.boot_on_terminal(machine):
        say(f"Failed: {problem}")
    return not problem


def save_picture(wiring: str) -> bool:
    machine = tour(wiring, [], kernel.DISTRO, [])
    machine.cmdline = "CLICOLOR_FORCE=1"
    _, *steps = guest.run_script(machine).split("\n\n")
    PICTURE.write_bytes(screenshot.side_by_side([steps[index] for index in STEPS_IN_PICTURE]))
    say(f"Wrote {PICTURE.relative_to(ROOT)}")
    return True
