# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Every charlcd escape on every wiring, from a controller that earlier software left in disorder.
# rig: kernel=pi debug
# rig: builds=full own-parser
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

LONG=abcdefghijklmnopqrstuvwxyz

starts_clean() {
	lcd '\e[Lc\e[Lb\e[L-Hi'
	shows Hi
	state view=bottom layout=normal shift=0 cursor=0 blink=0 icons=0 grace=none
}

edits_rows() {
	local row=0 rows=

	while [ "$row" -lt "$ROWS" ]; do
		rows="$rows$row$LONG\n"
		row=$((row + 1))
	done
	# The last newline returns to the top, and the next one erases what is left there.
	lcd "\f${rows}abcdef\b\b\rZ\tY\e[Lr\n"
	fits "Z Yd" "1$LONG" "2$LONG" "3$LONG"
}

moves() {
	lcd '\e[2Jabcdefgh\e[H1\e[Lr2\e[Ll\e[Ll3\e[Lx5;\e[Lk\e[Lr!\e[Ln\e[LN\e[Ln'
	shows "132de !"
	lcd '\e[LN\f\e[Ly%d;\e[Lx%d;#cut\e[LC' $((ROWS - 1)) $((COLUMNS - 1))
	look
	same "${GLASS##*"$NL"}" "$(printf "%${COLUMNS}s" '#')"
	state cursor=1 blink=0 cursor_row=$((ROWS - 1)) cursor_column=$((COLUMNS - 1))
}

shifts() {
	local wrapped=

	# These two show all of the controller's line.
	case $wiring in
	dogm163-*) wrapped="         a" ;;
	dogm204-*) wrapped="             a" ;;
	esac
	lcd '\fabcdefg\e[LL\e[LL\e[LR'
	shows "bcdefg$wrapped"
	lcd '\e[LR\e[LR'
	shows " abcdefg"
}

switches() {
	lcd '\f\e[Lc\e[LB\e[L+\e[Ld'
	state display=0 cursor=0 blink=1 backlight=1
	lcd '\e[LD\e[Lb\e[L-'
	state lit=1 cursor=0 blink=0 backlight=0
}

doubles_height() {
	local tallest=tall

	case $wiring in
	dogm081-*) tallest=normal ;;
	dogm163-*) tallest=tall-top ;;
	esac
	lcd '\fTall\e[LF\e[L*'
	state lit=1 layout=$tallest backlight=1
	shows Tall
	lcd '\e[Lf'
	sleep 4.5
	state lit=1 layout=normal backlight=0
}

defines_glyphs() {
	lcd '\f\e[LG00102030405060708;\e[LG71F1e1D1c1B1a1918;\000a\007'
	draws "{01 02 03 04 05 06 07 08}a{1f 1e 1d 1c 1b 1a 19 18}"
}

reinitialises() {
	lcd '\e[LF\e[LL\e[L+\e[Ld\e[LInew\007'
	shows "new❼"
	state layout=normal cursor=1 blink=1 cursor_row=0 cursor_column=4 backlight=0
}

seed=0
for wiring in $WIRINGS; do
	plug "$wiring" backlight warm seed=$((seed += 1)) || exit
	step "$wiring: clean after a warm start" starts_clean
	step "$wiring: newline, return, backspace and tab" edits_rows
	step "$wiring: clear, home, moves, erase and line count" moves
	step "$wiring: display shift" shifts
	step "$wiring: display, cursor, blink and backlight" switches
	step "$wiring: font size and backlight flash" doubles_height
	step "$wiring: glyphs" defines_glyphs
	check "$wiring: reinitialise" reinitialises
	unplug
done
