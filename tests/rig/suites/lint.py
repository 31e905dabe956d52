# SPDX-License-Identifier: GPL-2.0
"""The static checks. Each returns its complaints, so silence is a pass."""

import os
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.guests import build, kernel
from rig.host import CACHE, JOBS, ROOT, RigError, install, run

PACKAGES = ("flake8", "mypy", "python3-docutils", "shellcheck", "sparse")
PYTHON = ("/usr/bin/python3", "-B", "-m")
NOT_SOURCE = {ROOT / name for name in (".git", ".mypy_cache", "build", "generated", "patches")}
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)")
LIBVTERM_NAME = re.compile(r"^.*Avoid CamelCase: <VTerm\w*>\n", re.MULTILINE)


def _sources() -> list[Path]:
    found: list[Path] = []
    for folder, folders, names in os.walk(ROOT):
        folders[:] = [name for name in folders if Path(folder, name) not in NOT_SOURCE]
        found += [Path(folder, name).relative_to(ROOT) for name in names]
    return sorted(path for path in found if not build.PRODUCTS.intersection(path.suffixes))


def _with_suffix(*suffixes: str) -> list[Path]:
    return [path for path in _sources() if path.suffix in suffixes]


def checkpatch() -> str:
    tree = kernel.source(kernel.FLAVOURS["debug"])
    files = [str(path) for path in _sources()
             if path.suffix in (".c", ".h") or path.match("*/Kconfig")]

    def check(copy: Path) -> None:
        # This tree lacks our binding; "make test-upstream" checks the compatibles against it.
        printed = _complaints(lambda: run(
            tree / "scripts/checkpatch.pl", f"--root={tree}", "--strict",
            "--ignore=UNDOCUMENTED_DT_STRING", "--terse", "--quiet", "--no-summary",
            "--show-types", "--file", *files, cwd=copy))
        if complaints := LIBVTERM_NAME.sub("", printed):
            raise RigError(complaints)

    # checkpatch runs in a copy, because it mistakes any git checkout for the kernel's.
    build.mirrored(f"checkpatch-{tree.name}", files, check)
    return ""


def compiler_and_sparse() -> str:
    built = kernel.build("debug")

    def check(copy: Path) -> None:
        for folder in (copy, copy / "tests/sim"):
            run(*kernel.MAKE, "-C", built, f"M={folder}", "clean")
            # sparse 0.6.4 does not see that guard() unlocks, so lockdep checks the locks instead.
            if complaints := run(*kernel.MAKE, "-s", "-C", built, f"M={folder}", "W=1", "C=1",
                                 "CF=-Wno-context", "CONFIG_EA_DOG_KUNIT_TEST=m", "modules"):
                raise RigError(complaints)

    build.mirrored(f"lint-{built.name}", (*build.DRIVER, "tests/sim"), check)
    return ""


def shellcheck() -> str:
    def is_script(path: Path) -> bool:
        first_line = (ROOT / path).read_bytes().partition(b"\n")[0]
        return path.suffix in (".sh", ".bash") or bool(re.match(rb"#!.*sh\b", first_line))

    return run("shellcheck", "--external-sources", *filter(is_script, _sources()), cwd=ROOT)


def flake8() -> str:
    return run(*PYTHON, "flake8", "--max-line-length=100", *_with_suffix(".py"), cwd=ROOT)


def mypy() -> str:
    return run(*PYTHON, "mypy", "--strict", "--no-error-summary", f"--cache-dir={CACHE}/mypy",
               *_with_suffix(".py"), cwd=ROOT)


def docutils() -> str:
    return "".join(run(*PYTHON, "docutils", "--writer=null", "--report=warning", page, cwd=ROOT)
                   for page in _with_suffix(".rst"))


def _anchors(page: Path) -> set[str]:
    """Return the names by which a link can point at the page's headings."""
    heading = r"^#+ (.*)$" if page.suffix == ".md" else r"^(.+)\n[-=~]{3,}$"
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(heading, page.read_text(), re.MULTILINE)}


def links() -> str:
    broken = ""
    for page in _with_suffix(".md"):
        for name, anchor in LINK.findall((ROOT / page).read_text()):
            target = ROOT / (page.parent / name if name else page)
            if not target.exists():
                broken += f"{page}: there is no {name}\n"
            elif anchor and anchor not in _anchors(target):
                broken += f"{page}: {target.name} has no heading for #{anchor}\n"
    return broken


def white_space() -> str:
    """This also covers what no other check reads, such as recipes, rules and devicetrees."""
    untidy = ""
    for path in _sources():
        content = (ROOT / path).read_bytes()
        if b"\0" in content:
            continue
        for number, line in enumerate(content.splitlines(keepends=True), 1):
            if line != line.rstrip() + b"\n":
                untidy += f"{path}:{number}: the line ends in white space, or lacks its newline\n"
    return untidy


def _complaints(check: Callable[[], str]) -> str:
    try:
        return check()
    except RigError as error:
        return str(error).partition(" failed:\n")[2] or str(error)


def run_all() -> bool:
    install(*PACKAGES)
    checks = (compiler_and_sparse, checkpatch, shellcheck, flake8, mypy, docutils, links,
              white_space)
    clean = True
    with ThreadPoolExecutor(JOBS) as pool:
        for check, complaints in zip(checks, pool.map(_complaints, checks)):
            print(f"{'FAIL' if complaints else 'pass'}  {check.__name__}\n{complaints}".rstrip(),
                  flush=True)
            clean &= not complaints
    return clean
