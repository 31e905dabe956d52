# SPDX-License-Identifier: GPL-2.0
"""ea-dog show."""

import random
import subprocess
import textwrap

from rig.cases import expect_in

from .desk import Desk, finish, same


def test_arguments(desk: Desk) -> None:
    for arguments, rows in (
            (("one", "", "three"), ["one", "", "three"]), (("",), []),
            (("a\nb\n", "c"), ["a", "b", "c"]), (("-5 °C", "-dry"), ["-5 °C", "-dry"]),
            (("--", "21.5", "-d", "1"), ["21.5", "-d", "1"]),
            (("-----", "- milk"), ["-----", "- milk"]), (("--", "--help"), ["--help"]),
            (("\1 glyph",), ["\1 glyph"]), (("%s\\n",), ["%s\\n"])):
        same(desk.quietly("show", *arguments, given="unread"), rows, arguments)


def test_wrapping(desk: Desk) -> None:
    for text, rows in {
            "The quick brown fox jumps over the lazy dog": [
                "The quick brown fox", "jumps over the lazy", "dog"],
            "x" * 20 + "\nnext": ["x" * 20, "next"],
            "x" * 20 + "   \nnext": ["x" * 20, "next"],
            "IP " + "f" * 25 + " up": ["IP", "f" * 20, "fffff up"],
            "  set in   apart": ["  set in   apart"],
            " " * 18 + "21.5 C": [" " * 16 + "21.5", "C"],
            " " * 50 + "\nnext": ["", "next"],
            "\r50%\n\rdone": ["50%", "done"],
            "\n\nlow\n \n\n\n\n": ["", "", "low"],
            "it is as warm as 21\xa0°C": ["it is as warm as", "21\xa0°C"],
            "pasted\xa0from\xa0the\xa0internet": ["pasted\xa0from\xa0the", "internet"],
            "e\u0301" * 21: ["e\u0301" * 20, "e\u0301"],
            "漢" * 21: ["漢" * 20, "漢"],
            "a\tb \x1b[1;32mgreen\x1b[0m\x1b]0;title\a": ["a b green"],
            "e" + "\u0301" * 5000 + "nd": ["e" + "\u0301" * 7 + "nd"],
            "": []}.items():
        same(desk.quietly("show", given=text), rows, text)


def test_wrapping_agrees_with_textwrap(desk: Desk) -> None:
    chance = random.Random(1)
    for rows, columns in ((1, 8), (2, 16), (3, 16), (4, 10), (4, 20)) * 6:
        desk.plug(rows=rows, columns=columns)
        text = " ".join("aäя"[at % 3] * chance.randint(1, 8)
                        for at in range(chance.randint(1, rows * 4)))
        wanted = textwrap.wrap(text, columns)
        same((desk.run("show", text)[0], desk.rows()), (len(wanted) > rows, wanted[:rows]), text)


def test_too_much(desk: Desk) -> None:
    desk.complains(1, ("does not fit 20x4", "shorten"), "show", *"12345")
    same(desk.rows(), list("1234"))
    with subprocess.Popen(["yes"], stdout=subprocess.PIPE) as endless:
        with desk.started("show", stdin=endless.stdout) as process:
            status, errors = finish(process)
    same((status, desk.rows()), (1, list("yyyy")))
    expect_in("does not fit", errors)


def test_cures_for_too_much(desk: Desk) -> None:
    desk.complains(1, ("quote",), "show", *"Hello world, how are you".split())
    title = "A title of sixty letters " * 2 + "and eleven."
    desk.complains(1, ("--scroll",), "show", "Now playing", title, "02:10")
    same(desk.quietly("show", "--scroll", "Now playing", title, "02:10"),
         ["Now playing", title, "02:10"])
    desk.complains(1, ("20x1", "quote"), "show", "--row", "0", "Hello", "world")
    same(desk.row_files(), ["Hello", "other", "other", "other"])


def test_option_after_the_text(desk: Desk) -> None:
    for late in (("-d", "1"), ("-d1",), ("--row=1",), ("--center",)):
        desk.complains(0, (f"'{late[0]}'", "before the text"), "show", "21.5", *late)
        same(desk.rows(), ["21.5", *late])


def test_dark_display(desk: Desk) -> None:
    for name in ("enabled", "contrast"):
        for command in (("show",), ("show", "--follow"), ("term",)):
            desk.plug(0, **{name: 0})
            desk.complains(0, (f"set {name}",), *command, given="kept\n")
            same(desk.rows(), ["kept"])


def test_some_rows(desk: Desk) -> None:
    for arguments, given, rows in (
            ("show --row 1 one", "", ["other", "one", "other", "other"]),
            ("--rows=2-3 show", "The quick brown fox jumps",
             ["other", "one", "The quick brown fox", "jumps"]),
            ("show --rows 1-2 short", "", ["other", "short", "", "jumps"]),
            ("show --row 3", "", ["other", "short", "", ""]),
            ("clear --row 1", "", ["other", "", "", ""]), ("clear --rows 0-3", "", [""] * 4)):
        same(desk.quietly(*arguments.split(), given=given), ["stale"])
        same(desk.row_files(), rows, arguments)
    same(desk.quietly("clear"), [])


def test_alignment(desk: Desk) -> None:
    text = ("  even ", "21℃", "The quick brown fox jumps")
    same(desk.quietly("show", "--center", *text),
         [" " * 8 + "even", " " * 8 + "21℃", "The quick brown fox", " " * 7 + "jumps"])
    same(desk.quietly("show", "--right", "--scroll", *text, "e\u0301"),
         [" " * 16 + "even", " " * 16 + "21℃", text[2], " " * 19 + "e\u0301"])


def test_scrolling(desk: Desk) -> None:
    for letter in "xя漢":
        same(desk.quietly("show", "--scroll", given=f"{letter * 256}\r\nnext"),
             [letter * 256, "next"])
        desk.complains(1, ("256",), "show", "--scroll", letter * 5000, "next")
        same(desk.rows(), [letter * 256, "next"])
    desk.complains(1, ("does not fit",), "show", "--scroll", given="1\n2\n3\n4\n5\n")
    desk.plug(scroll_step_ms=0)
    desk.complains(1, ("scroll_step_ms",), "show", "--scroll", "x" * 21)
    desk.plug(encoding="latin1")
    same((desk.run("show", "--scroll", "é" * 200)[0], desk.rows(0, "latin1")), (0, ["é" * 200]))
