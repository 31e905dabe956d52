# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The recipes that have a client, with Debian's own servers on the guest's loopback.

# shellcheck source=tests/guest/lib/keyslib.sh
. /lib/keyslib.sh

TITLE="A title that is longer than the row.wav"

mkdir /music
python3 - "/music/$TITLE" /music/Short.wav <<'END'
import sys
import wave

for name in sys.argv[1:]:
    with wave.open(name, "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(bytes(8000 * 100))
END
cat >mpd.conf <<'END'
music_directory "/music"
db_file "/tmp/songs"
bind_to_address "127.0.0.1"
zeroconf_enabled "no"
audio_output {
	type "null"
	name "nowhere"
}
END
mpd /tmp/mpd.conf 2>/dev/null
mosquitto -d 2>/dev/null
sleep 1
mpc -q update --wait && mpc -q add /

# background RECIPE: in a process group of its own, which JOB names.
background() {
	setsid bash "/recipes/$1" 2>errors &
	JOB=$!
	sleep 2
}

# under_the_clock ROW...
under_the_clock() {
	sleep 0.5
	look
	case $GLASS in
	"            12:0"[0-9]:[0-9][0-9]"$NL"*) GLASS=${GLASS#*"$NL"} ;;
	*) fail "no clock in: $GLASS" ;;
	esac
	_looked_like "$@"
}

music() {
	text 'old\nold\nthird'
	date -s 12:00:00 >/dev/null
	background music
	under_the_clock "" third
	mpc -q play
	sleep 0.5
	look
	in_order "$GLASS" 12:00: "title that is long" "${NL}third"
	sleep 8
	look
	contains "$GLASS" "than the"
	mpc -q next
	under_the_clock Short.wav third
	mpc -q stop
	under_the_clock "" third
	kill -- -$JOB
	same "$(cat errors)" ""
}
check "a music player with a clock" music

# publish MESSAGE ROW...
publish() {
	mosquitto_pub -t home/display -m "$1"
	shift
	sleep 1
	shows one two "$@"
}

mqtt() {
	text 'one\ntwo'
	background mqtt
	publish "Tür offen" "Tür offen"
	publish "$(seq -s ' ' 100 2000)" "100 101 102 103 104" "105 106 107 108 109"
	publish "Door${NL}closed" Door closed
	publish closed closed
	kill -- -$JOB
}
check "MQTT messages" mqtt

menu() {
	cp /recipes/menu.py .
	typing bash /recipes/menu
	shows play pause next prev
	press '\r'
	contains "$(mpc status)" "[playing]"
	press '\e[A'
	shows pause next prev stop
	press '\r'
	lacks "$(mpc status)" "[playing]"
	press q
	exec 4>&-
	wait "$TERM_PID"
	shows pause next prev stop
}
check "a menu" menu

# Monit checks once a second here, and the text on the glass never changes.
monitoring() {
	local watcher

	printf '%s\n' 'set daemon 1' 'set log /tmp/monit.log' 'include /etc/monit/conf.d/*' >monitrc
	chmod 600 monitrc
	bash /recipes/refresh
	python3 /recipes/poll.py >changes &
	watcher=$!
	monit -I -c monitrc >/dev/null 2>&1 &
	sleep 4
	lacks "$(cat monit.log)" failed
	glass upset gone
	sleep 9
	contains "$(cat monit.log)" "'display' status failed"
	glass upset back
	sleep 9
	contains "$(cat monit.log)" "'display' status succeeded"
	lcd '\033[Ld'
	sleep 1
	kill $! $watcher
	same "$(xargs <changes)" "ok failing ok hidden"
}
check "Monit and poll() notice an unplugged module" monitoring
