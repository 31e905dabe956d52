# SPDX-License-Identifier: GPL-2.0
"""What ea-dog term makes of its input."""

import random

from rig.cases import expect

from .desk import Desk, finish, same, send, unread, until

CSI = "\x1b["


def _shows(desk: Desk, wanted: dict[str, list[str]]) -> None:
    for text, rows in wanted.items():
        same(desk.quietly("term", given=text), rows, text)


def test_final_newline_waits(desk: Desk) -> None:
    _shows(desk, {
        "1\n2\n3\n4\n5\n6\n": list("3456"), "1\r\n2\r\n3\r\n4\r\n5\r\n": list("2345"),
        "1\n2\n3\n4\n\n": list("234"), "x" * 80 + "\n": ["x" * 20] * 4, "": [],
        f"1\n2\n3\n4\n{CSI}0m{CSI}?25h\a\x1b]0;title\a": list("1234"),
        f"1\n2\n3\n4\n\x1b(B{CSI}m\x0f{CSI}K{CSI}J": list("1234"),
        f"1\n2{CSI}Hx\n{CSI}K": ["x"], "1\n\x1b(0q\n\x1b(Bq": ["1", "─", "q"],
        f"1\n2\n{CSI}Ax": ["1", "x"], f"{CSI}?1049h1\n2\n3\n4\n": list("234")})
    desk.plug(rows=1, columns=8)
    _shows(desk, {"one\ntwo\n": ["two"]})
    same(desk.quietly("term", "seq", "6"), ["6"])


def test_sequences(desk: Desk) -> None:
    _shows(desk, {
        f"old{CSI}H{CSI}2J{CSI}3Jhello\n": ["hello"], f"100%\r{CSI}K7%": ["7%"],
        f"{CSI}3;5Hx{CSI}0;0Hy": ["y", "", "    x"], f"a{CSI}s\nb{CSI}uc": ["ac", "b"],
        f"{CSI}38:2::1:2:3ma{CSI}{'1;' * 40}mb": ["ab"],
        f"-{CSI}18b|": ["-" * 19 + "|"], f"{CSI}?25;7l" + "x" * 30 + "y": ["x" * 19 + "y"],
        "\x1b(0lqké\x1b(Bq\n\x1b)0\x0exéx\x0fx": ["┌─┐éq", "│é│x"],
        f"shell{CSI}?1049h{CSI}Hcurses{CSI}?1049l!": ["shell!"],
        f"{CSI}?47hold\x1bcnew{CSI}?47l": ["new"], f"{CSI}4hab\r{CSI}!pX": ["Xb"],
        "a\x1b]8;;file\x1b\\b\x1bP$qm\x1b\\c\x1b_G\x1b\\d\x1bkname\x1b\\e": ["abcde"],
        "a\x1b]stray\nb": ["a", "b"]})


def test_columns(desk: Desk) -> None:
    """The driver gives each of these one cell, so a wide one needs a space after it."""
    # Widths are the C library's, and Debian's musl does not know the emoji of Unicode 14.
    new = "🦄" if desk.musl else "🫠"
    _shows(desk, {
        f"漢字|\nＡ😀|\n{new}🟢|\ne\u0301a\u0308\u0304bc|":
            ["漢 字 |", "Ａ 😀 |", f"{new} 🟢 |", "e\u0301a\u0308\u0304bc|"],
        "x" * 19 + "漢|": ["x" * 19, "漢 |"], f"漢字{CSI}2Gx": [" x字"], "漢字\rx": ["x 字"],
        f"漢字|{CSI}2G{CSI}P": [" 字 |"], f"ab\r{CSI}4h漢": ["漢 ab"],
        f"{CSI}17G漢字\r{CSI}@": [" " * 17 + "漢"],
        "1⅓ ⅔ c": ["1? ? c"],
        "x" * 19 + f"e{CSI}m\u0301y": ["x" * 19 + "e\u0301", "y"],
        "a\r\u0301\n\u0301b": ["a", "b"]})


def test_input_in_pieces(desk: Desk) -> None:
    text = f"aé{CSI}1;31m€\x1b]0;é\a😀{CSI}2;20He\u0301!"
    for encoding in ("utf-8", "utf-16"):
        with desk.started("term", "-e", encoding) as process:
            for byte in text.encode(encoding):
                send(process, bytes([byte]))
                until(lambda: unread(process), 0)
            same(finish(process), (0, ""))
        same(desk.rows(), ["aé€😀", " " * 19 + "e\u0301", "!"], encoding)


def test_another_encoding_is_named(desk: Desk) -> None:
    for given, rows in ((b"a\xffb\xc3(\xe2", ["a\ufffdb\ufffd(\ufffd"]),
                        ("café".encode("cp1252"), ["caf\ufffd"]),
                        ("Grüße\n".encode("cp1252") * 9000, ["Gr\ufffd\ufffde"] * 4),
                        *(("Grüße\n5 €\n".encode(encoding), ["Grüße", "5 €"])
                          for encoding in ("utf-16", "utf-16-le", "utf-16-be"))):
        desk.complains(0, ("--encoding",), "term", given=given)
        same(desk.rows(), rows)
    desk.complains(0, ("--encoding",), "term", "printf", r"caf\351\n")
    same(desk.quietly("term", "-e", "cp1252", given=b"caf\xe9"), ["café"])


def test_erasure_after_a_full_row(desk: Desk) -> None:
    desk.plug(rows=1, columns=8)
    _shows(desk, {f"\r12:45:58{CSI}K\r12:45:59{erase}": ["12:45:59"] for erase in (
        f"{CSI}K", f"{CSI}0K", f"{CSI}J", f"\x1b(B{CSI}m{CSI}K", f"{CSI}K{CSI}K\n")})
    _shows(desk, {f"12:45:59\r1{CSI}K": ["1"], f"12:45:59{CSI}8G{CSI}K": ["12:45:5"],
                  f"12:45:59{CSI}2K": [], f"123456漢{CSI}K": ["123456漢"]})
    desk.plug(rows=3, columns=8)
    _shows(desk, {f"\n\nold{CSI}H12345678{CSI}J": ["12345678"],
                  f"12345678{CSI}m{CSI}K9": ["12345678", "9"]})


def test_line_drawing_ends_with_its_line(desk: Desk) -> None:
    _shows(desk, {"a\x1b(0q\nlater\nlines": ["a─", "later", "lines"],
                  "\x1b)0\x0eq\r\nlater": ["─", "later"],
                  f"{CSI}?1049h\x1b(0lk\nmj": ["┌┐", "└┘"]})


def test_what_libvterm_cannot_take(desk: Desk) -> None:
    for text in (f"{CSI}5b", f"\u0301{CSI}5b", f"{CSI}18Gx漢{CSI}9b", f"{CSI}{';' * 40}H",
                 f"{CSI}{'1;' * 9000}m", f"x{CSI}2147483646X{CSI}{'9' * 30}C{CSI}4294967295@",
                 f"x{CSI}2000000000b", f"\x85\x9b\x80{CSI}K\x80\x80\x1bH", "漢" + "\u3099" * 9000,
                 f"{CSI}?69h{CSI}21s{CSI}S{CSI}?6h{CSI}L", f"{CSI}20G\x1b#6{CSI}4hxx",
                 "\x1b]0;" + "t" * 100000 + "\x1b\\", "\x1b]52;c;?\a", f"{CSI}8;99;99t{CSI}?3h",
                 "\x1bNé\x1bO漢", f"{CSI}5;2r{CSI}9;9r\x1bM\x1bD"):
        same(desk.quietly("term", given=f"{text}{CSI}H{CSI}Jalive"), ["alive"], text)


def test_noise(desk: Desk) -> None:
    chance = random.Random(2)
    numbers = ("", "", "0", "1", "2", "3", "4", "6", "7", "19", "20", "69", "1049", "9" * 12)

    def piece() -> bytes:
        return chance.choice((
            chance.randbytes(3), chance.choice("ab 漢ガ℃é\u0301\u3099\u200d😀\n\r\t\b").encode() * 3,
            b"\x1b" + chance.choice(("", "", "#", "(")).encode() + bytes([chance.randint(48, 126)]),
            (CSI + chance.choice(("", "", "", "?")) + ";".join(chance.sample(numbers, 2))
             + chr(chance.randint(64, 126))).encode()))

    for rows, columns in ((4, 20), (1, 8), (3, 16)):
        desk.plug(rows=rows, columns=columns)
        noise = b"".join(piece() for _ in range(20000))
        desk.complains(0, ("--encoding",), "term", given=noise + b"\x1bcalive")
        same(desk.rows(), ["alive"])
        expect(desk.run("show", given=noise)[0] == 1, "show took all of the noise")
        same(desk.run("show", "--follow", "--scroll", given=noise + b"\nalive")[0], 0)
        same(desk.rows(), ["alive"])


def test_nothing_answers(desk: Desk) -> None:
    queries = f"{CSI}6n{CSI}c{CSI}>c{CSI}21t\x1bP$qm\x1b\\\x1b]52;c;?\a\x1b]0;title\a\5\a"
    same(desk.quietly("term", given=f"{queries}quiet"), ["quiet"])
    same(desk.quietly("term", "sh", "-c", 'stty -icanon min 0 time 3; printf %s "$0"; wc -c',
                      queries), ["0"])
