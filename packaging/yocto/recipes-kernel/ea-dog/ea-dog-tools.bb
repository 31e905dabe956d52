# SPDX-License-Identifier: GPL-2.0
SUMMARY = "Command and udev rule for EA DOG character LCD modules"
DESCRIPTION = "The ea-dog command shows text, changes settings and finds faults. The udev rule \
opens the displays to the group video, and gives systemd dev-lcd.device."

require ea-dog.inc

SRC_URI += "file://packaging/60-ea-dog.rules;subdir=${BP} \
            file://tools;subdir=${BP} \
            "

inherit bash-completion pkgconfig

# "ea-dog term" needs libvterm, which is not in openembedded-core.
PACKAGECONFIG ??= ""
PACKAGECONFIG[term] = "LIBVTERM=1,LIBVTERM=0,libvterm"

EXTRA_OEMAKE = "-C ${S}/tools O=${B}/build PREFIX=${prefix} ${PACKAGECONFIG_CONFARGS}"

do_compile() {
	oe_runmake command
}

do_install() {
	oe_runmake DESTDIR=${D} install-command
	install -D -m 0644 -t ${D}${nonarch_base_libdir}/udev/rules.d ${S}/packaging/60-ea-dog.rules
}

FILES:${PN} += "${datadir}/ea-dog"
