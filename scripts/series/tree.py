# SPDX-License-Identifier: GPL-2.0
"""A scratch repository with those files of a kernel tree that the patches touch."""

import os
import re
import subprocess
from pathlib import Path

from . import SeriesError
from .source import Source

ROOT = Path(__file__).resolve().parents[2]
DRIVER = "drivers/auxdisplay/ea-dog"
# A tree has no include/ to bridge versions. Each entry is a header, the sign of its older
# form, and how to respell the driver for that.
OLDER_FORMS = (
    ("export.h", r"__stringify\(ns\)",
     (r'((?:EXPORT_SYMBOL_NS_GPL|MODULE_IMPORT_NS)\((?:\w+, )?)"(\w+)"', r"\1\2")),
    ("hrtimer.h", r"(?s)\A(?!.*hrtimer_setup\()",
     (r"hrtimer_setup\(&(\S+), (\w+), (.*)\);", r"hrtimer_init(&\1, \3);\n\t\1.function = \2;")),
    ("sysfs.h", r"\(\*read\)\([^)]*, struct bin_attribute",
     (r"const (struct bin_attribute \*attr)", r"\1")),
    ("slab.h", r"(?s)\A(?!.*kzalloc_obj\()",
     (r"kzalloc_obj\((\S+)\)", r"kzalloc(sizeof(\1), GFP_KERNEL)")),
)


def _git(directory: Path, *arguments: str, environment: dict[str, str] | None = None) -> str:
    done = subprocess.run(["git", "-C", directory, *arguments], capture_output=True,
                          encoding="utf-8", env=environment)
    if done.returncode:
        raise SeriesError(f"git {arguments[0]} failed:\n{done.stderr}")
    return done.stdout.strip()


class Tree:
    def __init__(self, kernel: Path, work: Path) -> None:
        self.kernel, self.work = kernel, work
        self._check()
        self._rewrites = [rewrite for header, sign, rewrite in OLDER_FORMS
                          if re.search(sign, self.read_kernel(f"include/linux/{header}"))]

        name, _, rest = _git(ROOT, "var", "GIT_AUTHOR_IDENT").partition(" <")
        email = rest.partition(">")[0]
        self.submitter = f"{name} <{email}>"
        # The rest of the user's git settings could sign, rename or reformat the patches.
        self._environment = {
            "PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1",
            **{f"GIT_{role}_{field}": value for role in ("AUTHOR", "COMMITTER")
               for field, value in (("NAME", name), ("EMAIL", email))}}
        self.git("init", "-q")

    def _check(self) -> None:
        self.read_kernel("MAINTAINERS")
        if (self.kernel / DRIVER).exists():
            raise SeriesError(f"{self.kernel} already has {DRIVER}")
        if ("linedisp_ops" not in self.read_kernel("drivers/auxdisplay/line-display.h")
                or "charlcd_alloc(void)" in self.read_kernel("drivers/auxdisplay/charlcd.h")
                or "void gpiod_set_value_cansleep"
                in self.read_kernel("include/linux/gpio/consumer.h")):
            raise SeriesError(f"{self.kernel} is too old: the series needs 6.15, "
                              "or a recent 6.12.y")

    def read_kernel(self, name: str) -> str:
        if not (self.kernel / name).is_file():
            raise SeriesError(f"{self.kernel} is not a kernel source tree: it has no {name}")
        return (self.kernel / name).read_text(encoding="utf-8")

    def respelt(self, code: str) -> str:
        for new, old in self._rewrites:
            code = re.sub(new, old, code)
        return code

    def write(self, name: str, text: str) -> None:
        (self.work / name).parent.mkdir(parents=True, exist_ok=True)
        (self.work / name).write_text(text, encoding="utf-8")

    def source(self, name: str) -> Source:
        return Source(self.work, name)

    def git(self, *arguments: str) -> str:
        return _git(self.work, *arguments, environment=self._environment)

    def commit(self, message: str) -> str:
        self.git("add", "--all", "--force")
        self.git("commit", "-q", "-m", message)
        return self.git("rev-parse", "HEAD")
