#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: patches.py KERNEL-TREE OUTPUT

Write the series that adds the driver to a kernel tree, which is only read. The author and
the maintainer are git's user; the sign-off is left to that person.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DRIVER = "drivers/auxdisplay/ea-dog"
LAYERS = ("frontend/", "screen/", "panel/", "bus/", "charset/")
BINDING = "Documentation/devicetree/bindings/auxdisplay/display-visions,dogm081.yaml"
ABI = "Documentation/ABI/testing/sysfs-class-ea-dog"
MANUAL = "Documentation/admin-guide/auxdisplay/ea-dog.rst"
PREFIXES = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
INDEX = "Documentation/admin-guide/auxdisplay/index.rst"
KCONFIG = "drivers/auxdisplay/Kconfig"
MAKEFILE = "drivers/auxdisplay/Makefile"
TITLE = "EA DOG CHARACTER LCD DRIVER"
# What the KUnit suites add to the driver's Kconfig and Makefile.
TEST_RULES = re.compile(r"^config EA_DOG_KUNIT_TEST\n(\t.*\n|\n)*"
                        r"|\n^obj-\$\(CONFIG_EA_DOG_KUNIT_TEST\).*\n(.+\n)*", re.MULTILINE)
# In a tree there is no include/ to bridge versions: a header, what a new one has, and how to
# write the driver if it has not.
OLDER_FORMS = (
    ("sysfs.h", r"\(\*read\)\([^)]*const struct bin_attribute",
     (r"const (struct bin_attribute \*attr)", r"\1")),
    ("hrtimer.h", r"hrtimer_setup\(",
     (r"hrtimer_setup\(&(\S+), (\w+), (.*)\);", r"hrtimer_init(&\1, \3);\n\t\1.function = \2;")),
    ("slab.h", r"kzalloc_obj\(", (r"kzalloc_obj\((\S+)\)", r"kzalloc(sizeof(\1), GFP_KERNEL)")),
)


def git(directory: Path, *arguments: str) -> str:
    done = subprocess.run(["git", "-C", directory, *arguments], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"git {arguments[0]} failed:\n{done.stderr}")
    return done.stdout.strip()


class Series:
    """A scratch repository of only those files of the kernel that the patches touch."""

    def __init__(self, tree: Path, work: Path) -> None:
        self.work = work
        self.name, _, email = git(ROOT, "var", "GIT_AUTHOR_IDENT").partition(" <")
        self.email = email.partition(">")[0]
        self.submitter = f"{self.name} <{self.email}>"
        self.messages = iter(re.split(r"^---\n", (ROOT / "scripts/patches.txt").read_text(),
                                      flags=re.MULTILINE)[1:])
        git(work, "init", "-q")
        for name in ("MAINTAINERS", PREFIXES, INDEX, KCONFIG, MAKEFILE):
            if not (tree / name).is_file():
                sys.exit(f"{tree} is not a kernel source tree: it has no {name}")
            self.write(name, (tree / name).read_text())
        if (tree / DRIVER).exists():
            sys.exit(f"{tree} already has {DRIVER}")
        if "linedisp_ops" not in (tree / "drivers/auxdisplay/line-display.h").read_text() or (
                "charlcd_alloc(void)" in (tree / "drivers/auxdisplay/charlcd.h").read_text()):
            sys.exit(f"{tree} is too old: the series needs 6.15, or 6.12.y from 6.12.31")
        self.rewrites = [rewrite for header, sign, rewrite in OLDER_FORMS
                         if not re.search(sign, (tree / "include/linux" / header).read_text())]
        self.commit("Base")

    def write(self, name: str, text: str) -> None:
        (self.work / name).parent.mkdir(parents=True, exist_ok=True)
        (self.work / name).write_text(text)

    def copy(self, *patterns: str) -> None:
        for path in (path for pattern in patterns for path in ROOT.glob(pattern)):
            if not path.name.endswith(".mod.c"):
                text = path.read_text()
                for new, old in self.rewrites:
                    text = re.sub(new, old, text)
                self.write(str(path.relative_to(ROOT)), text)

    def insert(self, name: str, text: str, pattern: str, after: str = "") -> None:
        """Before the first match of `pattern`, or the first whose group sorts above `after`."""
        old = (self.work / name).read_text()
        for match in re.finditer(pattern, old, re.MULTILINE):
            if not after or match[1] > after:
                self.write(name, old[:match.start()] + text + old[match.start():])
                return
        sys.exit(f"found no place in the kernel's {name} for:\n{text}")

    def maintain(self, *files: str) -> None:
        text = (self.work / "MAINTAINERS").read_text()
        head, title, rest = text.partition(f"{TITLE}\n")
        entry, _, tail = rest.partition("\n\n")
        lines = entry.splitlines()
        lines[2:] = sorted([*lines[2:], *(f"F:\t{name}" for name in files)])
        self.write("MAINTAINERS", head + title + "\n".join(lines) + "\n\n" + tail)

    def commit(self, message: str = "") -> None:
        git(self.work, "add", "--all", "--force")
        git(self.work, "-c", f"user.name={self.name}", "-c", f"user.email={self.email}", "commit",
            "-q", "--no-verify", "--no-gpg-sign", "-m", message or next(self.messages))


def add_patches(series: Series) -> None:
    series.insert(PREFIXES, '  "^display-visions,.*":\n    description: Display Visions GmbH\n',
                  r'^  "\^([a-z][a-z0-9-]*),\.\*":$', after="display-visions")
    series.commit()

    series.write(BINDING, (ROOT / BINDING).read_text().replace("submitter@example.org",
                                                               series.submitter))
    series.insert("MAINTAINERS", f"{TITLE}\nM:\t{series.submitter}\nS:\tMaintained\n\n",
                  r"^(E.*)\n[A-Z]:\t", after=TITLE)
    series.maintain(BINDING)
    series.commit()

    series.copy(ABI, *(f"{DRIVER}/{folder}*.[ch]" for folder in ("", *LAYERS)))
    rules = (f"{DRIVER}/Kconfig", f"{DRIVER}/Makefile")
    for name in rules:
        series.write(name, TEST_RULES.sub("", (ROOT / name).read_text()))
    series.insert(KCONFIG, (ROOT / "Kconfig").read_text().splitlines()[-1] + "\n\n",
                  r"^config LCD2S$")
    series.insert(MAKEFILE, "obj-$(CONFIG_EA_DOG)\t\t+= ea-dog/\n", r"^obj-\$\(CONFIG_(\w+)\)",
                  after="EA_DOG")
    series.maintain(ABI, *(f"{DRIVER}/{part}" for part in ("*", *LAYERS)))
    series.commit()

    series.copy(*rules, f"{DRIVER}/.kunitconfig", f"{DRIVER}/tests/*.[ch]")
    series.maintain(f"{DRIVER}/tests/")
    series.commit()

    series.copy(MANUAL)
    series.insert(INDEX, "    ea-dog.rst\n", r"^    ks0108")
    series.maintain(MANUAL)
    series.commit()


def main(tree: Path, output: Path) -> None:
    with tempfile.TemporaryDirectory() as work:
        series = Series(tree, Path(work))
        add_patches(series)
        for stale in output.glob("000?-*.patch"):
            stale.unlink()
        base = git(series.work, "rev-list", "--max-parents=0", "HEAD")
        print(git(series.work, "format-patch", "--no-signoff", "--no-cover-letter", "--no-base",
                  "--zero-commit", "-o", str(output.resolve()), base))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    if not shutil.which("git"):
        sys.exit("This needs git.")
    main(Path(sys.argv[1]), Path(sys.argv[2]))
