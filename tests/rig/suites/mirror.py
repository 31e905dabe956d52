# SPDX-License-Identifier: GPL-2.0
"""A made-up Debian mirror on the loopback interface, and a machine whose apt knows only that."""

import hashlib
import shutil
import threading
from collections import defaultdict
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from rig.archive import debian
from rig.host import ROOT, run

SUITES = ("bookworm", "bookworm-backports", "bookworm-security",
          "trixie", "trixie-backports", "trixie-security")


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


class Mirror:
    def __init__(self, folder: Path) -> None:
        self.folder, self.cache = folder, folder / "cache"
        self.records: dict[str, list[str]] = defaultdict(list)
        self.server = ThreadingHTTPServer(("127.0.0.1", 0),
                                          partial(_Quiet, directory=str(folder / "www")))
        threading.Thread(target=self.server.serve_forever, args=(0.05,), daemon=True).start()
        for name in ("www/pool", "etc/apt.conf.d", "etc/preferences.d", "lists/partial"):
            (folder / name).mkdir(parents=True)
        # Nothing here is signed, and nothing of the host's configuration applies.
        (folder / "apt.conf").write_text(
            f'Dir::Etc "{folder}/etc"; Dir::State "{folder}"; Dir::Cache "{folder}";\n'
            'Acquire::AllowInsecureRepositories 1; APT::Get::AllowUnauthenticated 1;\n'
            'Acquire::http::Proxy "DIRECT"; Acquire::Retries::Delay 0; APT::Sandbox::User root;\n')
        self.env = ("env", f"APT_CONFIG={folder}/apt.conf", f"EA_DOG_CACHE={self.cache}",
                    f"PYTHONPATH={ROOT}/tests")

    def add(self, suite: str, package: str, version: str, files: dict[str, str] | None = None,
            source: str = "", depends: str = "", gone: bool = False) -> None:
        """List a package. One that is gone has no file."""
        root = self.folder / "root"
        control = (f"Package: {package}\nSource: {source or package}\nVersion: {version}\n"
                   "Architecture: all\nMaintainer: rig <rig@localhost>\nDescription: made up\n"
                   + f"Depends: {depends}\n" * bool(depends))
        for name, content in {**(files or {}), "DEBIAN/control": control}.items():
            (root / name).parent.mkdir(mode=0o755, parents=True, exist_ok=True)
            (root / name).write_text(content)
        deb = self.folder / f"www/pool/{package}_{version}_all.deb"
        run("dpkg-deb", "-Znone", "--nocheck", "--build", root, deb)
        shutil.rmtree(root)
        self.records[suite].append(
            f"{control}Filename: pool/{deb.name}\nSize: {deb.stat().st_size}\n"
            f"SHA256: {hashlib.sha256(deb.read_bytes()).hexdigest()}\n\n")
        if gone:
            deb.unlink()

    def publish(self) -> None:
        """Write the lists, and let the machine's own apt learn of the mirror."""
        for suite in SUITES:
            # apt takes no notice of an empty list.
            self.add(suite, "hello", "1")
            security = suite.endswith("-security")
            top = self.folder / "www" / ("security" if security else "") / "dists" / suite
            listing, sums = "".join(self.records[suite]).encode(), ""
            for architecture in {"arm64", debian.host_architecture()}:
                index = top / f"main/binary-{architecture}/Packages"
                index.parent.mkdir(parents=True, exist_ok=True)
                index.write_bytes(listing)
                sums += (f" {hashlib.sha256(listing).hexdigest()} {len(listing)} "
                         f"{index.relative_to(top)}\n")
            (top / "Release").write_text(
                f"Label: Debian{'-Security' * security}\nCodename: {suite}\n"
                f"Date: Sat, 10 Jun 2023 00:00:00 UTC\nSHA256:\n{sums}")
        (self.folder / "www/security/pool").symlink_to("../pool")
        url = f"http://127.0.0.1:{self.server.server_port}"
        (self.folder / "etc/sources.list").write_text(
            f"deb {url} trixie main\ndeb {url}/security trixie-security main\n")
        run(*self.env, "apt-get", "update")

    def close(self) -> None:
        self.server.shutdown()
        self.server.server_close()
