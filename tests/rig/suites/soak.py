# SPDX-License-Identifier: GPL-2.0
"""The long run of the robustness tests, which Documentation/development/soak.md describes."""

import resource

from rig import suite
from rig.guests import guest
from rig.host import ROOT, RigError, say

TIMEOUT = 2 * 60 * 60


def _cpu_seconds() -> float:
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def run(seed: str, kernel: str) -> bool:
    if not (seed.isascii() and seed.isdigit()):
        raise RigError(f"SEED= must be a number, and '{seed}' is none")
    script = (ROOT / "tests/guest/torture/soak.sh").read_bytes()
    soak = guest.Guest(script, kernel=kernel, timeout=TIMEOUT,
                       cmdline=f"kmemleak=on SEED={int(seed)}")
    say(f"Soaking with seed {seed}; the results come at the end")
    start = _cpu_seconds()
    result = guest.boot(soak)
    cases = suite.CASE.findall(result.output)
    print(result.output, end="")
    passed = not result.problem and "ok" in cases and "not ok" not in cases
    if not passed:
        print(f"{result.console}\n{result.problem or 'a case failed'}")
    print(f"The soak {'passed' if passed else 'FAILED'}, in {_cpu_seconds() - start:.0f} s of CPU")
    return passed
