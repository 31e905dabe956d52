# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# backlight-pwm with backlight-active-low.
# rig: kernel=pi
# rig: wirings=dogm204-i2c
# rig: options=backlight-pwm active-low
# rig: parameters=backlight-pwm backlight-active-low

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

dims() {
	put backlight 1
	echo 3 >/sys/class/backlight/ea-dog-backlight-18/brightness
	state duty_permille=40
	put backlight 0
	state backlight=0
}
check "the light is on while its pin is low" dims
