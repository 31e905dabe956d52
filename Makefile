# SPDX-License-Identifier: GPL-2.0
# The modules for the running kernel (or KDIR), the overlays, the tools, installation, and the
# test rig.

KDIR ?= /lib/modules/$(shell uname -r)/build
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
OVERLAYS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
BUILD_DEPENDS := build-essential debhelper device-tree-compiler dh-dkms libvterm-dev pkgconf

.PHONY: modules dtbs tools install uninstall deb patches clean

modules:
	@packaging/need-headers $(KDIR)
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

dtbs: $(OVERLAYS)

dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	dtc -q -@ -I dts -O dtb -o $@ $<

# The ea-dog command and the LCDproc plug-in.
tools:
	$(MAKE) -C tools O=$(CURDIR)/build

install:
	@packaging/local install $(VERSION)

uninstall:
	@packaging/local uninstall

deb:
	@dpkg-checkbuilddeps 2>/dev/null || tests/need-packages $(BUILD_DEPENDS)
	@packaging/build-deb $(VERSION)

# Without KSRC, against the newest kernel that the rig knows.
patches:
	@tree="$(KSRC)"; [ -n "$$tree" ] || tree=$$($(RIG) kernel-source) && \
		python3 -B scripts/patches.py "$$tree" patches

clean:
	rm -rf $(OVERLAYS) ea-dog-*.deb build generated patches
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

-include tests/rig.mk
