# SPDX-License-Identifier: GPL-2.0
"""Notices, pages, fields and --wait. tests/e2e has the tests of these on the real driver."""

import fcntl
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from rig.cases import expect

from .desk import PATIENCE, Desk, finish, rows_of, same, send, until

SENTENCE = ("The heat pump has stopped because the outside temperature is below its limit. "
            "Call the service company.")
NEW_FILES = ("notice", "notice_ms", "backlight_ms", "status")


def _as_fifo(desk: Desk, name: str) -> Path:
    """Each write to a FIFO can be read by itself, and waits for its reader as for a slow bus."""
    path = desk.text.with_name(name)
    path.unlink()
    os.mkfifo(path)
    return path


def _next_write(fifo: Path) -> list[str]:
    return rows_of(subprocess.run(["timeout", str(PATIENCE), "cat", fifo], capture_output=True,
                                  text=True).stdout)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    with path.open() as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def _waits_for_lock(process: "subprocess.Popen[bytes]") -> bool:
    return any("->" in line and f" {process.pid} " in line
               for line in Path("/proc/locks").read_text().splitlines())


def test_notice_and_its_time(desk: Desk) -> None:
    notice = _as_fifo(desk, "notice")
    for typed, ms in {"2s": 2000, "0.25 s": 250, "750": 750, "20ms": 20, "1min": 60000, "0": 0,
                      "1.5h": 5400000, "0.0001s": 1}.items():
        with desk.started("show", "--for", typed, "--center", "Volume", "60%") as process:
            until(lambda: desk.value("notice_ms"), str(ms))
            same(_next_write(notice), [" " * 7 + "Volume", " " * 8 + "60%"])
            same((finish(process), desk.value("notice_ms")), ((0, ""), "5000"), typed)
    same(desk.rows(), ["stale"])


def test_ending_a_notice(desk: Desk) -> None:
    for arguments in (("clear", "--notice"), ("show", "--for", "1s", ""), ("set", "notice", "")):
        desk.plug(notice="Alarm")
        same(desk.quietly(*arguments), ["stale"])
        same(desk.text.with_name("notice").read_text(), "\n", arguments)


def test_two_notices_at_once(desk: Desk) -> None:
    notice = _as_fifo(desk, "notice")
    with ExitStack() as stack:
        first = stack.enter_context(desk.started("show", "--for", "1s", "first"))
        until(lambda: desk.value("notice_ms"), "1000")
        second = stack.enter_context(desk.started("show", "--for", "9s", "second"))
        reader = stack.enter_context(desk.started("get", "notice_ms", stdout=subprocess.PIPE))
        until(lambda: _waits_for_lock(second) and _waits_for_lock(reader), True)
        second.send_signal(signal.SIGSTOP)
        same((desk.value("notice_ms"), _next_write(notice)), ("1000", ["first"]))
        same((finish(first), reader.communicate(timeout=PATIENCE)[0]), ((0, ""), b"5000\n"))
        second.send_signal(signal.SIGCONT)
        until(lambda: desk.value("notice_ms"), "9000")
        same((_next_write(notice), finish(second)), (["second"], (0, "")))
    same(desk.value("notice_ms"), "5000")


def test_signal_or_error_leaves_the_time_as_it_was(desk: Desk) -> None:
    notice = _as_fifo(desk, "notice")
    for last in ("Alarm", "--follow"):
        with desk.started("show", "--for", "1s", last) as process:
            send(process, "Alarm\n")
            until(lambda: desk.value("notice_ms"), "1000")
            process.terminate()
            same(_next_write(notice), ["Alarm"])
            until(process.poll, -signal.SIGTERM)
        same(desk.value("notice_ms"), "5000", last)

        with _locked(desk.text.with_name("notice_ms")):
            with desk.started("show", "--for", "1s", last) as process:
                send(process, "Alarm\n")
                until(lambda: _waits_for_lock(process), True)
                process.terminate()
                until(process.poll, -signal.SIGTERM)

    notice.unlink()
    notice.symlink_to("/dev/full")
    desk.complains(1, ("does not answer",), "show", "--for", "1s", "Alarm")
    same(desk.value("notice_ms"), "5000")


def test_each_message_is_one_notice(desk: Desk) -> None:
    """Neither a late newline, a new layout nor the end of the input starts its time again."""
    with desk.started("show", "--follow", "--for", "1s") as process:
        for given, text in (("one\n", "one"), ("one\n", "one"), ("two", "two")):
            send(process, given)
            until(lambda: rows_of(desk.value("notice")), [text])
            desk.text.with_name("notice").write_text("another's\n")
        send(process, "\n")
        desk.change(rows=3)
        time.sleep(0.3)
        same(finish(process), (0, ""))
    same(desk.quietly("show", "--follow", "--for", "1s", given=""), ["stale"])
    same((desk.value("notice"), desk.value("notice_ms")), ("another's", "5000"))


def test_older_kernel_module(desk: Desk) -> None:
    desk.plug(backlight=1)
    for name in NEW_FILES:
        desk.text.with_name(name).unlink(missing_ok=True)
    for arguments in ("show --for 1s x", "show --follow --for 1s", "clear --notice", "get status",
                      "set backlight_ms 1s", "set notice x", "get notice_ms"):
        before = desk.files()
        desk.complains(1, ("kernel module is older",), *arguments.split())
        same(desk.files(), before, arguments)
    for arguments in ("show x", "show --pages 1ms x", "--wait clear --row 0 --columns 1", "get"):
        same(desk.run(*arguments.split())[::2], (0, ""), arguments)


def test_hidden_display(desk: Desk) -> None:
    for command in ("show", "show --follow", "show --pages 1ms", "term"):
        desk.plug(status="hidden", charlcd=1)
        desk.complains(0, ("hidden", r"printf '\033[LD' >/dev/lcd "), *command.split(), given="x\n")
        same(desk.rows(), ["x"])
    desk.plug(1, status="hidden", charlcd=0)
    desk.complains(0, (">/dev/lcd1 ",), "-d1", "show", "x")
    desk.quietly("show", "--for", "1s", "No escape hides a notice")


def _pages(desk: Desk, *arguments: str, given: str = "") -> list[list[str]]:
    """Every frame that is written, which always has as many lines as the display has rows."""
    desk.plug()
    reader = os.open(_as_fifo(desk, "text"), os.O_RDONLY | os.O_NONBLOCK)
    same(desk.run("show", "--pages", *arguments, given=given), (0, "", ""), given)
    desk.text.unlink()
    with open(reader) as fifo:
        lines = fifo.readlines()
    return [rows_of("".join(lines[at:at + 4])) for at in range(0, len(lines), 4)]


def test_pages(desk: Desk) -> None:
    start = time.monotonic()
    same(_pages(desk, "0.3s", SENTENCE),
         [["The heat pump has", "stopped because the", "outside temperature",
           "is below its limit."], ["Call the service", "company."]])
    expect(time.monotonic() - start >= 0.6, "the last page has not had its time")

    for text, pages in {
            "1\n2\n3\n4\n5\n": [list("1234"), ["5"]], "1\n2\n3\n4\n\n\n": [list("1234")],
            "a\fb": [["a"], ["b"]], "\fa\n\f\f\n\f": [["a"]], "a\r\n\f\r\nb\r\n": [["a"], ["b"]],
            "1\n2\n3\n4\f5": [list("1234"), ["5"]], "a\f\n\nb": [["a"], ["", "b"]],
            "x" * 81: [["x" * 20] * 4, ["x"]], "": [[]], "\f": [[]]}.items():
        same(_pages(desk, "1ms", given=text), pages, text)
    desk.plug()
    same(desk.quietly("show", "a\fb"), ["a", "b"])
    desk.quietly("show", "--pages", "1ms", "--row", "1", "--columns", "6-9", "one two six")
    same(desk.row_files(), ["other", "other six", "other", "other"])


def test_scrolling_pages(desk: Desk) -> None:
    desk.plug(scroll_step_ms=20)
    start = time.monotonic()
    desk.quietly("show", "--scroll", "--pages", "1ms", "--row", "0", "a" * 40, "b" * 30)
    expect(time.monotonic() - start >= (4 + 20 + 4 + 10) * 0.02, "a row was not seen whole")
    same(desk.value("row0"), "b" * 30)
    desk.plug(scroll_step_ms=0)
    desk.complains(1, ("scroll_step_ms",), "show", "--scroll", "--pages", "1ms", "x" * 300)
    same(desk.rows(), ["x" * 256, "x" * 44])


def test_fields(desk: Desk) -> None:
    for before, arguments, after in (
            ("0123456789abcdefghij", "show --columns 4-9 ab", "0123ab    abcdefghij"),
            ("0123456789abcdefghij", "show --columns 4-9 --right 21℃", "0123  21°Cabcdefghij"),
            ("0123456789abcdefghij", "show --columns 4-9 --center ab", "0123  ab  abcdefghij"),
            ("0123456789abcdefghij", "clear --columns 0-18", " " * 19 + "j"),
            ("21.5°C", "show --columns 15-19 12:45", "21.5°C         12:45"),
            ("\0\7Жé😀ｶx", "show --columns 3 \ue001", "\0\7Ж\1😀ｶx"),
            ("Cafe", "show --columns 4-5 \u0301!", "Cafe!"),
            ("ab", "show --columns 0 e\u0301", "éb")):
        desk.plug(row1=before)
        command, *rest = arguments.split()
        same(desk.quietly(command, "--row", "1", *rest), ["stale"])
        same(desk.row_files(), ["other", after, "other", "other"], arguments)

    for text, columns, after in (("abcdefgh", "1-3", "oabcr"), ("℃", "1", "o°her")):
        desk.plug()
        desk.complains(1, ("does not fit", "--columns"), "show", "--row=0", "--columns", columns,
                       text)
        same(desk.value("row0"), after)

    desk.plug()
    desk.quietly("show", "--rows", "2-3", "--columns", "6-8", "one two")
    desk.quietly("show", "--row", "0", "--columns", "1-2", "--follow", given="1\n22\n")
    same(desk.row_files(), ["o22er", "other", "other one", "other two"])


def test_field_on_a_display_that_is_not_utf8(desk: Desk) -> None:
    """A row is read in UTF-8 whatever the encoding in which it must be written."""
    for encoding, wanted in (("latin1", b"21\xb0C \xe4\n"), ("hd44780", b"21\xdfC \xe1\n")):
        desk.plug(encoding=encoding, row0="21°C")
        desk.quietly("show", "--row", "0", "--columns", "5-9", "ä")
        same(desk.text.with_name("row0").read_bytes(), wanted)


def test_field_reads_its_row_under_the_lock(desk: Desk) -> None:
    row = desk.text.with_name("row0")
    with ExitStack() as stack:
        with _locked(row):
            process = stack.enter_context(desk.started("show", "--row=0", "--columns=6-9", "mine"))
            until(lambda: _waits_for_lock(process), True)
            row.write_text("newer\n")
        same((finish(process), desk.value("row0")), ((0, ""), "newer mine"))


def test_glyphs_as_private_characters(desk: Desk) -> None:
    text = "".join(map(chr, range(0xe000, 0xe008))) + "|"
    for encoding in ("utf8", "latin1", "hd44780", "raw"):
        for command in (("show", text), ("show", "--follow"), ("term",), ("term", "echo", text)):
            desk.plug(encoding=encoding)
            same(desk.quietly(*command, given=text), ["\0\1\2\3\4\5\6\7|"], (encoding, command))
    desk.plug()
    same(desk.quietly("show", "--right", "\ue000\ue008"), [" " * 18 + "\0\ue008"])


def test_wait(desk: Desk) -> None:
    for arguments in ("show --wait here", "-w show --follow", "term --wait", "set text here -w"):
        shutil.rmtree(desk.sysfs)
        with desk.started("-d", "1", *arguments.split()) as process:
            send(process, "here\n")
            time.sleep(0.2)
            desk.plug(0)
            time.sleep(0.2)
            same(process.poll(), None, arguments)
            desk.plug(2).rename(desk.sysfs / "dog1")
            same((finish(process), desk.rows(0), desk.rows(1)), ((0, ""), ["stale"], ["here"]))
    same(desk.run("--wait", "get", "rows"), (0, "4\n", ""))
    shutil.rmtree(desk.sysfs)
    desk.complains(2, ("--null",), "--wait", "show", "--null")
