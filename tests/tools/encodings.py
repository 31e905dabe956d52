# SPDX-License-Identifier: GPL-2.0
"""Text as it is really saved: encodings, byte-order marks and line ends."""

import random
import time

from rig.cases import expect, expect_in
from rig.host import run

from .desk import Desk, finish, same, send, unread, until

SAMPLE = "Grüße, 5 €\n„Fuß“ café\n"
SAMPLE_ROWS = SAMPLE.splitlines()
ROUNDS = 20
WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


def _both_show(desk: Desk, given: bytes, rows: list[str], announced: bool) -> None:
    """show has all the rows and show --follow the last, and each names --encoding or is silent."""
    for command, wanted in ((("show",), rows), (("show", "--follow"), rows[-1:])):
        desk.plug()
        status, _, errors = desk.run(*command, given=given)
        same((status, desk.rows(), "--encoding" in errors, bool(errors)),
             (0, wanted, announced, announced), (command, given, errors))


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
    # musl has no locale with another encoding than UTF-8.
    if desk.musl:
        return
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


def test_display_that_is_not_utf8_always_warns(desk: Desk) -> None:
    for encoding in ("latin1", "raw", "hd44780"):
        desk.plug(encoding=encoding, row0="5 Ж")
        desk.complains(0, ("set encoding utf8",), "show", "ring 🔔")
        desk.complains(0, ("set encoding utf8",), "show", "--row=0", "--columns=9-13", "12:00")


def test_each_way_to_save(desk: Desk) -> None:
    ways = [("utf-8", "", False), ("cp1252", "", True), ("utf-16-le", "", True),
            ("utf-16-be", "", True), *((name, "\ufeff", False) for name in ("utf-8", *WIDE))]
    for encoding, mark, announced in ways:
        for end in ("\n", "\r\n", "\r"):
            for last in ("", end):
                text = mark + end.join(SAMPLE_ROWS) + last
                _both_show(desk, text.encode(encoding), SAMPLE_ROWS, announced)


def test_characters_that_hold_the_byte_of_a_newline(desk: Desk) -> None:
    for encoding in WIDE:
        for rows in (["我在上海", "不 😊 Њ"], ["ok", "早上"], ["あいう", "えおか", "き"]):
            for last in ("", "\n"):
                _both_show(desk, ("\ufeff" + "\n".join(rows) + last).encode(encoding), rows, False)


def test_each_line_has_its_own_encoding(desk: Desk) -> None:
    legacy, utf8 = "Beyoncé\n".encode("cp1252"), "Björk\n".encode()
    desk.complains(0, ("a line", "Windows-1252"), "show", given=legacy + utf8)
    same(desk.rows(), ["Beyoncé", "Björk"])
    for given, rows in (
            (utf8 * 2 + legacy, ["Björk", "Björk", "Beyoncé"]),
            (b"\xef\xbb\xbf" + utf8 + legacy, ["Björk", "Beyoncé"]),
            (utf8 + "Fuß“\n".encode("cp1252"), ["Björk", "Fuß“"]),
            (utf8 + "added\r\n".encode("utf-16-le"), ["Björk", "added"]),
            ("first\n".encode("utf-16") + utf8, ["first", "Björk"]),
            ("first\n".encode("utf-16") + legacy, ["first", "Beyoncé"]),
            ("\ufefffirst\n".encode("utf-16-be") + legacy, ["first", "Beyoncé"]),
            (b"plain\n".join(["wide\n".encode("utf-16")] * 2), ["wide", "plain", "wide"]),
            (b"uneven!\r\n".join(["wide\n".encode("utf-16")] * 2), ["wide", "uneven!", "wide"])):
        _both_show(desk, given, rows, True)
    _both_show(desk, b"".join(f"\ufeff{name}\n".encode(name) for name in WIDE), list(WIDE), False)


def test_glyphs_that_look_like_utf16(desk: Desk) -> None:
    given = b"\x001\x002\x003\x004"
    _both_show(desk, given, ["1234"], True)
    same(desk.quietly("show", "-e", "utf-8", given=given), [given.decode()])
    _both_show(desk, given + b"\n" + given + b"\n", [given.decode()] * 2, False)


def test_noise_does_not_decide_the_rest(desk: Desk) -> None:
    for noise in (b"\xff\xfe\n", b"\xfe\xff\r\n", b"\xff\xfe\0\0\n", b"\xff\xfe\x93\0\x17\n",
                  b"\0\0\xfe\xff\n", b"a\0b\0c\0\n\0", b"\xff\n"):
        for command in (("show",), ("show", "--follow"), ("term",)):
            status, _, errors = desk.run(*command, given=noise + "Grüße\nKöln\n".encode())
            same((status, desk.rows()[-1:]), (0, ["Köln"]), (noise, command, errors))

        with desk.started("show", "--follow") as process:
            send(process, noise)
            until(lambda: unread(process), 0)
            for line in ("good", "Grüße"):
                send(process, f"{line}\n")
                until(desk.rows, [line])
            same(finish(process)[0], 0)


def test_mark_before_plain_text_is_announced(desk: Desk) -> None:
    for command in (("show",), ("show", "--follow")):
        desk.complains(0, ("UTF-16", "--encoding"), *command, given=b"\xff\xfeT=21.5")


def test_noise_before_an_input_that_never_pauses(desk: Desk) -> None:
    def sends_until_shown() -> list[str]:
        send(process, "good\n")
        return desk.rows()

    with desk.started("show", "--follow") as process:
        send(process, b"\xff\xfe")
        start = time.monotonic()
        until(sends_until_shown, ["good"])
        expect(time.monotonic() - start < 20, "the lines were held until the buffer was full")
        expect_in("--encoding", finish(process)[1])


def test_any_bytes_are_survived(desk: Desk) -> None:
    parts = [b"\xff\xfe", b"\xfe\xff", b"\0", b"\0\0", b"\n", b"\r", b"\f", b"a\0b\0", b"text ",
             b"\x3d\xd8", b"\xc3", b"\x1b[", b"\xef\xbb\xbf", "é\u0301😀".encode(), b"x" * 9000]
    chance = random.Random(1)
    for _ in range(ROUNDS):
        given = b"".join(chance.choices(parts, k=chance.randint(1, 12)))
        for command in ("show", "show --follow", "show --follow --null --row 0 --columns 1-2",
                        "term", "show --pages 1ms --rows 0-3"):
            status = desk.run(*command.split(), given=given[:300] if "pages" in command else given)
            expect(status[0] in (0, 1), f"{command} ends with {status} on {given!r:.300}")


def test_wide_input_byte_by_byte(desk: Desk) -> None:
    for encoding in WIDE:
        with desk.started("show", "--follow") as process:
            for byte in "\ufeffone\r\né😀\r\n".encode(encoding):
                send(process, bytes([byte]))
                until(lambda: unread(process), 0)
            same((finish(process), desk.rows()), ((0, ""), ["é😀"]), encoding)
