# SPDX-License-Identifier: GPL-2.0
"""Unpack Debian packages of any suite or architecture without touching the host's apt."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .host import CACHE, RigError, cached, digest, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
# The guest is the same whichever release the host runs.
SUITE = "bookworm"
LISTS_LAST_SECONDS = 6 * 60 * 60


def _mirror(label: str) -> str | None:
    """The host's own mirror of the archive with this label."""
    found = run("apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}").split()
    return found[0] if found else None


def _sources(suite: str, kind: str) -> str:
    main, security = _mirror("Debian"), _mirror("Debian-Security")
    if not main:
        raise RigError("apt knows no Debian mirror: run 'sudo apt-get update'")
    archives = [(main, suite)]
    if suite.endswith("-backports"):
        archives.append((main, suite.removesuffix("-backports")))
    else:
        # Debian 12's newer kernels are only there, so a host that does not list it needs a guess.
        archives.append((security or f"{main.rstrip('/')}-security", f"{suite}-security"))
    return "".join(f"{kind} [signed-by={KEYRING}] {uri} {name} main\n" for uri, name in archives)


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def apt(tool: str, *arguments: str, suite: str = SUITE, architecture: str = "arm64",
        source: bool = False, cwd: Path | None = None) -> str:
    """Run apt-get or apt-cache on a private view of `suite`, or of its source packages."""
    state = CACHE / f"apt-{suite}-{'source' if source else architecture}"
    stamp = state / "updated"
    options = [f"-o{option}" for option in (
        f"Dir::State={state}", "Dir::State::status=/dev/null", f"Dir::Cache={state}",
        "Dir::Cache::pkgcache=pkgcache.bin", f"Dir::Etc::SourceList={state}/sources.list",
        "Dir::Etc::SourceParts=-", "Dir::Etc::Preferences=-", "Dir::Etc::PreferencesParts=-",
        "APT::Default-Release=", f"APT::Architecture={architecture}",
        f"APT::Architectures={architecture}", "APT::Sandbox::User=root", "Debug::NoLocking=1",
        "Acquire::Languages=none", "Acquire::Retries=3")]

    def update(older_than: float) -> None:
        with locked(state):
            if not stamp.exists() or time.time() - stamp.stat().st_mtime > older_than:
                (state / "lists/partial").mkdir(parents=True, exist_ok=True)
                (state / "sources.list").write_text(_sources(suite, "deb-src" if source else "deb"))
                run("apt-get", *options, "--error-on=any", "update")
                run("apt-cache", *options, "gencaches")
                stamp.touch()

    update(LISTS_LAST_SECONDS)
    try:
        return run(tool, *options, *arguments, cwd=cwd)
    except RigError as error:
        # The mirror has moved on since the update.
        if "Failed to fetch" not in str(error):
            raise
    update(0)
    return run(tool, *options, *arguments, cwd=cwd)


def with_dependencies(packages: list[str]) -> dict[str, str]:
    """For `packages` and all that they depend on, the name of the .deb without its suffix."""
    try:
        listing = apt("apt-get", "install", "-qq", "--print-uris", "--no-install-recommends",
                      "-oAPT::Cmd::Pattern-Only=true", *packages)
    except RigError as error:
        raise RigError(f"apt cannot provide the packages from {SUITE} for arm64:\n"
                       + str(error).rpartition(" failed:\n")[2].rstrip()) from error
    files = [line.split()[1] for line in listing.splitlines() if line.startswith("'")]
    return {file.partition("_")[0]: file.removesuffix(".deb") for file in sorted(files)}


@contextmanager
def downloaded(*packages: str, suite: str = SUITE,
               architecture: str = "arm64") -> Iterator[list[Path]]:
    """The .deb of each package, until the block ends."""
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        apt("apt-get", "download", *packages, suite=suite, architecture=architecture,
            cwd=Path(scratch))
        yield sorted(Path(scratch).glob("*.deb"))


def extract(directory: Path, *packages: str, suite: str = SUITE,
            architecture: str = "arm64") -> list[str]:
    """Unpack `packages` into `directory`, and return the names of their files."""
    with downloaded(*packages, suite=suite, architecture=architecture) as debs:
        for deb in debs:
            run("dpkg-deb", "--extract", deb, directory)
        return [deb.name for deb in debs]


def extract_some(deb: Path, directory: Path, *patterns: str) -> None:
    """Unpack the files that match, without their folders."""
    run("sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x "$@"', deb, "-C", directory,
        "--transform=s,.*/,,", "--wildcards", *patterns)


def unpacked(package: str, suite: str = SUITE) -> Path:
    """The files of `package`, with the name of its .deb, and so its version, in `.deb-name`."""
    def fill(directory: Path) -> None:
        say(f"Downloading {package} from {suite}")
        (directory / ".deb-name").write_text(extract(directory, package, suite=suite)[0])

    return cached(f"deb-{package}", digest(suite), fill)


def dt_schema() -> Path:
    """A directory with the dt-* commands. Debian 12's are too old for the kernel, so these
    are a later release's, together with its Python and C library."""
    def fill(root: Path) -> None:
        say("Downloading dt-schema from trixie-backports")
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            apt("apt-get", "install", "--yes", "--download-only", "--no-install-recommends",
                f"-oDir::Cache::Archives={scratch}", "dt-schema", suite="trixie-backports",
                architecture=host_architecture())
            for deb in Path(scratch).glob("*.deb"):
                run("dpkg-deb", "--extract", deb, root)
        loader = next(root.glob("usr/lib/*/ld-linux*.so.?"))
        (root / "commands").mkdir()
        for script in root.glob("usr/bin/dt-*"):
            command = root / "commands" / script.name
            command.write_text(f"#!/bin/sh\nexec '{loader}' --library-path '{loader.parent}' "
                               f"'{root}/usr/bin/python3' -I '{script}' \"$@\"\n")
            command.chmod(0o755)

    return cached("dt-schema", digest("trixie-backports"), fill) / "commands"
