# SPDX-License-Identifier: GPL-2.0
"""What the rig takes from an archive in each of its states, and what it says when it cannot."""

import subprocess
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from rig.archive import debian
from rig.cases import Cases, expect, expect_in, refused
from rig.guests import userland
from rig.host import ROOT, run
from .mirror import Mirror

SECURITY = "bookworm-security"
KERNEL = "from rig.guests import distro; print(distro.headers().name)"
SOURCE = ("from rig.archive import releases; "
          "print((releases.source('7.3', 'trixie-backports') / '.deb-name').read_text())")
DEMO = ("make", "-s", "-C", ROOT, "demo", "KERNEL=stock", "WIRING=", "OPTIONS=", "PACKAGES=")
FEW_LINES = 8


def _release(mirror: Mirror, suite: str, abi: str, without: str = "", gone: str = "") -> None:
    """A kernel's packages, but for the one whose name starts with `without`."""
    tree = f"usr/src/linux-headers-{abi}-arm64"
    packages: dict[str, dict[str, str]] = {
        f"image-{abi}-arm64-unsigned": {f"boot/vmlinuz-{abi}-arm64": abi},
        f"headers-{abi}-arm64": {f"{tree}/Makefile": "", f"{tree}/.kernelvariables": ""},
        f"headers-{abi}-common": {},
        "kbuild-6.1" if abi.startswith("6.1.") else f"kbuild-{abi}": {}}
    for name, files in packages.items():
        if not (without and name.startswith(without)):
            mirror.add(suite, f"linux-{name}", f"{abi}-1", files, source="linux",
                       gone=bool(gone) and name.startswith(gone))


def _guest_packages(mirror: Mirror) -> None:
    for name in (*userland.BASE, "bash"):
        mirror.add("bookworm", name, "1")


def _takes(mirror: Mirror, code: str, wanted: str) -> str:
    printed = run(*mirror.env, "/usr/bin/python3", "-B", "-c", code)
    expect(printed.splitlines()[-1] == wanted, f"wanted {wanted}, and got:\n{printed}")
    return printed


def _takes_kernel(mirror: Mirror, abi: str) -> str:
    mirror.publish()
    return _takes(mirror, KERNEL, f"linux-headers-{abi}-arm64")


def _expect_advice(printed: str, *parts: str) -> None:
    advice = printed.partition("Error: ")[2]
    expect("Traceback" not in printed and len(advice.splitlines()) <= FEW_LINES, printed)
    for part in parts:
        expect_in(part, advice)


def _lagging_meta_package(mirror: Mirror) -> None:
    mirror.add(SECURITY, "linux-headers-6.12-arm64", "1", depends="linux-headers-6.12.99-arm64")
    mirror.add(SECURITY, "linux-image-6.12.99-arm64", "1")
    for abi in ("6.12.98", "6.12.100"):
        _release(mirror, SECURITY, abi)
    _takes_kernel(mirror, "6.12.100")


def _incomplete_releases(mirror: Mirror) -> None:
    for patch, without in enumerate(("", "headers", "headers-6.12.2-common", "image", "kbuild")):
        _release(mirror, SECURITY, f"6.12.{patch}", without)
    _takes_kernel(mirror, "6.12.0")


def _files_that_are_gone(mirror: Mirror) -> None:
    _release(mirror, SECURITY, "6.12.9", gone="image")
    _release(mirror, SECURITY, "6.12.8", gone="kbuild")
    _release(mirror, "bookworm-backports", "6.12.7")
    _release(mirror, "bookworm", "6.1.0-40")
    expect_in("lists linux-image-6.12.9-arm64-unsigned_6.12.9-1_all.deb, but it cannot be fetched",
              _takes_kernel(mirror, "6.12.7"))


def _another_series(mirror: Mirror) -> None:
    _release(mirror, SECURITY, "6.12.9", gone="headers")
    for abi in ("6.1.0-9", "6.1.0-40", "5.10.0-30"):
        _release(mirror, "bookworm", abi)
    _takes_kernel(mirror, "6.1.0-40")


def _replaced_source(mirror: Mirror) -> None:
    mirror.add("trixie", "linux-source-6.12", "1")
    mirror.add("trixie-backports", "linux-source-7.4", "1", gone=True)
    for series in ("7.2", "7.5", "7.10"):
        mirror.add("trixie-backports", f"linux-source-{series}", "1")
    mirror.publish()
    expect_in("in place of 7.3", _takes(mirror, SOURCE, "linux-source-7.5_1_all.deb"))


def _older_guest_packages(mirror: Mirror) -> None:
    _guest_packages(mirror)
    for suite, version in (("bookworm", "1"), (SECURITY, "2")):
        mirror.add(suite, "tool", version, depends=f"library (= {version})")
        mirror.add(suite, "library", version, source="tool", gone=version == "2")
    mirror.publish()
    _takes(mirror, "from rig.guests import userland; print(*(path.name for path in "
           "userland.archives(['tool']) if path.name.startswith(('library', 'tool'))))",
           "library_1_all tool_1_all")


def _older_dt_schema(mirror: Mirror) -> None:
    for suite, version in (("trixie", "1"), ("trixie-backports", "2")):
        mirror.add(suite, "dt-schema", version, gone=version == "2", files={
            f"usr/bin/dt-{version}": "", f"usr/lib/{debian.host_architecture()}/ld-linux.so.1": ""})
    mirror.publish()
    _takes(mirror, "from rig.archive import debian; "
           "print(*(path.name for path in debian.dt_schema().iterdir()))", "dt-1")


def _nothing_left(mirror: Mirror) -> None:
    _guest_packages(mirror)
    _release(mirror, SECURITY, "6.12.9", gone="image")
    mirror.publish()
    _expect_advice(refused(*mirror.env, *DEMO), "Try again", "apt-get update")
    expect_in("no arm64 kernel whose packages are all there",
              refused(*mirror.env, "/usr/bin/python3", "-B", "-c", KERNEL))


def _no_mirror(mirror: Mirror) -> None:
    _expect_advice(refused(*mirror.env, *DEMO), "no Debian mirror", "apt-get update")


def _no_network(mirror: Mirror) -> None:
    _release(mirror, SECURITY, "6.12.9")
    _takes_kernel(mirror, "6.12.9")
    mirror.close()
    for stamp in mirror.cache.glob("apt-*/updated"):
        run("touch", "--date=last year", stamp)
    _takes(mirror, KERNEL, "linux-headers-6.12.9-arm64")
    _expect_advice(refused(*mirror.env, *DEMO), "cannot be reached", "Check the network")


def _interrupted(mirror: Mirror) -> None:
    _release(mirror, SECURITY, "6.12.9")
    mirror.add("trixie-backports", "linux-source-7.3", "1")
    mirror.publish()
    # It dies with the source in the cache, and the kernel half unpacked.
    refused(*mirror.env, "/usr/bin/python3", "-B", "-c", f"{SOURCE}; import os; from rig.archive "
            f"import debian; debian.extract_some = lambda *_: os._exit(1); {KERNEL}")
    expect(list(mirror.cache.glob("debian-arm64-*/boot")), "it died too early")
    printed = _takes(mirror, f"{SOURCE}; {KERNEL}", "linux-headers-6.12.9-arm64")
    expect("Downloading linux-source" not in printed, printed)


def _full_disk(mirror: Mirror) -> None:
    _guest_packages(mirror)
    mirror.add("bookworm", "bash", "2", {"big": "x" * (1 << 20)})
    mirror.publish()
    mirror.cache.mkdir()
    for size in ("4k", "512k"):
        _expect_advice(refused("unshare", "-rm", "sh", "-c",
                               f'mount -t tmpfs -o size={size} none "$0" && exec "$@"',
                               mirror.cache, *mirror.env, *DEMO),
                       f"{mirror.cache} is full", "EA_DOG_CACHE")


def run_cases(cases: Cases) -> None:
    tests: dict[str, Callable[[Mirror], None]] = {
        "a meta-package that lags is ignored": _lagging_meta_package,
        "a release that lacks a package is passed over": _incomplete_releases,
        "a listed file that is gone gives way to another suite's": _files_that_are_gone,
        "and then to another series": _another_series,
        "a source whose series was replaced gives way to the next": _replaced_source,
        "a guest's package that is gone gives way to an older one": _older_guest_packages,
        "and so does dt-schema": _older_dt_schema,
        "with nothing left to choose, the user is told": _nothing_left,
        "with no mirror, the user is told": _no_mirror,
        "with no network the cache serves, or the user is told": _no_network,
        "an interrupted run keeps what it had finished": _interrupted,
        "with a full disk, the user is told": _full_disk}
    for name, test in tests.items():
        if test is _full_disk and subprocess.run(["unshare", "-rm", "true"],
                                                 capture_output=True).returncode:
            cases.skip(name, "a small disk needs a mount namespace")
            continue
        with cases.case(name), tempfile.TemporaryDirectory() as work, \
                closing(Mirror(Path(work).resolve())) as mirror:
            test(mirror)
