# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/display-visions,dogm081.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display Visions EA DOG character LCD modules

maintainers:
  - submitter@example.org

description: |
  Chip-on-glass character displays with a Sitronix ST7036 (DOGM081, DOGM162,
  DOGM163) or a Solomon Systech SSD1803A (DOGM204, DOGS104, DOGS164). Every
  module can be wired for SPI. Those with the SSD1803A can also be wired for
  I2C, and the DOGM modules for a 4-bit or 8-bit parallel bus on GPIOs.

  The SSD1803A needs an SPI clock that never falls below 50 kHz. On I2C it needs
  a host that holds SDA for 300 ns, which some hosts do only below 400 kHz.

  An alias lcd0, lcd1 and so on gives a display a fixed number.

properties:
  compatible:
    enum:
      - display-visions,dogm081
      - display-visions,dogm162
      - display-visions,dogm163
      - display-visions,dogm204
      - display-visions,dogs104
      - display-visions,dogs164

  reg:
    description: The SPI chip select, or the I2C address (0x3c or 0x3d).
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  data-gpios:
    description: D4 to D7, or D0 to D7, of a parallel bus.
    minItems: 4
    maxItems: 8
    oneOf:
      - maxItems: 4
      - minItems: 8

  enable-gpios:
    description: The E strobe of a parallel bus.
    maxItems: 1

  rs-gpios:
    description: Register select, high for data and low for an instruction.
    maxItems: 1

  rw-gpios:
    description: R/W of a parallel bus, high to read. Absent if tied low.
    maxItems: 1

  reset-gpios:
    description: The RESET pin, which is active low. Absent if tied high.
    maxItems: 1

  vdd-supply:
    description:
      The supply is 3.3 V, or with the ST7036 also 5 V. An ST7036's regulator
      must report its voltage, because the booster may run only at 3.3 V. While
      the supply is off, an SPI or I2C bus that idles high can still power the
      module through its pins.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight device that lights the glass.

  backlight-gpios:
    description: A GPIO that switches the backlight on and off.
    maxItems: 1

  label: true

  width-mm:
    description: The width of the viewing area.

  height-mm:
    description: The height of the viewing area.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How the module is mounted, in degrees. Only the SSD1803A can turn its
      picture.
    enum: [0, 180]
    default: 0

  display-visions,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The fine setting of the panel voltage (C5 to C0) that suits the board.
      The default is that of the module's datasheet.
    minimum: 0
    maximum: 63

  display-visions,encoding:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The encoding of the text that programs write. With "raw", bytes are codes
      of the module's own character ROM. With "hd44780", they are codes of an
      HD44780's ROM A00, for a board on which the module replaces an HD44780.
    enum: [utf8, latin1, raw, hd44780]
    default: utf8

  display-visions,follower-gain:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The coarse setting of the panel voltage (Rab2 to Rab0) that suits the
      board. The default is that of the module's datasheet.
    minimum: 0
    maximum: 7

  display-visions,led-controller:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The LED controller of a backlight that has several colours or zones. It is
      either gpio-leds or a chip on I2C. Its LEDs with the function "backlight"
      light the glass, and are switched on and off with the display. For that
      reason LEDs on GPIOs should have retain-state-suspended and
      retain-state-shutdown. The display also works while the controller is
      missing.

  display-visions,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM. A is European, B Cyrillic and C Japanese.
    enum: [a, b, c]
    default: a

  display-visions,sod-connected:
    type: boolean
    description: The SOD pin is wired to the SPI host's data input.

required:
  - compatible

dependencies:
  data-gpios: [enable-gpios, rs-gpios]
  enable-gpios: [data-gpios]
  rw-gpios: [data-gpios]
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  display-visions,sod-connected: [reg]

oneOf:
  - required:
      - reg
  - required:
      - data-gpios

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum:
              - display-visions,dogm081
              - display-visions,dogm162
              - display-visions,dogm163
    then:
      properties:
        rotation:
          const: 0
        display-visions,rom: false
        display-visions,sod-connected: false
      required:
        - rs-gpios
        - vdd-supply
    else:
      properties:
        spi-max-frequency:
          minimum: 50000
      dependencies:
        rs-gpios: [data-gpios]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - display-visions,dogs104
              - display-visions,dogs164
    then:
      properties:
        data-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "display-visions,dogm163";
            reg = <0>;
            rs-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            spi-cpha;
            spi-cpol;
            spi-max-frequency = <1000000>;
            vdd-supply = <&vdd_3v3>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "display-visions,dogs164";
            reg = <0x3c>;
            backlight = <&backlight>;
            reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
            rotation = <180>;
            display-visions,rom = "b";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "display-visions,dogm204";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
    };
