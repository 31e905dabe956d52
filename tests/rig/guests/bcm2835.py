# SPDX-License-Identifier: GPL-2.0
"""Turn the register writes of a Raspberry Pi into the traffic that a module on its pins gets.

The result is in the simulator's trace format, with the console's lines among it as marks.
"""

from collections.abc import Iterable

GPIO_FUNCTION, GPIO_SET, GPIO_CLEAR = 0x200000, 0x20001c, 0x200028
CONSOLE_DATA = 0x201000
SPI_DATA = 0x204004
I2C_LENGTH, I2C_ADDRESS, I2C_DATA = 0x804008, 0x80400c, 0x804010
OUTPUT, ALT0 = 1, 4
PINS, PINS_IN_A_REGISTER, FUNCTION_BITS = 30, 10, 3

# The overlays' default wiring
SDA, SCL = 2, 3
CE0, MOSI, SCLK, SPI_RS = 8, 10, 11, 25
RS, E = 20, 21
DATA = {"4bit": (6, 13, 19, 26), "8bit": (5, 16, 22, 23, 6, 13, 19, 26)}


class _Header:
    """The Pi's pins.

    A bus reaches a pin only if that is set to the bus's function, and a level only if it is
    set to be an output.
    """

    def __init__(self, wiring: str) -> None:
        module, _, bus = wiring.partition("-")
        self.data_pins = DATA.get(bus, ())
        self.spi_has_rs = module in ("dogm081", "dogm162", "dogm163")
        self.lines = [f"module {module}"]
        self.functions = [0] * PINS
        self.levels = 0
        self.console = bytearray()
        self.spi_bytes = bytearray()
        self.i2c_bytes = bytearray()
        self.i2c_address = self.i2c_length = 0

    def _is(self, pin: int, level: int) -> bool:
        return self.functions[pin] == OUTPUT and self.levels >> pin & 1 == level

    def _muxed(self, *pins: int) -> bool:
        return all(self.functions[pin] == ALT0 for pin in pins)

    def _end_spi(self) -> None:
        if self.spi_bytes:
            rs = f"rs={self._is(SPI_RS, 1):d} " * self.spi_has_rs
            self.lines.append(f"spi {rs}{self.spi_bytes.hex(' ')}")
            self.spi_bytes.clear()

    def _set_levels(self, levels: int) -> None:
        changed = self.levels ^ levels
        if changed & (1 << CE0 | 1 << SPI_RS):
            self._end_spi()
        # The controllers take the data as E falls.
        if changed >> E & 1 and self._is(E, 1) and self.data_pins:
            data = sum(self._is(pin, 1) << bit for bit, pin in enumerate(self.data_pins))
            self.lines.append(f"par rs={self._is(RS, 1):d} {data:0{len(self.data_pins) // 4}x}")
        self.levels = levels

    def _set_functions(self, first: int, value: int) -> None:
        for at in range(PINS_IN_A_REGISTER):
            self.functions[first + at] = value >> at * FUNCTION_BITS & (1 << FUNCTION_BITS) - 1

    def write(self, offset: int, value: int) -> None:
        if 0 <= (first := (offset - GPIO_FUNCTION) // 4 * PINS_IN_A_REGISTER) < PINS:
            self._set_functions(first, value)
        elif offset == GPIO_SET:
            self._set_levels(self.levels | value)
        elif offset == GPIO_CLEAR:
            self._set_levels(self.levels & ~value)
        elif offset == SPI_DATA and self._muxed(MOSI, SCLK) and self._is(CE0, 0):
            self.spi_bytes.append(value)
        elif offset == I2C_ADDRESS:
            self.i2c_address = value
        elif offset == I2C_LENGTH:
            self.i2c_length = value
            self.i2c_bytes.clear()
        elif offset == I2C_DATA and self._muxed(SDA, SCL):
            self.i2c_bytes.append(value)
            if len(self.i2c_bytes) == self.i2c_length:
                self.lines.append(f"i2c {self.i2c_address:02x} {self.i2c_bytes.hex(' ')}")
        elif offset == CONSOLE_DATA and value != ord("\n"):
            self.console.append(value & 0xff)
        elif offset == CONSOLE_DATA:
            self.lines.append(f"mark {self.console.decode(errors='replace').strip()}")
            self.console.clear()


def traffic(wiring: str, writes: Iterable[tuple[int, int]]) -> list[str]:
    header = _Header(wiring)
    for offset, value in writes:
        header.write(offset, value)
    return header.lines
