# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC2059,SC3060 # the inputs are formats; busybox has the expansion
# rig: kernel=pi
# rig: quick=yes
# The world's alphabets and symbols read right with nothing set, on each ROM.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# Combining marks and the glue of emoji, as printf spells them
GRAVE='\314\200' ACUTE='\314\201' CIRCUMFLEX='\314\202' BREVE='\314\206' HORN='\314\233'
DOT_BELOW='\314\243' VOICED='\343\202\231' JOINER='\342\200\215' EMOJI='\357\270\217'
KEYCAP='\342\203\243'

RUSSIAN='Пётр Чайковский\nЩелкунчик\nВальс цветов'
UKRAINIAN='Щастя і здоровя\nҐанок, їжак, є\nЖовтий цвях, юз'
SERBIAN='Ђурђевдан, љубав\nЊегош, ћуп, џеп\nЧачак, жица'
KAZAKH='Дүйсенбі, сәуір\nҚазақстан, өң\nЖұма, бағдар'

# looks ROW...: as shows, with ◌ for whatever is drawn in a slot.
looks() {
	local mark

	look
	for mark in ⓿ ❶ ❷ ❸ ❹ ❺ ❻ ❼; do
		GLASS=${GLASS//$mark/◌}
	done
	_looked_like "$@"
}

# reads FORMAT ROW...: through text, and through /dev/lcd in writes of one byte.
reads() {
	local input="$1"

	shift
	text "$input"
	looks "$@"
	printf "\f$input" >/tmp/input
	dd if=/tmp/input of=/dev/lcd bs=1 2>/dev/null
	looks "$@"
}

# drawn TEXT: which characters the slots of the top row hold.
drawn() {
	holds text "$1"
}

capitals() {
	reads "$RUSSIAN" "ПËТР ЧАЙКОВСКИЙ" ЩЕЛКУНЧИК "ВАЛЬС ЦВЕТОВ"
	state rom=b
	holds rom "$1"
	reads "${RUSSIAN//й/и$BREVE}" "ПËТР ЧАЙКОВСКИЙ" ЩЕЛКУНЧИК "ВАЛЬС ЦВЕТОВ"
	reads "$UKRAINIAN" "ЩАСТЯ I ЗДОРОВЯ" "◌АНОК, ÏЖАК, ◌" "ЖОВТИЙ ЦВЯХ, ЮЗ"
	reads "$SERBIAN" "◌УР◌ЕВДАН, ◌УБАВ" "◌ЕГОШ, ◌УП, ◌ЕП" "ЧАЧАК, ЖИЦА"
	reads "$KAZAKH" "ДYЙСЕНБI, С◌УIР" "◌АЗА◌СТАН, ◌◌" "Ж◌МА, БА◌ДАР"
	text plain
	state rom="$1"
}

by_sound() {
	reads "$RUSSIAN" "Petr Cajkovskij" Selkuncik "Val's cvetov"
	reads "$UKRAINIAN" "Sasta i zdorova" "Ganok, izak, e" "Zovtij cvah, uz"
	reads "$SERBIAN" "Durdevdan, lubav" "Negos, cup, dep" "Cacak, zica"
	reads "$KAZAKH" "Dujsenbi, sauir" "Kazakstan, on" "Zuma, bagdar"
}

as_written() {
	reads Дүйсенбі ◌◌◌ce◌◌i
	drawn Дүйсенбі
	reads Понедељак Πo◌e◌e◌a◌
	drawn Понедељак
}

greek() {
	reads 'Καλημέρα κόσμε\nψυχή, ζωή, φως' "KAΛHMEPA KOΣME" "ΨΥXH, ZΩH, ΦΩΣ"
	reads "ἡμε${ACUTE}ρα" "◌$1◌◌α"
	drawn ημέρα
	text 'Καλημέρα κόσμε\nψυχή, ζωή, 5 μg'
	look
	lacks "$GLASS" Mg
}

kana() {
	reads 'コンニチハ\nこんにちは\n１２：３０　ＡＢｃ' ｺﾝﾆﾁﾊ ｺﾝﾆﾁﾊ "12:30 ABc"
	reads "ガンダム、ぱん。\nカ${VOICED}は$VOICED\n「ショー・ヴ」" ｶﾞﾝﾀﾞﾑ､ﾊﾟﾝ｡ ｶﾞﾊﾞ ｢ｼｮｰ･ｳﾞ｣
}

vietnamese() {
	reads 'Tiếng Việt\nPhở bò, cảm ơn' "Tiêng Viêt" "Ph◌ bò, cam ◌n"
	reads "Tie$CIRCUMFLEX${ACUTE}ng Vie$DOT_BELOW${CIRCUMFLEX}t\nPho$HORN$ACUTE bo$GRAVE" \
		"Tiêng Viêt" "Ph◌ bò"
}

latin() {
	reads 'ertəsi Ɔdɔ ɛŋ\nƘasa ɗaya ɓera\nỌjọ́ ṣe Oʻzbek' "ert◌si ◌d◌ $1◌" "Kasa daya bera" \
		"Ojó se O'zbek"
	drawn "ertəsi Ɔdɔ ɛŋ"
}

spelt_out() {
	reads 'ﬁn ﬂy oﬃce\n21℃ 70℉\nⅣ ⅓ 5㎞' "fin fly office" "21◌C 70◌F" "IV 1/3 5km"
	text 21℃
	draws "21{0c 12 12 0c 00 00 00 00}C"
}

symbols() {
	reads "⏸ ⏹ ⏭ ⏮ ★ ⚠" "◌ ◌ ◌ ◌ ◌ ◌"
	drawn "⏸ ■ ⏭ ⏮ ★ ⚠"
	reads "☀$EMOJI ☁$EMOJI 🌧 ❄$EMOJI ⛈ 🔋 ✅" "◌ ◌ ◌ ◌ ◌ ◌ ◌"
	drawn "☀ ☁ 🌧 ❄ ⚡ 🔋 ✓"
	text ⏸
	draws "{00 1b 1b 1b 1b 1b 00 00}"
}

boxes() {
	reads '╔═╗ ━ ╭┈╮\n╚╦╝ ┼ ┗╍┛' "$1=$2 - $1-$2" "$3+$4 + $3-$4"
}

emoji() {
	reads "a👨$JOINER👩$JOINER👧b👍🏽c🇩🇪🇫🇷d\n1$EMOJI$KEYCAP🏳$EMOJI$JOINER🌈e" "a?b?c??d" "1?e"
}

# A spelling is cut like other text, and what follows an emoji's first part goes with it.
last_column() {
	lcd "\f0123456789abcdeガx\n0123456789abcde👨$JOINER👩x\n0123456789abcdﬁx\bX"
	looks 0123456789abcdeｶ "0123456789abcde?" 0123456789abcdfX
	lcd '\fﬃ℃\e[Lkx\b\by'
	looks ffi◌y
}

colours() {
	text '\e[32mactive\e[0m\n\e[01;31m\e[Kgrep\e[m\e[K \e[1mtput\e(B\e[m\n'
	shows active "grep tput"
	text '\e]8;;file:///etc/a\als\e]8;;\a \e[38;2;1;2;3m0123456789abc\e[m\017\n\e[2J'
	shows "ls 0123456789abc" "?[2J"
}

raw_code_holds_rom() {
	text "$RUSSIAN\n21\200"
	shows "Petr Cajkovskij" Selkuncik "Val's cvetov" 21⁰
	state rom=a
	text 'ア\001'
	looks ｱ◌
}

unchanged() {
	text "$RUSSIAN"
	counted
	text "$RUSSIAN"
	lcd "\f$RUSSIAN"
	counted bytes=0
}

anywhere() {
	step "$1: Vietnamese, composed or not" vietnamese
	step "$1: ligatures and units" spelt_out
	step "$1: kana and full width" kana
	check "$1: an unknown emoji is one ?" emoji
}

plug dogm204-spi || exit
for rom in c b a; do
	put rom $rom
	step "ROM $rom: Cyrillic in ROM B's capitals" capitals $rom
	anywhere "ROM $rom"
done
step "Cyrillic that the slots can show" as_written
step "Greek" greek µ
step "African and Turkic letters" latin ε
step "players, weather and status" symbols
step "boxes" boxes + + + +
step "colours take no cell" colours
step "a raw code holds the ROM, and a glyph does not" raw_code_holds_rom
check "an unchanged frame in another ROM costs nothing" unchanged
unplug

plug dogm163-spi || exit
anywhere ST7036
step "ST7036: Cyrillic by sound" by_sound
step "ST7036: Cyrillic that the slots can show" as_written
step "ST7036: Greek" greek ◌
step "ST7036: African and Turkic letters" latin ◌
step "ST7036: players, weather and status" symbols
step "ST7036: boxes" boxes ┌ ┐ └ ┘
step "ST7036: colours take no cell" colours
check "ST7036: the last column" last_column
