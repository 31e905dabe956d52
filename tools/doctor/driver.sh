# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check that the kernel has the driver: built in, loaded or installed.
# shellcheck disable=SC2154 # main.sh and kernel.sh set the variables

is_loaded() {
	[ -e /sys/module/ea_dog/initstate ]
}

# A system image may lack modules.builtin. The driver is then known by what it has registered.
is_built_in() {
	local folder

	! is_loaded && ! has_module "$(uname -r)" ea-dog || return 1
	for folder in /sys/class/ea-dog /sys/bus/*/drivers/ea-dog; do
		[ ! -d "$folder" ] || return 0
	done
	grep -qs '/ea-dog\.ko' "/lib/modules/$(uname -r)/modules.builtin"
}

# not_installed_problem RELEASE: that kernel has headers, but no driver.
not_installed_problem() {
	local version log

	version=$(dkms_versions | tail -n 1)
	log=$(dkms_tree)/ea-dog/$version/build/make.log
	if [ -n "$version" ]; then
		echo "DKMS has not installed ea-dog $version for kernel $1."
		[ ! -e "$log" ] || echo "Its last build left a log, which may say why: $log"
		echo "  ${sudo}dkms install --force ea-dog/$version -k $1"
		return
	fi

	[ ! -e "$build_log" ] || echo "The driver did not build: $build_log says why."
	case $(dpkg-query --show --showformat "\${db:Status-Status}" ea-dog-dkms 2>/dev/null) in
	installed)
		echo "DKMS does not know the driver. Register it with:"
		echo "  ${sudo}dpkg-reconfigure ea-dog-dkms"
		;;
	half-configured | unpacked)
		echo "The installation of ea-dog-dkms is unfinished. Finish it with:"
		echo "  ${sudo}dpkg --configure ea-dog-dkms"
		;;
	*)
		echo "The driver is not installed for kernel $1. In ea-dog's source, run:"
		echo "  ${sudo}make install"
		has_apt || return 0
		echo "Or, to install it as packages:"
		echo "  make deb && ${sudo}apt install ./ea-dog-*.deb"
		;;
	esac
}

# A distribution replaces its kernel now and then, so the kernel of the next boot matters too.
check_driver_on_distribution() {
	local running next link=driver

	! has_command dkms || link=DKMS
	running=$(uname -r)
	next=$(next_kernel)
	if has_driver "$next"; then
		[ -z "$(dkms_versions)" ] || warn headers "$(headers_problem "$next")"
		[ ! -e "$build_log" ] ||
			warn $link "The last installation failed: $build_log says why."
		require $link "$(dependency_problem "$next")"
		ok $link "kernel $next has the driver"
		interfaces "$next"
	elif [ "$next" = "$running" ] && is_loaded; then
		warn $link "\
The driver is loaded, but /lib/modules/$running/modules.dep does not list it.
The next boot will have it only if a script of yours loads it."
	else
		require headers "$(headers_problem "$next")"
		ok headers "kernel $next has them"
		require $link "$(not_installed_problem "$next")"
	fi
	has_driver "$running" || is_loaded ||
		require $link "The running kernel, $running, has no driver. Reboot into $next."
}

# A system image is built elsewhere and boots in its own way, so only the running kernel is judged.
check_driver_in_image() {
	local running

	running=$(uname -r)
	if is_loaded; then
		ok driver "it is loaded"
	elif has_module "$running" ea-dog; then
		require driver "$(dependency_problem "$running")"
		ok driver "it is installed for kernel $running"
	else
		require driver "\
The driver is not built into kernel $running, is not loaded, and is not
in /lib/modules/$running. Add it to the system's image: see product.md."
	fi
	interfaces "$running"
}

check_driver() {
	if is_built_in; then
		ok driver "it is built into the kernel"
	elif has_apt || has_command dkms; then
		check_driver_on_distribution
	else
		check_driver_in_image
	fi
}
