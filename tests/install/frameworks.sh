# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest: text arrives through both frameworks, and the driver unloads.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

both_show() {
	lcd '\fhello' && echo there >"$(echo "$DOG"/device/linedisp.*/message)" &&
		shows hello "" "" there
}

check "charlcd and linedisp" both_show
check "unloading" rmmod ea-dog-spi ea-dog-i2c ea-dog-gpio ea-dog
