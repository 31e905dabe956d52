# SPDX-License-Identifier: GPL-2.0
"""The examples of Documentation/product.md, so that the tests use them as they are printed."""

import re
import textwrap

from rig.cases import expect, expect_guest_passes
from rig.guests import guest, kernel
from rig.host import ROOT

PAGE = ROOT / "Documentation/product.md"


def block_after(words: str) -> str:
    """Return the first indented block that follows these words."""
    found = re.search(rf"(?s){re.escape(words)}.*?\n\n((?:    [^\n]*\n+)+)", PAGE.read_text())
    expect(found, f"{PAGE.name} has no example after '{words}'")
    return textwrap.dedent(found[1] if found else "").rstrip() + "\n"


def command_line() -> str:
    return block_after("to the kernel's command line").strip()


def greeting() -> str:
    return block_after("then shows two rows").strip()


def boot_with_its_files() -> None:
    names = re.findall(r"ave this as `/(.*?)`", PAGE.read_text())
    files = {name: block_after(f"this as `/{name}`").encode() for name in names}
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/install/product.sh").read_bytes(), "dogm204-i2c", kernel=kernel.DISTRO,
        packages=["dash", "systemd", "udev"], files=files | {"greeting": greeting().encode()}))
