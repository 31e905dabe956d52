# SPDX-License-Identifier: GPL-2.0
"""ea-dog show."""

import random
import subprocess
import textwrap

from rig.cases import expect_in
from rig.host import run

from .desk import Desk, finish, same

SAMPLE = "Grüße, 5 €\n„Fuß“ café\n"
SAMPLE_ROWS = SAMPLE.splitlines()


def test_arguments(desk: Desk) -> None:
    for arguments, rows in (
            (("one", "", "three"), ["one", "", "three"]), (("",), []),
            (("a\nb\n", "c"), ["a", "b", "c"]), (("-5 °C", "-d", "1"), ["-5 °C", "-d", "1"]),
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


def test_line_ends(desk: Desk) -> None:
    for end in ("\n", "\r\n", "\r", "\r\r\n", "\x85", "\u2028"):
        same(desk.quietly("show", given=f"one{end}{end}two{end}\x1a"), ["one", "", "two"], end)


def test_unicode_encodings(desk: Desk) -> None:
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        same(desk.quietly("show", given=f"\ufeff{SAMPLE}".encode(encoding)), SAMPLE_ROWS, encoding)
    for encoding in ("utf-16-le", "utf-16-be"):
        for text in (SAMPLE, "Привет\n", "OK"):
            same(desk.quietly("show", given=text.encode(encoding)), text.splitlines(), encoding)
    for text in ("\0 ok", "\0\1\2\3\4\5\6\7", "a\0"):
        same(desk.quietly("show", given=text), [text])


def test_legacy_encodings(desk: Desk) -> None:
    for text in (SAMPLE, "café", "„Fuß“"):
        desk.complains(0, ("Windows-1252", "--encoding"), "show", given=text.encode("cp1252"))
        same(desk.rows(), text.splitlines())
    same(desk.quietly("show", "-e", "cp1251", given="Привет".encode("cp1251")), ["Привет"])
    same(desk.quietly("show", "-e", "cp1258", given=b"Viet"), ["Viet"])
    desk.complains(0, ("not UTF-8",), "show", given="Grüße €".encode()[:-2])
    same(desk.rows(), ["Grüße \ufffd"])


def test_locales(desk: Desk) -> None:
    for locale in ("C", "C.UTF-8", "xx_YY.UTF-8"):
        same(desk.quietly("show", *SAMPLE_ROWS, LC_ALL=locale), SAMPLE_ROWS, locale)
    run("localedef", "-i", "C", "-f", "KOI8-R", desk.folder / "old")
    for command in ("show", "term"):
        same(desk.quietly(command, given="Привет".encode("koi8-r"), LC_ALL="old",
                          LOCPATH=f"{desk.folder}:/usr/lib/locale"), ["Привет"], command)


def test_display_that_is_not_utf8(desk: Desk) -> None:
    for encoding, row in (("latin1", 'café "21°C" ?'), ("raw", 'cafe "21?C" ?')):
        for command in ("show", "term"):
            desk.plug(encoding=encoding)
            same(desk.run(command, given="cafe\u0301 “21°C” 漢"), (0, "", ""))
            same(desk.rows(encoding="latin1"), [row], command)
