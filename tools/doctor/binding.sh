# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Whether the driver has taken each display of the devicetree.

weaker_pull_ups() {
	cat <<-END
		If the wiring is right, the pull-ups of GPIO 2 and 3 may be too strong. Move
		SDA to GPIO 4 (pin 7) and SCL to GPIO 5 (pin 29), each with 10k to 3.3 V. Put
		the bus's line above the display's, and add the parameter to the display's:
		  Zero to 3  dtoverlay=i2c-gpio,i2c_gpio_sda=4,i2c_gpio_scl=5  i2c-path=i2c_gpio
		  Pi 4       dtoverlay=i2c3,pins_4_5                           i2c-path=i2c3
		  Pi 5       dtoverlay=i2c2-pi5,pins_4_5                       i2c-path=i2c2
	END
}

# binding_problem BUS DEVICE
binding_problem() {
	local driver="/sys/bus/$1/drivers/ea-dog" module="ea-dog-$1" log

	[ ! -d "/sys/bus/$1/devices/$2/ea-dog" ] || return 0
	[ "$1" != platform ] || module=ea-dog-gpio
	if [ ! -d "$driver" ]; then
		echo "The module for $2 is not loaded. Load it with:"
		echo "  sudo modprobe $module"
		echo "If that works, look for a blacklist in /etc/modprobe.d."
		return
	fi

	echo "The driver has not taken $2."
	log=$(dmesg 2>/dev/null | grep -F " $2:")
	if [ -n "$log" ]; then
		printf '%s\n' "$log" | sed 's/^/  /'
	elif [ "$(id -u)" != 0 ]; then
		echo "The kernel's log says why: run 'sudo ea-dog doctor'."
	fi
	case $log in
	*"no ACK"*) weaker_pull_ups ;;
	esac
	echo "To try again:"
	echo "  echo $2 | sudo tee $driver/bind"
}

check_binding() {
	local bus device found=

	for bus in i2c spi platform; do
		for device in "/sys/bus/$bus/devices"/*; do
			grep -qs display-visions, "$device/of_node/compatible" || continue
			require binding "$(binding_problem $bus "${device##*/}")"
			ok binding "${device##*/} on the $bus bus"
			found=yes
		done
	done
	[ -n "$found" ] || require binding "\
The devicetree has a display, but its bus has no such device. Load the
bus's own overlay above the display's, see that nothing else has its
address or chip select, and reboot. 'sudo dmesg' may say more."
}
