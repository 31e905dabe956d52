# SPDX-License-Identifier: GPL-2.0
"""Archives in cpio's "newc" format. The kernel unpacks any number of them, one after another."""

import stat
import subprocess
import tarfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from rig.host import RigError

# As on Debian, these are links into /usr.
MERGED = ("bin", "lib", "sbin")


class Entry(NamedTuple):
    name: str
    mode: int
    content: bytes = b""
    mtime: int = 0


def _record(entry: Entry) -> bytes:
    name = entry.name.encode(errors="surrogateescape") + b"\0"
    header = (0, entry.mode, 0, 0, 1, entry.mtime, len(entry.content), 0, 0, 0, 0, len(name), 0)
    parts = (f"070701{''.join(f'{n:08x}' for n in header)}".encode() + name, entry.content)
    return b"".join(part + bytes(-len(part) % 4) for part in parts)


def pack(entries: Iterable[Entry]) -> bytes:
    return b"".join(map(_record, (*entries, Entry("TRAILER!!!", 0))))


def _merged(name: str) -> str:
    parts = Path(name.lstrip("/")).parts
    return str(Path("usr", *parts) if parts and parts[0] in MERGED else Path(*parts))


def skeleton() -> bytes:
    """The archive that comes first."""
    folders = ("usr", *(f"usr/{name}" for name in MERGED))
    return pack([*(Entry(name, stat.S_IFDIR | 0o755) for name in folders),
                 *(Entry(name, stat.S_IFLNK | 0o777, f"usr/{name}".encode())
                   for name in MERGED)])


def of_files(files: dict[str, bytes]) -> bytes:
    """Programs and scripts are executable, as is whatever is in a `bin` folder."""
    def mode(name: str, content: bytes) -> int:
        runs = content.startswith((b"#!", b"\x7fELF")) or "bin" in Path(name).parts
        return stat.S_IFREG | (0o755 if runs else 0o644)

    files = {_merged(name): content for name, content in files.items()}
    folders = sorted({str(parent) for name in files for parent in Path(name).parents} - {"."})
    return pack([*(Entry(name, stat.S_IFDIR | 0o755) for name in folders),
                 *(Entry(name, mode(name, content), content)
                   for name, content in files.items())])


def _entries(tar: tarfile.TarFile) -> Iterator[Entry]:
    contents: dict[str, bytes] = {}
    for member in tar:
        name, mtime = _merged(member.name), int(member.mtime)
        if member.isdir():
            yield Entry(name, stat.S_IFDIR | member.mode)
        elif member.issym():
            # Such as /usr/bin/touch, which would replace the /bin/touch that it points to.
            if _merged(member.linkname) != name:
                yield Entry(name, stat.S_IFLNK | 0o777, member.linkname.encode(), mtime)
        elif member.islnk():
            yield Entry(name, stat.S_IFREG | member.mode, contents[member.linkname], mtime)
        elif file := tar.extractfile(member):
            contents[member.name] = file.read()
            yield Entry(name, stat.S_IFREG | member.mode, contents[member.name], mtime)


def of_package(deb: Path) -> bytes:
    """The files of a Debian package, all root's."""
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as dpkg:
        try:
            with tarfile.open(fileobj=dpkg.stdout, mode="r|") as tar:
                archive = pack(_entries(tar))
        except tarfile.TarError as error:
            raise RigError(f"cannot unpack {deb}: {error}") from error
        dpkg.communicate()
    if dpkg.returncode:
        raise RigError(f"cannot unpack {deb}")
    return archive
