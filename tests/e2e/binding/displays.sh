# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Four displays at once, on three buses.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

plug dogm162-4bit || exit
attach dogm163-spi cs1
attach dogm204-i2c
attach dogs104-i2c addr3d
take_log
add_overlay more-displays

# display PANEL MODEL: point the assertions at it.
display() {
	local model

	PANEL=$1
	for DOG in /sys/class/ea-dog/dog*; do
		read -r model <"$DOG/model"
		[ "$model" != "$2" ] || return 0
	done
	fail "no display is a $2"
}

each() {
	local panel=0 model

	for model in dogm162 dogm163 dogm204 dogs104; do
		display $panel $model && "$@" $model
		panel=$((panel + 1))
	done
}

numbered() {
	same "$(cd /sys/class/ea-dog && echo dog*)" "dog0 dog1 dog2 dog3"
	holds model dogm162
	same "$(dmesg | grep -c '/dev/lcd is taken')" 3
}
check "all have sysfs, and the later ones say that /dev/lcd is taken" numbered

own_text() {
	each text
	each shows
}
check "each shows its own text" own_text

first_has_lcd() {
	lcd '\ffirst'
	display 0 dogm162 && shows first
	display 1 dogm163 && shows dogm163
	display 2 dogm204 && shows dogm204
	display 3 dogs104 && shows dogs104
}
check "/dev/lcd reaches only the first" first_has_lcd

own_node() {
	printf '\f%s' "$1" >"/dev/lcd${DOG##*dog}" || fail "$DOG has no node"
	holds charlcd 0
	shows "$1"
}
others_have_nodes() {
	display 1 dogm163 && own_node dogm163
	display 2 dogm204 && own_node dogm204
	display 3 dogs104 && own_node dogs104
	same "$(cd /dev && echo lcd*)" "lcd lcd1 lcd2 lcd3"
}
check "each of the others has the node of its number" others_have_nodes

own_settings() {
	display 3 dogs104
	put rotation 180
	put layout tall
	put contrast 30
	text ▁
	display 2 dogm204
	text ▂
	state view=bottom layout=normal contrast=50
	draws "{00 00 00 00 00 00 1f 1f}"
	display 3 dogs104
	state view=top layout=tall contrast=30
	draws "{00 00 00 00 00 00 00 1f}"
}
check "settings and glyphs are each display's own" own_settings

others_outlive_first() {
	display 0 dogm162
	unbind
	shows "LCD driver unloa"
	lcd '\fnobody'
	display 1 dogm163
	shows dogm163
	text still
	shows still
	bind
	lcd '\fback'
	display 0 dogm162
	shows back
}
check "the others carry on while the first is unbound" others_outlive_first
