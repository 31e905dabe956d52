# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# The boards' overlays light the glass, even where nothing drives their LED controller.

# shellcheck source=tests/guest/testlib.sh
. /lib/testlib.sh

# board OVERLAY [OPTION]
board() {
	local overlay="$1"

	shift
	attach dogm163-spi "$@" && load_driver && add_overlay "$overlay" || return
	printf 'one\ntwo\nthree\n' >$DOG/text
	shows one two three
	same "$(cat $DOG/contrast) $(cat /sys/bus/i2c/devices/*-0054/name)" "40 sn3218"
	unplug
}

check "Display-o-Tron 3000" board ea-dot3k
check "Display-o-Tron HAT" board ea-dothat reset
