# SPDX-License-Identifier: GPL-2.0
"""The driver on the kernel's own SPI, I2C and GPIO drivers for the Raspberry Pi.

QEMU has no display to attach there. So its trace of the hosts' registers is replayed through the
simulator, which checks the content and the order of the traffic, and not its times.
"""

import shlex
import string
from concurrent.futures import ThreadPoolExecutor

from rig.cases import Cases, expect, expect_in
from rig.guests import bcm2835, guest, kernel, pi
from rig.host import JOBS, RigError

# These cover each bus, and on SPI each controller.
WIRINGS = ["dogm204-i2c", "dogm163-spi", "dogs164-spi", "dogm162-4bit"]
SIZES = {"dogm081": (1, 8), "dogm162": (2, 16), "dogm163": (3, 16), "dogm204": (4, 20),
         "dogs104": (4, 10), "dogs164": (4, 16)}
# The Zero's kernel has no driver for the supply, and waits ten seconds for one before it probes.
AWAIT_NODE = """
for second in $(seq 30); do [ -c /dev/lcd ] || sleep 1; done
[ -c /dev/lcd ] || { cat /proc/uptime; dmesg | tail; exit 1; }
"""
REPLAY = b"""
for trace in /recorded/*; do
    glass replay "$trace" && echo "$trace matches" || echo "$trace differs with status $?"
done
"""


def _steps(wiring: str) -> list[tuple[str, list[str]]]:
    """What printf is given for /dev/lcd, and the rows that must then show."""
    height, width = SIZES[wiring.partition("-")[0]]
    letters = (string.ascii_letters + string.digits) * 2
    frame = [letters[row * width:][:width] for row in range(height)]
    steps: list[tuple[str, list[str]]] = [
        (r"\f", []), (r"\f" + r"\n".join(frame), frame),
        (r"\033[Lx3y0;+", [f"{frame[0][:3]}+{frame[0][4:]}", *frame[1:]]),
        (r"\fKöln ü", ["Köln ü"])]
    return [(text, [row.ljust(width) for row in rows + [""] * (height - len(rows))])
            for text, rows in steps]


def _trace(machine: pi.Machine, wiring: str) -> list[str]:
    """The traffic, with the rows that are expected wherever the guest has ended a step."""
    steps = _steps(wiring)
    script = AWAIT_NODE + "".join(
        f"printf {shlex.quote(text)} >/dev/lcd; sleep 1; echo step {number}; sleep 1\n"
        for number, (text, _) in enumerate(steps))
    lines = bcm2835.traffic(wiring, pi.record(machine, [pi.MAINLINE, f"ea-{wiring}"], script))
    for number, (_, rows) in enumerate(steps):
        expect(f"mark step {number}" in lines, f"step {number} is not in QEMU's trace")
        at = lines.index(f"mark step {number}") + 1
        lines[at:at] = [f"expect {row} |{text}|" for row, text in enumerate(rows)]
    return [line for line in lines if not line.startswith("mark ") or "step" in line]


def _damaged(trace: list[str]) -> list[str]:
    """Return the trace without the longest transfer in the middle of the full frame."""
    start, end = trace.index("mark step 0"), trace.index("mark step 1")
    frame = [at for at in range(start + 1, end) if not trace[at].startswith("expect ")]
    expect(frame, "the frame has no traffic")
    third = len(frame) // 3
    lost = max(frame[third:len(frame) - third], key=lambda at: len(trace[at]))
    return trace[:lost] + trace[lost + 1:]


def check(cases: Cases, machines: list[str], wirings: list[str]) -> None:
    boots = {f"{machine.name}-{wiring}": (machine, wiring)
             for machine in pi.MACHINES if machine.name in machines for wiring in wirings}
    traces: dict[str, list[str]] = {}
    with ThreadPoolExecutor(JOBS) as pool:
        started = {name: pool.submit(_trace, *boot) for name, boot in boots.items()}
        for name, trace in started.items():
            with cases.case(f"{name}: the driver binds, and takes text"):
                traces |= {name: trace.result(), f"{name}-damaged": _damaged(trace.result())}
    if not traces:
        return

    verdicts = guest.run_script(guest.Guest(REPLAY, kernel=kernel.STOCK, files={
        f"recorded/{name}": "\n".join(lines).encode() for name, lines in traces.items()}))
    for name in sorted(traces.keys() & boots.keys()):
        with cases.case(f"{name}: its traffic shows that text, unless a transfer is lost"):
            expect_in(f"/recorded/{name} matches", verdicts)
            expect_in(f"/recorded/{name}-damaged differs with status 1", verdicts)


def run_all(only: list[str]) -> bool:
    machines = [machine.name for machine in pi.MACHINES]
    if unknown := set(only) - {*machines, *guest.WIRINGS}:
        raise RigError(f"ONLY= takes {' and '.join(machines)}, and wirings such as {WIRINGS[0]}, "
                       f"but not {' or '.join(sorted(unknown))}")
    cases = Cases()
    check(cases, [name for name in only if name in machines] or machines,
          [name for name in only if name in guest.WIRINGS] or WIRINGS)
    return cases.finish()
