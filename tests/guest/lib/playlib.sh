# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC3060,SC2034 # busybox has ${name/old/new}; names for the tests
# What the simulator's own tests share: a scripted host, and scripts that start each module.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# play SCRIPT [OPTION...]: its events end in ";".
play() {
	local script="$1"

	shift
	echo "${script//;/
}" | glass "$@" play
}

# trips KINDS SCRIPT: it causes faults of these kinds, and of no other.
trips() {
	play "$2" >/dev/null || fail "the script failed"
	same "$(glass faults | cut -d' ' -f1 | sort -u | xargs)" "$1"
}

# limit KINDS SCRIPT GOOD BAD: no fault with GOOD in place of "@", and KINDS with BAD.
limit() {
	trips "" "${2//@/$3}" && trips "$1" "${2//@/$4}"
}

# prints SCRIPT WORDS
prints() {
	same "$(play "$1" | xargs)" "$2"
}

# has COMMAND NAME=VALUE...
has() {
	local report pair

	report=" $(glass -n "$1" | xargs) "
	shift
	for pair; do contains "$report" " $pair "; done
}

# reads SCRIPT ROW...
reads() {
	play "$1" && shift && shows "$@"
}

# leaves SCRIPT NAME=VALUE...
leaves() {
	play "$1" && shift && has state "$@"
}

# refuses MESSAGE COMMAND...
refuses() {
	local message="$1" said

	shift
	said=$("$@" 2>&1) && fail "$* succeeded"
	contains "$said" "$message"
}

# Times at a limit are the limit less the wire time of the script's own traffic: 8.35 us for an
# SPI byte with its chip select, 72.5 us for a two-byte I2C message, 0.8 us for a strobe.
ON="wait 40000"
ENTRY="par rs=0 3; wait 1600; par rs=0 3; wait 30; par rs=0 3; wait 30; par rs=0 2; wait 30"
LIGHT="wait 200000; send 0c 06 01"
SETUP="send 3a 09 06 1e 72; data 00; send 39 1b 6e 57 72 38 0c 06 01"
M081="module dogm081-spi; $ON; send 31 31 14 55 6d 7c 30; $LIGHT"
M162="module dogm162-spi; $ON; send 39 39 14 55 6d 78 38; $LIGHT"
M163="module dogm163-spi; $ON; send 39 39 15 55 6e 72 38; $LIGHT"
M162_4="module dogm162-4bit rw; $ON; $ENTRY; send 29 14 55 6d 78 28; $LIGHT"
M162_8="module dogm162-8bit rw; $ON; send 39 39 14 55 6d 78 38; $LIGHT"
M204="module dogm204-i2c; $ON; $SETUP"
M204_8="module dogm204-8bit rw; $ON; $SETUP"
M204_SPI="module dogm204-spi sod; $ON; $SETUP"
S104="module dogs104-spi; $ON; $SETUP"
