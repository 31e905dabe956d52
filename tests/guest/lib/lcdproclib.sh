# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC3060 # busybox has the expansion
# Run LCDd with the plug-in, be its client, and read its pictures off the glass.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

trap : PIPE

LCDD=/usr/sbin/LCDd

# configure [LINE...]: the lines follow those of [server].
configure() {
	printf '%s\n' '[server]' "DriverPath=$(echo /usr/lib/*/lcdproc)/" Driver=ea_dog \
		ServerScreen=no "$@" >/etc/LCDd.conf
}

# start [LINE...]: sets PID. LCDd returns once its drivers are up, and logs to /tmp/LCDd.log.
start() {
	configure "$@"
	$LCDD >/tmp/LCDd.log 2>&1 || fail "LCDd did not start: $(cat /tmp/LCDd.log)" || return
	PID=$(pidof LCDd)
}

stop() {
	exec 4>&-
	kill "$PID"
	while [ -e "/proc/$PID/exe" ]; do sleep 0.1; done
}

# serving [LINE...] -- COMMAND...: with an LCDd of its own, and a client that has one screen.
serving() {
	local lines=

	while [ "$1" != -- ]; do
		lines=$lines$1$NL
		shift
	done
	shift
	start "$lines" || return
	connect
	"$@" || fail "$* returned $?"
	lacks "$(cat /tmp/replies)" huh
	stop
}

connect() {
	[ -p /tmp/requests ] || mkfifo /tmp/requests
	nc 127.0.0.1 13666 </tmp/requests >/tmp/replies &
	exec 4>/tmp/requests
	WIDGETS=0
	tell hello 'screen_add s' 'screen_set s -priority foreground -heartbeat off'
	settle
}

tell() {
	printf '%s\n' "$@" >&4 || fail "LCDd has hung up: $(cat /tmp/LCDd.log)"
}

# Long enough for LCDd to take the requests and draw two frames
settle() {
	sleep 0.4
}

# screen ["TYPE ARGUMENT..."]...: these widgets, in place of the last.
screen() {
	local widget

	while [ "$WIDGETS" -gt 0 ]; do
		tell "widget_del s w$WIDGETS"
		WIDGETS=$((WIDGETS - 1))
	done
	for widget; do
		WIDGETS=$((WIDGETS + 1))
		tell "widget_add s w$WIDGETS ${widget%% *}" "widget_set s w$WIDGETS ${widget#* }"
	done
	settle
}

# Sets NAME to a character for a glyph's dots. ▏▎▍▌ are one to four dots wide.
_name_dots() {
	case ${1// /} in
	1f1f1f1f1f1f1f1f) NAME=█ ;;
	1010101010101010) NAME=▏ ;;
	1818181818181818) NAME=▎ ;;
	1c1c1c1c1c1c1c1c) NAME=▍ ;;
	1e1e1e1e1e1e1e1e) NAME=▌ ;;
	000000000000001f) NAME=▁ ;;
	0000000000001f1f) NAME=▂ ;;
	00000000001f1f1f) NAME=▃ ;;
	000000001f1f1f1f) NAME=▄ ;;
	0000001f1f1f1f1f) NAME=▅ ;;
	00001f1f1f1f1f1f) NAME=▆ ;;
	001f1f1f1f1f1f1f) NAME=▇ ;;
	1f1f000000000000) NAME=▔ ;;
	1f1f1f0000000000) NAME=▀ ;;
	1f1f000000001f1f) NAME='=' ;;
	0000000e0e0e0000) NAME=• ;;
	000a1f1f0e040000) NAME=♥ ;;
	000a15110a040000) NAME=♡ ;;
	040e150404040400) NAME=↑ ;;
	04040404150e0400) NAME=↓ ;;
	001f1111111f0000) NAME=□ ;;
	001f1b151b1f0000) NAME=☒ ;;
	001f1115111f0000) NAME=⊡ ;;
	080c0e0f0e0c0800) NAME=▶ ;;
	02060e1e0e060200) NAME=◀ ;;
	0000000000001500) NAME=… ;;
	001f1f1f1f1f0000) NAME=■ ;;
	0e0e0e0e0e0e0e00) NAME=┃ ;;
	000e1f1f1f0e0000) NAME=● ;;
	0c12120c00000000) NAME=° ;;
	*) NAME="{$1}" ;;
	esac
}

# sketch: as look, with a name for the dots of each glyph.
sketch() {
	local mark slot=0

	look
	for mark in ⓿ ❶ ❷ ❸ ❹ ❺ ❻ ❼; do
		case $GLASS in
		*$mark*)
			_name_dots "$(glass -n -d "$PANEL" glyph $slot)"
			GLASS=${GLASS//$mark/$NAME}
			;;
		esac
		slot=$((slot + 1))
	done
}

# sees ROW...
sees() {
	sketch
	_looked_like "$@"
}
