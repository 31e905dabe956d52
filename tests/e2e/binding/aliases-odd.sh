# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# An alias that cannot be followed is logged, and the display is bound all the same.
# rig: kernel=pi
# rig: quick=yes
# rig: overlays=ea-dogm204-i2c ea-dogs164-i2c,addr=0x3d odd-aliases

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

attach dogm204-i2c && attach dogs164-i2c addr3d && autoprobe i2c 0 && load_driver || exit
BUS=i2c

out_of_range() {
	take_log
	DEVICE=1-003c bind && take_log || return
	contains "$LOG" "the alias lcd99 is out of range; this display is dog0"
	lcd '\ffirst' && shows first
}
check "one is out of range, and lcd0 names no display" out_of_range

taken() {
	add_overlay late-alias && DEVICE=1-003d bind && take_log || return
	contains "$LOG" "the alias lcd0 is taken; this display is dog1"
	printf '\fsecond' >/dev/lcd1 && PANEL=1 shows second
}
check "one is taken" taken
