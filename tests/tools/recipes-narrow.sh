# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The unit from Documentation/recipes.md on a DOGM081, whose row is shorter than an address.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

address() {
	local seen=

	load dummy && ip link add eth0 type dummy || return
	ip link set eth0 up && ip address add 192.168.178.123/24 dev eth0 || return
	sleep 12
	for _ in $(seq 40); do
		look
		seen="$seen|$GLASS"
		sleep 0.3
	done
	contains "$seen" "|192.168.|"
	contains "$seen" "|.178.123|"
}
check "all of the address passes by" address
