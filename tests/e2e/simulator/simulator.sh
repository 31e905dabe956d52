# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC3060 # busybox has ${name/old/new}
# The simulator under a scripted host: each fault, each upset, and what the glass shows.
# rig: kernel=pi

# shellcheck source=tests/guest/lib/playlib.sh
. /lib/playlib.sh

# Faults

check "busy: ST7036 byte" limit busy "$M162; spi rs=1 41; wait @; spi rs=1 42" 20.25 20.249
check "busy: ST7036 clear" limit busy "$M162; spi rs=0 01; wait @; spi rs=1 42" 1161.65 1161.649
check "busy: ST7036 burst" limit busy "$M162; clock @; spi rs=1 41 42" 280000 281000
check "busy: a clock is rounded down" limit busy "$M162; clock @; spi rs=1 41 42" 280269 280270
check "busy: parallel" limit busy "$M162_8; par rs=1 41; wait @; par rs=1 42" 27.8 27.799
check "busy: SSD1803A byte" limit busy "$M204_SPI; spi fa 80 20; wait @; spi 40 20" 5.65 5.649
check "busy: SSD1803A home" limit busy "$M204; i2c 3c 00 02; wait @; i2c 3c 40 41" 1457.5 1457.499
check "busy: 6-dot cells are slower" limit busy "$M204; send 3a @ 38; i2c 3c 40 41 42" 09 0d
lost_byte() {
	trips busy "$M162; spi rs=1 41 42; wait 30; data 43" && shows AC
}
check "busy: the byte is lost" lost_byte

check "early: ST7036 power-on" limit early "module dogm162-spi; wait @; send 38" 39999.5 39999.499
check "early: ST7036 reset" limit early \
	"module dogm162-8bit reset; $ON; reset 1; wait @; send 38" 39999.3 39999.299
check "early: SSD1803A power-on" limit early "module dogm204-i2c; wait @; send 38" 5000 4999.999
check "early: SSD1803A reset" limit early \
	"module dogm204-i2c reset; $ON; reset 1; wait @; send 38" 1000 999.999
check "reset: ST7036 pulse" limit reset "module dogm162-spi reset; wait @; reset 1" 100 99.999
check "reset: first SSD1803A pulse" limit reset \
	"module dogs104-spi reset; wait @; reset 1" 10000 9999.999
check "reset: later SSD1803A pulse" limit reset \
	"module dogs104-spi reset; $ON; reset 1; $ON; reset 0; wait @; reset 1" 20 19.999
check "reset: traffic while low" trips reset "module dogs104-i2c reset; $ON; send 38"
check "unpowered" limit unpowered "module dogs104-i2c switched; pins power=@; $ON; send 38" 1 0

ST_COLD="module dogm162-spi; $ON; send 39 39"
check "follower: 200 ms" limit follower "$ST_COLD; spi rs=0 6d; wait @; send 0c" \
	199991.65 199991.649
check "follower: started under a lit display" limit follower "$ST_COLD @ 6d" 08 0c
check "follower: rewritten" trips "" "$M162; send 39 6d 08 0c"
check "booster" limit booster "module dogm162-spi 5v; $ON; send 39 39 @" 52 56

check "entry: function set twice" limit entry "module dogm162-spi; $ON; send 39 @ 14" 39 06
check "entry: three nibbles" limit entry \
	"module dogm204-4bit; $ON; par rs=0 3; wait 30; par rs=0 3; wait 30; par rs=0 @" 3 2
check "entry: first nibble" limit entry \
	"module dogm162-4bit; $ON; par rs=0 3; wait @; par rs=0 3" 1599.2 1599.199
check "entry: again, in 4-bit mode" trips "" "$M162_4; $ENTRY; send 28"
check "width: 8 bits on four wires" limit width "$M162_4; send @; par rs=0 8" 28 38
check "width: 4 bits on eight wires" limit width "$M162_8; send @" 38 28
check "nibble" limit nibble "$M162_4; par rs=1 4; par rs=@ 1" 1 0

check "code: 00" trips code "$M162; send 00"
check "code: table 3" limit code "$M162; send @" 3a 3b
check "code: table 3 on four wires" limit code "$M162_4; send @" 2a 2b
check "code: factory test" limit code "$M163; send 3a @" 18 40
check "code: N with DH" limit code "$M162; send @" 34 3c
check "code: bias" limit code "$M162; send 39 @" 1c 18
check "code: FX" limit code "$M162; send 39 @" 14 15
check "code: icons" limit code "$M204; send 39 @" 57 5f
check "code: ROM" limit code "$M204; send 3a 72; data @" 08 0c
check "code: temperature" limit code "$M204; send 3a 76; data @" 07 03
check "code: argument missing" trips code "$M204; send 3a 72 38"
check "code: RE=1" limit code "$M204; send @ 40" 38 3a

check "gap: DOGM081" limit gap "$M081; send @; data 41" cf d0
check "gap: DOGM162" limit gap "$M162; send @; data 41" a7 a8
check "gap: DOGM163" limit gap "$M163; send @; data 41 42" ae af
check "gap: SSD1803A" limit gap "$M204; send @; data 41" 93 94

check "edge: mode 1" limit edge "$M162; mode @; data 41" 0 1
check "edge: mode 2" limit edge "$S104; mode @; data 41" 3 2
check "clock: ST7036" limit clock "$M162; clock @; data 41" 3125000 3300000
check "clock: ST7036 at 5 V" limit clock "module dogm162-spi 5v; $ON; clock @; send 38" \
	4166667 4400000
check "clock: SSD1803A, fast" limit clock "$S104; clock @; data 41" 1000000 1010000
check "clock: SSD1803A, slow" limit clock "$S104; clock @; data 41" 50000 49999
check "clock: I2C" limit clock "$M204; clock @; data 41" 400000 400001
check "hold: chip select" limit hold "$M162; clock 3125000; linger @; data 41" 0.19 0.189
check "hold: RS on SPI" limit hold \
	"module dogm162-spi; $ON; clock 3125000; linger @; spi rs=0 38; pins spi-rs=1" 0.19 0.089
check "floating: RS on SPI" trips floating "module dogm162-spi; $ON; spi 38"

check "frame: padding" limit frame "$S104; spi fa @ 20" 80 81
check "frame: no start byte" trips frame "$S104; spi 80 20"
check "frame: start byte" limit frame "$S104; spi @" f8 f9
check "frame: LSB first" trips frame "$S104; spi 5f 01 04"
check "frame: cut by chip select" limit frame "@; spi fa 80" "$M204_SPI" "$S104"
check "frame: control byte" limit frame "$M204; i2c 3c @ 41" 40 41

# strobe SETUP HIGH HOLD LOW, in microseconds: one write, and the start of another
strobe() {
	echo "pins rs=1 data=41; wait $1; pins e=1; wait $2; pins e=0; wait $3; pins data=42;" \
		"wait $4; pins e=1"
}
check "setup: RS" limit setup "$M162_8; $(strobe @ 1 1 1)" 0.02 0.019
check "pulse: E high" limit pulse "$M162_8; $(strobe 1 @ 1 1)" 0.2 0.199
check "pulse: E high, SSD1803A" limit pulse "$M204_8; $(strobe 1 @ 1 1)" 0.055 0.054
check "pulse: E low" limit pulse "$M162_8; $(strobe 1 1 0.1 @)" 0.05 0.049
check "pulse: E cycle" limit pulse "$M162_8; $(strobe 1 0.2 0.1 @)" 0.1 0.099
check "hold: data" limit hold "$M162_8; $(strobe 1 1 @ 1)" 0.04 0.039
RISEN="pins rs=1; wait 1; pins e=1; wait 1"
check "setup: data" limit setup "$M162_8; $RISEN; pins data=41; wait @; pins e=0" 0.1 0.099
check "hold: RS" limit hold "$M162_8; $RISEN; pins e=0; wait @; pins rs=0" 0.02 0.019
check "hold: RS during E" trips hold "$M162_8; $RISEN; pins rs=0"
check "floating: data" limit floating "$M162_8; pins data=@; $RISEN; pins e=0" 41 z
READ="pins rw=1 data=z; wait 1; pins e=1"
check "setup: read access" limit setup "$M162_8; $READ; wait @; sample" 0.5 0.499
check "contention: at E" limit contention "$M162_4; pins rw=1 data=@; wait 1; pins e=1" z 0
check "contention: during E" trips contention "$M162_4; $READ; wait 1; pins data=0"
check "contention: after a read" limit contention \
	"$M162_8; $READ; wait 1; pins e=0; wait @; pins data=0" 0.3 0.299
check "overvoltage" limit overvoltage "module dogm162-8bit rw @; $ON; get rs=0 1" "" 5v
check "overvoltage: no supply" limit overvoltage \
	"module dogm162-8bit switched; pins power=1; $ON; pins rs=@; pins power=0" 0 1

SWITCHED="module dogs104-i2c switched; pins power=1; $ON; $SETUP"
# power_off WAIT WAIT WAIT: the order, with these pauses
power_off() {
	echo "$SWITCHED; send 39 50 60; pace 0; send 70; wait $1; send 08; wait $2; send 3a 03;" \
		"wait $3; pins power=0"
}
check "power-off: no order" trips power-off "$SWITCHED; pins power=0"
check "power-off: RESET is no shortcut" trips power-off \
	"module dogs104-i2c switched reset; pins power=1; $ON; reset 1; $ON; $SETUP; reset 0; $ON;
	pins power=0"
check "power-off: drain" limit power-off "$(power_off @ 2000 2000)" 24927.5 24927.499
check "power-off: display off" limit power-off "$(power_off 25000 @ 2000)" 855 854.999
check "power-off: power down" limit power-off "$(power_off 25000 2000 @)" 997.5 997.499
check "power-off: ST7036" limit power-off \
	"module dogm162-spi switched; pins power=1; $ON; pins power=0; wait @; pins power=1" \
	1000 999.999

faults_outlive_detach() {
	play "$M162; send 00" && glass detach
	refuses "code [" glass faults
}
check "faults outlive detach, and are cleared once read" faults_outlive_detach

# The glass

check "DOGM162 rows" reads "$M162; data 41; send a7; data 2e 42" A B
check "DOGM162 tall" leaves "$M162; send 34" lit=1 rows=1 layout=tall
check "DOGM163 rows" reads "$M163; send 8f; data 41 42; send a0; data 43" "               A" B C
check "DOGM163 tall below" leaves "$M163; send 3e 10 3c" rows=2 layout=tall-bottom
check "SSD1803A rows" reads "$S104; send 93; data 2e 42; send f3; data 2e 41" A B
check "four wires" reads "$M162_4; data 48 69" Hi
check "I2C control bytes" reads "$M204; i2c 3c 80 81 c0 41 80 a0 40 42 43" " A" BC
check "a start byte regains the frame" reads "$M204_SPI; spi fa 40; data 41" A
check "display shift" reads "$M162; data 41 42; send a7; data 5a; send 1c" ZAB
check "shift on entry" reads "$M162; send 83 07; data 41 42" " AB"
check "counting down" reads "$M162; send 82 04; data 41 42" " BA"
check "shift by line" reads "$S104; data 41; send a0; data 42; send 3a 1f 39 3a 12 38 1c" A " B"
check "home undoes the shift" reads "$M162; data 41; send 18 02" A
check "top view" reads "$S104; send 3a 05 38 8a; data 41" A
check "ROM A" reads "$M204; data 00 0f 24 5b 92 ff" "⓿❼¤Ä🔔}"
check "ROM B" reads "$M204; send 3a 72; data 04; send 38; data 24 5c 80 ff" "\$\\Аÿ"
check "ROM C" reads "$M204; send 3a 72; data 08; send 38; data 08 5c df" "⓿¥ﾟ"
check "ST7036 ROM" reads "$M162; data 07 08 0f 5c" "❼←©¥"
check "cursor" leaves "$M162; send 0e c3" cursor=1 blink=0 cursor_row=1 cursor_column=3
check "cursor off the glass" leaves "$M162; send 0e 90" cursor_row=none
check "backlight" leaves "module dogm162-spi backlight; pins backlight=1" backlight=1

dark() {
	leaves "$2" lit=0 "dark=$1" && shows
}
check "dark: power-on" dark display-off "module dogm162-spi"
check "dark: follower" dark follower-off "$M162; data 41; send 39 65"
check "dark: booster" dark booster-off "$M162; data 41; send 39 51"
check "dark: bias" dark bias "$M204; data 41; send 3a 1c"
check "dark: contrast" dark voltage-low "$M162; data 41; send 39 54 70"
check "dark: gain" dark voltage-high "module dogs164-i2c; $ON; $SETUP; send 39 6f"
check "dark: lines" dark lines "$M163; data 41; send 30"
check "dark: power down" dark power-down "$M204; data 41; send 3a 03"
check "dark: mirrored" dark mirrored "$M204; data 41; send 3a 07"
check "dark: inverted" dark inverted "$M204; data 41; send 3b"

glyphs() {
	play "$M162; send 48; data 01 02 04 08 10 1f 00 ea; send 80; data 01 41"
	same "$(glass glyph 1)" "01 02 04 08 10 1f 00 0a"
	same "$(glass ddram 0 3)" "01 41 20"
	contains "$(glass dots)" "│   ▄▀│"
	contains "$(glass frame)" "│ ❶A               │"
}
check "glyphs and raw cells" glyphs

check "status: parallel" prints "$M162_4; par rs=1 4 1; get rs=0 1; wait 30; get rs=0 1" "81 01"
check "status: I2C" prints "$M204; send 85; i2c 3c 00; get 3c 3" "05 1a 05"
check "status: SPI" prints "$M204_SPI; spi f8 80 00; get fc 00 00" "00 01 59"
check "status: SPI without SOD" prints "$S104; spi f8 80 00; get fc 00" "00 00"
check "RAM read" prints "$M162_8; data 41 42; send 80; get rs=1 1; wait 30; get rs=1 1" "41 42"
check "I2C: other addresses" prints "$M204; i2c 3d 00 38; i2c 54 00 01" "failed failed"
check "I2C: SN3218" prints "module dogm163-spi sn3218; i2c 54 00 01" ""

# sinks EVENTS OUTPUTS: the first eight.
sinks() {
	play "module dogm163-spi sn3218; $1" && same "$(glass -n leds | cut -d' ' -f1-8)" "$2"
}
DUTIES="i2c 54 01 01 02 03 04 05 06 07 ff" UPDATE="i2c 54 16 00"
RUNNING="i2c 54 00 01; $DUTIES; i2c 54 13 3d 02" NONE="0 0 0 0 0 0 0 0"
check "SN3218: enabled channels have their duty" sinks "$RUNNING; $UPDATE" "1 0 3 4 5 6 0 255"
check "SN3218: nothing changes before an update" sinks "$RUNNING" "$NONE"
check "SN3218: it starts shut down" sinks "$DUTIES; i2c 54 13 3f 3f 3f 00" "$NONE"
check "SN3218: a shutdown keeps the registers" \
	sinks "$RUNNING; $UPDATE; i2c 54 00 00; i2c 54 00 01" "1 0 3 4 5 6 0 255"
check "SN3218: a reset does not" sinks "$RUNNING; $UPDATE; i2c 54 17 00; i2c 54 00 01; $UPDATE" "$NONE"

several() {
	play "$M162; data 41" && glass attach dogs104-spi cs1 && glass attach dogs164-i2c addr3d
	play "$ON; $SETUP; data 42" -d 1
	shows A
	contains "$(glass -d 1)" "|B         |"
	contains "$(glass -n -d 2 state)" lit=0
}
check "several modules" several

ungated() {
	play "$M204_SPI" && glass attach dogs104-spi cs1
	play "$ON; data 41" -d 1 && shows A
}
check "a DOGM204 hears its neighbour" ungated

# Counters and the wire

# counts SETUP SCRIPT NAME=VALUE...
counts() {
	play "$1" && glass -n stats >/dev/null && play "$2" >/dev/null || return
	shift 2
	has stats "$@"
}
check "stats: I2C" counts "$M204" "i2c 3c 00 80; i2c 3c 40 41 42; i2c 3c 00; get 3c 1" \
	bytes=11 transfers=4 instructions=1 data=2 status_reads=1 glitches=2 blanks=0
check "stats: four wires" counts "$M162_4" "data 41 42" bytes=2 transfers=4
check "stats: a rewrite changes nothing" counts "$M162; data 41" \
	"send 39 14 55 6d 78 38 0c 06 80; data 41; send 40; data 55" glitches=0 changed_ns=0
check "stats: nor does the 4-bit entry" counts "$M162_4; data 41" "$ENTRY; send 28 80" glitches=0
check "stats: off and on" counts "$M162; data 41" "send 08 0c" glitches=2 blanks=1
check "stats: clear" counts "$M162; data 41" "send 01; data 41" glitches=2 blanks=1
check "stats: a glyph in view" counts "$M162; send 40; data 00; send 80; data 00" \
	"send 40; data 01" glitches=1

latency() {
	local first_ns changed_ns

	play "$M162" && glass -n stats >/dev/null && play "data 41"
	eval "$(glass stats | grep -e first_ns -e changed_ns)"
	same $((changed_ns - first_ns)) $((7500 + 28600))
}
check "stats: a change counts once executed" latency

# wire SETUP SCRIPT LINES
wire() {
	play "$1" && glass -n wire >/dev/null && play "$2" >/dev/null
	same "$(glass wire | tr '\n' ';')" "$3;"
}
check "wire: ST7036" wire "$M162" "send 80; data 41" "spi rs=0 80;wait 2000;spi rs=1 41"
check "wire: SSD1803A" wire "$S104" "data 41; send 01" "spi fa 80 20;wait 2000;spi f8 80 00"
check "wire: I2C" wire "$M204" "i2c 3c 00; get 3c 2" "i2c 3c 00;read 00 1a"
check "wire: four wires" wire "$M162_4" "data 41; get rs=0 1" "par rs=1 4 1;wait 2000;read 01"

round_trip() {
	play "$1; data 48 69" && glass wire >/tmp/trace && glass replay /tmp/trace && shows Hi
}
check "wire replays: SPI" round_trip "$M163"
check "wire replays: four wires" round_trip "$M162_4"
check "wire replays: eight wires" round_trip "$M204_8"

# Upsets

upset_ram() {
	local first

	play "$M162; data 41; upset ram" && first=$(glass -n; glass -n glyph 0)
	[ "$(glass ddram 0 4)" != "41 20 20 20" ] || fail "the text is intact"
	has state lit=1 grace=none
	play "$M162; data 41; upset ram" && same "$(glass -n; glass -n glyph 0)" "$first"
	play "${M162/;/ seed=2;}; upset ram"
	[ "$(glass -n; glass -n glyph 0)" != "$first" ] || fail "the seed changes nothing"
}
check "upset ram is seeded" upset_ram

# A rewrite of everything that takes no notice of power-on and follower times
ST_REWRITE="send 39 39 14 55 6d 78 38 0c 06 02 80; data 4f 4b"
ST_REWRITE_4="$ENTRY; send 29 14 55 6d 78 28 0c 06 02 80; data 4f 4b"
SSD_REWRITE="send 38 38 3a 02 09 06 1e 80 72; data 00; send 39 1b 6e 57 72 38 0c 06 02 80"
SSD_REWRITE="$SSD_REWRITE; data 4f 4b"

# recovers SETUP UPSET REWRITE: blind writes are excused, then strictness returns.
recovers() {
	local seed

	for seed in 1 2 3; do
		trips "" "${1/;/ seed=$seed;}; upset $2; send 54 c5; data 41 42"
		has state grace=upset
		trips "" "$3; $ON; $3"
		contains "$(glass -n)" "|OK"
		trips code "send 00"
	done
}
check "upset mode: ST7036" recovers "$M162" mode "$ST_REWRITE"
check "upset mode: four wires" recovers "$M162_4" mode "$ST_REWRITE_4"
check "upset mode: SSD1803A" recovers "$M204" mode "$SSD_REWRITE"
check "upset power: ST7036" recovers "$M162" power "$ST_REWRITE"
check "upset power: four wires" recovers "$M162_4" power "$ST_REWRITE_4"
check "upset power: SSD1803A" recovers "$M204_SPI" power "$SSD_REWRITE"
check "upset nibble" recovers "$M162_4" nibble "$ST_REWRITE_4"
check "upset bus: a lost strobe" recovers "$M162_4" "bus 1" "$ST_REWRITE_4"
check "upset nibble: any way back into step" recovers "$M162_4" nibble \
	"send 83 82 29 14 55 6d 78 28 0c 06 02 80; data 4f 4b"
check "upset nibble shifts the phase" leaves "$M162_4; upset nibble" half_byte=1
check "upset power darkens the glass" dark display-off "$M162; data 41; upset power"
# An upset in the middle of a rewrite can leave the slower 6-dot cells behind it.
rest_of_rewrite() {
	local seed rest widened=

	for seed in $(seq 16); do
		rest="${M204/;/ seed=$seed;}; upset mode; send 38 39 1b 6e 57 72 38 06 0c 80"
		trips "" "$rest"
		glass -n state | grep -qx six_dots=1 || continue
		glass -n state | grep -qx grace=none || continue
		widened=$seed
		trips "" "$rest; i2c 3c 40 41 42" && has state grace=upset
		limit busy "$rest; i2c 3c 00 02; wait @; i2c 3c 40 41" 1457.5 1457.499
		trips code "$rest; send 00"
	done
	[ -n "$widened" ] || fail "no seed ended the grace with 6-dot cells"
}
check "upset mode: of 6-dot cells, only the pace is excused" rest_of_rewrite
check "no grace for a host's own haste" trips busy "$M162; upset mode; spi rs=0 38 38"
check "no grace for a wrong clock" trips edge "$M162; upset mode; mode 1; send 38"

upset_bus() {
	prints "$1; upset bus 2; data 41 42 43" "failed failed" && shows C
	prints "upset bus 9; data 44; upset heal; data 45" failed && shows CE
}
check "upset bus: SPI" upset_bus "$M162"
check "upset bus: I2C" upset_bus "$M204"

gone_and_back() {
	prints "$M204; upset gone; data 41 42" "failed failed" && has state powered=0
	prints "upset back; $ON; $SSD_REWRITE" "" && has state lit=1 grace=none
}
check "upset gone and back" gone_and_back

check "upset busy" prints "$M162_8; upset busy; data 41; get rs=0 1; upset heal; get rs=0 1" "81 01"
check "upset busy: the controller works" reads "$M162_8; upset busy; data 41" A
upset_float() {
	prints "$M162_8; upset float; par rs=1 41; get rs=0 1; par rs=1 42" 00
	shows A && has stats excused=1
}
check "upset float misleads" upset_float
upset_noise() {
	[ "$(play "$M162_8; upset noise; get rs=0 4")" != "00 00 00 00" ]
}
check "upset noise" upset_noise

# warm WIRING SCRIPT: a careful host comes through any earlier state.
warm() {
	local seed script=

	for seed in $(seq 24); do
		script="$script module $1 warm seed=$seed; $2; data 4f 4b; expect 0 |OK$3|;"
	done
	trips "" "$script" && has state grace=none
}
ST_WARM="08 14 55 6d 78"
check "warm: ST7036 on SPI" warm dogm162-spi "send 39 $ST_WARM 38; $LIGHT" "              "
check "warm: four wires" warm dogm162-4bit "$ENTRY; send 29 $ST_WARM 28; $LIGHT" "              "
check "warm: eight wires" warm dogm162-8bit "send 38 38 38 39 $ST_WARM 38; $LIGHT" "              "
check "warm: half a frame" warm dogm204-spi "$SSD_REWRITE; send 01" "                  "
careless() {
	local seed script=

	for seed in $(seq 8); do
		script="$script module dogs104-i2c warm seed=$seed; $SETUP; expect 0 |          |;
			data 41; expect 0 |A         |;"
	done
	! play "$script" >/dev/null
}
check "warm: the sheet's sequence is not enough" careless

# Waiting, and bad input

# waits SCRIPT LEAST MOST, in hundredths of a second
waits() {
	local before after

	play "$1" >/dev/null
	read -r before _ </proc/uptime
	glass >/dev/null
	read -r after _ </proc/uptime
	after=$((${after/./} - ${before/./}))
	[ $((after >= $2 && after <= $3)) = 1 ] || fail "it waited ${after}0 ms"
}
check "glass waits for quiet" waits "$M162" 5 15
check "glass waits longer in the dark" waits "$M162; send 08" 60 70
check "glass waits longer after a failure" waits "$M162; upset bus 1; data 41" 60 70

bad_input() {
	play "$M162"
	refuses "no command" glass polish
	refuses "no module 1" glass -d 1
	refuses "0 to 7" glass -n glyph 8
	refuses "0 to 1" glass -n ddram 7f 2
	refuses "does not have that bus" glass attach dogm162-i2c
	refuses "the modules are" glass attach dogm999-spi
	refuses "no option 'wet'" glass attach dogm204-i2c wet
	refuses "5v needs" glass attach dogm204-i2c 5v
	refuses "that chip select" glass attach dogm163-spi
	refuses "no upset" glass upset everything
	refuses "4-bit" glass upset nibble
	refuses "is missing" glass upset bus
	refuses "stdin:2: no event 'sing'" play "wait 1; sing"
	refuses "a byte must be" play "send 100"
	refuses "but it is |   " play "expect 0 |wrong|"
	refuses "No such file" glass replay /nothing
	refuses "no overlay is left" glass overlay remove
	refuses "refused the overlay" glass overlay add /script
}
check "bad input" bad_input

overlays() {
	local bus

	for bus in spi i2c spi i2c; do
		glass overlay add "/overlays/ea-dogm204-$bus.dtbo"
		grep -qs display-visions /sys/bus/$bus/devices/*/uevent || fail "no $bus device"
		glass overlay remove
		same "$(ls /sys/bus/$bus/devices)" ""
	done
}
check "buses come and go with overlays" overlays
