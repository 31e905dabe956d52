# SPDX-License-Identifier: GPL-2.0
"""make bench: the guest's figures beside the peers and the floor, as Markdown tables."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

from rig.guests import guest
from rig.host import JOBS, ROOT

Figures = dict[str, float]
Results = dict[str, dict[str, Figures]]

# 8 ns an instruction, which stands in for a Pi Zero.
SLOW_SHIFT = 3
ST7036 = ("dogm081", "dogm162", "dogm163")
ST7036_US, SSD1803A_US = 28.6, 22.0
RECORDINGS = {"dogm204-i2c 400khz": ("dogm204-i2c-frame", "sstaub/SSD1803A_I2C"),
              "dogm163-spi": ("dogm163-spi-frame", "pimoroni/st7036")}


def floor(setup: str, cells: float, runs: float) -> tuple[float, float]:
    """The fewest bytes that change `cells` in `runs`, and their time in microseconds."""
    if setup.startswith(ST7036):
        return cells + runs, (cells + runs) * ST7036_US
    if "i2c" in setup:
        # A message: address, control, instruction, control. Nine clocks a byte.
        count = cells + 4 * runs
        return count, count * 9 * (2.5 if "400khz" in setup else 10)
    if "spi" in setup:
        # Each byte takes three on the wire, and those take 24 us at the top rate of 1 MHz.
        return 3 * (cells + runs), (cells + runs) * 24
    return cells + runs, (cells + runs) * SSD1803A_US


def _floor_of(setup: str, workload: str, figures: Figures) -> tuple[float, float]:
    # The rows of a DOGM163 follow each other in RAM, so one address serves a frame.
    whole = setup.startswith("dogm163") and workload in ("full-frame", "reinit")
    return floor(setup, figures["cells"], 1 if whole else figures["rows"])


def _recorded(name: str) -> dict[str, Figures]:
    """Bytes, transfers and requested waits after each mark of a trace."""
    counts: dict[str, Figures] = defaultdict(lambda: defaultdict(float))
    mark = ""
    for line in (guest.TRACES / f"{name}.trace").read_text().splitlines():
        kind, *words = line.partition("#")[0].split() or [""]
        if kind == "mark":
            mark = words[0]
        elif kind == "wait":
            counts[mark]["wait_us"] += int(words[0])
        elif kind in ("spi", "i2c"):
            counts[mark]["transfers"] += 1
            counts[mark]["bytes"] += sum("=" not in word for word in words)
    return {mark: figures for mark, figures in counts.items() if mark}


def _ms(microseconds: float) -> str:
    return f"{microseconds / 1000:.3f}" if microseconds >= 0.5 else "-"


def _table(title: str, header: str, rows: list[list[object]]) -> None:
    cells = [header.split("|"), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width for width in widths])
    print(f"### {title}\n")
    for row in cells:
        print("|", " | ".join(cell.ljust(width) for cell, width in zip(row, widths)), "|")
    print()


def _workloads(setup: str, measured: dict[str, Figures]) -> None:
    rows: list[list[object]] = []
    for workload, got in measured.items():
        least_bytes, least_us = _floor_of(setup, workload, got)
        rows.append([workload, int(got["bytes"]), int(got["transfers"]),
                     *(_ms(got[name] / 1000) for name in ("write_ns", "glass_ns", "cpu_ns")),
                     int(got["blanks"]), int(least_bytes),
                     _ms(got["updates"] and least_us / got["updates"])])
    _table(setup, "Workload|Bytes|Transfers|write() ms|Glass ms|CPU ms|Blanks|Floor bytes|Floor ms",
           rows)
    if "hd44780" not in setup:
        print(f"Wake-ups of the worker while idle: {measured['idle']['wakeups']:.0f}.\n")
    if setup not in RECORDINGS:
        return
    trace, library = RECORDINGS[setup]
    if not guest.TRACES.exists():
        print(f"The recording of {library} is absent: skipped.\n")
        return
    _table(f"{setup.split()[0]}, {library} (recorded)", "Workload|Bytes|Transfers|Waits ms",
           [[workload, int(got["bytes"]), int(got["transfers"]), _ms(got["wait_us"])]
            for workload, got in _recorded(trace).items()])


def _full_frames(title: str, results: Results) -> None:
    rows: list[list[object]] = []
    for setup, measured in results.items():
        got = measured["full-frame"]
        least_bytes, least_us = _floor_of(setup, "full-frame", got)
        rows.append([setup, int(got["bytes"]), int(got["transfers"]), _ms(got["glass_ns"] / 1000),
                     int(least_bytes), _ms(least_us)])
    _table(title, "Wiring|Bytes|Transfers|Glass ms|Floor bytes|Floor ms", rows)


def _measure(part: str) -> Results:
    script = (ROOT / "tests/guest/workload/bench.sh").read_bytes()
    machine = guest.Guest(script, kernel="pi", timeout=1800,
                          cmdline=f"PART={part}", shift=SLOW_SHIFT if part == "slow" else 0)
    results: Results = defaultdict(dict)
    for line in guest.run_script(machine).splitlines():
        setup, _, rest = line.partition(":")
        workload, *pairs = rest.split()
        results[setup][workload] = {name: float(value) for name, _, value in
                                    (pair.partition("=") for pair in pairs)}
    return results


def run() -> bool:
    with ThreadPoolExecutor(JOBS) as pool:
        peer, wirings, slow = pool.map(_measure, ("hd44780", "wirings", "slow"))
    for setup, measured in (wirings | peer).items():
        if len(measured) > 1:
            _workloads(setup, measured)
    _full_frames("A full frame on every wiring", wirings)
    _full_frames("A full frame at an eighth of the CPU speed", slow)
    return True
