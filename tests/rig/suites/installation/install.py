# SPDX-License-Identifier: GPL-2.0
"""Install from the packages and from a clone in sandboxes, and boot what was installed."""

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.cases import Cases, expect, expect_guest_passes, expect_in
from rig.guests import build, guest, headers, kernel
from rig.host import CACHE, JOBS, ROOT, RigError, install, run
from rig.suites.devicetree import overlays
from . import doctor, packages, systems
from .packages import VERSION, only
from .roots import Root
from .systems import NEWER, Goods

PACKAGES = ("build-essential", "ccache", "debhelper", "dh-dkms", "dkms", "git", "libvterm-dev",
            "lintian", "pkgconf")
NEXT_VERSION = f"{VERSION}.1"
TOOLS = ("bin/ea-dog", "bin/ea-dog-bringup", "share/man/man1/ea-dog.1*",
         "share/bash-completion/completions/ea-dog")


def _release(name: str) -> str:
    header = kernel.build(name) / "include/generated/utsrelease.h"
    return header.read_text().split('"')[1]


def _guests_root(state: Path, folder: str, config: str) -> Root:
    """Return a sandbox with the kernels of two guests, so that what it installs can be booted."""
    root = Root(state, _release(kernel.DISTRO), overlays=folder, config=config)
    distro = kernel.build(kernel.DISTRO)
    root.add_kernel(build=distro, charlcd=distro / "charlcd/charlcd.ko")
    root.add_kernel(_release("pi"), headers.package("pi"),
                    charlcd=kernel.build("pi") / "drivers/auxdisplay/charlcd.ko")
    return root


def _rules(root: Root) -> bytes:
    return only(root.path("/usr/"), "**/udev/rules.d/*ea-dog.rules").read_bytes()


def _boot_each_bus(root: Root) -> None:
    folder = root.path(f"/lib/modules/{_release('pi')}")
    installed = {f"lib/modules/{folder.name}/{path.relative_to(folder)}": path
                 for pattern in ("modules.*", "kernel/*.ko", "updates/dkms/*")
                 for path in folder.glob(pattern)}
    installed |= {f"overlays/{path.name}": path for path in root.overlays.iterdir()}
    rigs_own = {f"modules/{path.name}": b"" for path in build.driver(kernel.build("pi"))}
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/install/first-boot.sh").read_bytes(), kernel="pi",
        files=rigs_own | {name: path.read_bytes() for name, path in installed.items()}
        | {"rules": _rules(root)}))


def _boot_with_command(root: Root, command: str, debs: list[Path]) -> None:
    """The installed files take the place of the rig's own."""
    files = {f"{'overlays' if path.suffix == '.dtbo' else 'modules'}/{path.name}": content
             for path, content in root.in_use().items()}
    files |= {"lib/udev/rules.d/60-ea-dog.rules": _rules(root), "command": command.encode()}
    if not debs:
        scripts = root.path("/usr/local/share/ea-dog/doctor").iterdir()
        files |= {name: root.path(name).read_bytes() for name in (
            command, *(f"/usr/local/share/ea-dog/doctor/{path.name}" for path in scripts))}
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/install/command.sh").read_bytes(), "dogm204-i2c",
        ["backlight-device"], kernel.DISTRO, packages=["udev", "libvterm0"],
        debs=debs, files=files))


def _expect_tools(root: Root, prefix: str) -> None:
    for name in TOOLS:
        only(root.path(prefix), name)
    only(root.path("/usr/lib"), "*/lcdproc/ea_dog.so")


def _expect_survives(root: Root, version: str, *command: str | Path,
                     cwd: Path | None = None) -> None:
    """Expect the command to fail, and to leave the installed `version` as it was."""
    whole = root.in_use()
    expect_in("stay in use", root.refuses(*command, cwd=cwd))
    expect(root.in_use() == whole, "the modules or the overlays changed")
    root.expect_registered(version)


def _from_source(goods: Goods) -> None:
    case = goods.cases.case
    root = _guests_root(goods.scratch / "source", "/boot/overlays", "/boot/config.txt")
    packages.add_cross_tools(root)
    before = root.files()
    with case("make install, from a clone"):
        said = root.run("make", "install", f"CC={kernel.CROSS}gcc", cwd=goods.source)
        for part in ("/boot/config.txt", "/dev/lcd           yes"):
            expect_in(part, said)
        _expect_tools(root, "/usr/local")
        expect(not run("git", "status", "--short", "--ignored", cwd=goods.source),
               "the clone changed")
    with case("its modules autoload and show text"):
        _boot_each_bus(root)
    with case("its command shows text"):
        _boot_with_command(root, "/usr/local/bin/ea-dog", [])
    with case("the packages will not install over it"):
        for deb in (goods.dkms, goods.tools):
            expect_in("make uninstall", root.refuses("dpkg", "--install", deb))
    for version in (VERSION, NEXT_VERSION):
        with case(f"make install of a {version} that does not build changes nothing"):
            broken = packages.broken_clone(goods.url, goods.scratch / f"broken-{version}", version)
            files = root.files() | {"changes/var/log/ea-dog-build.log"}
            _expect_survives(root, VERSION, "make", "install", cwd=broken)
            root.expect_only(files)
            expect("#error" not in root.path(f"/usr/src/ea-dog-{VERSION}/{packages.CORE}")
                   .read_text(), "the source was replaced")
    with case("make uninstall leaves nothing"):
        root.run("make", "uninstall", cwd=goods.source)
        root.expect_only(before)


def _from_packages(goods: Goods) -> None:
    case = goods.cases.case
    root = _guests_root(goods.scratch / "package", "/boot/firmware/overlays",
                        "/boot/firmware/config.txt")
    before = root.files()
    with case("the packages install"):
        expect_in("/boot/firmware/config.txt",
                  root.run("dpkg", "--install", goods.dkms, goods.tools))
        _expect_tools(root, "/usr/")
    with case("their overlays merge in pairs and as the cure for no ACK, in lines that fit"):
        overlays.check_installed(root.overlays)
    with case("their modules autoload and show text"):
        _boot_each_bus(root)
    with case("their command shows text"):
        source = packages.clone(goods.url, goods.scratch / "arm64/ea-dog")
        deb = packages.tools_for_guest(Root(goods.scratch / "cross"), source)
        _boot_with_command(root, "/usr/bin/ea-dog", [deb])
    with case("make install will not install over them"):
        expect_in("apt remove ea-dog-dkms ea-dog-tools",
                  root.refuses("make", "install", cwd=goods.source))
    with case("removing the packages leaves nothing"):
        root.run("dpkg", "--remove", "ea-dog-dkms", "ea-dog-tools")
        root.expect_only(before)


def _failed_packages(goods: Goods) -> None:
    case = goods.cases.case
    root = Root(goods.scratch / "failing")
    root.add_pi_kernel()
    root.run("dpkg", "--install", goods.dkms, goods.tools)
    with case("a package of the same version that does not build leaves the driver"):
        _expect_survives(root, VERSION, "dpkg", "--install",
                         packages.broken_package(goods.dkms, goods.scratch / "same"))
    with case("so does a newer one, from make deb"):
        newer = packages.broken_clone(goods.url, goods.scratch / "newer", NEXT_VERSION)
        root.run("make", "deb", cwd=newer)
        only(newer, f"ea-dog-tools_{NEXT_VERSION}_*.deb")
        _expect_survives(root, VERSION, "dpkg", "--install",
                         only(newer, f"ea-dog-dkms_{NEXT_VERSION}_all.deb"))
        expect_in("The last installation failed", root.refuses("ea-dog", "doctor"))
    with case("the next kernel gets that driver too"):
        root.upgrade_kernel(NEWER)
        expect(len(root.modules(NEWER)) == 4, "it has no modules")
        root.run("/etc/kernel/prerm.d/dkms", NEWER)
        root.run("rm", "-r", f"/lib/modules/{NEWER}")
    with case("so does a boot partition that takes no overlays"):
        _expect_survives(root, VERSION, "sh", "-c",
                         'mount -o remount,bind,ro /boot && dpkg --install "$0"', goods.dkms)
    with case("a package that builds then takes over"):
        root.run("dpkg", "--install", goods.dkms)
        root.expect_registered(VERSION)
        expect(not root.path("/var/lib/ea-dog").exists(), "the copy of the source is left")
    doctor.run_on(goods.cases, root)


def _upgrade_from_source(goods: Goods, old: Path) -> None:
    root = Root(goods.scratch / f"source-of-{old.name}")
    root.add_pi_kernel()
    before = root.files()
    with goods.cases.case(f"make install upgrades {old.name}, and then itself"):
        root.run("make", "install", cwd=old)
        expect_in("make uninstall", root.refuses("dpkg", "--install", goods.dkms))
        for _ in range(2):
            root.run("make", "install", cwd=goods.source)
            root.expect_registered(VERSION)
        root.in_use()
        expect_in(VERSION, root.run("/usr/local/bin/ea-dog", "--version"))
        root.run("make", "uninstall", cwd=goods.source)
        root.expect_only(before)


def _upgrade_package(goods: Goods, old: Path) -> None:
    root = Root(goods.scratch / f"package-of-{old.name}")
    root.add_pi_kernel()
    before = root.files()
    with goods.cases.case(f"the package of {old.name} outlives a successor that does not build"):
        run("make", "deb", cwd=old)
        root.run("dpkg", "--install", *old.glob("*.deb"))
        broken = packages.broken_package(goods.dkms, goods.scratch / f"successor-of-{old.name}")
        overlays = {path: path.read_bytes() for path in root.overlays.glob("ea-*")}
        expect_in("stay in use", root.refuses("dpkg", "--install", broken))
        expect(overlays.items() <= root.in_use(old).items(), "the overlays changed")
        root.expect_registered(old.name)
    with goods.cases.case(f"the packages upgrade {old.name}"):
        root.run("dpkg", "--install", *old.glob("*.deb"))
        root.expect_registered(old.name)
        root.run("dpkg", "--install", goods.dkms, goods.tools)
        root.expect_registered(VERSION)
        root.in_use()
        root.run("dpkg", "--purge", "ea-dog-dkms", "ea-dog-tools")
        root.expect_only(before)


def _upgrades(goods: Goods) -> None:
    for version, commit in packages.RELEASES.items():
        if old := packages.released(version, goods.scratch / version):
            _upgrade_from_source(goods, old)
            _upgrade_package(goods, old)
        else:
            goods.cases.skip(f"upgrading {version}", f"the checkout lacks commit {commit}")


def _lintian(goods: Goods) -> None:
    with goods.cases.case("lintian has no error or warning"):
        run("lintian", "--no-cfg", "--allow-root", "--no-override", "--fail-on=error,warning",
            only(goods.dkms.parent, "*.changes"))


def run_all() -> bool:
    if os.geteuid():
        raise RigError("the sandbox mounts file systems, so this needs root")
    install(*PACKAGES)
    cases = Cases()
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as name:
        scratch = Path(name)
        url = packages.origin(scratch / "origin")
        built = packages.clone(url, scratch / "debian-source/ea-dog")
        run("dpkg-buildpackage", "--no-sign", cwd=built)
        goods = Goods(cases, scratch, url, packages.clone(url, scratch / "clone"),
                      only(built.parent, f"ea-dog-dkms_{VERSION}_all.deb"),
                      only(built.parent, f"ea-dog-tools_{VERSION}_*.deb"))
        scenarios = [_from_source, _lintian, _upgrades, _failed_packages, _from_packages,
                     *systems.SCENARIOS]
        names = os.environ.get("ONLY", "").split()
        chosen = [each for each in scenarios if not names or each.__name__.strip("_") in names]
        expect(len(chosen) >= len(names), "ONLY takes: "
               + " ".join(each.__name__.strip("_") for each in scenarios))
        with ThreadPoolExecutor(JOBS) as pool:
            for job in [pool.submit(scenario, goods) for scenario in chosen]:
                job.result()
    return cases.finish()
