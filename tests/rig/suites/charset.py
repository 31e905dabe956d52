# SPDX-License-Identifier: GPL-2.0
"""Check the generated tables, and read whole blocks of Unicode back from a display.

What a character should become is worked out here with Python's own Unicode data, and not with
the generator's rules.
"""

import shlex
import unicodedata
from collections.abc import Callable, Iterator

from rig.cases import Cases, expect
from rig.guests import build, guest, kernel
from rig.host import ROOT, install, run

# A DOGM204 has a row for each of four characters, and enough slots for all that they become.
ROWS = 4
SCRIPT = """. /lib/testlib.sh
put scroll_step_ms 0
show() {
    printf '%s\\n%s\\n%s\\n%s\\n' "$@" >"$DOG/text"
    while IFS= read -r row; do echo "$row"; done <"$DOG/text"
}
"""
ALPHABETS = ((0x00c0, 0x052f), (0x1d00, 0x1dbf), (0x1e00, 0x1fff), (0x2c60, 0x2c7f),
             (0xa720, 0xa7ca), (0xa7f2, 0xa7ff), (0xab30, 0xab6f), (0xfb00, 0xfb06))
# The tables and their look-ups may be 16 KiB larger than in version 0.1.0.
MOST_BYTES = 9130 + 16 * 1024
# Abbreviations of medieval scribes, which stand for whole syllables
SCRIBAL = "Ꝯꝯꝱꝲꝳꝴꝵꝶꝷ"


def _assigned(*ranges: tuple[int, int]) -> list[str]:
    return [chr(code) for first, last in ranges for code in range(first, last + 1)
            if unicodedata.name(chr(code), "")]


def _screens(texts: list[str]) -> Iterator[list[str]]:
    for at in range(0, len(texts), ROWS):
        yield (texts[at:at + ROWS] + [""] * ROWS)[:ROWS]


def _read_back(wiring: str, texts: list[str]) -> dict[str, str]:
    """What each text reads as on the display."""
    script = SCRIPT + "".join(f"show {shlex.join(rows)}\n" for rows in _screens(texts))
    output = guest.run_script(guest.Guest(script.encode(), wiring, kernel="pi"))
    rows = [row.rstrip(" ") for row in output.split("\n")]
    expect(len(rows) > len(texts), f"only {len(rows)} rows were read")
    return dict(zip(texts, rows))


def _size_of_tables() -> int:
    module = next(path for path in build.driver(kernel.build("pi")) if path.name == "ea-dog.ko")
    sizes = run(f"{kernel.CROSS}size", "--totals", *(
        module.parent / f"unicode/{name}.o" for name in ("font", "repertoire", "rom", "unicode")))
    return int(sizes.splitlines()[-1].split()[3])


def _katakana(text: str) -> str:
    """With full width and composed voicing, so that any two spellings compare equal."""
    return "".join(chr(ord(char) + 0x60) if "ぁ" <= char <= "ゖ" else char
                   for char in unicodedata.normalize("NFKC", text))


def run_all() -> bool:
    install("unicode-data")
    cases = Cases()
    with cases.case("the tables are what scripts/charset.py generates"):
        run("/usr/bin/python3", "-B", ROOT / "scripts/charset.py", "--check")

    with cases.case("the tables are small enough"):
        size = _size_of_tables()
        print(f"      {size} bytes")
        expect(0 < size <= MOST_BYTES, f"more than {MOST_BYTES} bytes")

    letters = [char for char in _assigned(*ALPHABETS)
               if unicodedata.name(char).startswith(("LATIN", "GREEK", "CYRILLIC"))
               and unicodedata.category(char)[0] == "L" and char not in SCRIBAL]
    kana = _assigned((0x3041, 0x3096), (0x309b, 0x30ff), (0x31f0, 0x31ff), (0xff61, 0xff9f))
    wide = _assigned((0xff01, 0xff5e))
    shapes = _assigned((0x2500, 0x259f))
    decomposed = {char: unicodedata.normalize("NFD", char) for char in letters + kana}
    seen = _read_back("dogm204-spi", sorted({*decomposed, *decomposed.values(), *wide, *shapes}))

    def each(name: str, chars: list[str], least: int, holds: Callable[[str], bool]) -> None:
        with cases.case(f"{name}: {len(chars)} characters"):
            expect(len(chars) >= least, f"there should be {least}")
            wrong = [f"U+{ord(char):04X} {char} reads as '{seen[char]}'"
                     for char in chars if not holds(char)]
            expect(not wrong, "\n".join(wrong))

    def shows(char: str) -> bool:
        return bool(seen[char]) and "?" not in seen[char]

    def keeps_its_letter(char: str) -> bool:
        return unicodedata.normalize("NFD", seen[char])[0] == decomposed[char][0]

    each("Latin, Greek and Cyrillic letters have no ?", letters, 1700, shows)
    each("a letter with marks keeps its letter",
         [char for char in letters if len(decomposed[char]) > 1
          and seen.get(base := decomposed[char][0], base) == base], 700, keeps_its_letter)
    each("composed and decomposed agree", [char for char, parts in decomposed.items()
                                           if parts != char], 800,
         lambda char: seen[char] == seen[decomposed[char]])
    each("kana have no ?", kana, 250, shows)
    each("today's kana are themselves",
         [char for char in kana if "ァ" <= _katakana(char) <= "ヴ"
          and _katakana(char) not in ("ヮ", "ヰ", "ヱ")], 200,
         lambda char: _katakana(seen[char]) == _katakana(char))
    each("full-width ASCII is ASCII", wide, 94,
         lambda char: seen[char] == unicodedata.normalize("NFKC", char))
    each("box drawing and blocks have no ?", shapes, 160, shows)
    return cases.finish()
