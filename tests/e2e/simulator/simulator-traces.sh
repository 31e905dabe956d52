# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Traffic recorded from other people's drivers gives the screens that they asked for.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

[ -d /traces ] || skip "recorded traces: there are none beside this checkout"
for trace in /traces/*.trace; do
	[ ! -e "$trace" ] || check "${trace##*/}" glass replay "$trace"
done
