# SPDX-License-Identifier: GPL-2.0
"""Unpack Debian packages of any suite or architecture without touching the host's apt."""

import re
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from rig.host import CACHE, RigError, cached, digest, run, say
from .apt import Unavailable, View

# The guest is the same whichever release the host runs.
SUITE = "bookworm"

Choice = TypeVar("Choice")


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def apt(tool: str, *arguments: str, suite: str = SUITE, architecture: str = "arm64",
        source: bool = False, cwd: Path | None = None) -> str:
    """Run apt-get or apt-cache on `suite`, or on its source packages."""
    return View(suite, "source" if source else architecture).run(tool, *arguments, cwd=cwd)


def take_first(what: str, choices: Iterable[Choice], directory: Path,
               fetch: Callable[[Choice], object]) -> None:
    """Fill `directory` by the first choice that can be fetched."""
    for choice in choices:
        try:
            fetch(choice)
            return
        except Unavailable:
            say("That one is not to be had. Looking for the next.")
            shutil.rmtree(directory)
            directory.mkdir()
    raise Unavailable(f"Debian's mirror has no {what} whose packages are all there.")


def with_dependencies(packages: list[str], architecture: str) -> dict[str, str]:
    """For `packages` and all that they depend on, the name of the .deb without its suffix."""
    listing = apt("apt-get", "install", "-qq", "--print-uris", "--no-install-recommends",
                  "-oAPT::Cmd::Pattern-Only=true", *packages, architecture=architecture)
    files = [line.split()[1] for line in listing.splitlines() if line.startswith("'")]
    return {file.partition("_")[0]: file.removesuffix(".deb") for file in sorted(files)}


def _last_of_each(folder: Path) -> list[Path]:
    """After a retry the folder may also hold a version that has since been passed over."""
    debs = sorted(folder.glob("*.deb"), key=lambda deb: deb.stat().st_ctime_ns)
    return sorted({deb.name.partition("_")[0]: deb for deb in debs}.values())


@contextmanager
def downloaded(*packages: str, suite: str = SUITE,
               architecture: str = "arm64") -> Iterator[list[Path]]:
    """The .deb of each package, until the block ends."""
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        apt("apt-get", "download", *packages, suite=suite, architecture=architecture,
            cwd=Path(scratch))
        yield _last_of_each(Path(scratch))


def extract(directory: Path, *packages: str, suite: str = SUITE,
            architecture: str = "arm64") -> list[str]:
    """Unpack `packages` into `directory`, and return the names of their files."""
    with downloaded(*packages, suite=suite, architecture=architecture) as debs:
        for deb in debs:
            run("dpkg-deb", "--extract", deb, directory)
        return [deb.name for deb in debs]


def extract_some(deb: Path, directory: Path, pattern: str) -> None:
    """Unpack the files whose names match the regular expression, without their folders."""
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as dpkg:
        try:
            with tarfile.open(fileobj=dpkg.stdout, mode="r|") as tar:
                for member in tar:
                    name = Path(member.name).name
                    if member.isfile() and re.fullmatch(pattern, name):
                        file = tar.extractfile(member)
                        (directory / name).write_bytes(file.read() if file else b"")
        except tarfile.TarError as error:
            raise RigError(f"cannot unpack {deb}: {error}") from error
        dpkg.communicate()


def unpacked(package: str, suite: str = SUITE, architecture: str = "arm64") -> Path:
    """The files of `package`, with the name of its .deb, and so its version, in `.deb-name`."""
    def fill(directory: Path) -> None:
        say(f"Downloading {package} from {suite}")
        (deb,) = extract(directory, package, suite=suite, architecture=architecture)
        (directory / ".deb-name").write_text(deb)

    return cached(f"deb-{package}-{architecture}", digest(suite), fill)


def foreign_commands(package: str, suites: tuple[str, ...], pattern: str) -> Path:
    """A folder with the commands of a package that is newer than the host's.

    They run unpacked, on the C library and the Python of the first suite that has them all.
    """
    def fill(root: Path) -> None:
        def fetch(suite: str) -> None:
            say(f"Downloading {package} from {suite}")
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                apt("apt-get", "install", "--yes", "--download-only", "--no-install-recommends",
                    f"-oDir::Cache::Archives={scratch}", package, suite=suite,
                    architecture=host_architecture())
                for deb in _last_of_each(Path(scratch)):
                    run("dpkg-deb", "--extract", deb, root)

        take_first(package, suites, root, fetch)
        loader = next(root.glob("usr/lib/*/ld-linux*.so.?"))
        (root / "commands").mkdir()
        for program in root.glob(f"usr/bin/{pattern}"):
            with open(program, "rb") as file:
                python = f"'{root}/usr/bin/python3' -I " * (file.read(2) == b"#!")
            command = root / "commands" / program.name
            command.write_text(f"#!/bin/sh\nexec '{loader}' --library-path '{loader.parent}' "
                               f"{python}'{program}' \"$@\"\n")
            command.chmod(0o755)

    return cached(package, digest(suites[0]), fill) / "commands"


def dt_schema() -> Path:
    """A folder with the dt-* commands. Debian 12's are too old for the kernel."""
    return foreign_commands("dt-schema", ("trixie-backports", "trixie"), "dt-*")
