# SPDX-License-Identifier: GPL-2.0
"""The make targets of the rig. Their variables arrive in the environment."""

import os
import signal
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from . import failure, suite
from .guests import fdt, guest, kernel, own
from .host import RigError, say
from .suites import bench, charset, demo, interfaces, lcdproc, lint
from .suites import pi, portability, replay, selftest, soak, tools, upstream
from .suites.devicetree import overlays
from .suites.installation import build_systems, install

DEFAULT_WIRING = "dogm204-i2c"


def _setting(name: str, default: str = "") -> str:
    return os.environ.get(name) or default


def _file(variable: str) -> Path:
    path = Path(os.path.expanduser(_setting(variable)))
    if not path.exists() or path.is_dir():
        raise RigError(f"{variable}= must name a file, and '{_setting(variable)}' is none")
    return path


def _shift() -> int:
    slowdowns = [str(1 << shift) for shift in range(guest.LONGEST_SHIFT + 1)]
    if (slowdown := _setting("SLOWDOWN", "1")) not in slowdowns:
        raise RigError(f"SLOWDOWN= must be one of {' '.join(slowdowns)}, and not '{slowdown}'")
    return slowdowns.index(slowdown)


def _guest(script: bytes, default_kernel: str) -> guest.Guest:
    """The guest that the variables of "make guest" and "make demo" describe."""
    machine = guest.Guest(script, _setting("WIRING", DEFAULT_WIRING), _setting("OPTIONS").split(),
                          _setting("KERNEL", default_kernel), shift=_shift(),
                          packages=_setting("PACKAGES").split(),
                          parameters=_setting("PARAMETERS").split(),
                          own_files=own.files_named(_setting("FILES")))
    if _setting("DTS"):
        with tempfile.TemporaryDirectory() as scratch:
            compiled = Path(scratch) / "own.dtbo"
            machine.own_overlay = own.overlay(_file("DTS"), kernel.includes(machine.kernel),
                                              compiled)
            if not _setting("WIRING"):
                machine.wiring, implied = own.wiring_of(fdt.Tree(compiled))
                machine.options += implied
    return machine


def _boot_live(machine: guest.Guest) -> bool:
    # QEMU must end with us, or a script that loops would keep it running for ever.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if problem := guest.boot(machine, live=True).problem:
        say(f"Failed: {problem}")
    return not problem


def run_guest() -> bool:
    return _boot_live(_guest(_file("SCRIPT").read_bytes(), "debug"))


def run_demo() -> bool:
    tour = demo.tour(_guest(b"", kernel.DISTRO))
    if sys.stdin.isatty() and sys.stdout.isatty():
        return demo.on_terminal(tour)
    return _boot_live(tour)


def run_tests(quick: bool) -> bool:
    only, asked = _setting("ONLY").split(), _setting("KERNEL")
    jobs = suite.jobs(only, asked)
    if not only and not asked:
        jobs = [job for job in jobs if job.quick == quick]
    cases = suite.run(jobs)
    print(suite.tally(cases))
    return not cases["not ok"]


def run_replay() -> bool:
    return replay.play(_file("TRACE"))


def print_kernel_source() -> bool:
    print(kernel.source(kernel.FLAVOURS["newest"]))
    return True


TARGETS: dict[str, Callable[[], bool]] = {
    "bench": bench.run,
    "demo": run_demo,
    "demo-picture": lambda: demo.save_picture(DEFAULT_WIRING),
    "guest": run_guest,
    "kernel-source": print_kernel_source,
    "lint": lint.run_all,
    "replay": run_replay,
    "soak": lambda: soak.run(_setting("SEED", "1"), _setting("KERNEL", "debug")),
    "test": lambda: run_tests(quick=True),
    "test-build-systems": lambda: build_systems.run_all(_setting("ONLY").split()),
    "test-builds": portability.compile_all,
    "test-charset": charset.run_all,
    "test-install": install.run_all,
    "test-interfaces": interfaces.run_all,
    "test-kernels": lambda: portability.run_all(_setting("KERNEL"), _setting("ONLY").split()),
    "test-lcdproc": lcdproc.run_all,
    "test-overlays": lambda: overlays.run_all(_setting("DTBS")),
    "test-pi": lambda: pi.run_all(_setting("ONLY").split()),
    "test-rig": lambda: selftest.run_all(_setting("ONLY").split()),
    "test-slow": lambda: run_tests(quick=False),
    "test-tools": lambda: tools.run_all(_setting("ONLY").split()),
    "test-upstream": lambda: upstream.run_all(_setting("KERNEL", "newest")),
}

if __name__ == "__main__":
    try:
        sys.exit(not TARGETS[sys.argv[1]]())
    except (RigError, OSError) as error:
        sys.exit(f"Error: {failure.explain(error)}")
    except KeyboardInterrupt:
        sys.exit("Interrupted")
