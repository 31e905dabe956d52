# SPDX-License-Identifier: GPL-2.0
# The targets that run in QEMU; Documentation/development/testing.md describes them.

# The rig's own Kbuild runs must not inherit this make's flags and variables.
RIG := env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL PYTHONPATH=tests /usr/bin/python3 -B -m rig
RIG_TARGETS := bench demo demo-picture guest lint replay soak test
RIG_TARGETS += test-build-systems test-builds test-charset test-install test-interfaces test-kernels
RIG_TARGETS += test-lcdproc test-overlays test-pi test-rig test-slow test-tools test-upstream

# These packages are enough for a guest on Debian's prebuilt kernel. The rig installs the others
# when it has to compile a kernel.
GUEST_TARGETS := demo demo-picture guest
GUEST_PACKAGES := device-tree-compiler gcc-aarch64-linux-gnu libc6-dev-arm64-cross pkgconf \
	python3 qemu-system-arm xz-utils
RIG_PACKAGES := $(GUEST_PACKAGES) bc bison flex gcc libc6-dev perl

.PHONY: $(RIG_TARGETS) guest-packages rig-packages test-all test-rest

guest-packages:
	@tests/need-debian && tests/need-packages $(GUEST_PACKAGES)

rig-packages:
	@tests/need-debian && tests/need-packages $(RIG_PACKAGES)

$(GUEST_TARGETS): guest-packages
$(filter-out $(GUEST_TARGETS),$(RIG_TARGETS)): rig-packages

$(RIG_TARGETS):
	@$(RIG) $@

test-all: test
	@$(MAKE) --no-print-directory test-rest

test-rest: rig-packages
	@tests/rest
