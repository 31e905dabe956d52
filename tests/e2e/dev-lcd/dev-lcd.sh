# shellcheck shell=dash
# Text from Windows and from terminal programs on /dev/lcd, its cursor, and its openers.
# rig: kernel=pi
# rig: builds=full own-parser
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# gives FORMAT ROW...: in one write, which the shell's printf does not promise.
gives() {
	# shellcheck disable=SC2059 # it is a format
	printf "\f$1" >input
	shift
	cat input >/dev/lcd && shows "$@"
}

plug dogm204-i2c || exit

check "CRLF" gives 'one\r\ntwo\r\n' one two
check "CRLF that a terminal has doubled" gives 'one\r\r\ntwo\r\r\n' one two
check "CRLF after a colour" gives '\e[1mone\e[0m\r\n\r\nthree\r\n' one '' three
check "CRLF around a colour" gives '\e[1mone\r\e[m\e[K\ntwo\r\e[0m\r\nx' one two x
check "a CR alone still returns" gives 'one\rtw\nx' tw x
check "colours" gives '\e[32mactive\e[0m \e[1;38:5:208mnow\e[m' "active now"
check "tput sgr0" gives 'a\e(B\e[mb\e[m\017c' abc
check "tput sc, rc and smkx" gives 'a\e7b\e8c\e[?1h\e=d' abcd
check "other control sequences" gives 'a\e[Kb\e[?25lc\e[1;1Hd\e[3Je\e[Jf\e[2 qg' abcdefg
check "a long control sequence" gives "a\e[$(printf '1;%.0s' $(seq 200))mb" ab
check "clear on an xterm" gives 'old\nrows\e[H\e[2J\e[3Jhello\n' hello
check "clear on the Linux console" gives 'old\nrows\e[H\e[J\e[3Jhello\n' hello
check "charlcd's own escapes" gives 'abc\e[Hx\e[Lx2y1;y' xbc "  y"

apart() {
	lcd '\fone' && lcd '\r\n' && lcd 'two\e[L' && lcd 'x5;!' && shows '' "two  !"
}
check "only what is within one write is dropped" apart

one_cursor() {
	lcd '\fab\e[LC'
	holds cursor "2 0 underline"
	put cursor "5 2 blink"
	state cursor=0 blink=1 cursor_row=2 cursor_column=5
	lcd 'x\e[Ly1;y'
	shows ab "      y" "     x"
	put cursor off
	state cursor_row=none
	lcd '\e[LC'
	state cursor=1 blink=0 cursor_row=1 cursor_column=7
	lcd '\e[Lc'
	holds cursor off
}
check "the cursor file and the escapes share one cursor" one_cursor

one_opener() {
	exec 3>/dev/lcd
	contains "$( (echo x >/dev/lcd) 2>&1)" busy
	exec 3>&-
	contains "$(cat /dev/lcd 2>&1)" "not permitted"
}
check "one opener at a time, and no reader" one_opener

# A program for hd44780, and the same text in UTF-8, must give the same dots.
like_utf8() {
	put encoding hd44780
	lcd "\f$1"
	glass dots >codes
	text "$1"
	glass dots >codes-in-text
	put encoding utf8
	text "$2"
	lacks "$(cat "$DOG/text")" '?'
	same "$(head -n 1 "$DOG/text" | sed 's/ *$//')" "$2"
	glass dots >utf8
	cmp codes utf8 && cmp codes-in-text utf8
}
check "hd44780: German" like_utf8 'Gr\365\342e 21\337C \377' 'Grüße 21°C █'
check "hd44780: signs" like_utf8 '\134\176\177\344\364\367\375\020\340' '¥→←µΩπ÷ α'
check "hd44780: kana and kanji" like_utf8 '\261\262\336 \372\373\374' 'ｱｲﾞ 千万円'

two_readers() {
	local first second

	text 'a\nb\nc\nd'
	exec 4<"$DOG/text" 5<"$DOG/text"
	first=$(dd bs=4096 count=1 <&4 2>/dev/null)
	text 'ääääää\nöööööö\nüüüüüü\néééééé'
	second=$(dd bs=30 count=1 <&5 2>/dev/null)
	text x
	same "$(printf %s "$first$(cat <&4)" | tr -d ' \n')" abcd
	same "$(printf %s "$second$(cat <&5)" | tr -d ' \n')" ääääääööööööüüüüüüéééééé
	exec 4<&- 5<&-
}
check "two readers of text each get one screen" two_readers
