# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC2059,SC3057,SC3060 # formats are the caller's; busybox has the expansions
# Cases and assertions for tests/e2e. Processes are slow under KASAN, so these start few.

# shellcheck source=tests/guest/lib/board.sh
. /lib/board.sh

NL='
'
# The simulated module that the assertions look at
PANEL=0

# check NAME COMMAND...: one case. It fails if an assertion does, if COMMAND returns
# non-zero, or if the simulator saw a fault.
check() {
	local name="$1"

	shift
	step "$name" _without_faults "$@"
}

_without_faults() {
	"$@" || fail "$* returned $?"
	glass faults || fail "the simulator saw a fault"
	return 0
}

# step NAME COMMAND...: as check, but it does not ask the simulator for faults. That saves a
# process, and the next check reports them.
step() {
	local name="$1"

	shift
	: >/tmp/failed
	"$@" || fail "$* returned $?"
	if [ -s /tmp/failed ]; then echo "not ok $name"; else echo "ok $name"; fi
}

skip() {
	echo "skip $*"
}

# A failure is recorded in a file, so that one in a subshell counts too.
fail() {
	printf '# %s\n' "$*"
	echo >/tmp/failed
	return 1
}

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || fail "got:
$1
# wanted:
$2"
}

# contains TEXT PART
contains() {
	case $1 in
	*"$2"*) ;;
	*) fail "no '$2' in: $1" ;;
	esac
}

# lacks TEXT PART
lacks() {
	case $1 in
	*"$2"*) fail "'$2' in: $1" ;;
	esac
}

# in_order TEXT PART...
in_order() {
	local rest="$1" part

	shift
	for part; do
		contains "$rest" "$part" || return
		rest=${rest#*"$part"}
	done
}

# plugged "WIRING [OPTION...]" COMMAND...: runs the command with a display plugged for it.
plugged() {
	local wiring="$1"

	shift
	# shellcheck disable=SC2086 # one word an option
	if plug $wiring; then
		"$@" || fail "$* returned $?"
	else
		fail "$wiring did not bind"
	fi
	unplug
}

# lcd FORMAT [ARGUMENT...]: one write to /dev/lcd.
lcd() {
	printf "$@" >/dev/lcd || fail "writing to /dev/lcd failed"
}

# text FORMAT [ARGUMENT...]: one write to the sysfs file.
text() {
	printf "$@" >"$DOG/text" || fail "writing to text failed"
}

# put FILE VALUE
put() {
	echo "$2" >"$DOG/$1" || fail "$1 refused $2"
}

# holds FILE VALUE
holds() {
	local value

	read -r value <"$DOG/$1"
	same "$1: $value" "$1: $2"
}

# refuses FILE VALUE: writing the value fails with EINVAL.
refuses() {
	local error=

	echo "$2" 2>/tmp/error >"$DOG/$1"
	read -r error </tmp/error
	contains "$1 $2: $error" "Invalid argument"
}

# look: sets GLASS to the rows, without the spaces that end one and the empty rows at the end.
look() {
	local rest row gap=

	rest=$(glass -d "$PANEL")$NL
	GLASS=
	while [ -n "$rest" ]; do
		row=${rest%%"$NL"*}
		rest=${rest#*"$NL"}
		row=${row#|}
		row=${row%|}
		row=${row%"${row##*[! ]}"}
		[ -z "$row" ] || GLASS=$GLASS$gap$row gap=
		gap=$gap$NL
	done
}

# Compares GLASS with ROW...
_looked_like() {
	local IFS="$NL"
	local wanted="$*"

	same "$GLASS" "${wanted%"${wanted##*[!"$NL"]}"}"
}

# shows ROW...
shows() {
	look
	_looked_like "$@"
}

# soon_shows ROW...: as shows, for a guest with two CPUs, which a busy host can stall for a while.
soon_shows() {
	local tries=100 IFS="$NL"

	while look && [ "$GLASS" != "$*" ] && [ $((tries -= 1)) -gt 0 ]; do
		usleep 100000
	done
	_looked_like "$@"
}

# fits ROW...: as shows, with these ASCII rows cut to the display's size.
fits() {
	local row rows='' count=0

	for row; do
		[ $((count += 1)) -gt "$ROWS" ] || rows=$rows${row:0:$COLUMNS}$NL
	done
	shows "$rows"
}

# draws ROW...: as shows, with a glyph as its dots, "{00 0a ...}", whichever slot it is in.
draws() {
	local mark slot=0

	look
	for mark in ⓿ ❶ ❷ ❸ ❹ ❺ ❻ ❼; do
		case $GLASS in
		*$mark*) GLASS=${GLASS//$mark/"{$(glass -n -d "$PANEL" glyph $slot)}"} ;;
		esac
		slot=$((slot + 1))
	done
	_looked_like "$@"
}

# _reports COMMAND KEY=VALUE...: leaves all that the simulator said in REPORT.
_reports() {
	local pair

	REPORT=$NL$(glass -d "$PANEL" "$1")$NL
	shift
	for pair; do
		case $REPORT in
		*"$NL$pair$NL"*) ;;
		*)
			reported "${pair%%=*}"
			fail "${pair%%=*}=$VALUE, wanted $pair"
			;;
		esac
	done
}

# state KEY=VALUE...: the controller's registers and the pins.
state() {
	_reports state "$@"
}

# counted [KEY=VALUE...]: the simulator's counters since the last call.
counted() {
	_reports stats "$@"
}

# reported KEY: sets VALUE from the last state or counted.
reported() {
	local line

	for line in $REPORT; do
		case $line in
		"$1="*) VALUE=${line#*=} && return ;;
		esac
	done
	fail "the simulator reports no $1"
}

# between KEY LEAST MOST: the value from the last state or counted is in this range.
between() {
	reported "$1" || return
	[ $((VALUE >= $2 && VALUE <= $3)) = 1 ] || fail "$1=$VALUE, wanted $2 to $3"
}

# ddram ADDRESS BYTE...
ddram() {
	local address="$1"

	shift
	same "$address: $(glass -d "$PANEL" ddram "$address" $#)" "$address: $*"
}

_worker_wakeups() {
	# shellcheck disable=SC2016 # for awk
	cat /proc/[0-9]*/status 2>/dev/null | awk '
		/^Name:/ { ours = /ea-dog/ }
		ours && /^voluntary_ctxt_switches:/ { sum += $2 }
		END { print sum + 0 }'
}

# wakes_nothing: the driver's workers sleep through the next ten seconds.
wakes_nothing() {
	local before

	usleep 100000
	before=$(_worker_wakeups)
	[ "$before" != 0 ] || fail "found no worker to watch"
	sleep 10
	same "wakeups: $(_worker_wakeups)" "wakeups: $before"
}

# take_log: sets LOG to the kernel's messages since the last call.
take_log() {
	# shellcheck disable=SC2034 # for the tests
	LOG=$(dmesg -c)
}

# sleep_and_wake: sets WIRE to the traffic of one sleep, and LOG to the messages.
sleep_and_wake() {
	glass wire >/dev/null
	echo +2 >/sys/class/rtc/rtc0/wakealarm
	echo freeze >/sys/power/state || fail "the system did not sleep"
	# shellcheck disable=SC2034 # for the tests
	WIRE=$(glass wire)$NL
	take_log
}

# within_80_columns FILE: of UTF-8 text.
within_80_columns() {
	# shellcheck disable=SC2016 # for awk
	same "too wide: $(tr -d '\200-\277' <"$1" | awk 'length($0) > 80 { print NR }')" "too wide: "
}
