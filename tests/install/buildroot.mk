# SPDX-License-Identifier: GPL-2.0
# A stand-in for Buildroot, which runs the package's rules and makes the calls that Buildroot's
# kernel-module rules make. The caller sets LINUX_DIR, TARGET_CROSS, TARGET_DIR, BUILD_DIR and the
# BR2_ options. BUILD_DIR holds a copy of the source.

INSTALL := install
TARGET_CONFIGURE_OPTS := CC="$(TARGET_CROSS)gcc" CPPFLAGS="-D_LARGEFILE64_SOURCE" \
	CFLAGS="-Os -D_FORTIFY_SOURCE=1" LDFLAGS="" PKG_CONFIG=pkg-config
LINUX_CALL := $(MAKE) -C $(LINUX_DIR) ARCH=arm64 KCFLAGS=-Wno-attribute-alias \
	INSTALL_MOD_PATH=$(TARGET_DIR) CROSS_COMPILE=$(TARGET_CROSS) WERROR=0 DEPMOD=true \
	INSTALL_MOD_STRIP=1 PWD=$(BUILD_DIR)/. M=$(BUILD_DIR)/.
kernel-module := HAS_MODULES := y

include $(BR2_EXTERNAL_EA_DOG_PATH)/external.mk

$(BUILD_DIR)/.installed:
	+$(EA_DOG_BUILD_CMDS)
	+$(if $(HAS_MODULES),$(LINUX_CALL) modules)
	+$(EA_DOG_INSTALL_TARGET_CMDS)
	+$(if $(HAS_MODULES),$(LINUX_CALL) modules_install)
