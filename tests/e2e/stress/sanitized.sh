# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A sample of property.sh and recovery.sh under the sanitizers, and with linedisp.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=100
for wiring in dogm162-4bit dogm204-spi dogs104-i2c; do
	SEED=$((SEED + 1))
	OPTIONS=seed=$SEED
	draw_hosts $wiring $SEED
	# shellcheck disable=SC2086 # one word an option
	plug $wiring $OPTIONS || exit
	check "$wiring $OPTIONS: the glass follows the model" torture property 10 100 4 1
	unplug
done
check "dogs104-i2c: retries" plugged dogs104-i2c torture recovery retry
