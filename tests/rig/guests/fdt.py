# SPDX-License-Identifier: GPL-2.0
"""Read and write a flattened devicetree."""

import struct
from pathlib import Path

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
MAGIC, VERSION, OLDEST_VERSION = 0xd00dfeed, 17, 16
# The header, and a list of reserved memory that holds only its end.
HEADER_SIZE, RESERVED_SIZE = 40, 16

Node = dict[str, bytes]
# A string, or cells, among which a place (see Tree.path) stands for its phandle.
Value = str | list[int | str]


def pack(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *numbers)


def unpack(value: bytes) -> list[int]:
    return [number for number, in struct.iter_unpack(">I", value)]


def text(value: bytes) -> str:
    return value.rstrip(b"\0").decode(errors="replace")


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


class Tree:
    """Nodes by path, each after its parent. The root's path is empty."""

    def __init__(self, file: Path) -> None:
        blob = file.read_bytes()
        at, strings = struct.unpack_from(">II", blob, 8)
        names: list[str] = []
        self.nodes: dict[str, Node] = {}
        while (token := struct.unpack_from(">I", blob, at)[0]) != END:
            at += 4
            if token == BEGIN_NODE:
                names.append(blob[at:blob.index(0, at)].decode())
                self.nodes["/".join(names)] = {}
                at += len(names[-1]) + 1
            elif token == END_NODE:
                names.pop()
            elif token == PROPERTY:
                length, offset = struct.unpack_from(">II", blob, at)
                name = blob[strings + offset:blob.index(0, strings + offset)].decode()
                self.nodes["/".join(names)][name] = blob[at + 8:at + 8 + length]
                at += 8 + length
            at += -at % 4

    def write(self, file: Path) -> None:
        body, strings, depth = bytearray(), bytearray(), 0
        for path, node in self.nodes.items():
            body += pack(END_NODE) * (depth - path.count("/"))
            body += pack(BEGIN_NODE) + _padded(path.rpartition("/")[2].encode() + b"\0")
            depth = path.count("/") + 1
            for name, value in node.items():
                body += pack(PROPERTY, len(value), len(strings)) + _padded(value)
                strings += name.encode() + b"\0"
        body += pack(END_NODE) * depth + pack(END)
        start = HEADER_SIZE + RESERVED_SIZE
        header = pack(MAGIC, start + len(body) + len(strings), start, start + len(body),
                      HEADER_SIZE, VERSION, OLDEST_VERSION, 0, len(strings), len(body))
        file.write_bytes(header + bytes(RESERVED_SIZE) + body + strings)

    def path(self, place: str) -> str:
        """A place is a path, a label, or a label and a path below it."""
        label, slash, below = place.partition("/")
        top = text(self.nodes["/__symbols__"][label]) if label else ""
        return top + slash + below

    def unaliased(self, path: str) -> str:
        """A path may start with an alias in place of a slash."""
        alias, slash, below = path.partition("/")
        return text(self.nodes.get("/aliases", {}).get(alias, b"")) + slash + below

    def find(self, phandle: bytes) -> str | None:
        return next((path for path, node in self.nodes.items()
                     if node.get("phandle") == phandle), None)

    def encode(self, value: Value) -> bytes:
        if isinstance(value, str):
            return value.encode() + b"\0"
        return b"".join(self.nodes[self.path(cell)]["phandle"] if isinstance(cell, str)
                        else pack(cell) for cell in value)

    def compatible(self, prefix: str) -> list[str]:
        return [path for path, node in self.nodes.items()
                if node.get("compatible", b"").startswith(prefix.encode())]
