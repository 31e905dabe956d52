# SPDX-License-Identifier: GPL-2.0
"""What each overlay and parameter must do to a devicetree, stated without the overlays."""

from typing import NamedTuple

from rig.guests.fdt import Value

# The properties that change or appear, by place (see fdt.Tree.path).
Changes = dict[str, dict[str, Value]]

ST7036 = ("dogm081", "dogm162", "dogm163")
DATA_PINS = {"4bit": {4: 6, 5: 13, 6: 19, 7: 26},
             "8bit": {0: 5, 1: 16, 2: 22, 3: 23, 4: 6, 5: 13, 6: 19, 7: 26}}
SELECTS = ("spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2")
COLORS = {"red": 1, "green": 2, "blue": 3, "white": 0}
# Columns and rows.
SIZES = {"dogm081": (8, 1), "dogm162": (16, 2), "dogm163": (16, 3), "dogm204": (20, 4),
         "dogs104": (10, 4), "dogs164": (16, 4)}

# The PWM channel of each pin of the header, up to the Pi 4 and on the Pi 5.
BCM2835_CHANNELS = {12: 0, 13: 1, 18: 0, 19: 1}
RP1_CHANNELS = {12: 0, 13: 1, 14: 2, 15: 3, 18: 2, 19: 3}
# ALT0 and ALT5, as brcm,function counts them.
PWM_FUNCTIONS = {12: 4, 13: 4, 18: 2, 19: 2}

# Parameters that set one property: to a number, or to a GPIO with these flags.
NUMBERS = {"contrast": "display-visions,contrast", "gain": "display-visions,follower-gain",
           "rotate": "rotation"}
PINS = {"pin_en": ("enable-gpios", 0), "pin_reset": ("reset-gpios", 1),
        "pin_rs": ("rs-gpios", 0), "pin_rw": ("rw-gpios", 0)}
LED_CONTROLLER = "display-visions,led-controller"


class Line(NamedTuple):
    """A dtoverlay= line."""

    overlay: str
    arguments: tuple[str, ...] = ()

    def __str__(self) -> str:
        return ",".join((self.overlay, *self.arguments))

    @property
    def module(self) -> str:
        return "dogm163" if self.overlay.startswith("ea-dot") else self.overlay.split("-")[1]

    @property
    def bus(self) -> str:
        return "spi" if self.overlay.startswith("ea-dot") else self.overlay.split("-")[2]

    def value(self, parameter: str, default: str = "") -> str:
        found = [value or "on" for name, _, value in (a.partition("=") for a in self.arguments)
                 if name == parameter]
        return found[-1] if found else default

    def number(self, parameter: str, default: int = 0) -> int:
        return int(self.value(parameter, str(default)), 0)

    def has(self, parameter: str) -> bool:
        return self.value(parameter, "off") != "off"


def node(line: Line) -> str:
    """The display's place. Two that have the same one share their E pin, select or address."""
    if line.bus == "i2c":
        return f"{line.value('i2c-path', 'i2c_arm')}/display@{line.number('addr', 0x3c):x}"
    if line.bus == "spi":
        return next(filter(line.has, SELECTS), "spi0-0").replace("-", "/display@")
    return f"/display-e@{line.number('pin_en'):x}" if line.has("pin_en") else "/display"


def _i2c(line: Line) -> Changes:
    bus: dict[str, Value] = {"status": "okay"}
    if line.has("speed"):
        bus["clock-frequency"] = [line.number("speed")]
    return {node(line): {"reg": [line.number("addr", 0x3c)]}, node(line).partition("/")[0]: bus}


def _spi(line: Line) -> Changes:
    bus, select = node(line).split("/display@")
    display: dict[str, Value] = {"reg": [int(select)],
                                 "spi-max-frequency": [line.number("speed", 1250000)]}
    if line.module in ST7036:
        display["rs-gpios"] = ["gpio", 25, 0]
    elif bus == "spi0" and not line.has("mode0") and not line.has("gated"):
        display |= {"spi-cpol": [], "spi-cpha": []}
    if line.has("gated"):
        display["spi-cs-high"] = []
    if line.has("readback"):
        display["display-visions,sod-connected"] = []
    return {node(line): display, bus: {"status": "okay"},
            f"{bus}/spidev@{select}": {"status": "disabled"}}


def _parallel(line: Line) -> Changes:
    data: list[int | str] = []
    for bit, pin in DATA_PINS[line.bus].items():
        data += ["gpio", line.number(f"pin_d{bit}", pin), 0]
    return {node(line): {"data-gpios": data, "enable-gpios": ["gpio", 21, 0],
                         "rs-gpios": ["gpio", 20, 0]}}


def pwm(line: Line) -> tuple[int, int] | None:
    """The backlight's pin and channel."""
    if not any(map(line.has, ("backlight-pwm", "backlight-pwm-gpio", "backlight-pwm-chan"))):
        return None
    pin = line.number("backlight-pwm-gpio", 18)
    return pin, line.number("backlight-pwm-chan", (RP1_CHANNELS | BCM2835_CHANNELS)[pin])


def _light_flags(line: Line) -> int:
    """GPIO_ACTIVE_LOW and PWM_POLARITY_INVERTED are both 1."""
    return int(line.has("backlight-active-low"))


def _colors(line: Line) -> Changes:
    names = (argument.partition("=")[0] for argument in line.arguments)
    pins = [line.number(name) for name in names if name.removeprefix("pin_") in COLORS]
    if not pins:
        return {}
    controller = f"/ea-dog-leds@{pins[-1]:x}"
    found: Changes = {node(line): {LED_CONTROLLER: [controller]},
                      controller: {"compatible": "gpio-leds"}}
    for color, number in COLORS.items():
        wired, pin = line.has(f"pin_{color}"), line.number(f"pin_{color}")
        led = found[f"{controller}/led-{color}"] = {
            "status": "okay" if wired else "disabled", "gpios": ["gpio", pin, _light_flags(line)],
            "color": [number], "function": "backlight", "default-state": "on",
            "retain-state-suspended": [], "retain-state-shutdown": []}
        if wired:
            led["function-enumerator"] = [pin]
    return found


def _hd44780(line: Line) -> Changes:
    columns, rows = SIZES[line.module]
    return {node(line): {"display-visions,encoding": "hd44780"},
            "/auxdisplay": {"compatible": "ea-dog,size", "display-width-chars": [columns],
                            "display-height-chars": [rows]}}


def _backlight(line: Line, pin: int, channel: int) -> Changes:
    light, mux = f"/ea-dog-backlight-{pin}", f"gpio/ea-dog-pwm@{pin:x}"
    function: dict[str, Value] = {"function": "pwm0"}
    if pin in PWM_FUNCTIONS:
        function["brcm,function"] = [line.number("backlight-pwm-func", PWM_FUNCTIONS[pin])]
    return {
        node(line): {"backlight": [light]},
        light: {"compatible": "pwm-backlight",
                "pwms": ["pwm", channel, 500000, _light_flags(line)],
                "brightness-levels": [level * level for level in range(16)],
                "default-brightness-level": [line.number("backlight-def-brightness", 15)],
                "pinctrl-names": "default", "pinctrl-0": [mux]},
        mux: {"brcm,pins": [pin], **function},
        "pwm": {"status": "okay"},
        "/chosen": {"bootargs": "snd_bcm2835.enable_headphones=0"},
    }


def _leds(line: Line) -> list[dict[str, Value]]:
    """The SN3218's channels in order, as Pimoroni's library has them."""
    def zones(numbers: range, *colors: str) -> list[dict[str, Value]]:
        return [{"function": "backlight", "function-enumerator": [number],
                 "color": [COLORS[color]], "linux,default-trigger": "default-on"}
                for number in numbers for color in colors]

    if line.overlay == "ea-dothat":
        return zones(range(1, 7), "blue", "green", "red")
    colors = ("red", "blue", "green") if line.has("rbg") else ("red", "green", "blue")
    return zones(range(3, 0, -1), *colors) + [
        {"function": "indicator", "function-enumerator": [number]} for number in range(1, 10)]


def _display_o_tron(line: Line) -> Changes:
    chip = "i2c_arm/led-controller@54"
    found: Changes = {
        node(line): {NUMBERS["contrast"]: [40], NUMBERS["gain"]: [3], LED_CONTROLLER: [chip]},
        "i2c_arm": {"status": "okay"},
        chip: {"compatible": "si-en,sn3218", "reg": [0x54]},
    }
    for channel, led in enumerate(_leds(line), 1):
        led["reg"] = [channel]
        found[f"{chip}/led@{channel:x}"] = led
    if line.overlay == "ea-dothat":
        found[node(line)]["reset-gpios"] = ["gpio", 12, 1]
    if line.value("leds"):
        found[chip]["status"] = "okay" if line.has("leds") else "disabled"
    return found


def alias(line: Line) -> str | None:
    """The alias that must name the display's node."""
    return f"lcd{line.number('number')}" if line.has("number") else None


def _module(line: Line) -> Changes:
    display: dict[str, Value] = {
        "compatible": f"display-visions,{line.module}",
        "vdd-supply": ["vdd_5v0_reg" if line.has("5v") else "vdd_3v3_reg"],
    }
    for parameter in filter(line.has, NUMBERS):
        display[NUMBERS[parameter]] = [line.number(parameter)]
    for parameter in filter(line.has, PINS):
        name, flags = PINS[parameter]
        display[name] = ["gpio", line.number(parameter), flags]
    if line.has("pin_bl"):
        display["backlight-gpios"] = ["gpio", line.number("pin_bl"), _light_flags(line)]
    if line.has("rom"):
        display["display-visions,rom"] = line.value("rom")
    return {node(line): display}


def changes(line: Line) -> list[Changes]:
    """The changes come in layers, and a later layer overrides an earlier one."""
    layers = [{"i2c": _i2c, "spi": _spi}.get(line.bus, _parallel)(line)]
    if line.overlay.startswith("ea-dot"):
        layers.append(_display_o_tron(line))
    if dimmer := pwm(line):
        layers.append(_backlight(line, *dimmer))
    if line.has("hd44780"):
        layers.append(_hd44780(line))
    return [*layers, _colors(line), _module(line)]
