# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The examples of the manual and the ABI description, as they are printed there.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

plug dogm204-i2c || exit

dev_lcd() {
	echo hello >/dev/lcd
	shows hello
	printf '\f21.5°C\n\033[Lx4y1;Café' >/dev/lcd
	draws "21.5{0c 12 12 0c 00 00 00 00}C" "    Café"
}
check "/dev/lcd" dev_lcd

glyph() {
	printf '\f\033[LG1000a1f1f0e040000;I \001 Linux' >/dev/lcd
	draws "I {00 0a 1f 1f 0e 04 00 00} Linux"
}
check "a glyph" glyph

abi() (
	cd /sys/class/ea-dog/dog0 || exit
	printf 'Café\n21.5°C\n' >text
	draws Café "21.5{0c 12 12 0c 00 00 00 00}C"
)
check "text" abi

sysfs() (
	cd /sys/class/ea-dog/dog0 || exit
	echo 40 >contrast
	echo tall-top >layout
	echo 180 >rotation
	printf '12:45\nПривет\nThis row is too long, so it scrolls\n' >text
	same "$(cat text)" "12:45               ${NL}Привет              ${NL}This row is too long"
	state lit=1 contrast=40 layout=tall-top view=top
	sleep 1.7
	look
	in_order "$GLASS" "12:45${NL}Πp" e "${NL}his row is too long,"
	echo b >rom
	state rom=b
	look
	in_order "$GLASS" "12:45${NL}П"
)
check "sysfs" sysfs

cursor() (
	cd /sys/class/ea-dog/dog0 || exit
	echo 3 1 blink >cursor
	holds cursor "3 1 blink"
	state blink=1
	echo off >cursor
	state blink=0 cursor=0
)
check "the cursor" cursor

hd44780() {
	echo hd44780 >/sys/class/ea-dog/dog0/encoding
	lcd '\f'
	printf 'Gr\365\342e 21\337C \377' >/dev/lcd
	holds row0 "Grüße 21°C █"
	put encoding utf8
}
check "a program for hd44780" hd44780

rows() (
	cd /sys/class/ea-dog/dog0 || exit
	text '\n'
	echo 000a1f1f0e040000 >glyph1
	printf 'I \001 Linux\n' >row1
	echo 12:46 >row0
	draws 12:46 "I {00 0a 1f 1f 0e 04 00 00} Linux"
)
check "rows and glyphs" rows
