# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# From bytes to dots: the four ROMs, the encodings, and characters drawn in the glyph slots.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

BACKSLASH="{00 10 08 04 02 01 00 00}"
BACKTICK="{08 04 02 00 00 00 00 00}"
BAR="{04 04 04 04 04 04 04 00}"
TILDE="{00 00 08 15 02 00 00 00}"
EIGHTH1="{00 00 00 00 00 00 00 1f}"
EIGHTH2="{00 00 00 00 00 00 1f 1f}"
EIGHTH3="{00 00 00 00 00 1f 1f 1f}"
EIGHTH4="{00 00 00 00 1f 1f 1f 1f}"
EIGHTH5="{00 00 00 1f 1f 1f 1f 1f}"
EIGHTH6="{00 00 1f 1f 1f 1f 1f 1f}"
EIGHTH7="{00 1f 1f 1f 1f 1f 1f 1f}"
EIGHTH8="{1f 1f 1f 1f 1f 1f 1f 1f}"
EURO="{07 08 1e 08 1e 08 07 00}"
NOTE="{04 06 05 04 1c 1c 00 00}"
# But for its last row
HEART="{00 0a 1f 1f 0e 04 00"

# ascii BACKSLASH BACKTICK BAR TILDE: how this ROM shows those that some lack.
ascii() {
	local first=" !\"#\$%&'()*+,-./" second='0123456789:;<=>?' third=@ABCDEFGHIJKLMNO

	lcd '\f%s\n%s\n%s' "$first" "$second" "$third"
	shows "$first" "$second" "$third"
	lcd '\f%s\n%s\n%s' 'PQRSTUVWXYZ[\]^_' '`abcdefghijklmno' 'pqrstuvwxyz{|}~'
	draws "PQRSTUVWXYZ[$1]^_" "$2abcdefghijklmno" "pqrstuvwxyz{$3}$4"
}

# Read-back has the look-alike of a character that is neither in the ROM nor drawn.
repertoire() {
	local eight

	for eight in °€µßäöüÄ ÖÜéèêëàâ çîïôùûÿœ ÉÈÊÀÇŒÎÔ áíóúñÑãõ ìòåøæÅØÆ ąćęłńśźż ĄĆĘŁŃŚŹŻ \
		čďěňřšťž ůýőűğşıİ ăîșțȘȚĂÂ АБВГДЕЁЖ ЗИЙКЛМНО ПРСТУФХЦ ЧШЩЪЫЬЭЮ Яабвгдеё жзийклмн \
		опрстуфх цчшщъыьэ юяєіїґЄЇ ←↑→↓▏▎▍▌ ▋▊▉█▁▂▃▄; do
		text '%s' "$eight"
		holds text "$eight"
		look
		lacks "$GLASS" '?'
	done
}

plug dogm204-i2c || exit
check "ASCII on ROM A" ascii "\\" "$BACKTICK" "$BAR" "~"

displaced_ascii() {
	# shellcheck disable=SC2016 # a dollar sign
	lcd '\fpi@host: $5 [a_b]'
	ddram 00 70 69 a0 68 6f 73 74 3a 20 a2 35 20 fa 61 c4 62 fc
}
check "ROM A has ASCII at other codes" displaced_ascii
check "the languages and blocks on ROM A" repertoire
put rom b
check "ASCII on ROM B" ascii "\\" '`' '|' "~"
put rom c
check "ASCII on ROM C" ascii "$BACKSLASH" '`' '|' "$TILDE"

changing_rom() {
	put rom a
	lcd '\fä@\344'
	ddram 00 7b a0 e4
	put rom b
	ddram 00 e4 40 e4
	put rom c
	ddram 00 84 40 e4
	shows "ä@¢"
}
check "another ROM keeps text as text, and codes as codes" changing_rom

twins() {
	put rom a
	text 'АВЕКМНОРСТХ'
	shows ABEKMHOPCTX
}
check "Cyrillic letters use Latin ones of the same shape" twins
unplug

plug dogm163-spi || exit
check "ASCII on the ST7036" ascii "$BACKSLASH" '`' '|' "$TILDE"
check "the languages and blocks on the ST7036" repertoire

encodings() {
	lcd '\f\303\251\351x'
	shows "é¡x"
	put encoding latin1
	lcd '\n\351\344\243\204'
	shows "é¡x" "éä£ä"
	text '\374'
	shows ü
	put encoding raw
	lcd '\f\303\251\134\176'
	shows "ﾃｩ¥→"
	text '\134\020\344'
	shows "¥™¢"
	put encoding utf8
}
check "utf8, latin1 and raw, from the next byte on" encodings

malformed() {
	lcd '\f\303x\300\257\355\240\200\n\342\202'
	ddram 00 c3 78 c0 af ed a0 80
	ddram 10 e2 82
}
check "bytes that are not UTF-8 are ROM codes" malformed

no_cell() {
	lcd '\f\357\273\277a\342\200\213e\314\201x\314\243!\n0123456789abcde'
	lcd 'u\314'
	lcd '\210'
	shows "aéx!" 0123456789abcdeü
}
check "marks and accents take no cell, even in the last column" no_cell

unknown() {
	text '中😀!'
	shows "??!"
}
check "a character with no drawing or look-alike" unknown

bars() {
	text '▁▂▃▄▅▆▇█\n█▁▁█'
	draws "$EIGHTH1$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6$EIGHTH7$EIGHTH8" \
		"$EIGHTH8$EIGHTH1$EIGHTH1$EIGHTH8"
}
check "equal characters share a slot" bars

short_of_slots() {
	text '▁▂▃▄▅▆▇█ő'
	draws "$EIGHTH1$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6$EIGHTH7${EIGHTH8}o"
	holds text ▁▂▃▄▅▆▇█o
	text '▁▂▃▄▅▆▇ő~'
	draws "$EIGHTH1$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6${EIGHTH7}o$TILDE"
}
check "short of slots: ASCII first, then reading order, then look-alikes" short_of_slots

reuse() {
	lcd '\f▁▂▃▄▅▆▇█ő'
	holds text ▁▂▃▄▅▆▇█o
	lcd '\r-'
	holds text -▂▃▄▅▆▇█ő
	look
	lacks "$GLASS" o
}
check "a slot is free once its character has left the glass" reuse

slot_in_use() {
	text '\000▁▂▃▄▅▆▇ő'
	draws "{00 00 00 00 00 00 00 00}$EIGHTH1$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6${EIGHTH7}o"
}
check "a slot whose byte is on the glass is not taken" slot_in_use

borrowed_slots() {
	local slot

	for slot in 0 1 2 3 4 5 6 7; do
		lcd '\e[LG%d000a1f1f0e04000%d;' $slot $slot
	done
	lcd '\f5€ ~/a\\b'
	draws "5$EURO $TILDE/a${BACKSLASH}b"
	text '▁▂▃▄▅▆▇ő'
	holds text ▁▂▃▄▅▆▇ő
	text '▁▂▃▄▅▆▇ő\003'
	draws "$EIGHTH1$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6${EIGHTH7}o$HEART 03}"
	lcd '\e[LIő\000\001\002\003\004\005\006\007'
	draws "o$(for slot in 0 1 2 3 4 5 6 7; do printf '%s' "$HEART 0$slot}"; done)"
}
check "the font borrows a user's glyph's slot until its byte is in view" borrowed_slots

near_shapes() {
	text '▁▂▃▄▅▆▇█ ♪♫'
	draws "$EIGHTH2$EIGHTH2$EIGHTH3$EIGHTH4$EIGHTH5$EIGHTH6$EIGHTH7$EIGHTH8 $NOTE$NOTE"
	text '█♪▇▆▓♫\n\000\001\002\003\004\005'
	look
	case $GLASS in
	❻❼❻❻❻❼* | ❼❻❼❼❼❻*) holds text █♪███♪ ;;
	*) fail "not two shapes: $GLASS" ;;
	esac
}
check "short of slots: the nearest shape in view" near_shapes
