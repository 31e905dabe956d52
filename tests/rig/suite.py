# SPDX-License-Identifier: GPL-2.0
"""Run the scripts in tests/e2e, each in a guest of its own, and count their cases.

A script prints "ok NAME", "not ok NAME" or "skip NAME" for each case. Lines of the form
"# rig: key=value" in it choose its guest:

  wirings=all or a list   one boot a wiring, with its overlay merged; otherwise no display
  kernel=a list           one boot a kernel; "debug" by default
  options, parameters, packages, cmdline   as in guest.Guest
  cpus=a list             one boot for each of these numbers of CPUs
  overlays=a list         merged before the boot, each as in config.txt: NAME,PARAMETER,...
  shift=a list            one boot for each of these speeds of the CPU, as in guest.Guest
  builds=a list           one boot for each of these builds of the driver, from build.BUILDS
  quick=yes               "make test" runs its boots on pi. All others are left to "make test-all"
  console=REGEX           the guest shuts down by itself, and its console must match

A kernel that is given to jobs() replaces the one that a script names, unless the script names one
of Debian's, since only those can run all of Debian's programs. Debian's kernels cannot apply
overlays at run time. So if one of them is given and no scripts are named, only the scripts that
were written for it run.
"""

import re
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from .guests import build, guest, monitor
from .guests.kernel import PREBUILT
from .host import JOBS, ROOT, RigError

DIRECTIVE = re.compile(r"^# rig: (\w+)=(.*)$", re.MULTILINE)
KEYS = {"builds", "wirings", "options", "kernel", "packages", "cpus", "shift", "cmdline",
        "quick", "console", "parameters", "overlays"}
# The only one that "make test" compiles
QUICK_KERNEL = "pi"
CASE = re.compile(r"^(ok|not ok|skip) ", re.MULTILINE)


@dataclass
class Job:
    name: str
    guest: guest.Guest
    console: str | None
    quick: bool


def _wants(script: Path) -> dict[str, str]:
    wants = dict(DIRECTIVE.findall(script.read_text()))
    if unknown := wants.keys() - KEYS:
        raise RigError(f"{script.name}: no such setting as {' or '.join(sorted(unknown))}")
    if "quick" in wants and (wants["quick"] != "yes" or QUICK_KERNEL not in _kernels(wants, None)):
        raise RigError(f"{script.name}: quick must be yes, and needs kernel={QUICK_KERNEL}")
    return wants


def _kernels(wants: dict[str, str], asked: str | None) -> list[str]:
    own = wants.get("kernel", "debug").split()
    if not asked:
        return own
    return [asked] if asked in PREBUILT or not set(own) <= set(PREBUILT) else own


def _jobs(script: Path, asked: str | None) -> list[Job]:
    wants = _wants(script)
    wirings, kernels = wants.get("wirings", guest.NO_WIRING), _kernels(wants, asked)
    shifts = [int(shift) for shift in wants.get("shift", "0").split()]
    counts = [int(cpus) for cpus in wants.get("cpus", "1").split()]
    return [Job(f"{script.stem} {wiring}".removesuffix(f" {guest.NO_WIRING}")
                + f" on {kernel}" * (len(kernels) > 1) + f", {driver}" * (driver != build.FULL)
                + f", {1 << shift} ns an instruction" * (len(shifts) > 1)
                + f", cpus={cpus}" * (len(counts) > 1),
                guest.Guest(script.read_bytes(), wiring, wants.get("options", "").split(),
                            kernel, cpus=cpus,
                            cmdline=wants.get("cmdline", ""),
                            packages=wants.get("packages", "").split(),
                            parameters=wants.get("parameters", "").split(),
                            overlays=wants.get("overlays", "").split(), shift=shift, driver=driver),
                wants.get("console"),
                "quick" in wants and kernel == QUICK_KERNEL and driver == build.FULL)
            for kernel in kernels for driver in wants.get("builds", build.FULL).split()
            for shift in shifts for cpus in counts
            for wiring in (guest.WIRINGS if wirings == "all" else wirings.split())]


def _run(job: Job) -> tuple[Counter[str], str]:
    start = time.monotonic()
    result = guest.boot(job.guest)
    cases = Counter(CASE.findall(result.output))
    problem = result.problem
    if job.console and not monitor.SPLAT.search(result.console):
        problem = None if re.search(job.console, result.console, re.DOTALL) else (
            f"the console does not match {job.console}")
        cases["ok"] += not problem
    if not problem and not cases.total():
        problem = "no case ran"
    if problem:
        cases["not ok"] += 1
    report = [f"{'FAIL' if cases['not ok'] else 'pass'}  {job.name}: {tally(cases)}"
              f" in {time.monotonic() - start:.0f} s"]
    report += [f"      {line}" for line in result.output.splitlines() if not line.startswith("ok ")]
    if cases["not ok"]:
        report += [f"      {problem or 'console:'}", result.console]
    return cases, "\n".join(report)


def tally(cases: Counter[str]) -> str:
    skipped = f", {cases['skip']} skipped" if cases["skip"] else ""
    return f"{cases['ok']} passed, {cases['not ok']} failed{skipped}"


def jobs(only: list[str], kernel: str | None = None) -> list[Job]:
    """The boots of the scripts whose names start with one of `only`, or of all of them."""
    scripts = sorted(path for path in ROOT.glob("tests/e2e/*/*.sh")
                     if path.stem.startswith(tuple(only or [""])))
    if kernel in PREBUILT and not only:
        scripts = [script for script in scripts if kernel in _kernels(_wants(script), None)]
    if not scripts:
        raise RigError(f"no script in tests/e2e starts with {' or '.join(only)}")
    return [job for script in scripts for job in _jobs(script, kernel)]


def run(boots: list[Job]) -> Counter[str]:
    # The slow ones first, so that no core idles at the end: sanitizers, then run-time wirings.
    boots = sorted(boots, key=lambda job: (job.guest.kernel != "debug",
                                           job.guest.wiring != guest.NO_WIRING))
    # Build first, so that the build does not count towards the first scripts' times.
    for wanted in dict.fromkeys((job.guest.kernel, job.guest.driver) for job in boots):
        guest.modules(*wanted)
    total: Counter[str] = Counter()
    with ThreadPoolExecutor(JOBS) as pool:
        try:
            started = [pool.submit(_run, job) for job in boots]
            for count, done in enumerate(as_completed(started), 1):
                cases, report = done.result()
                print(f"{count:{len(str(len(boots)))}} of {len(boots)}  {report}", flush=True)
                total += cases
        finally:
            pool.shutdown(cancel_futures=True)
    return total
