# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The farewell reaches the glass when a display is unbound or its module unloaded.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

unbinding() {
	lcd '\fone\ntwo\e[LC'
	unbind
	fits "LCD driver unloaded."
	state cursor=0
	bind
	lcd new
	shows new
}

unloading() {
	lcd '\fbusy'
	rmmod ea_dog_gpio ea_dog_i2c ea_dog_spi ea_dog
	fits "LCD driver unloaded."
	[ ! -e /dev/lcd ] || fail "/dev/lcd is still there"
}

for wiring in dogm081-8bit dogm163-spi dogm204-i2c; do
	check "$wiring: unbinding" plugged "$wiring" unbinding
	check "$wiring: unloading" plugged "$wiring" unloading
done
