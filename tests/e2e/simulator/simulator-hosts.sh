# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC3060 # busybox has ${name/old/new}
# The quick controller and the real hosts under a scripted host, with no driver.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/playlib.sh
. /lib/playlib.sh

# with OPTIONS SCRIPT: the script, with more options for its module.
with() {
	echo "${2/;/ $1;}"
}

# fast

FAST_162=$(with fast "$M162_8")
FAST_204=$(with fast "$M204_8")
check "fast: ST7036 byte" limit busy "$FAST_162; par rs=1 41; wait @; par rs=1 42" 8.3 8.299
check "fast: ST7036 clear" limit busy "$FAST_162; par rs=0 01; wait @; par rs=1 42" 372.2 372.199
check "fast: SSD1803A byte" limit busy "$FAST_204; par rs=1 41; wait @; par rs=1 42" 15.2 15.199
check "fast: SSD1803A clear" limit busy "$FAST_204; par rs=0 01; wait @; par rs=1 42" 16.2 16.199
check "fast: the flag follows" prints "$FAST_204; par rs=0 01; get rs=0 1; wait 17; get rs=0 2" \
	"80 1a 00"

# turbo

TURBO=$(with "turbo; clock 400000" "$M162")
check "turbo: 2.5 times the clock" limit busy "$TURBO; clock @; spi rs=1 41 42" 111000 113000
check "turbo: too fast for an SSD1803A" limit clock \
	"module dogs104-spi turbo; $ON; clock @; send 38" 400000 402000
core_moves() {
	trips "" "$TURBO; upset core 100; clock 280000; spi rs=1 41 42"
	trips busy "upset core 160; clock 280000; wait 30; spi rs=1 43 44"
	trips "" "upset core 100; clock 280000; wait 30; spi rs=1 47 48" && shows ABCGH
}
check "turbo: the core clock moves, and a rise is no excuse" core_moves
check "turbo: a slow core" limit clock \
	"module dogs104-spi turbo; $ON; upset core 40; clock @; send 38" 125000 124000
check "turbo: ends with its module" trips "" "$TURBO; $M162; clock 280000; spi rs=1 41 42"

# early. The last clock of a byte at 1 MHz comes 7.5 us after the transfer has ended.

EARLY=$(with "early; linger 8" "$M162")
check "early: chip select" limit hold "$EARLY; linger @; data 41" 7.85 7.849
cut_off() {
	trips hold "$EARLY; clock 200000; linger 0.35; spi rs=1 41 42; wait 100" && shows A
}
check "early: the last byte is lost with its chip select" cut_off
check "early: a frame is cut short" trips "frame hold" \
	"$(with "early; linger 8" "$S104"); linger 0.35; data 41"
check "early: a receive buffer waits" trips "" "$EARLY; linger 0.35; pins spi-rs=1; get 41"
late_rs() {
	play "$EARLY; pins spi-rs=1" && glass -n stats >/dev/null
	trips hold "linger hold; spi 80; wait 7.499; pins spi-rs=0; wait 1"
	has stats data=0 instructions=1
}
check "early: the last byte meets the next RS" late_rs
UNGATED=$(with early "$M204_SPI")
check "early: a DOGM204 needs no chip select" reads "$UNGATED; data 41 42" AB
check "early: but its byte is done later" limit busy \
	"$UNGATED; spi fa 80 20; wait @; get 40 20" 13.65 13.649

# native-cs. With "linger hold" the script keeps chip select low, as a driver does in a message.

RUN="linger hold; spi fa 80 20; wait 30; spi 40 20; wait 30"
check "native-cs: an ideal host keeps a frame open" reads "$S104; $RUN" AB
lost_payload() {
	trips frame "$(with native-cs "$S104"); $RUN" && shows A
}
check "native-cs: a payload in a transfer of its own is lost" lost_payload
check "native-cs: a start byte in each transfer is enough" reads \
	"$(with native-cs "$S104"); linger hold; data 41 42" AB
check "native-cs: a DOGM204 has no chip select to notice it" reads \
	"$(with native-cs "$M204_SPI"); $RUN" AB
own_selects() {
	play "$(with native-cs "$M162")" && glass -n stats >/dev/null
	reads "linger hold; data 41 42 43" ABC && has stats messages=3 transfers=3
}
check "native-cs: an ST7036 is selected once for each transfer" own_selects

# min-clock

slowest_clock() {
	refuses "Invalid argument" play "$(with "$1" "$M162"); clock $(($2 - 1)); data 41"
	reads "$(with "$1" "$M162"); clock $2; data 41" A
}
check "min-clock: 800 kHz" slowest_clock min-clock 800000
check "min-clock: a rate of one's own" slowest_clock min-clock=900000 900000
check "min-clock: undeclared, it still holds" slowest_clock "min-clock undeclared" 800000
check "min-clock: a byte takes 10 us at 800 kHz" limit busy \
	"$(with min-clock "$M162"); clock 800000; spi rs=1 41; wait @; spi rs=1 42" 18.25 18.249
check "min-clock: can be too fast for an SSD1803A" trips clock \
	"module dogs104-spi min-clock=2000000; $ON; clock 2000000; send 38"
check "min-clock: ends with its module" reads \
	"$(with min-clock "$M162"); $M162; clock 100000; data 41" A

# pi-leds

# lit_reads VALUE [OPTION...]: the brightness of an LED that is lit, and whose maximum is 1.
lit_reads() {
	local led=/sys/class/leds/red:backlight-17 wanted="$1"

	shift
	glass detach && attach dogm162-spi rgb "$@" || return
	add_overlay ea-dogm162-spi && add_overlay rgb || return
	same "$(cat $led/brightness $led/max_brightness | xargs)" "$wanted 1"
	echo 0 >$led/brightness && same "$(cat $led/brightness)" 0
	echo 1 >$led/brightness && same "$(cat $led/brightness)" "$wanted"
	has state red=255
	# The pin goes low behind the LED's back, as it does while the LED is suspended.
	play "pins red=0" && READ_WHILE_DARK=$(cat $led/brightness)
	unplug
}
reads_the_pin() {
	lit_reads 255 pi-leds && same "$READ_WHILE_DARK" 0
}
check "pi-leds: brightness is read from the pin" reads_the_pin
reads_what_was_set() {
	lit_reads 1 && same "$READ_WHILE_DARK" 1
}
check "pi-leds: ends with its module, and mainline reads what was set" reads_what_was_set

# posted

POSTED="module dogm162-8bit rw posted; $ON; pins rs=0 rw=0 e=0 data=38; wait 10"
check "posted: a delay is no E pulse" limit pulse \
	"$POSTED; pins e=1; @; wait 1; pins e=0; wait 10" "sample e" "wait 0"
check "posted: nor an E cycle" limit pulse \
	"$POSTED; pins e=1; sample e; wait 0.2; pins e=0; @; wait 1; pins e=1; wait 10" \
	"sample e" "wait 0"
check "posted: nor a data setup" limit setup \
	"$POSTED; pins e=1; wait 10; pins data=39; @; wait 1; pins e=0; wait 10" "sample e" "wait 0"
check "posted: nor a read's access time" limit setup \
	"$POSTED; pins rw=1 data=z; wait 10; pins e=1; @; wait 1; sample" "sample e" "wait 0"
check "posted: nor the pause after a read" limit contention \
	"$POSTED; pins rw=1 data=z; wait 10; pins e=1; wait 10; pins e=0; @; wait 1; pins data=0;
	wait 10" "sample e" "wait 0"
check "posted: nor a byte's execution" limit busy \
	"$POSTED; pins e=1; wait 10; pins e=0; @; wait 20; pins e=1; wait 10; pins e=0; sample e" \
	"sample e" "wait 0"
check "posted: a write arrives within 5 us" limit pulse \
	"$POSTED; pins e=1; wait @; pins e=0; wait 10" 5 4.999
check "posted: a read sees the writes before it" prints "$POSTED; pins rs=1; sample rs" 1

# unpinned

check "unpinned: the Pi's pulls" prints "module dogm162-8bit unpinned; sample; sample reset" "11 0"
check "unpinned: an ideal host has none" prints "module dogm162-8bit; sample" 00
check "unpinned: a module outpulls them" prints "$(with unpinned "$M162_8"); get rs=0 1" 00

# A backlight device stands in for any driver that holds a line and frees it.
freed() {
	glass detach && glass attach dogm162-spi backlight "$@" || return
	add_overlay ea-dogm162-spi && add_overlay backlight-device || return
	echo 0 >/sys/class/backlight/backlight/bl_power && has state backlight=1
	remove_overlays
}
freed_line() {
	freed && has state backlight=1
	freed unpinned && has state backlight=0
}
check "unpinned: a freed output becomes an input" freed_line

# spi-gpio

# clocked BYTE...: mode 0, as fast as can be, reading MISO at each clock.
clocked() {
	local byte bit

	for byte; do
		for bit in 7 6 5 4 3 2 1 0; do
			echo -n "pins sclk=0 mosi=$((0x$byte >> bit & 1)); pins sclk=1; sample miso;"
		done
	done
}
SELECT="pins ce0=1; pins ce0=0"
DESELECT="wait 1; pins ce0=1; wait 30"
PINS_162="$(with spi-gpio "$M162"); pins spi-rs=1; $SELECT"
PINS_204="$(with spi-gpio "$M204_SPI"); $SELECT"
bangs() {
	play "$1" >/dev/null && shift && shows "$@"
}
check "spi-gpio: ST7036" bangs "$PINS_162; $(clocked 48) wait 30; $(clocked 69) $DESELECT" Hi
check "spi-gpio: SSD1803A" bangs "$PINS_204; $(clocked fa 80 20) $DESELECT" A
check "spi-gpio: unselected" bangs "$PINS_162; $DESELECT; $(clocked 48)"
check "spi-gpio: a burst comes at the module's top clock" limit busy \
	"$PINS_162; $(clocked 41) wait @; $(clocked 42)" 26.2 26.199
check "spi-gpio: RS at the last clock" limit hold \
	"$PINS_162; $(clocked 41) wait @; pins spi-rs=0" 0.25 0.249
check "spi-gpio: half a byte" trips frame "$PINS_162; pins sclk=1; $DESELECT"
check "spi-gpio: SOD" prints "$(with spi-gpio "$M204_SPI"); send 85; $SELECT; $(clocked fc 00)" \
	"0 0 0 0 0 0 0 0 1 0 1 0 0 0 0 0"
silent_loss() {
	bangs "$PINS_162; upset bus 1; $(clocked 41) $DESELECT; $SELECT; $(clocked 42)" B
	has state grace=upset
}
check "spi-gpio: a lost transfer vanishes" silent_loss

# i2c-gpio. HALF is half a clock, and HOLD how long SDA outlasts it, in microseconds.

HALF=1.25 HOLD=0.3
START="pins sda=0; wait 1; pins scl=0"
STOP="wait 1; pins sda=0; wait 1; pins scl=z; wait 1; pins sda=z; wait 30"
# bits LEVEL...: each 0 or z. Prints SDA at each clock.
bits() {
	local level

	for level; do
		echo -n "wait $HOLD; pins sda=$level; wait 0.95; pins scl=z; sample sda; wait $HALF;" \
			"pins scl=0;"
	done
}
# written BYTE...
written() {
	local byte bit

	for byte; do
		for bit in 7 6 5 4 3 2 1 0; do
			if [ $((0x$byte >> bit & 1)) = 1 ]; then bits z; else bits 0; fi
		done
		bits z
	done
}
PINS_I2C=$(with i2c-gpio "$M204")
check "i2c-gpio: a write" bangs "$PINS_I2C; $START; $(written 78 40 48 69) $STOP" Hi
check "i2c-gpio: acknowledge" prints "$PINS_I2C; $START; $(written 78) $STOP" "0 1 1 1 1 0 0 0 0"
check "i2c-gpio: another address" prints "$PINS_I2C; $START; $(written 7a) $STOP" \
	"0 1 1 1 1 0 1 0 1"
check "i2c-gpio: a lost message" prints "$PINS_I2C; upset bus 1; $START; $(written 78) $STOP" \
	"0 1 1 1 1 0 0 0 1"
check "i2c-gpio: status, then the part ID" prints \
	"$PINS_I2C; send 85; $START; $(written 79; bits z z z z z z z z 0 z z z z z z z z z) $STOP" \
	"0 1 1 1 1 0 0 1 0 0 0 0 0 0 1 0 1 0 0 0 0 1 1 0 1 0 1"
check "i2c-gpio: clock" limit clock "$PINS_I2C; $START; $(HALF=@ written 78) $STOP" 1.25 1.249
check "i2c-gpio: SDA hold" limit hold \
	"$PINS_I2C; $START; $(written 78; HOLD=@ written 40) $STOP" 0.3 0.299

# The PWM

dims() {
	local lamp=/sys/class/backlight/backlight-pwm

	glass detach && attach dogm162-spi backlight-pwm || return
	add_overlay ea-dogm162-spi && add_overlay backlight-pwm || return
	echo 0 >$lamp/bl_power && echo 25 >$lamp/brightness && has state backlight=1 duty_permille=250
	echo 0 >$lamp/brightness && has state backlight=0 duty_permille=0
	unplug
}
check "backlight-pwm: the duty cycle lights the module" dims

misplaced() {
	refuses "turbo needs SPI" glass attach dogm204-i2c turbo
	refuses "early needs SPI" glass attach dogm204-4bit early
	refuses "spi-gpio needs SPI" glass attach dogm162-8bit spi-gpio
	refuses "i2c-gpio needs I2C" glass attach dogs104-spi i2c-gpio
	refuses "need an I2C adapter" glass attach dogs104-spi short-i2c
	refuses "needs an SPI controller" glass attach dogs104-i2c short-spi
	refuses "need an SPI controller" glass attach dogs104-i2c native-cs
	refuses "need an SPI controller" glass attach dogs104-spi spi-gpio min-clock
	refuses "the slowest clock must be" glass attach dogs104-spi min-clock=1MHz
	refuses "undeclared needs min-clock" glass attach dogs104-spi undeclared
	refuses "pi-leds needs LEDs" glass attach dogs104-spi backlight pi-leds
	refuses "posted needs a GPIO" glass attach dogs104-i2c posted
	refuses "posted is not modelled" glass attach dogm162-spi posted spi-gpio
	refuses "which spi-gpio replaces" glass attach dogm162-spi turbo spi-gpio
	refuses "either fast or slow" glass attach dogm162-spi fast slow
	refuses "the same pin" glass attach dogm162-spi backlight backlight-pwm
	glass attach dogm162-spi
	refuses "a different host" glass attach dogm163-spi cs1 spi-gpio
	refuses "needs turbo" glass upset core 100
	glass detach && glass attach dogm162-spi turbo
	refuses "40 to 250" glass upset core 251
	refuses "40 to 250" glass upset core 39
}
check "an option that does not apply is refused" misplaced
