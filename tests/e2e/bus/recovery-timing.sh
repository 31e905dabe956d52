# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# When the driver retries, powers up and reads the busy flag, as the manual promises.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

for wires in dogm162-spi "dogm081-spi reset" "dogs164-spi sod reset" "dogm204-i2c reset" \
	"dogm162-4bit rw reset" "dogm204-8bit rw"; do
	# shellcheck disable=SC2086 # one word an option
	plug $wires || exit
	claim "$wires" no-power-up "refresh_ms and \\e[LI repeat no power-on wait"
	if [ "$BUS" = platform ]; then
		claim "$wires" patience "a stuck flag is given 10 ms"
		claim "$wires" flag-rewrite "a wrong address has everything rewritten"
	else
		claim "$wires" back-off "retries come after 10 ms, doubling up to a second"
		claim "$wires" cold "from the fifth failure each try is a power-up"
	fi
	case $wires in
	*rw* | *sod* | *-i2c*) claim "$wires" polled "the flag is polled where the manual says" ;;
	esac
	unplug
done

for wires in "dogm162-4bit rw 5v" "dogm081-8bit rw 5v" "dogm204-4bit rw expander" dogs164-spi; do
	check "$wires: the flag is never read" plugged "$wires" torture recovery unread
done
