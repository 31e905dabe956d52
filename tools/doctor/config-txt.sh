# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check a Raspberry Pi's config.txt, and the overlays that it names.
# shellcheck disable=SC2154 # main.sh and boot.sh set the variables

# The firmware ignores whatever follows this many characters of a line.
longest_line=98
# The SSD1803A needs SDA held for 300 ns, and i2c-bcm2835 holds it for a sixteenth of a period.
fastest_i2c=208333
# The SSD1803A needs a clock of at least 50 kHz. On the Pi's own kernels, SPI slows down with the
# core clock, to as little as 0.4 of the rate asked.
slowest_spi=125000

# Other boards also have a /boot/overlays or a config.txt, but read them by rules of their own.
# A chroot in which a Pi's image is prepared has no model at all.
boots_by_config_txt() {
	case $(board_property model) in
	"" | "Raspberry Pi"*) ;;
	*) return 1 ;;
	esac
	[ -e "$(boot_folder)/config.txt" ] || [ -n "$(boot_partition_problem)" ]
}

# Print a line for each display's overlay that is in force, with the parameters of the dtparam lines
# that follow it. For example: /boot/config.txt:7 ea-dogm204-i2c ,addr=0x3d,contrast=40,
chosen_overlays() {
	config_lines | awk -F '\t' '
	$1 != "on" { next }
	{ split($3, words, " "); text = words[1] }
	text ~ /^dtoverlay=/ {
		if (entry)
			print entry ","
		entry = ""
		if (text != "dtoverlay=ea-dog-mainline" && sub(/^dtoverlay=ea-/, "ea-", text)) {
			if (!sub(/[,:]/, " ,", text))
				text = text " "
			entry = $2 " " text
		}
	}
	entry && sub(/^dtparam=/, ",", text) { entry = entry text }
	END { if (entry) print entry "," }'
}

# parameter NAME PARAMETERS: print the last value that it is given.
parameter() {
	echo "$2" | tr , '\n' | sed -n "s/^$1=//p" | tail -n 1
}

# overlay_problem FOLDER [NAME]
overlay_problem() {
	local file=${2:-ea-dogm204-i2c}.dtbo source

	[ ! -s "$1/$file" ] || return 0
	for source in /usr/lib/ea-dog/overlays /usr/local/lib/ea-dog/overlays; do
		[ -e "$source/$file" ] || continue
		echo "$1 lacks $file. Copy the overlays there with:"
		echo "  ${sudo}install -D -m 644 -t $1 $source/*.dtbo"
		return
	done
	if [ -s "$1/ea-dogm204-i2c.dtbo" ]; then
		echo "config.txt asks for $2, but there is no such overlay. Choose one of:"
		(cd "$1" && echo ea-do[gt][!-]*.dtbo) | sed 's/\.dtbo//g' | fold -s -w 72 | sed 's/^/  /'
	elif has_apt; then
		echo "$1 lacks $file. In ea-dog's source, run '${sudo}make install'."
	else
		echo "$1 lacks $file. Copy it there from ea-dog's build."
	fi
}

absent_line_problem() {
	local boot

	boot=$(boot_folder)
	config_lines | awk -F '\t' '
	$1 != "on" && $3 ~ /^ *dtoverlay=ea-/ {
		print $2 " is under " $1 ", which hides it from this board."
		print "Put a line [all] above it, and reboot."
		found = 1
	}
	$3 ~ /^ *dtoverlay *= *ea[-_]/ && $3 !~ /dtoverlay=ea-/ {
		print $2 " must begin with \"dtoverlay=ea-\", without spaces."
		found = 1
	}
	END { exit !found }' && return
	if [ "$boot" != /boot ] && grep -qs '^dtoverlay=ea-' /boot/config.txt; then
		echo "The dtoverlay line is in /boot/config.txt, which the firmware does not read."
		echo "Move it to $boot/config.txt, and reboot."
	elif grep -qs '^dtoverlay=ea-do[gt][^-]' "$(custom_config)"; then
		echo "$(custom_config) names a display, and config.txt does not yet."
		echo "Run 'sudo update-initramfs -u -k all', and reboot."
	else
		echo "No line names a display. README.overlays lists them."
		advise_overlay
	fi
}

needless_mainline_problem() {
	[ -e "$devicetree/__symbols__/spi0_pins" ] || return 0
	config_lines | sed -n 's/^on	\([^	]*\)	 *dtoverlay=ea-dog-mainline.*/\1/p' |
		sed "s/\$/ is only for a mainline devicetree, and this is Raspberry Pi's. Remove it./"
}

transient_line_problem() {
	local custom

	custom=$(custom_config)
	[ -n "$custom" ] && ! grep -qs '^ *dtoverlay=ea-do[gt][^-]' "$custom" || return 0
	echo "The next kernel update will write config.txt anew, without the display."
	echo "Copy its lines to $custom."
}

long_line_problem() {
	config_lines | LC_ALL=C awk -F '\t' -v most=$longest_line '
	$1 != "on" { next }
	$3 ~ /^ *dtoverlay=/ { ours = $3 ~ /=ea-/ }
	ours && $3 ~ /^ *dt(overlay|param)=/ {
		sub(/ +#.*/, "", $3)
		if (length($3) <= most)
			next
		print $2 " has " length($3) " characters. The firmware reads " most ","
		print "and loses \"" substr($3, most + 1) "\"."
		if ($3 ~ /,5v/ && substr($3, 1, most) !~ /,5v/)
			print "Without 5v the booster runs at 5 V, which can harm the module."
		print "Write it as:"
		count = split($3, parts, ",")
		line = parts[1]
		for (i = 2; i <= count; i++)
			if (parts[i] ~ /^5v/)
				line = line "," parts[i]
		for (i = 2; i <= count; i++) {
			if (parts[i] ~ /^5v/)
				continue
			if (length(line "," parts[i]) <= most) {
				line = line "," parts[i]
			} else {
				print "  " line
				line = "dtparam=" parts[i]
			}
		}
		print "  " line
	}'
}

overlay_strings() {
	LC_ALL=C tr '\0' '\n' <"$(overlay_folder)/$1.dtbo"
}

# A dtparam line may also be meant for the board, so only the dtoverlay line is checked.
parameter_problem() {
	local where text name parameter

	config_lines | sed -n 's/^on	\([^	]*\)	 *dtoverlay=\(ea-[^ ]*\).*/\1 \2/p' |
		while read -r where text; do
			name=${text%%[,:]*}
			for parameter in $(echo "${text#"$name"}" | sed 's/^://; s/=[^,]*//g; s/,/ /g'); do
				overlay_strings "$name" | LC_ALL=C grep -aq -e "$parameter\$" ||
					echo "$where: $name has no parameter '$parameter'. See README.overlays."
			done
		done
}

# i2c_speed PARAMETERS: print the clock of the display's bus, if config.txt sets it.
i2c_speed() {
	local bus own set_by

	bus=$(parameter i2c-path "$1")
	own=$(parameter speed "$1")
	case $bus in
	*gpio*) return ;;
	"" | i2c | i2c1 | i2c_arm) set_by='dt[a-z]*=(.*,)?i2c(_arm|1)?_baudrate' ;;
	i2c0 | i2c_vc) set_by='dt[a-z]*=(.*,)?i2c(_vc|0)_baudrate' ;;
	*) set_by="dtoverlay=${bus##*/},(.*,)?baudrate" ;;
	esac
	echo "${own:-$(config_lines | grep -E -o "^on	[^	]*	 *$set_by=[0-9]+" | sed -n '$s/.*=//p')}"
}

# speed_problem NAME PARAMETERS
speed_problem() {
	local speed

	[ "$(board_family)" != pi5 ] || return 0
	case $1 in
	ea-dogm204-i2c | ea-dogs*-i2c)
		speed=$(i2c_speed "$2")
		[ "$speed" -gt $fastest_i2c ] 2>/dev/null || return 0
		echo "At $speed Hz, this Pi's I2C holds data for less time than the module needs."
		echo "If text is garbled or ACKs are missed, set the bus to 200000."
		;;
	ea-dogm204-spi | ea-dogs*-spi)
		speed=$(parameter speed "$2")
		[ "$speed" -lt $slowest_spi ] 2>/dev/null || return 0
		echo "With speed=$speed, this Pi's SPI clock can fall below the module's 50 kHz."
		echo "Leave 'speed' out."
		;;
	esac
}

# pwm_problem PARAMETERS: a Pi 5 numbers its PWM channels differently, and an overlay cannot know
# that it is on one.
pwm_problem() {
	local gpio channel

	[ "$(board_family)" = pi5 ] || return 0
	echo "$1" | grep -Eq ',backlight-pwm(,|=(on|1|true|yes),|-gpio=|-chan=)' || return 0
	gpio=$(parameter backlight-pwm-gpio "$1")
	case ${gpio:=18} in
	18) channel=2 ;;
	19) channel=3 ;;
	*) return 0 ;;
	esac
	[ "$(parameter backlight-pwm-chan "$1")" = $channel ] ||
		echo "On a Pi 5, GPIO $gpio is PWM channel $channel. Add backlight-pwm-chan=$channel."
}

# Print the compatible string of each display in the devicetree that the kernel was given.
booted_modules() {
	local node

	for node in $nodes; do
		tr '\0' '\n' <"$node/compatible" | grep '^display-visions,'
	done
}

devicetree_problem() {
	local booted asked='' where name module

	booted=$(booted_modules)
	chosen_overlays | while read -r where name _; do
		module=$(overlay_strings "$name" | LC_ALL=C grep -a -o -m 1 'display-visions,dog[a-z0-9]*')
		[ -n "$module" ] || continue
		asked="$asked $module"
		[ "$(echo "$asked" | tr ' ' '\n' | grep -c "$module")" -gt \
			"$(echo "$booted" | grep -c "$module")" ] || continue
		echo "$where asks for $name, but this boot lacks that display."
		echo "Reboot. If you have, the firmware may have refused the line, or another display"
		echo "may have taken its place: each needs its own pins or address."
		! has_command vclog || echo "'${sudo}vclog --msg' shows the firmware's log."
		break
	done
}

check_boot_files() {
	local folder chosen kept where name parameters

	require "overlay file" "$(boot_partition_problem)"
	folder=$(overlay_folder)
	# Without a folder of overlays, the display's node has to be in the devicetree itself.
	[ -n "$folder" ] || return 0

	chosen=$(chosen_overlays)
	if [ -z "$chosen" ] && [ -n "$nodes$devices" ]; then
		warn config.txt "No line names an overlay of ea-dog, so the next boot may lack the display."
		return
	fi
	while read -r where name parameters; do
		require "overlay file" "$(overlay_problem "$folder" "$name")"
	done <<-END
		$chosen
	END
	! has_mainline_tree || require "overlay file" "$(overlay_problem "$folder" ea-dog-mainline)"
	kept=$(flash_kernel_folder)
	[ -z "$kept" ] || warn "overlay file" \
		"$(overlay_problem "$kept" | sed '1i The next kernel update will remove the overlays.')"
	ok "overlay file" "in $folder"

	[ -n "$chosen" ] || require config.txt "$(absent_line_problem)"
	require config.txt "$(mainline_problem)"
	warn config.txt "$(needless_mainline_problem)"
	warn config.txt "$(transient_line_problem)"
	require config.txt "$(long_line_problem)"
	require config.txt "$(parameter_problem)"
	while read -r where name parameters; do
		ok config.txt "$name at $where"
		warn speed "$(speed_problem "$name" "$parameters")"
		warn backlight "$(pwm_problem "$parameters")"
	done <<-END
		$chosen
	END
	require devicetree "$(devicetree_problem)"
}
