# SPDX-License-Identifier: GPL-2.0
# The targets that run in QEMU; Documentation/testing.md describes them.

# The rig's own Kbuild runs must not inherit this make's flags and variables.
RIG := env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL PYTHONPATH=tests /usr/bin/python3 -B -m rig
RIG_TARGETS := bench demo guest lint replay soak test
RIG_TARGETS += test-charset test-install test-interfaces test-kernels test-overlays test-upstream
RIG_PACKAGES := bc bison device-tree-compiler flex gcc gcc-aarch64-linux-gnu \
	libc6-dev libc6-dev-arm64-cross perl python3 qemu-system-arm xz-utils

.PHONY: $(RIG_TARGETS) rig-packages

rig-packages:
	@tests/need-packages $(RIG_PACKAGES)

$(RIG_TARGETS): rig-packages
	@$(RIG) $@
