#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: patches.py KERNEL-TREE OUTPUT

Write the two series that add the driver to a kernel tree, which is only read. The author and
the maintainer are git's user; the sign-off is left to that person.
"""

import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from series import SeriesError, charlcd, driver, linedisp, outline
from series.tree import Tree

EDITED = ("MAINTAINERS", charlcd.CODE, charlcd.HEADER, linedisp.CODE, linedisp.HEADER,
          driver.PREFIXES, driver.INDEX, driver.KCONFIG, driver.MAKEFILE)
# What an "Edit:" line of patches.txt can name
EDITS: dict[str, Callable[[Tree], None]] = {
    f"{edit.__module__.removeprefix('series.')}.{edit.__name__}": edit for edit in (
        charlcd.outlive, charlcd.instances, charlcd.numbered, charlcd.owner, charlcd.write_hooks,
        charlcd.switches, charlcd.flash, charlcd.greeting, linedisp.lock, linedisp.clear,
        driver.vendor_prefix, driver.maintainer, driver.folder, driver.index)}
# The last pattern is for the single series that earlier releases wrote.
OUTPUTS = ("core-0???-*", "optional-0???-*", "000?-*.patch")


def assisted_by(tree: Tree) -> str:
    """The tag of process/coding-assistants.rst. Its first form also had a model's version."""
    wants_version = "MODEL_VERSION" in tree.read_kernel("scripts/checkpatch.pl")
    return "Assisted-by: LLM" + ":unspecified" * wants_version


def export(tree: Tree, series: outline.Series, base: str, folder: Path) -> None:
    written = tree.git("format-patch", "--cover-letter", "--zero-commit", "--no-signature",
                       "-o", str(folder), base)
    cover, *patches = map(Path, written.splitlines())
    subject, _, body = series.cover.partition("\n\n")
    letter = cover.read_text(encoding="utf-8").replace("*** SUBJECT HERE ***", subject)
    cover.unlink()
    # With this suffix, "git am *.patch" passes over the letter.
    (folder / f"{series.name}-{cover.stem}.txt").write_text(
        letter.replace("*** BLURB HERE ***", body), encoding="utf-8")
    for patch in patches:
        patch.rename(folder / f"{series.name}-{patch.name}")


def write_all(tree: Tree, folder: Path) -> None:
    for name in EDITED:
        tree.write(name, tree.read_kernel(name))
    head, tag = tree.commit("Base"), assisted_by(tree)
    present: set[str] = set()
    for series in outline.read():
        base = head
        for patch in series.patches:
            for edit in patch.edits:
                if edit not in EDITS:
                    raise SeriesError(f"scripts/patches.txt names the unknown edit {edit}")
                EDITS[edit](tree)
            if patch.files:
                present |= patch.files
                driver.add(tree, patch.files, present)
            head = tree.commit(f"{patch.message}\n\n{tag}")
        export(tree, series, base, folder)


def main(kernel: Path, output: Path) -> None:
    if not shutil.which("git"):
        raise SeriesError("this needs git")
    with tempfile.TemporaryDirectory() as work, tempfile.TemporaryDirectory() as folder:
        write_all(Tree(kernel, Path(work)), Path(folder))
        # Only a run that has succeeded replaces the last one's files.
        output.mkdir(parents=True, exist_ok=True)
        for stale in (path for pattern in OUTPUTS for path in output.glob(pattern)):
            stale.unlink()
        for path in sorted(Path(folder).iterdir()):
            print(shutil.copy(path, output))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]).expanduser(), Path(sys.argv[2]))
    except (SeriesError, OSError, UnicodeError) as error:
        sys.exit(f"Error: {error}")
