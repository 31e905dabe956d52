# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check that the kernel knows of a display, and that the driver has taken each one.
# shellcheck disable=SC2154 # main.sh and boot.sh set the variables

# Print the folder of each display in the devicetree that the kernel was given.
devicetree_nodes() {
	[ ! -d "$devicetree" ] ||
		find "$devicetree/" -name compatible -print0 | xargs -0 grep -ls display-visions, |
		sed 's|/compatible$||' | sort
}

# disabled_at NODE: print the node that disables it, which is itself or its bus, or nothing.
disabled_at() {
	local node="$1"

	while [ "${node#"$devicetree"/}" != "$node" ]; do
		case $(value_of "$node/status") in
		"" | ok | okay) node=${node%/*} ;;
		*) echo "${node#"$devicetree"}" && return ;;
		esac
	done
}

enabled_nodes() {
	local node

	for node in $nodes; do
		[ -n "$(disabled_at "$node")" ] || echo "$node"
	done
}

# Print /sys/bus/BUS/devices/NAME for each display, whether the devicetree or new_device made it.
display_devices() {
	{
		grep -ls display-visions, /sys/bus/i2c/devices/*/of_node/compatible \
			/sys/bus/spi/devices/*/of_node/compatible \
			/sys/bus/platform/devices/*/of_node/compatible
		grep -lsE '^(i2c|spi):dog[ms][0-9]+$' /sys/bus/i2c/devices/*/modalias \
			/sys/bus/spi/devices/*/modalias
	} | cut -d / -f 1-6 | sort -u
}

no_display_problem() {
	local node

	[ -z "$devices$(enabled_nodes)" ] || return 0
	node=$(echo "$nodes" | head -n 1)
	if [ -n "$node" ]; then
		echo "It has the display ${node#"$devicetree"}, but $(disabled_at "$node") is not enabled."
		echo "Give that node status = \"okay\", and reboot."
	elif [ -d "$devicetree" ]; then
		echo "It has no display. Add a node as in boards.md, and reboot."
	else
		echo "This system has no devicetree, and no device that is named as a display."
		echo "Name a module on I2C to its bus, here a DOGM204 on bus 1 (see boards.md):"
		echo "  echo dogm204 0x3c | ${sudo}tee /sys/bus/i2c/devices/i2c-1/new_device"
	fi
}

# no_device_problem NODE
no_device_problem() {
	local device

	for device in $devices; do
		[ "$(readlink -f "$device/of_node")" != "$(readlink -f "$1")" ] || return 0
	done
	echo "The devicetree has the display ${1#"$devicetree"},"
	echo "but its bus has no such device. Check that the kernel has a driver for that"
	echo "bus, and that nothing else has the display's address or chip select."
	! boots_by_config_txt || echo "In config.txt, the bus's own overlay goes above the display's."
	echo "'${sudo}dmesg' may say more."
}

# no_bus_driver_problem BUS NAME: each bus has a kernel module of its own.
no_bus_driver_problem() {
	local part="$1" running

	running=$(uname -r)
	[ "$1" != platform ] || part=gpio
	if has_module "$running" "ea-dog-$part"; then
		echo "The kernel module for $2 is not loaded. Load it with:"
		echo "  ${sudo}modprobe ea-dog-$part"
		if has_command udevadm; then
			echo "If that works, look for a blacklist in /etc/modprobe.d."
		else
			echo "If that works, put the same line in a script that runs at boot."
		fi
	else
		echo "$2 needs ea-dog-$part, which is not built in, is not loaded, and is not in"
		echo "/lib/modules/$running. Load that kernel module, or build the driver"
		echo "with CONFIG_EA_DOG_$(echo "$part" | tr '[:lower:]' '[:upper:]')."
	fi
}

advise_on_missing_ack() {
	if ! boots_by_config_txt; then
		echo "If the wiring is right, the bus's pull-ups may be too strong: try 10k."
		return
	fi
	cat <<-END
		If the wiring is right, the pull-ups of GPIO 2 and 3 may be too strong. Move
		SDA to GPIO 4 (pin 7) and SCL to GPIO 5 (pin 29), each with 10k to 3.3 V. Put
		the bus's line above the display's, and add the parameter to the display's:
		  Zero to 3  dtoverlay=i2c-gpio,i2c_gpio_sda=4,i2c_gpio_scl=5  i2c-path=i2c_gpio
		  Pi 4       dtoverlay=i2c3,pins_4_5                           i2c-path=i2c3
		  Pi 5       dtoverlay=i2c2-pi5,pins_4_5                       i2c-path=i2c2
	END
}

# kernel_messages NAME: print the last lines that the kernel has logged about that device.
kernel_messages() {
	dmesg 2>/dev/null | grep -F " $1:" | tail -n 5 | sed 's/^/  /'
}

# not_bound_problem BUS NAME
not_bound_problem() {
	local log deferred

	echo "The driver has not taken $2."
	deferred=$(awk -v name="$2" '$1 == name' /sys/kernel/debug/devices_deferred 2>/dev/null)
	if [ -n "$deferred" ]; then
		echo "It is waiting for a supply, a GPIO or a light that its node refers to:"
		echo "  $deferred"
		echo "Check that the kernel has a driver for that."
		return
	fi

	log=$(kernel_messages "$2")
	if [ -n "$log" ]; then
		printf '%s\n' "The kernel's log has:" "$log"
	elif [ "$(id -u)" != 0 ]; then
		echo "The kernel's log may say why: run 'ea-dog doctor' as root."
	fi
	# The driver core may add a line of its own after the driver's.
	! echo "$log" | tail -n 2 | grep -q "no ACK" || advise_on_missing_ack
	echo "To try again:"
	echo "  echo $2 | ${sudo}tee /sys/bus/$1/drivers/ea-dog/bind"
}

# binding_problem BUS NAME
binding_problem() {
	local driver

	driver=$(readlink "/sys/bus/$1/devices/$2/driver")
	if [ "${driver##*/}" = ea-dog ]; then
		return
	elif [ -n "$driver" ]; then
		echo "Another driver, ${driver##*/}, has taken $2. Hand it over with:"
		echo "  echo $2 | ${sudo}tee /sys/bus/$1/drivers/${driver##*/}/unbind \\"
		echo "      /sys/bus/$1/drivers/ea-dog/bind"
	elif [ -d "/sys/bus/$1/drivers/ea-dog" ]; then
		not_bound_problem "$1" "$2"
	else
		no_bus_driver_problem "$1" "$2"
	fi
}

check_binding() {
	local node device bus

	require devicetree "$(no_display_problem)"
	for node in $(enabled_nodes); do
		require binding "$(no_device_problem "$node")"
	done
	for device in $devices; do
		bus=${device#/sys/bus/}
		bus=${bus%%/*}
		require binding "$(binding_problem "$bus" "${device##*/}")"
		ok binding "${device##*/} on the $bus bus"
	done
}
