# SPDX-License-Identifier: GPL-2.0
"""ea-dog show."""

import random
import subprocess
import textwrap

from rig.cases import expect_in
from rig.host import run

from .desk import Desk, finish, same, send, until

SAMPLE = "Grüße, 5 €\n„Fuß“ café\n"
SAMPLE_ROWS = SAMPLE.splitlines()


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


def test_follow(desk: Desk) -> None:
    with desk.started("show", "--follow", "--rows", "1-2") as process:
        for given, rows in (
                (b"one\n", ["one", ""]), (b"tw", ["tw", ""]), (b"o\r\n", ["two", ""]),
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
    same(desk.quietly("show", "--follow", given=SAMPLE.encode("utf-16")), SAMPLE_ROWS[1:])
    same(desk.quietly("show", "--follow", "--right", "-e", "koi8-r", given="да\n".encode("koi8-r")),
         [" " * 18 + "да"])


def test_line_ends(desk: Desk) -> None:
    for end in ("\n", "\r\n", "\r", "\r\r\n", "\x85", "\u2028"):
        same(desk.quietly("show", given=f"one{end}{end}two{end}\x1a"), ["one", "", "two"], end)


def test_unicode_encodings(desk: Desk) -> None:
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        same(desk.quietly("show", given=f"\ufeff{SAMPLE}".encode(encoding)), SAMPLE_ROWS, encoding)
    for encoding in ("utf-16-le", "utf-16-be"):
        for text in (SAMPLE, "Привет\n", "OK"):
            desk.complains(0, ("UTF-16", "--encoding"), "show", given=text.encode(encoding))
            same(desk.rows(), text.splitlines(), encoding)
    for text in ("\0 ok", "\0\1\2\3\4\5\6\7", "a\0", "\0 \1 \2 \3\n", "\0 \1 \2 \3 ",
                 "\0 \0 \0 \0\n", "A\0B\1C\2", "\0a\1b\2c\3\n", " \0 \1 \2\n", "\0\4\0\4\4 \4 "):
        same(desk.quietly("show", given=text), [text.rstrip(" \n")])


def test_legacy_encodings(desk: Desk) -> None:
    for text in (SAMPLE, "café", "„Fuß“"):
        desk.complains(0, ("Windows-1252", "--encoding"), "show", given=text.encode("cp1252"))
        same(desk.rows(), text.splitlines())
    same(desk.quietly("show", "-e", "cp1251", given="Привет".encode("cp1251")), ["Привет"])
    same(desk.quietly("show", "-e", "cp1258", given=b"Viet"), ["Viet"])
    desk.complains(0, ("not UTF-8",), "show", given="Grüße €".encode()[:-2])
    same(desk.rows(), ["Grüße"])
    desk.complains(0, ("not UTF-8", "'?'"), "show", given="Köln: Grü".encode()[:-1] + b"|")
    same(desk.rows(), ["Köln: Gr\ufffd|"])
    for text in ("à", "PÅ", "CAFÉ", "5 €", "°C", "café…", "Fuß", "maçã"):
        desk.complains(0, ("Windows-1252",), "show", given=f"{text}\n".encode("cp1252"))
        same(desk.rows(), [text])


def test_cut_inside_a_character(desk: Desk) -> None:
    for text in ("Köln: Grüße", "Grüße", "Привет, мир", "5 € 😀 ok", "Dvořák", "Ωμέγα"):
        whole = text.encode()
        for part in (*(whole[:end] for end in range(1, len(whole))), "öö".encode()[1:] + whole):
            status, _, errors = desk.run("show", given=part + b"\n" + part)
            kept = part.decode(errors="ignore")
            same((status, desk.rows(), "cut inside" in errors),
                 (0, [kept.rstrip()] * 2 * bool(kept), kept.encode() != part), part)


def test_locales(desk: Desk) -> None:
    for locale in ("C", "C.UTF-8", "xx_YY.UTF-8"):
        same(desk.quietly("show", *SAMPLE_ROWS, LC_ALL=locale), SAMPLE_ROWS, locale)
    run("localedef", "-i", "C", "-f", "KOI8-R", desk.folder / "old")
    for command in ("show", "term"):
        same(desk.quietly(command, given="Привет".encode("koi8-r"), LC_ALL="old",
                          LOCPATH=f"{desk.folder}:/usr/lib/locale"), ["Привет"], command)


def test_display_that_is_not_utf8(desk: Desk) -> None:
    for encoding, row in (("latin1", 'café "21°C" ?'), ("raw", 'cafe "21?C" ?'),
                          ("hd44780", 'cafe "21\xdfC" ?')):
        for command in ("show", "term"):
            desk.plug(encoding=encoding)
            desk.complains(0, ("set encoding utf8",), command, given="cafe\u0301 “21°C” 漢")
            same(desk.rows(encoding="latin1"), [row], command)
            same(desk.quietly(command, given="plain"), ["plain"])
    same(desk.run("show", "Grüße █→\1 カ"), (0, "", ""))
    same(desk.text.read_bytes().strip(), b"Gr\xf5\xe2e \xff\x7e\1 \xb6")
    desk.complains(0, ("set encoding utf8",), "show", "~\\")
    same(desk.rows(), ["??"])
