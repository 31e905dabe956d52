# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The plug-in's settings, its life as the user that LCDd drops to, and its errors.
# rig: kernel=distro
# rig: packages=lcdproc
# rig: wirings=dogm162-spi
# rig: options=backlight second-display

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

BUS=spi
DEVICE=$(basename "$(readlink -f "$DOG/device")")

logged() {
	contains "$(cat /tmp/LCDd.log)" "$1"
}

# Sets WRITES to the number of LCDd's calls of write() and its kin.
count_writes() {
	WRITES=$(grep syscw "/proc/$PID/io")
}

picture() {
	screen "string 1 1 $1" "hbar 1 2 7"
	sees "$1" █▎
}

unprivileged() {
	same "$(stat -c %U "/proc/$PID")" nobody
	su -s /bin/sh nobody -c "echo >$DOG/text" 2>/dev/null && fail "anyone can write"
	picture nobody
	lcd ''
	same "$(cat /tmp/LCDd.log)" ""
}
check "it runs as nobody, and leaves /dev/lcd free" serving -- unprivileged

still() {
	local before

	picture still
	count_writes
	before=$WRITES
	counted
	sleep 5
	count_writes
	same "$WRITES" "$before"
	counted bytes=0
	picture moved
	count_writes
	[ "$WRITES" != "$before" ] || fail "writes are not counted"
}
check "an unchanged frame causes no write" serving -- still

glyphs() {
	screen "vbar 1 1 1"
	sees ▁
	counted
	tell "widget_set s w1 1 1 6"
	settle
	sees ▆
	counted glitches=5
	screen "vbar 1 1 6" "icon 2 1 CHECKBOX_ON"
	for slot in 0 1 2 3 4 5 6 7; do put glyph$slot 1515151515151515; done
	settle
	sees ▆☒
}
check "a bar moves by the five rows of dots that differ, and a glyph that another changed is put back" serving -- glyphs

backlight() {
	sleep 5
	state backlight=1
	tell 'backlight off'
	settle
	state backlight=0
	tell 'backlight on'
	settle
	state backlight=1
}
put backlight 0
lcd '\033[L*'
check "the backlight outlasts charlcd's flash, and follows the client" serving -- backlight

only_switched() {
	logged "cannot be dimmed"
	backlight
}
check "a light that cannot be dimmed is said to be so, and still goes out" \
	serving '[ea_dog]' Brightness=500 OffBrightness=100 -- only_switched

put contrast 27
check "the contrast is left alone" serving -- holds contrast 27

contrast() {
	state contrast=25
	put contrast 26
	picture adjusted
	state contrast=26
}
check "Contrast= sets it, once" serving '[ea_dog]' Contrast=400 -- contrast

settings() {
	put encoding raw
	screen "string 1 1 {$(printf 'Caf\351')}"
	shows Café
	holds encoding raw
	put encoding utf8
	put layout tall
	screen "string 1 1 top" "string 1 2 bottom"
	shows top
	put layout normal
	settle
	shows top bottom
}
check "the user's encoding and a change of layout do no harm" serving -- settings

# reads ROW...: as the driver reads the rows back.
reads() {
	same "$(sed 's/ *$//' "$DOG/text")" "$(printf '%s\n' "$@")"
}

no_charset() {
	screen "string 1 1 Küche"
	reads KÃ¼che
	same "$(grep -c 'set Charset=UTF-8' /tmp/LCDd.log)" 1
}
check "UTF-8 without Charset= is reported once" serving -- no_charset

utf8() {
	screen "string 1 1 {Küche 21℃ $(printf 'e\314\201\377')}" "hbar 14 1 7" \
		"string 1 2 {$(printf '\274che Gr\303')}"
	reads "Küche 21°C é?█▍" "che Gr"
}
check "Charset=UTF-8, also where LCDd has cut a character" serving '[ea_dog]' Charset=UTF-8 -- utf8

koi8() {
	screen "string 1 1 $(printf Привет | /usr/bin/iconv -t KOI8-R)" "hbar 1 2 7"
	reads Привет █▍
}
check "Charset=KOI8-R" serving '[ea_dog]' Charset=KOI8-R -- koi8

bus_error() {
	picture before
	glass upset gone
	screen "string 1 1 after" "hbar 1 2 9"
	sleep 3
	glass upset back
	sleep 3
	sees after █▌
	same "$(grep -c 'trying again' /tmp/LCDd.log)" 1
	logged "dog0 works again"
}
check "it carries on across a bus error" serving -- bus_error

reload() {
	kill -HUP "$PID"
	settle
	picture reloaded
}
check "it carries on across a reload" serving -- reload

rebind() {
	picture rebound
	unbind
	sleep 1
	logged "dog0 is gone"
	bind
	sleep 1
	logged "no permission to open dog0 again"
	find "$DOG/" -maxdepth 1 -type f -perm -200 -exec chmod g+w {} +
	sleep 1
	sees rebound █▎
	state contrast=25 backlight=1
	same "$(wc -l </tmp/LCDd.log)" 3
}
check "after a rebind, it carries on once its group may write" \
	serving '[ea_dog]' Contrast=400 -- rebind

goodbye() {
	serving -- picture hello
	shows "Thanks for using" "LCDproc & Linux!"
}
check "LCDd's goodbye stays" goodbye

# refused MESSAGE [LINE...]: LCDd does not start.
refused() {
	local message="$1"

	shift
	configure "$@"
	su -s /bin/sh "${AS:-root}" -c "$LCDD" >/tmp/LCDd.log 2>&1 && fail "LCDd started"
	logged "$message"
}

mistakes() {
	refused "no display 7" '[ea_dog]' Display=7
	refused "Display=dog0 in [ea_dog] is not a number" '[ea_dog]' Display=dog0
	refused "Contrast=1001 in [ea_dog] is not a number from 0 to 1000" '[ea_dog]' Contrast=1001
	refused "Brightness=-1 in [ea_dog] is not a number" '[ea_dog]' Brightness=-1
	refused "Charset=klingon is unknown" '[ea_dog]' Charset=klingon
	refused "Charset=UTF-16 lacks ASCII" '[ea_dog]' Charset=UTF-16
	AS=nobody refused "no permission for dog0; start LCDd as root or in the group video"
}
check "a bad setting and no permission are explained" mistakes

attach dogs164-i2c
echo 1-003c >/sys/bus/i2c/drivers_probe

second() {
	text first
	contains "$(cat /tmp/replies)" "wid 16 hgt 4"
	screen "string 1 4 second"
	shows first
	PANEL=1 shows "" "" "" second
}
check "Display=1 picks the second" serving '[ea_dog]' Display=1 -- second

both() {
	picture both
	PANEL=1 sees both █▎
}
check "two sections drive two displays" \
	serving Driver=other '[other]' File=ea_dog.so Display=1 -- both

late() {
	rmmod ea_dog_i2c
	unbind
	refused "no display in /sys/class/ea-dog; run 'ea-dog doctor'"
	{ sleep 2 && bind; } &
	serving -- picture late
}
check "no display is explained, and one that comes late is found" late
