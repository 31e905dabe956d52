# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The driver's KUnit suites. Each innermost result in their log is a case.
# rig: kernel=pi debug
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

dmesg -c >/dev/null
load kunit charlcd line-display ea-dog ea-dog-test || exit

dmesg | sed 's/^\[[^]]*\] //' | awk '
	/ok [0-9]+ / {
		match($0, /^ */)
		summary = RLENGTH < depth
		depth = RLENGTH
		failed = /^ *not ok/
		sub(/^ *(not )?ok [0-9]+ (- )?/, "")
		if (failed || !summary)
			print (failed ? "not ok " : "ok ") $0
		next
	}
	/FAILED|Expected| == / { print "# " $0 }'

every_suite_ran() {
	local suite

	for suite in charset decode diff framing panel screen text; do
		dmesg | grep -q "] ok [0-9]* \(- \)\?ea-dog-$suite$" || fail "ea-dog-$suite did not pass"
	done
}
check "every suite ran" every_suite_ran
