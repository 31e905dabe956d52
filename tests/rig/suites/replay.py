# SPDX-License-Identifier: GPL-2.0
"""Play a recorded trace into the simulator, with no driver loaded."""

from pathlib import Path

from rig.guests import guest, monitor
from rig.host import say

SCRIPT = b"glass replay /trace && glass -n frame\n"


def play(trace: Path) -> bool:
    """Print the last screen, or what differs from the trace's `expect` lines."""
    result = guest.boot(guest.Guest(SCRIPT, files={"trace": trace.read_bytes()}))
    print(result.output.replace("/trace:", f"{trace}:"), end="", flush=True)
    if result.problem:
        errors = [line for line in result.console.splitlines() if line.startswith("glass: ")]
        details = result.console if monitor.SPLAT.search(result.console) else "\n".join(errors)
        if details:
            say(details.replace("/trace:", f"{trace}:"))
        say(f"Failed: {trace} did not replay ({result.problem})")
    return not result.problem
