# SPDX-License-Identifier: GPL-2.0
"""ea-dog get and ea-dog set. tests/e2e has the tests with a simulated light."""

import shlex
from pathlib import Path

from rig.cases import expect_in
from rig.host import ROOT

from .desk import Desk, same

HEART = "000a1f1f0e040000"
FILES = {"layouts": "normal tall tall-top", "backlight": 1, "rotation": 0, "rom": "a",
         "at_shutdown": "message", "refresh_ms": 0, "glyph0": "0" * 16, "backlight_ms": 0}


def test_get(desk: Desk) -> None:
    desk.plug(0, **FILES)
    same(desk.run("get", "Contrast"), (0, "40\n", ""))
    same(desk.run("get", "text"), (0, "stale\n", ""))
    same(desk.run("get", "row2"), (0, "other\n", ""))
    listed = dict(line.split(maxsplit=1) for line in desk.run("get")[1].splitlines())
    same(listed, {path.name: desk.value(path.name) for path in desk.text.parent.iterdir()
                  if not path.name.startswith(("text", "row0", "row1", "row2", "row3"))
                  and path.name != "notice"})


def test_values_as_people_type_them(desk: Desk) -> None:
    for name, typings in {
            "contrast": {"63": "63", "050": "50", "' 7 '": "7", "50%": "32", "1%": "1"},
            "enabled": {"off": "0", "ON": "1", "No": "0", "true": "1", "0": "0"},
            "layout": {"TALL": "tall", "tall top": "tall-top", "Tall_Top": "tall-top"},
            "encoding": {"UTF-8": "utf8", "ISO-8859-1": "latin1", "HD44780": "hd44780"},
            "rotation": {"180°": "180"}, "rom": {"B": "b"}, "at_shutdown": {"Off": "off"},
            "refresh_ms": {"1000": "1000", "250ms": "250", "1.5 s": "1500", "off": "0"},
            "cursor": {"3 1 BLINK": "3 1 blink", "19,3": "19 3 underline", "OFF": "off"},
            "row1": {"two words": "two words"}, "notice": {"Door open": "Door open\n\n\n"},
            "notice_ms": {"2s": "2000", "0": "0"},
            "backlight_ms": {"1min": "60000", "2 hours": "7200000", "500": "500", "off": "0"},
            "glyph0": dict.fromkeys((
                HEART, "0x00,0x0a,0x1f,0x1f,0x0e,0x04,0x00,0x00", "00 0a 1f 1f 0e 04 00 00",
                "'{0x0, 0xA, 0x1F, 0x1F, 0xE, 0x4, 0x0};'", "'[0, 10, 31, 31, 14, 4, 0, 0]'",
                "0b00000 0b01010 0b11111 0b11111 0b01110 0b00100 0b0 0b0",
                "'B00000,\nB01010,\nB11111,\nB11111,\nB01110,\nB00100,\nB00000,\nB00000,'",
                "00000 01010 11111 11111 01110 00100 00000 00000"), HEART)}.items():
        for typed, value in typings.items():
            desk.plug(0, **FILES | {name: "before"} | {"encoding": "utf8"})
            desk.quietly("set", name, *shlex.split(typed))
            same(desk.value(name), value, typed)


def test_names_and_options(desk: Desk) -> None:
    display = desk.plug(1)
    for value, arguments in enumerate(("set scroll-step-ms 0 -d 1", "set -d1 SCROLL_STEP_MS=1",
                                       "set scroll_step_ms --display 1 2")):
        desk.quietly(*arguments.split())
        same((display / "scroll_step_ms").read_text(), f"{value}\n")
    same(desk.value("scroll_step_ms"), "400")


def test_refusals_list_the_choices(desk: Desk) -> None:
    desk.plug(0, **FILES)
    before = desk.files()
    for name, choices, typings in (
            ("contrast", "0 to 63", ("64", "-1", "4.5", "101%", "0x20", "1e1", "4 0", "", "9" * 9)),
            ("backlight", "on or off", ("2", "-1", "dim", "")),
            ("layout", "normal tall tall-top", ("tall-middle", "")),
            ("rotation", "0 180", ("90", "-180")), ("encoding", "utf8 latin1", ("utf16",)),
            ("refresh_ms", "100", ("-5", "1h", "0.5", "on", "9" * 12)),
            ("backlight_ms", "1min", ("-1s", "soon", "9999h")),
            ("cursor", "column to 19, a row to 3", ("20 0", "0 4", "1", "1 1 bold", "on", "1 -1")),
            ("glyph0", "0x00,0x0a", (HEART[1:], "1,2,3", "0x20," * 8, "1," * 9, "-1," * 8, "ü",
                                     "00 10 11 00 00 00 00 00", "0b2," * 8))):
        desk.complains(2, ("needs a value", choices), "set", name)
        for typed in typings:
            desk.complains(2, (f"'{typed}'", choices), "set", name, typed)
    for arguments in ("set", "set contrats 1", "get contrats", "set rows 2", "set color red",
                      "get brightness"):
        desk.complains(2, (" contrast backlight backlight_ms cursor ",), *arguments.split())
    expect_in("can only be read", desk.run("set", "model", "x")[2])
    same(desk.files(), before)


def _add_leds(desk: Desk, most: int, *names: str) -> Path:
    leds = desk.plug(backlight=1) / "device/supplier:platform:light/supplier/leds"
    for name in names:
        (leds / name).mkdir(parents=True)
        for file in ("brightness", "max_brightness"):
            (leds / name / file).write_text(f"{most}\n")
    return leds


def test_colour_as_three_numbers(desk: Desk) -> None:
    _add_leds(desk, 255, "red:backlight", "green:backlight", "blue:backlight")
    for typed in ("255 128 0", "255,128,0", "255, 128, 0", "'[255, 128, 0]'", "'rgb(255,128,0)'"):
        desk.quietly("set", "color", "112233")
        same(desk.run("get", "color")[1], "#112233\n")
        desk.quietly("set", "color", *shlex.split(typed))
        same(desk.run("get", "color")[1], "#ff8000\n", typed)
    for typed in ("256 0 0", "1 2", "1 2 3 4", "-1 0 0", "1 -2 3", "1.5 0 0", "1,2,x"):
        desk.complains(2, (f"'{typed}'", "three numbers"), "set", "color", typed)
    same(desk.run("get", "color")[1], "#ff8000\n")


def test_dimming_rounds_the_colour_as_the_manual_says(desk: Desk) -> None:
    _add_leds(desk, 255, "red:backlight", "green:backlight", "blue:backlight")
    for arguments in ("color orange", "brightness 1%", "brightness 100%"):
        desk.quietly("set", *arguments.split())
    expect_in(desk.run("get", "color")[1].strip(), (ROOT / "tools/ea-dog/ea-dog.1").read_text())


def test_light_with_two_colours(desk: Desk) -> None:
    leds = _add_leds(desk, 1, "red:backlight-17", "green:backlight-24", ":indicator-0")
    same(desk.run("get", "color")[1], "#ffff00\n")
    desk.quietly("set", "color", "#0f0")
    same({path.parent.name[:3]: path.read_text() for path in leds.glob("*/brightness")},
         {"red": "0\n", "gre": "1\n", ":in": "1\n"})
    for typed in ("blue", "white", "#ff00", "#gg0000"):
        desk.complains(2, ("one of: red green yellow amber",), "set", "color", typed)
    desk.complains(2, ("no setting 'brightness'",), "set", "brightness", "1")
