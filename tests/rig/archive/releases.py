# SPDX-License-Identifier: GPL-2.0
"""Choose among Debian's kernel packages, whose names change with each release.

The meta-packages are no guide: for some days of each update they name a release that has gone.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rig.host import cached, digest, say
from . import debian
from .apt import View

# That of Raspberry Pi OS
SERIES = "6.12"
OLDEST_SERIES = "6.1"
# A release's own build tools must run on Debian 12.
PREBUILT_SUITES = ("bookworm", "bookworm-backports")
SOURCE_SUITES = ("bookworm", "trixie", "trixie-backports")


@dataclass(frozen=True)
class Flavour:
    """One of the kernels that Debian builds from a release, such as rt-arm64."""
    name: str
    architecture: str


@dataclass(frozen=True)
class Release:
    suite: str
    # As in 6.12.122+deb12
    abi: str
    image: str
    headers: tuple[str, str]
    kbuild: str

    def __str__(self) -> str:
        return self.image


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)))


def series_of(version: str) -> str:
    return ".".join(map(str, _numbers(version)[:2]))


def _by_nearness(wanted: str, others: Iterable[str]) -> list[str]:
    """The later series from the nearest on, and then the earlier ones that the driver supports."""
    ordered = sorted(set(others) - {wanted}, key=_numbers)
    later = [series for series in ordered if _numbers(series) > _numbers(wanted)]
    return later + [series for series in reversed(ordered)
                    if series not in later and _numbers(series) >= _numbers(OLDEST_SERIES)]


def _complete_in(suite: str, flavour: Flavour) -> list[Release]:
    """The releases of which the suite lists every package that a guest needs, newest first."""
    listed = View(suite, flavour.architecture).names("linux-")
    for_host = View(suite, debian.host_architecture()).names("linux-kbuild-")
    found = []
    for headers in listed:
        if not (match := re.fullmatch(rf"linux-headers-(\d[^-]*(-\d+)?)-{flavour.name}", headers)):
            continue
        abi = match[1]
        common = f"linux-headers-{abi}-common" + "-rt" * flavour.name.startswith("rt-")
        image = f"linux-image-{abi}-{flavour.name}"
        # A signed image does as well, and up to 6.1 one kbuild package served a whole series.
        images = [name for name in (f"{image}-unsigned", image) if name in listed]
        kbuilds = [name for name in (f"linux-kbuild-{abi}", f"linux-kbuild-{series_of(abi)}")
                   if name in for_host]
        if common in listed and kbuilds:
            found += [Release(suite, abi, name, (headers, common), kbuilds[0]) for name in images]
    return sorted(found, key=lambda release: _numbers(release.abi), reverse=True)


def prebuilt(flavour: Flavour) -> Iterator[Release]:
    """The releases of `flavour`, best first. A suite's list is fetched only once it is needed."""
    seen: dict[str, Release] = {}
    for suite in PREBUILT_SUITES:
        new = [release for release in _complete_in(suite, flavour) if release.image not in seen]
        seen |= {release.image: release for release in new}
        yield from (release for release in new if series_of(release.abi) == SERIES)
    for series in _by_nearness(SERIES, (series_of(release.abi) for release in seen.values())):
        yield from (release for release in seen.values() if series_of(release.abi) == series)


def _sources(wanted: str, first_suite: str) -> Iterator[tuple[str, str]]:
    """Each series that might stand for `wanted`, best first, with a suite that lists it."""
    listed: list[tuple[str, str]] = []
    for suite in dict.fromkeys((first_suite, *SOURCE_SUITES)):
        names = View(suite, "arm64").names("linux-source-")
        listed += [(series_of(name), suite) for name in names if _numbers(name)]
        if (wanted, suite) in listed:
            yield wanted, suite
    for series in _by_nearness(wanted, (series for series, _ in listed)):
        yield from (choice for choice in listed if choice[0] == series)


def source(series: str, suite: str = debian.SUITE) -> Path:
    """The files of linux-source-SERIES or of what has replaced it, as debian.unpacked() has."""
    def fill(directory: Path) -> None:
        def fetch(choice: tuple[str, str]) -> None:
            package = f"linux-source-{choice[0]}"
            say(f"Downloading {package} from {choice[1]}"
                + f", in place of {series}" * (choice[0] != series))
            (deb,) = debian.extract(directory, package, suite=choice[1])
            (directory / ".deb-name").write_text(deb)

        debian.take_first("kernel source", _sources(series, suite), directory, fetch)

    return cached(f"deb-linux-source-{series}", digest(suite), fill)


def tarball(package: Path) -> Path:
    return next(package.glob("usr/src/linux-source-*.tar.xz"))
