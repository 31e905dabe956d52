# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# "glass picture", read back into dots.
# rig: kernel=pi

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

ARROW='..#.. .###. #.#.# ..#.. ..#.. ..#.. #.... ##..#'
LETTER_F='##### #.... #.... ####. #.... #.... #.... .....'
ESC=$(printf '\033')

# Writes the picture to /tmp/picture, and its dots as # and . to /tmp/dots.
take_picture() {
	local line

	glass picture >/tmp/picture || fail "glass picture failed"
	sed -En 's/^(│|║)(.*)(│|║)$/\2/p' /tmp/picture | while IFS= read -r line; do
		echo "$line" | sed -E 's/▀|▛|▜|█/##/g; s/▘|▌|▚|▙/#./g; s/▝|▐|▞|▟/.#/g; s/ |▖|▗|▄/../g'
		echo "$line" | sed -E 's/▄|▙|▟|█/##/g; s/▖|▌|▞|▛/#./g; s/▗|▐|▚|▜/.#/g; s/ |▘|▝|▀/../g'
	done >/tmp/dots
	# On a narrow module a dot is a whole column wide.
	[ "$COLUMNS" -gt 10 ] || sed -Ei 's/(.)\1/\1/g' /tmp/dots
}

# cell LINE COLUMN [HEIGHT]: the dots at that place on the glass, a word for each line of them.
cell() {
	sed -n "$((2 + 9 * $1)),+$((${3:-8} - 1))p" /tmp/dots |
		cut -c "$((3 + 6 * $2))-$((7 + 6 * $2))" | xargs
}

corners() {
	local right=$((COLUMNS - 1)) bottom=$((ROWS - 1))

	lcd '\f\033[LG3040e150404041019;F\033[Lx%dy%d;\003' $right $bottom
	take_picture
	same "$(cell 0 0)" "$LETTER_F"
	same "$(cell $bottom $right)" "$ARROW"
	same "dots: $(tr -cd '#' </tmp/dots | wc -c)" "dots: 28"
	within_80_columns /tmp/picture
	contains "$(cat /tmp/picture)" stand-in
	lacks "$(cat /tmp/picture)" "$ESC"
}

for wiring in dogm081-spi dogm162-spi dogm163-spi dogm204-spi dogs104-i2c dogs164-i2c; do
	check "$wiring: a ROM shape and a glyph are in the corners" plugged $wiring corners
done

tall() {
	local lines

	take_picture
	lines=$(wc -l </tmp/picture)
	put layout tall-top
	text 'F\nF\n'
	take_picture
	same "$(cell 0 0 16)" "$(echo "$LETTER_F" | sed -E 's/[^ ]+/& &/g')"
	same "$(cell 2 0)" "$LETTER_F"
	same "$(wc -l </tmp/picture)" "$lines"
}
check "a tall row is tall on an ST7036" plugged dogm163-spi tall
check "a tall row is tall on an SSD1803A" plugged dogs104-spi tall

cursor() {
	lcd '\fF\033[Lx0;\033[LC'
	take_picture
	same "$(cell 0 0)" "${LETTER_F% *} #####"
	lcd '\033[Lc\033[LB'
	take_picture
	same "$(cell 0 0)" '##### ##### ##### ##### ##### ##### ##### #####'
	lcd '\033[Lb'
}
check "both cursors show" plugged dogm204-i2c cursor

light() {
	local lit

	put backlight 1
	contains "$(glass picture)" ╔
	lit=$(CLICOLOR_FORCE=1 glass picture | grep -o "$ESC\[38[^m]*" | sort -u)
	put backlight 0
	lacks "$(glass picture)" ╔
	contains "$lit" "$ESC"
	lacks "$(CLICOLOR_FORCE=1 glass picture)" "$lit"
	lacks "$(NO_COLOR=1 CLICOLOR_FORCE=1 glass picture)" "$ESC"
}
check "the light shows with colour and without" plugged "dogm162-spi backlight" light

# paper RED GREEN BLUE NAME INDEX: with these paths lit, the caption and xterm's colour.
paper() {
	echo "$1" >/sys/class/leds/red:backlight-17/brightness
	echo "$2" >/sys/class/leds/green:backlight-24/brightness
	echo "$3" >/sys/class/leds/blue:backlight-14/brightness
	in_order "$(CLICOLOR_FORCE=1 glass picture)" ";48;5;${5}m" "backlight on ($4)"
}

colored() {
	put backlight 1
	paper 1 1 1 white 231
	paper 1 0 0 red 203
	paper 0 1 1 cyan 87
}
check "the picture has the light's colour" plugged "dogm162-spi rgb" colored

dark() {
	text 'F\n'
	put enabled 0
	take_picture
	lacks "$(cat /tmp/dots)" '#'
	contains "$(cat /tmp/picture)" ", dark ("
	within_80_columns /tmp/picture
}
check "a dark glass has no dots" plugged "dogm204-i2c backlight" dark

# glass fails on a character that the font lacks.
whole_rom() {
	local rom code

	put encoding raw
	for rom; do
		[ -z "$rom" ] || put rom "$rom"
		for code in $(seq 16 32 255); do
			# shellcheck disable=SC2046 # one word a code
			text "$(printf '\\%o' $(seq "$code" $((code + 15))) 10 \
				$(seq $((code + 16)) $((code < 240 ? code + 31 : 255))))"
			glass picture >/dev/null || fail "ROM $rom from $code"
		done
	done
}
check "the font has every shape of the SSD1803A" plugged dogm204-i2c whole_rom a b c
check "the font has every shape of the ST7036" plugged dogm163-spi whole_rom ''
