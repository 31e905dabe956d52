################################################################################
#
# ea-dog
#
################################################################################

EA_DOG_SITE = $(BR2_EXTERNAL_EA_DOG_PATH)/../..
EA_DOG_SITE_METHOD = local
EA_DOG_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build --exclude=*.o --exclude=*.ko
EA_DOG_LICENSE = GPL-2.0
EA_DOG_LICENSE_FILES = COPYING

ifeq ($(BR2_PACKAGE_EA_DOG_TOOLS),y)
EA_DOG_MAKE_OPTS = -C $(@D)/tools PREFIX=/usr LIBVTERM=0

ifeq ($(BR2_PACKAGE_LIBICONV),y)
EA_DOG_DEPENDENCIES += libiconv
EA_DOG_MAKE_OPTS += LDLIBS=-liconv
endif

define EA_DOG_BUILD_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) $(EA_DOG_MAKE_OPTS) \
		command $(if $(BR2_PACKAGE_LCDPROC),plugin)
endef

define EA_DOG_INSTALL_COMMAND
	$(TARGET_CONFIGURE_OPTS) $(MAKE) $(EA_DOG_MAKE_OPTS) \
		DESTDIR=$(TARGET_DIR) install-command
endef

ifeq ($(BR2_PACKAGE_LCDPROC),y)
define EA_DOG_INSTALL_PLUGIN
	$(INSTALL) -D -m 0755 $(@D)/build/ea_dog.so \
		$(TARGET_DIR)/usr/lib/lcdproc/ea_dog.so
endef
endif
endif

ifeq ($(BR2_PACKAGE_HAS_UDEV),y)
define EA_DOG_INSTALL_UDEV_RULES
	$(INSTALL) -D -m 0644 $(@D)/packaging/60-ea-dog.rules \
		$(TARGET_DIR)/usr/lib/udev/rules.d/60-ea-dog.rules
endef
endif

ifeq ($(BR2_PACKAGE_EA_DOG_DRIVER),y)
# Without udev or mdev, nothing loads a kernel module when its device appears.
ifeq ($(BR2_PACKAGE_HAS_UDEV)$(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_MDEV),)
define EA_DOG_INSTALL_MODULE_LIST
	mkdir -p $(TARGET_DIR)/etc/modules-load.d
	basename -s .ko $(@D)/drivers/auxdisplay/ea-dog/ea-dog-*.ko \
		> $(TARGET_DIR)/etc/modules-load.d/ea-dog.conf
endef
endif

$(eval $(kernel-module))
endif

define EA_DOG_INSTALL_TARGET_CMDS
	$(EA_DOG_INSTALL_COMMAND)
	$(EA_DOG_INSTALL_PLUGIN)
	$(EA_DOG_INSTALL_UDEV_RULES)
	$(EA_DOG_INSTALL_MODULE_LIST)
endef

$(eval $(generic-package))
