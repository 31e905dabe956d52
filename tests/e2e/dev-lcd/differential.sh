# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The same streams go to this driver and to the kernel's hd44780, and the glass must agree.
# rig: kernel=pi
# rig: builds=full own-parser

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

SEEDS="1 2 3"
POINTS=30

# stream SEED: a printf format on each line, after which the glass is compared. It follows the
# column only to keep clear of the differences that the manual lists.
stream() {
	awk -v seed="$1" -v points=$POINTS '
	function pick(n) { seed = seed * 16807 % 2147483647; return int(seed / 64) % n }
	function one(set) { return substr(set, 1 + pick(length(set)), 1) }
	function put(s) { if (x < 16) x++; return s }
	function glyph(slot, rows,  s) {
		while (rows--) s = s sprintf("%02x", pick(256))
		return "\\e[LG" slot s ";"
	}
	function token(  n, s) {
		n = pick(40)
		if (n < 12) {
			for (n = pick(7); n >= 0; n--) s = s put(one("abcdwxyzABCDWXYZ0123456789"))
			return s
		}
		if (n < 14) return put("\\00" pick(8))
		if (n < 15) return put("\\t")
		if (n < 19) { x = 0; return "\\" one("nnnr") }
		if (n < 20) { x = 0; n = pick(3); return n ? n > 1 ? "\\f" : "\\e[2J" : "\\e[LI\\e[H" }
		if (n < 21) { x = 0; return "\\e[H" }
		if (n < 23) { x = pick(16); return "\\e[Lx" x (pick(2) ? "y" pick(2) : "") ";" }
		if (n < 25) return "\\e[L" one("LR")
		if (n < 30) return "\\e[L" one("DDDDDDdCCCcBBb++--fN")
		if (n < 31) { if (!pick(8)) return "\\e[L*"; x = 0; return "\\e[LZunknown\\n" }
		if (x == 16) return ""
		if (n < 33) { if (x) x--; return "\\b" }
		if (n < 35) { if (x) x--; return "\\e[Ll" }
		if (n < 37) { if (x == 15) return ""; x++; return "\\e[Lr" }
		if (n < 38) return "\\e[Lk"
		if (n < 39) return "\\e[Ly" pick(2) ";"
		return glyph(pick(8), 1 + pick(8))
	}
	BEGIN {
		seed += 1000003
		# CGRAM is random until it is defined.
		for (slot = 0; slot < 8; slot++) line = line glyph(slot, 8)
		print "\\e[LI\\e[H" line
		while (points--) {
			line = ""
			# A flash ends its line, since hd44780 lets no later switch cut it short.
			for (count = 1 + pick(12); count && line !~ /\*$/; count--) line = line token()
			print line
		}
	}'
}

# record SEED: the cursor's two flags count whenever the glass has a cursor. This driver shifts
# the text itself, so it hides a cursor that is shifted out of view by switching it off.
record() {
	local line

	while read -r line; do
		printf 'after %s\n' "$line"
		lcd "$line"
		glass dots
		glass -n state
		case $line in
		*'*'*) sleep 5 ;;
		esac
	done <"stream-$1" | awk '
		/^(address|shift|grace)=/ { next }
		/^(cursor|blink)=/ { flags = flags " " $0; next }
		/^cursor_row=/ { if (!/none/) $0 = $0 flags; flags = "" }
		{ print }'
}

agree() {
	same "$(grep -c '^lit=' "ours-$1")" $((POINTS + 1))
	record "$1" >theirs
	diff -U 12 "ours-$1" theirs >differences || fail "$(head -n 60 differences)"
}

# differs INPUT OURS THEIRS: each is an assertion.
differs() {
	lcd "\e[LI\e[H$1"
	if [ "$driver" = ea-dog ]; then eval "$2"; else eval "$3"; fi
}

listed_differences() {
	local full=0123456789abcdef

	check "$driver: UTF-8" differs 'ä' "shows ä" "shows ﾃ､"
	check "$driver: one line" differs 'a\nb\e[Ln' "shows a b" "state dark=lines"
	check "$driver: large font" differs 'a\e[LF' "state layout=tall" "! glass faults >faults"
	check "$driver: a column beyond the glass" differs '\e[Lx20;\e[Llz' \
		"shows '               z'" shows
	check "$driver: a row beyond the glass" differs '\e[Ly4;z' "shows '' z" "shows z"
	check "$driver: backspace after the last column" differs "$full\b" \
		"shows 0123456789abcde" "shows '0123456789abcd f'"
	check "$driver: left after the last column" differs "$full\e[LlX" \
		"shows 0123456789abcdeX" "shows 0123456789abcdXf"
	check "$driver: right from the last column" differs '\e[Lx15;\e[Lr' \
		"state cursor_column=15" "state cursor_column=none"
	check "$driver: erase after the last column" differs "$full\e[Lk" \
		"state cursor_column=15" "state cursor_column=none"
	check "$driver: CRLF" differs 'a\r\nb' "shows a b" "shows '' b"
	check "$driver: a colour" differs '\e[1ma' "shows a" shows
	lcd '\n'
	check "$driver: light off during a flash" differs '\e[L+\e[L*\e[L-' \
		"state backlight=0" "state backlight=1"
	sleep 5
	check "$driver: the position after reinitialising" differs '\e[Lx12y1;\e[LIabcdefgh\nx' \
		"shows abcdefgh x" "shows xbcd"
}

raw_codes() {
	lcd '\f\303\244\134\176'
	shows "ﾃ､¥→"
}

driver=ea-dog
plug dogm162-4bit backlight || exit
for seed in $SEEDS; do
	stream "$seed" >"stream-$seed"
	record "$seed" >"ours-$seed"
done
listed_differences
put encoding raw
check "$driver: raw codes" raw_codes

# hd44780 cannot start the booster, so it takes over a running module. charlcd takes one driver.
rmmod ea_dog_gpio ea_dog_i2c ea_dog_spi ea_dog || exit
driver=hd44780
load hd44780_common hd44780 && add_overlay hd44780 || exit
sleep 5
for seed in $SEEDS; do
	check "the glass agrees all through stream $seed" agree "$seed"
done
listed_differences
check "$driver: raw codes" raw_codes
