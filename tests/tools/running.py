# SPDX-License-Identifier: GPL-2.0
"""ea-dog term over time: its pace, a display that changes, and the program that it runs."""

import os
import pty
import select
import signal
import subprocess
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rig.cases import expect, expect_in

from . import recipes
from .desk import (PATIENCE, Desk, finish, is_idle, rows_of, same, send, status_field, unread,
                   until)

WAITING = "echo ready; while :; do sleep 0.05; done"


@contextmanager
def _terminal() -> Iterator[tuple[int, int]]:
    """The user's: the side to type on, and the tty."""
    keys, tty = pty.openpty()
    try:
        yield keys, tty
    finally:
        os.close(keys)
        os.close(tty)


def test_stuck_display_holds_nobody_up(desk: Desk) -> None:
    """A write to a FIFO waits for its reader, as one to the driver waits for the bus."""
    desk.text.unlink()
    os.mkfifo(desk.text)
    with desk.started("term") as process:
        with subprocess.Popen(["seq", "300000"], stdout=process.stdin) as writer:
            try:
                until(writer.poll, 0)
            finally:
                writer.kill()
        until(lambda: unread(process), 0)
        reader = os.open(desk.text, os.O_RDONLY | os.O_NONBLOCK)
        same(finish(process), (0, ""))
    with open(reader) as fifo:
        sent = fifo.read()
    expect(sent.count("\n") <= 3 * 4, f"frames were queued: {sent:.300}")
    same(rows_of(sent)[-4:], ["299997", "299998", "299999", "300000"])


def test_no_wake_ups(desk: Desk) -> None:
    for arguments in ((), ("cat",)):
        desk.plug()
        with desk.started("term", *arguments) as process:
            def sleeps_through() -> bool:
                before = status_field(process.pid, "voluntary_ctxt_switches")
                time.sleep(1.2)
                return is_idle(process.pid) and before == status_field(
                    process.pid, "voluntary_ctxt_switches")

            send(process, "idle\n")
            until(desk.rows, ["idle"])
            until(sleeps_through, True)


def test_display_goes_and_returns(desk: Desk) -> None:
    with desk.started("term") as process:
        assert process.stderr
        send(process, "one\n")
        until(desk.rows, ["one"])
        desk.sysfs.rename(desk.folder / "away")
        send(process, "two\n")
        expect(select.select([process.stderr], [], [], PATIENCE)[0], "no message")
        expect_in("dog0 has gone", process.stderr.readline().decode())
        (desk.folder / "away").rename(desk.sysfs)
        send(process, "three\n")
        until(desk.rows, ["one", "two", "three"])
        same(finish(process), (0, ""))


def test_another_display_takes_the_number(desk: Desk) -> None:
    for number in range(2):
        (desk.folder / f"device{number}").mkdir()
        (desk.plug(number) / "device").symlink_to(desk.folder / f"device{number}")
    with desk.started("term") as process:
        send(process, "one\n")
        until(desk.rows, ["one"])
        until(lambda: is_idle(process.pid), True)
        (desk.sysfs / "dog0").rename(desk.sysfs / "dog2")
        (desk.sysfs / "dog1").rename(desk.sysfs / "dog0")
        send(process, "two\n")
        same(finish(process)[0], 0)
    same((desk.rows(0), desk.rows(2)), (["stale"], ["one", "two"]))


def test_last_frame_fails(desk: Desk) -> None:
    desk.text.unlink()
    desk.text.symlink_to("/dev/full")
    for arguments in (("term",), ("term", "true"), ("show",)):
        desk.complains(1, ("does not answer", "wiring"), *arguments, given="lost\n")


def test_layout_and_encoding_are_followed(desk: Desk) -> None:
    with desk.started("term") as process:
        send(process, "\x1b[3;4r1\n2\n3\né\x1b7")
        until(desk.rows, list("123é"))
        desk.change(rows=2)
        until(desk.rows, list("3é"))
        send(process, "\x1b8!\n5\n")
        until(desk.rows, ["é!", "5"])
        desk.change(rows=3, encoding="latin1")
        until(desk.text.read_bytes, b"\xe9!\n5\n\n")
        same(finish(process), (0, ""))

    desk.plug()
    with desk.started("term", "sh", "-c", f"trap 'stty size <&1' WINCH; {WAITING}"):
        until(desk.rows, ["ready"])
        desk.change(rows=3)
        until(desk.rows, ["ready", "3 20"])


def test_layout_with_more_rows_than_at_the_start(desk: Desk) -> None:
    for rows in (1, 2, 3):
        desk.plug(rows=rows)
        with desk.started("term") as process:
            send(process, "tall\n")
            until(desk.rows, ["tall"])
            desk.change(rows=4)
            until(lambda: desk.text.read_text().count("\n"), 4)
            send(process, "1\n2\n3\n4\n5\n6\n\x1b[?1049h\x1b[4Hx\n\n\x1b[?1049l")
            same((finish(process), desk.rows()), ((0, ""), list("456")))


def test_programs_terminal(desk: Desk) -> None:
    desk.plug(rows=3, columns=16)
    same(desk.quietly("term", "sh", "-c", "stty size; echo $TERM $(tput cols) >&2; "
                      "locale charmap >/dev/tty", COLUMNS="80", TERM="dumb"),
         ["3 16", "xterm 16", "UTF-8"])
    same(desk.quietly("term", "sort", "-r", given="a\nb\n"), ["b", "a"])
    same(desk.quietly("term", "seq", "20000"), ["19998", "19999", "20000"])
    same(desk.quietly("term", "sh", "-c", "echo /proc/self/fd/* | wc -w"), ["4"])


def test_exit_status(desk: Desk) -> None:
    for script, status in (("exit 7", 7), ("kill -TERM $$", -signal.SIGTERM),
                           ("exec <&- >&- 2>&-; sleep 0.1; exit 3", 3),
                           ("trap '' HUP; cat <&2 2>&- & exit 4", 4)):
        desk.plug()
        said = "ea-dog: 'sh' failed, after it had printed:\nbye\n" * (status > 0)
        same(desk.run("term", "sh", "-c", f"echo bye; {script}"), (status, "", said), script)
        same(desk.rows(), ["bye"])
    desk.complains(127, ("'absent'", "PATH"), "term", "absent")
    desk.complains(127, ("sh -c",), "term", "watch date")
    desk.complains(126, ("Permission denied",), "term", str(desk.text))
    same(desk.rows(), ["bye"])


def test_error_reaches_standard_error(desk: Desk) -> None:
    status, _, errors = desk.run("term", "watch", "--bogus")
    same(status, 1)
    for part in ("unrecognized option '--bogus'", "--interval"):
        expect_in(part, errors)

    script = r"tput smcup; echo picture; tput rmcup; printf '\033[31mKöln\033[m\a\n' >&2; "
    for end, wanted in (("exit 3", 3), ("kill -ABRT $$", -signal.SIGABRT)):
        same(desk.run("term", "sh", "-c", script + end),
             (wanted, "", "ea-dog: 'sh' failed, after it had printed:\nKöln\n"))
    same(desk.run("term", "sh", "-c", "tput smcup; echo No; tput rmcup; exit 1"), (1, "", ""))
    errors = desk.run("term", "sh", "-c", "seq 50000; false")[2]
    expect(errors.endswith("\n49999\n50000\n") and len(errors) < 10000, errors[-100:])


def test_last_picture_stays(desk: Desk) -> None:
    for before in ("", "echo Starting; "):
        desk.plug()
        with desk.started("term", "sh", "-c", f"{before}exec watch -t echo now") as process:
            until(desk.rows, ["now"])
            process.terminate()
            same((finish(process)[1], desk.rows()), ("", ["now"]))
    visit = "tput smcup; tput home; echo picture; tput rmcup"
    same(desk.quietly("term", "sh", "-c", f"{visit}; echo after"), ["after"])
    same(desk.quietly("term", "sh", "-c", f"{visit}; clear"), [])
    with desk.started("term", "sh", "-c", f"echo shell; {visit}; exec cat"):
        until(desk.rows, ["shell"])


def test_locale_that_is_not_installed(desk: Desk) -> None:
    # musl takes every name for a locale in UTF-8, so there none is missing.
    if desk.musl:
        same(desk.quietly("term", "echo", "Grüße", LANG="xx_YY.UTF-8"), ["Grüße"])
        return
    (desk.folder / "file").write_text("Grüße\n")
    for environment in ({"LANG": "xx_YY.UTF-8"}, {"LC_ALL": "xx_YY.UTF-8"},
                        {"LANG": "C.UTF-8", "LC_TIME": "xx_YY.UTF-8"}):
        same(desk.run("term", "locale", "charmap", given=None, **environment), (0, "", ""))
        same(desk.rows(), ["UTF-8"], environment)
    desk.environment["LANG"] = "xx_YY.UTF-8"
    with desk.started("term", "watch", "-t", "cat", "file"):
        until(desk.rows, ["Grüße"])


def test_cursor(desk: Desk) -> None:
    def after(text: str, cursor: str) -> None:
        send(process, text)
        until(lambda: desk.value("cursor"), cursor)

    with desk.started("term", "--rows", "1-3", "cat") as process:
        after("Name: ", "6 1 underline")
        after("\n", "0 2 underline")
        after("\n\n", "off")
        after("\x1b[2J\x1b[?25l\x1b[H\x1b[7mTitle\x1b[m\n one\n\x1b[0;1;7m  two \x1b[27m!",
              "2 3 blink")
        after("\r\x1b[K two\x1b[2H\x1b[7m one\x1b(B\x1b[m", "1 2 blink")
        after("\x1b[2J\x1b[38;5;7ma\x1b[48;2;7;7;7mb\x1b[37;47mc\x1b[38:5:7md\x1b[>7me", "off")
        after("\x1b[H\x1b[38;5;1;7mx\x1b[38;5;0my\x1b[m", "0 1 blink")
        after("\x1b[?25h", "2 1 underline")
        same((finish(process), desk.value("cursor")), ((0, ""), "off"))

    # A log has none, and leaves that of another program alone.
    desk.plug(cursor="1 1 blink")
    same((desk.quietly("term", given="\x1b[7mlog"), desk.value("cursor")), (["log"], "1 1 blink"))
    desk.text.with_name("cursor").unlink()
    same(desk.quietly("term", "sh", "-c", "echo older driver; sleep 0.1"), ["older driver"])


def _selects(desk: Desk, keys: int, presses: dict[bytes, str]) -> None:
    """After each key, the cursor is on this text."""
    def marked(length: int) -> str:
        place, rows = desk.value("cursor").split(), [*desk.rows(), *[""] * 4]
        return rows[int(place[1])][int(place[0]):][:length] if len(place) == 3 else ""

    for key, text in presses.items():
        os.write(keys, key)
        until(lambda: marked(len(text)), text)


def test_selection_of_real_menus(desk: Desk) -> None:
    (desk.folder / "menu.py").write_bytes(recipes.blocks()["recipes/menu.py"])
    for command, presses, last, status in (
            ("python3 menu.py", {b"": "play", b"\x1b[B": "pause", b"\x1b[A\x1b[A": "stop"},
             b"q", 0),
            ("dialog --yesno Reboot? 0 0", {b"": "Yes", b"\t": "No"}, b"\r", 1),
            ("whiptail --yesno Reboot? 4 20", {b"": "<Yes>", b"\t": "<No>"}, b"\r", 1)):
        desk.plug()
        with _terminal() as (keys, tty), desk.started("term", *command.split(),
                                                      stdin=tty) as process:
            _selects(desk, keys, presses)
            os.write(keys, last)
            same((finish(process), desk.value("cursor")), ((status, ""), "off"), command)


def test_a_curses_program_in_colour_keeps_its_last_row(desk: Desk) -> None:
    program = "import curses; curses.wrapper(lambda s: (s.addstr('1\\n2\\n3\\n4'), s.refresh()))"
    same(desk.quietly("term", "python3", "-c", program), list("1234"))
    with desk.started("term") as process:
        send(process, "\x1b[?1049hstays\ngoes\r\x1b[K")
        until(desk.rows, ["stays"])
        send(process, "\x1b[?1049l")
        same((finish(process), desk.rows()), ((0, ""), ["stays"]))


def test_some_rows(desk: Desk) -> None:
    desk.quietly("term", "--rows", "1-2", given="1\n2\n3\n")
    same(desk.row_files(), ["other", "2", "3", "other"])
    desk.quietly("term", "--row", "3", "sh", "-c", "clear; stty size")
    desk.quietly("term", "--row", "1", given="")
    same((desk.row_files(), desk.rows()), (["other", "", "3", "1 20"], ["stale"]))
    with desk.started("term", "--rows", "1-3") as process:
        send(process, "a\nb\nc\n")
        until(desk.row_files, ["other", "a", "b", "c"])
        desk.change(rows=3)
        until(desk.row_files, ["other", "b", "c", ""])
        same(finish(process), (0, ""))


def test_keys_beside_a_pipe(desk: Desk) -> None:
    with _terminal() as (keys, tty):
        modes = termios.tcgetattr(tty)
        with subprocess.Popen(["setsid", "--ctty", "sh", "-c", "seq 9 | ea-dog term less; read _"],
                              stdin=tty, env=desk.environment, cwd=desk.folder) as shell:
            try:
                until(desk.rows, list("123:"))
                os.write(keys, b" ")
                until(desk.rows, list("456:"))
                os.write(keys, b"q")
                until(lambda: termios.tcgetattr(tty), modes)
            finally:
                shell.kill()


def test_signals(desk: Desk) -> None:
    for name in ("HUP", "INT", "QUIT", "TERM", "USR1", "USR2"):
        desk.plug()
        # The tests themselves may have been started with it ignored.
        number = signal.Signals[f"SIG{name}"]
        with desk.started("term", "sh", "-c", f"exec 2>&-; trap 'echo {name}; exit 9' {name}; "
                          + WAITING, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
                          ) as process:
            until(desk.rows, ["ready"])
            process.send_signal(number)
            same((finish(process), desk.rows()), ((9, ""), ["ready", name]))

    with desk.started("term", preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)
                      ) as process:
        for line in ("before", "after"):
            send(process, f"\x1bc{line}")
            until(desk.rows, [line])
            process.send_signal(signal.SIGHUP)
        process.terminate()
        until(process.poll, -signal.SIGTERM)


def test_keyboard(desk: Desk) -> None:
    script = ("echo name?; read name; stty -icanon -echo; printf '\\033[?1hhi %s\\n' $name;"
              "head -c 3 | cat -v; echo; exec cat")
    with _terminal() as (keys, tty):
        modes = termios.tcgetattr(tty)
        with desk.started("term", "sh", "-c", script, stdin=tty, stdout=tty, stderr=tty,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                          ) as process:
            until(desk.rows, ["name?"])
            os.write(keys, "Zoé\x7fe\r".encode())
            until(desk.rows, ["name?", "Zoe", "hi Zoe"])
            os.write(keys, b"\x1b[A")
            until(desk.rows, ["name?", "Zoe", "hi Zoe", "^[OA"])
            os.write(keys, b"\3")
            until(process.poll, -signal.SIGINT)
        same(termios.tcgetattr(tty), modes)
        same(select.select([keys], [], [], 0)[0], [], "the user's terminal got something")


def test_job_control(desk: Desk) -> None:
    """In the background, in the foreground, stopped, and ended: under a real shell."""
    def is_raw() -> bool:
        return not termios.tcgetattr(tty)[3] & termios.ICANON

    with _terminal() as (keys, tty):
        # dash leaves the terminal's modes alone, where bash would put them right itself.
        with subprocess.Popen(["setsid", "--ctty", "dash", "-i"], stdin=tty, stdout=tty,
                              stderr=tty, env=desk.environment, cwd=desk.folder) as shell:
            try:
                os.write(keys, b"ea-dog term sh -c 'echo $PPID >pid; echo on; exec cat' &\n")
                until(desk.rows, ["on"])
                same(is_raw(), False)
                pid = int((desk.folder / "pid").read_text())
                for turn in range(2):
                    os.write(keys, b"fg\n")
                    until(is_raw, True)
                    os.write(keys, b"x")
                    until(desk.rows, ["on", "x" * (turn + 1)])
                    os.kill(pid, signal.SIGTERM if turn else signal.SIGTSTP)
                    until(is_raw, False)
                    until(lambda: os.tcgetpgrp(keys), shell.pid)
            finally:
                shell.kill()
