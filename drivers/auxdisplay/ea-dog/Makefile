# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)
# charlcd.h and line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay

obj-$(CONFIG_EA_DOG) += ea-dog.o
ea-dog-y := core.o debugfs.o flush.o power.o properties.o

ea-dog-y += frontend/sysfs.o frontend/sysfs-glyphs.o frontend/sysfs-settings.o
ea-dog-y += frontend/sysfs-text.o
ea-dog-$(CONFIG_EA_DOG_CHARLCD) += frontend/charlcd.o
ea-dog-$(CONFIG_EA_DOG_LINEDISP) += frontend/linedisp.o

ea-dog-$(CONFIG_EA_DOG_LEDS) += display/leds.o

ea-dog-y += screen/census.o screen/decode.o screen/escape.o screen/plan.o screen/render.o
ea-dog-y += screen/pieces.o screen/screen.o screen/slots.o screen/text.o screen/view.o
ea-dog-y += panel/diff.o panel/panel.o panel/ssd1803a.o panel/st7036.o
ea-dog-y += bus/bus.o
ea-dog-y += model.o
ea-dog-y += charset/font.o charset/repertoire.o charset/rom.o charset/unicode.o

obj-$(CONFIG_EA_DOG_GPIO) += ea-dog-gpio.o
ea-dog-gpio-y := bus/gpio.o

obj-$(CONFIG_EA_DOG_I2C) += ea-dog-i2c.o
ea-dog-i2c-y := bus/i2c.o

obj-$(CONFIG_EA_DOG_SPI) += ea-dog-spi.o
ea-dog-spi-y := bus/spi.o

obj-$(CONFIG_EA_DOG_KUNIT_TEST) += ea-dog-test.o
ea-dog-test-y := tests/module.o tests/charset-test.o tests/decode-test.o tests/diff-test.o
ea-dog-test-y += tests/framing-test.o tests/panel-test.o tests/screen-test.o
ea-dog-test-y += tests/text-test.o
