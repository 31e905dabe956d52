# SPDX-License-Identifier: GPL-2.0
"""ea-dog show --follow."""

import os
import subprocess
import time
from pathlib import Path

from rig.cases import expect, expect_in

from .desk import Desk, finish, is_idle, same, send, status_field, unread, until


def test_each_line_replaces_the_last(desk: Desk) -> None:
    with desk.started("show", "--follow", "--rows", "1-2") as process:
        for given, rows in (
                (b"one\n", ["one", ""]), (b"two\r\n", ["two", ""]),
                (b"x" * 100000 + b"\n", ["x" * 20] * 2), (b"\r\n", ["", ""]),
                (b"y" * 50 + b"\n", ["y" * 20] * 2), (b"\r50%\r", ["50%", ""]),
                (b"caf\xe9\n", ["café", ""]), ("\x1b[1mKöln\1\n".encode(), ["Köln\1", ""])):
            send(process, given)
            until(desk.row_files, ["other", *rows, "other"])
        send(process, "last")
        status, errors = finish(process)
    same((status, desk.value("row1"), errors.count("does not fit")), (0, "last", 1), errors)

    same(desk.quietly("show", "--follow", given=""), [])
    same(desk.quietly("show", "--follow", "--scroll", given="a\n" + "b" * 99), ["b" * 99])
    same(desk.quietly("show", "--follow", "--right", "-e", "koi8-r", given="да\n".encode("koi8-r")),
         [" " * 18 + "да"])


def test_unfinished_line(desk: Desk) -> None:
    with desk.started("show", "--follow") as process:
        for given, row in ((b"\r 10%", " 10%"), (b"\r 55%", " 55%"), (b"\r\x1b[K100%", "100%"),
                           (b"\nGr\xc3", "Gr"), (b"\xbc\xc3\x9fe\x1b[3", "Grüße"),
                           (b"2m!\n", "Grüße!"), (b"\0 low", "\0 low")):
            send(process, given)
            until(desk.rows, [row])

        def sleeps_through() -> bool:
            before = status_field(process.pid, "voluntary_ctxt_switches")
            time.sleep(0.5)
            return before == status_field(process.pid, "voluntary_ctxt_switches")

        until(sleeps_through, True)
        same(finish(process), (0, ""))


def test_sequences_after_the_text_erase_nothing(desk: Desk) -> None:
    coloured = subprocess.run(["grep", "--color=always", "T=.*"], input=b"T=21.5\r\n",
                              capture_output=True).stdout
    for given in (coloured, b"T=21.5\r\x1b[0m\r\n", b"T=21.5\r\r\n", b"T=21.5\n\x1b[0m",
                  b"T=21.5\r\x1b[?25h", b"T=21.5\r\n\x1a", b"T=21.5\r\x1b]0;title\a\n"):
        for command in (("show",), ("show", "--follow")):
            desk.plug()
            same(desk.quietly(*command, given=given), ["T=21.5"], given)
    same(desk.quietly("show", "--follow", given="old\n\x1b[0m\n"), [])


def test_cut_sequence_ends_with_its_line(desk: Desk) -> None:
    for cut in ("\x1b", "\x1b[", "\x1b[3", "\x1b(", "\x1b]0;title"):
        for end in ("\n", "\r\n"):
            for command in (("show",), ("show", "--follow", "--null"), ("term",)):
                same(desk.quietly(*command, given=f"up{cut}{end}21 C{end}"), ["up", "21 C"], cut)


def test_end_of_input_leaves_a_newer_text(desk: Desk) -> None:
    with desk.started("show", "--follow") as process:
        send(process, "first\n")
        until(desk.rows, ["first"])
        desk.quietly("show", "newer")
        same((finish(process), desk.rows()), ((0, ""), ["newer"]))


def test_previewed_notice_still_warns(desk: Desk) -> None:
    with desk.started("show", "--follow", "--for", "2s") as process:
        send(process, b"caf\xe9 au lait")
        until(lambda: desk.value("notice").strip(), "café au lait")
        send(process, "\n")
        expect_in("--encoding", finish(process)[1])


def test_null(desk: Desk) -> None:
    with desk.started("show", "--follow", "--null") as process:
        for given, rows in ((b"Door\nopen\0", ["Door", "open"]), (b"\0", []),
                            (b"a\0b\0c\0d\0", ["d"]), (b"\nlow\r\n\0", ["", "low"])):
            send(process, given)
            until(desk.rows, rows)
        send(process, "half\n")
        until(lambda: unread(process), 0)
        time.sleep(0.3)
        same(desk.rows(), ["", "low"])
        send(process, "\ue000 whole")
        same((finish(process), desk.rows()), ((0, ""), ["half", "\0 whole"]))

    null = ("show", "--follow", "--null")
    same(desk.quietly(*null, given="kept\0\n"), ["kept"])
    wide = "old\0Grüße\nKöln\0".encode("utf-16")
    same(desk.quietly(*null, "-e", "utf-16", given=wide), ["Grüße", "Köln"])
    desk.complains(0, ("--encoding",), *null, given=wide)


def test_non_blocking_pipe(desk: Desk) -> None:
    for command, rows in (("show", ["one", "two"]), ("show --follow", ["two"]),
                          ("show --pages 1ms", ["one", "two"]), ("term", ["one", "two"])):
        reading, writing = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
        with desk.started(*command.split(), stdin=reading) as process:
            for line in (b"one\n", b"two\n"):
                until(lambda: process.poll() is not None or is_idle(process.pid), True)
                os.write(writing, line)
            os.close(writing)
            os.close(reading)
            same((finish(process), desk.rows()), ((0, ""), rows), command)


def test_watches_do_not_pile_up(desk: Desk) -> None:
    """The old folder stays under another name, as sysfs keeps the files that are watched."""
    def watches() -> int:
        return sum(path.read_text().count("inotify wd:")
                   for path in Path(f"/proc/{process.pid}/fdinfo").iterdir())

    with desk.started("show", "--follow") as process:
        send(process, "kept\n")
        for turn in range(5):
            until(desk.rows, ["kept"])
            until(lambda: is_idle(process.pid), True)
            old = desk.text.parent.rename(desk.folder / f"old{turn}")
            desk.plug()
            (old / "layout").write_text("gone\n")
        until(desk.rows, ["kept"])
        until(lambda: is_idle(process.pid), True)
        expect(watches() == 3, f"{watches()} watches")
