# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The bit-banging SPI host from boot on, as Debian builds it.
# rig: wirings=dogs164-spi
# rig: options=spi-gpio sod fast unpinned reset backlight-pwm
# rig: kernel=distro

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

works() {
	contains "$(readlink /sys/bus/platform/devices/spi/driver)" spi_gpio
	text '0123456789abcdef\nsecond\n'
	shows 0123456789abcdef second
	counted failed=0
	between status_reads 1 1000
	put backlight 1
	state duty_permille=1000
}
check "spi-gpio with SOD, and a PWM backlight" works
