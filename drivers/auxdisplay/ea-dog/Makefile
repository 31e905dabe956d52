# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)
# charlcd.h and line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay

obj-$(CONFIG_EA_DOG) += ea-dog.o
ea-dog-y := model.o
ea-dog-y += panel/bus.o
ea-dog-y += panel/diff.o panel/panel.o panel/ssd1803a.o panel/st7036.o panel/state.o
ea-dog-y += screen/light.o screen/row.o screen/screen.o screen/view.o
ea-dog-y += display/flush.o display/greeting.o display/id.o display/power.o
ea-dog-y += display/properties.o
ea-dog-y += core.o

ea-dog-$(CONFIG_EA_DOG_LEDS) += display/leds.o
ea-dog-$(CONFIG_EA_DOG_LIGHT) += display/light.o
ea-dog-$(CONFIG_EA_DOG_CHARLCD) += frontend/charlcd.o
ea-dog-$(CONFIG_EA_DOG_DEBUGFS) += frontend/debugfs.o
ea-dog-$(CONFIG_EA_DOG_LINEDISP) += frontend/linedisp.o
ea-dog-$(CONFIG_EA_DOG_SYSFS) += screen/scroll.o frontend/pieces.o frontend/text.o
ea-dog-$(CONFIG_EA_DOG_SYSFS) += frontend/notice.o frontend/sysfs.o frontend/sysfs-glyphs.o
ea-dog-$(CONFIG_EA_DOG_SYSFS) += frontend/sysfs-newline.o frontend/sysfs-read.o
ea-dog-$(CONFIG_EA_DOG_SYSFS) += frontend/sysfs-settings.o frontend/sysfs-status.o
ea-dog-$(CONFIG_EA_DOG_SYSFS) += frontend/sysfs-text.o
ea-dog-$(CONFIG_EA_DOG_UNICODE) += unicode/font.o unicode/rom.o
ea-dog-$(CONFIG_EA_DOG_UNICODE) += unicode/repertoire.o unicode/unicode.o
ea-dog-$(CONFIG_EA_DOG_UNICODE) += unicode/converter.o unicode/decode.o
ea-dog-$(CONFIG_EA_DOG_UNICODE) += unicode/char-set.o unicode/plan.o unicode/render.o
ea-dog-$(CONFIG_EA_DOG_UNICODE) += unicode/slots.o unicode/terminal-escapes.o
ea-dog-y += $(EA_DOG_COMPAT)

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
