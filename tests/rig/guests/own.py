# SPDX-License-Identifier: GPL-2.0
"""What a user brings into a guest: files for /host (FILES=), and an overlay (DTS=)."""

import os
import shlex
import stat
from collections.abc import Iterator
from pathlib import Path

from rig.host import ROOT, CommandFailed, RigError, run, say
from . import build, fdt, initramfs
from .architectures import ARM64, Architecture

# The guest keeps all of its files in memory.
MOST_MEGABYTES = 400
OVERLAY_HEADER = b"/dts-v1/;\n/plugin/;\n"
VENDOR = "display-visions,"
GPIO_CELLS = 3
# Where the simulated board has these lines
OPTIONAL_PINS = {"backlight": 18, "reset": 12, "rw": 27}
ELF_MAGIC, ELF_MACHINE = b"\x7fELF", slice(18, 20)


def files_named(setting: str) -> list[Path]:
    """The paths in FILES=. They are separated by spaces, and may be quoted as in a shell."""
    try:
        paths = [Path(os.path.abspath(os.path.expanduser(word))) for word in shlex.split(setting)]
    except ValueError as error:
        raise RigError(f"FILES= cannot be read: {str(error).lower()}") from None
    by_name: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise RigError(f"FILES= names {path}, which does not exist")
        if not path.name:
            raise RigError("FILES= cannot hold the root folder")
        if by_name.setdefault(path.name, path) != path:
            raise RigError(f"FILES= names both {by_name[path.name]} and {path}, and only one of "
                           f"them can be /host/{path.name}")
    size = 0
    for _, path in _walk_all(paths):
        size += path.lstat().st_size
        if size > MOST_MEGABYTES << 20:
            raise RigError(f"FILES= holds more than the {MOST_MEGABYTES} MB that fit in a guest")
    return paths


def _walk(name: str, path: Path) -> Iterator[tuple[str, Path]]:
    if not (path.is_symlink() or path.is_dir() or path.is_file()):
        raise RigError(f"FILES= holds {path}, which is neither a file nor a folder")
    yield name, path
    if path.is_dir() and not path.is_symlink():
        for child in sorted(path.iterdir()):
            yield from _walk(f"{name}/{child.name}", child)


def _walk_all(paths: list[Path]) -> Iterator[tuple[str, Path]]:
    """A link that is named is followed. A link inside a folder stays a link."""
    for path in paths:
        yield from _walk(f"host/{path.name}", path.resolve())


def _entry(name: str, path: Path) -> initramfs.Entry:
    status = path.lstat()
    content = (os.fsencode(path.readlink()) if path.is_symlink()
               else path.read_bytes() if path.is_file() else b"")
    return initramfs.Entry(name, status.st_mode, content, max(int(status.st_mtime), 0))


def archive(paths: list[Path]) -> bytes:
    """The folder /host, for the initramfs."""
    return initramfs.pack([initramfs.Entry("host", stat.S_IFDIR | 0o755),
                           *(_entry(name, path) for name, path in _walk_all(paths))])


def warn_of_programs(paths: list[Path], architecture: Architecture, has_libc: bool) -> None:
    """The guest's shell would only say "syntax error" or "not found" of these."""
    for path in filter(Path.is_file, paths):
        with open(path, "rb") as file:
            start = file.read(4096)
        if not start.startswith(ELF_MAGIC):
            continue
        if int.from_bytes(start[ELF_MACHINE], "little") != architecture.elf_machine:
            say(f"Warning: {path.name} is for another CPU than the guest's. "
                f"Build it with {architecture.cross}gcc.")
        elif b"/ld-linux" in start and not has_libc:
            say(f"Warning: {path.name} needs a C library, and this guest has none. "
                "Link it with -static, or add KERNEL=distro.")


def _compile(source: Path, headers: Path, output: Path) -> None:
    """As the kernel's build does, so that <dt-bindings/...> and macros work."""
    expanded = output.with_suffix(".dts")
    run(f"{ARM64.cross}gcc", "-E", "-nostdinc", "-undef", "-D__DTS__", f"-I{headers}",
        "-x", "assembler-with-cpp", "-o", expanded, source)
    # A node that is copied from a board's devicetree has no header.
    if b"/dts-v1/" not in (text := expanded.read_bytes()):
        expanded.write_bytes(OVERLAY_HEADER + text)
    run(*build.DTC, "-i", source.parent, "-i", ROOT / "dts", "-o", output, expanded)


def overlay(source: Path, headers: Path, output: Path) -> bytes:
    """The overlay in DTS=, which may be source or compiled already."""
    content = source.read_bytes()
    try:
        if content.startswith(fdt.pack(fdt.MAGIC)):
            # dtc checks the whole file, which our own reader does not.
            run("dtc", "-q", "-I", "dtb", "-O", "dtb", "-o", output, source)
        else:
            _compile(source, headers, output)
    except CommandFailed as error:
        raise RigError(f"DTS={source} does not compile:\n{error.printed.rstrip()}") from None
    if not any(path.endswith("/__overlay__") for path in fdt.Tree(output).nodes):
        raise RigError(f"DTS={source} is not an overlay. Put /plugin/; after /dts-v1/;, and its "
                       "nodes inside &spi0, &i2c1 or &{/}")
    return output.read_bytes()


def check_labels(tree: fdt.Tree, board: fdt.Tree) -> None:
    """fdtoverlay would only say FDT_ERR_NOTFOUND."""
    known = board.nodes["/__symbols__"].keys()
    if missing := tree.nodes.get("/__fixups__", {}).keys() - known:
        raise RigError(f"the overlay refers to &{' and &'.join(sorted(missing))}, which the "
                       f"simulated board does not have. Its labels are: {' '.join(sorted(known))}")


def _label_in(tree: fdt.Tree, path: str, name: str) -> str:
    """The board's label that a property of the overlay refers to, if any."""
    return next((label for label, uses in tree.nodes.get("/__fixups__", {}).items()
                 if f"{path}:{name}:".encode() in uses), "")


def _cells(node: fdt.Node, name: str) -> list[int]:
    value = node.get(name, b"")
    if len(value) % len(fdt.pack(0)):
        raise RigError(f"in DTS=, the display's {name} must be a list of cells")
    return fdt.unpack(value)


def _bus(tree: fdt.Tree, display: str) -> str:
    if data := _cells(tree.nodes[display], "data-gpios"):
        return f"{len(data) // GPIO_CELLS}bit"
    # The fragment names its bus by a label or by a path.
    fragment = "/" + display.split("/")[1]
    target = (_label_in(tree, fragment, "target")
              or fdt.text(tree.nodes[fragment].get("target-path", b"")))
    return "spi" if "spi" in target else "i2c"


def wiring_of(tree: fdt.Tree) -> tuple[str, list[str]]:
    """WIRING= and OPTIONS= for a module that is wired as an overlay's first display says."""
    displays = tree.compatible(VENDOR)
    if not displays:
        raise RigError(f"DTS= has no node whose compatible starts with '{VENDOR}'")
    node, bus = tree.nodes[displays[0]], _bus(tree, displays[0])
    module = fdt.text(node["compatible"]).partition("\0")[0].removeprefix(VENDOR)
    wired = {
        "addr3d": bus == "i2c" and _cells(node, "reg") == [0x3d],
        "cs1": bus == "spi" and _cells(node, "reg") == [1],
        "5v": _label_in(tree, displays[0], "vdd-supply") == "vdd_5v0_reg",
        "switched": _label_in(tree, displays[0], "vdd-supply") == "vdd_switched_reg",
        "sod": f"{VENDOR}sod-connected" in node,
        "active-low": _cells(node, "backlight-gpios")[1:] == [OPTIONAL_PINS["backlight"], 1],
        **{name: _cells(node, f"{name}-gpios")[1:2] == [pin]
           for name, pin in OPTIONAL_PINS.items()}}
    return f"{module}-{bus}", [option for option, present in wired.items() if present]
