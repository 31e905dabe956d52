# SPDX-License-Identifier: GPL-2.0
# The kernel modules, the overlays, the tools and their installation. tests/rig.mk adds the tests.
# Documentation/product.md lists the variables that a build system may pass.

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
OVERLAYS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
BUILD_DEPENDS := build-essential debhelper device-tree-compiler dh-dkms libvterm-dev pkgconf

# The paths are made absolute because the makes that receive them run in other folders.
STAGE := $(abspath $(DESTDIR))
KERNEL_OUTPUT := $(abspath $(or $(O),$(KBUILD_OUTPUT)))
KERNEL_BUILD := $(or $(KERNEL_OUTPUT),$(KDIR))
KERNEL_ARGUMENTS := -C $(KDIR) $(addprefix O=,$(KERNEL_OUTPUT)) M=$(CURDIR)
# O is the kernel's build folder here, so the tools must not inherit it.
TOOLS_ARGUMENTS := -C tools O=$(CURDIR)/build
NAMES_KERNEL := $(KERNEL_SRC)$(filter-out file,$(origin KDIR))

.PHONY: modules modules_install dtbs tools install uninstall in-tree deb patches clean

modules:
	@packaging/need-headers $(KERNEL_BUILD)
	$(MAKE) $(KERNEL_ARGUMENTS) modules

# Modules that are built already are installed as they are, since build systems do not repeat
# every variable for this step. An INSTALL_MOD_PATH counts from DESTDIR unless it is inside it.
modules_install: $(if $(wildcard modules.order),$(filter modules,$(MAKECMDGOALS)),modules)
	@packaging/need-headers $(KERNEL_BUILD)
	$(MAKE) $(KERNEL_ARGUMENTS) modules_install \
		INSTALL_MOD_PATH=$(STAGE)$(patsubst $(STAGE)%,%,$(abspath $(INSTALL_MOD_PATH)))

dtbs: $(OVERLAYS)

dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi dts/*/*.dtsi)
	dtc -q -@ -I dts -O dtb -o $@ $<

# The ea-dog command and the LCDproc plug-in.
tools:
	$(MAKE) $(TOOLS_ARGUMENTS)

ifeq ($(DESTDIR),)
install:
	$(if $(KERNEL_SRC),$(error With KERNEL_SRC, "make install" needs DESTDIR. Without either, \
		it installs on this computer, through DKMS))
	@packaging/local install $(VERSION)

uninstall:
	@packaging/local uninstall
else
# A named kernel gets its modules. Otherwise the stage gets the source for DKMS, as a package does.
install: $(if $(NAMES_KERNEL),modules)
	$(MAKE) $(TOOLS_ARGUMENTS) install DESTDIR=$(STAGE) PREFIX=$(PREFIX)
ifeq ($(NAMES_KERNEL),)
	packaging/stage $(STAGE) $(PREFIX) $(VERSION)
else
	$(MAKE) modules_install
	install -D -m 644 -t $(STAGE)$(PREFIX)/lib/udev/rules.d packaging/60-ea-dog.rules
endif

uninstall:
	$(error "make uninstall" takes no DESTDIR. Delete the files in $(DESTDIR) instead)
endif

in-tree:
	@packaging/in-tree "$(KSRC)" $(VERSION)

deb:
	@dpkg-checkbuilddeps 2>/dev/null || tests/need-packages $(BUILD_DEPENDS)
	@packaging/build-deb $(VERSION)

# Without KSRC, the patches are made against the newest kernel that the tests use.
patches:
	@tree="$(KSRC)"; [ -n "$$tree" ] || tree=$$($(RIG) kernel-source) && \
		python3 -B scripts/patches.py "$$tree" patches

clean:
	rm -rf $(OVERLAYS) ea-dog-*.deb build generated patches
	if [ -d $(KDIR) ]; then $(MAKE) $(KERNEL_ARGUMENTS) clean; fi

-include tests/rig.mk
