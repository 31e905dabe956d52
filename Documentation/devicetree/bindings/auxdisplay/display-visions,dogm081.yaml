# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/display-visions,dogm081.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display Visions EA DOG character LCD modules

maintainers:
  - submitter@example.org

description:
  Chip-on-glass character displays with a Sitronix ST7036 (DOGM081, DOGM162,
  DOGM163) or a Solomon Systech SSD1803A (DOGM204, DOGS104, DOGS164). All can be
  strapped for SPI, those with the SSD1803A for I2C, and the DOGM modules for a
  4-bit or 8-bit parallel bus, which is described as GPIOs. The SSD1803A needs
  an SPI clock that never falls below 50 kHz, and an I2C host that holds SDA
  for 300 ns, which limits some hosts to less than 400 kHz.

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

  reset-gpios: true

  vdd-supply:
    description:
      3.3 V, or with the ST7036 also 5 V. The voltage tells how the ST7036's
      booster is wired, so it must be known. If it is switched off, an SPI or
      I2C bus that idles high can still feed the module through its pins.

  # The supply is vdd-supply, after the module's pin.
  power-supply: false

  backlight: true

  backlight-gpios:
    description: A switch for the backlight.
    maxItems: 1

  rotation:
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
      What the bytes of a text stand for. With "raw" they are codes of the
      module's own ROM. With "hd44780" they are codes of that controller's ROM
      A00, for a board on which the module has replaced such a display.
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
      The controller of a backlight that has several colours or zones, either
      gpio-leds or a chip on I2C. Those of its LEDs whose function is
      "backlight" are behind the glass. LEDs on GPIOs should have
      retain-state-suspended and retain-state-shutdown, since they are switched
      with the display. The display works without the controller.

  display-visions,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM, which is European, Cyrillic or Japanese.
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
  - $ref: /schemas/display/panel/panel-common.yaml#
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
