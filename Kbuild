# SPDX-License-Identifier: GPL-2.0
# The build of the driver with compat/: outside a kernel's source, or in one after "make in-tree".
# Documentation/install.md describes EA_DOG_WITHOUT, EA_DOG_MISMATCH and EA_DOG_AUXDISPLAY.

# $(src) will not do, because before 6.10 it counts from the kernel's source in a build with O=.
here := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))
# "make in-tree" gives the driver's folder this shorter name.
in-tree := $(wildcard $(here)/driver)
driver := $(if $(in-tree),driver,drivers/auxdisplay/ea-dog)
y-or-m := $(if $(in-tree),$(CONFIG_EA_DOG),m)
forms := $(obj)/generated/ea-dog-forms.h

parts := charlcd debugfs light linedisp sysfs unicode

ifneq ($(filter-out $(parts),$(EA_DOG_WITHOUT)),)
$(error EA_DOG_WITHOUT takes any of '$(parts)', not '$(EA_DOG_WITHOUT)')
endif
ifneq ($(filter-out stop omit,$(EA_DOG_MISMATCH)),)
$(error EA_DOG_MISMATCH takes stop or omit, not '$(EA_DOG_MISMATCH)')
endif
ifneq ($(EA_DOG_AUXDISPLAY),)
ifeq ($(wildcard $(filter /%,$(EA_DOG_AUXDISPLAY))/charlcd.h),)
$(error EA_DOG_AUXDISPLAY must be the absolute path of the kernel's drivers/auxdisplay)
endif
endif

# Outside the kernel's source there is no Kconfig. Build all that the kernel can use.
ifeq ($(in-tree),)
export CONFIG_EA_DOG := m
export CONFIG_EA_DOG_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_EA_DOG_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_EA_DOG_GPIO := $(if $(CONFIG_GPIOLIB),m)

wanted = $(if $(filter $1,$(EA_DOG_WITHOUT)),,y)
export CONFIG_EA_DOG_CHARLCD := $(call wanted,charlcd)
export CONFIG_EA_DOG_DEBUGFS := $(if $(CONFIG_DEBUG_FS),$(call wanted,debugfs))
export CONFIG_EA_DOG_LIGHT := $(call wanted,light)
export CONFIG_EA_DOG_LEDS := $(if $(CONFIG_LEDS_CLASS),$(CONFIG_EA_DOG_LIGHT))
export CONFIG_EA_DOG_SYSFS := $(call wanted,sysfs)
export CONFIG_EA_DOG_UNICODE := $(call wanted,unicode)
subdir-ccflags-y += $(foreach part,CHARLCD DEBUGFS LEDS LIGHT SYSFS UNICODE, \
	$(if $(CONFIG_EA_DOG_$(part)),-DCONFIG_EA_DOG_$(part)=1))

wants-linedisp := $(call wanted,linedisp)
crcs := $(if $(CONFIG_MODVERSIONS),$(wildcard $(objtree)/Module.symvers))
else
wants-linedisp := $(CONFIG_EA_DOG_LINEDISP)
endif

# A driver that is built in cannot call a charlcd that is a kernel module. With RANDSTRUCT, our
# longer table of operations would not begin as the kernel's does.
reachable-charlcd := $(filter y $(y-or-m),$(CONFIG_CHARLCD))
uses-charlcd := $(and $(CONFIG_EA_DOG_CHARLCD),$(if $(CONFIG_RANDSTRUCT),,$(reachable-charlcd)))
uses-linedisp := $(and $(wants-linedisp),$(CONFIG_LINEDISP))

# The probe checks our declarations of a framework against its symbols' CRCs, or else its header.
private := $(or $(EA_DOG_AUXDISPLAY),$(srctree)/drivers/auxdisplay)
evidence = $(or $(crcs),$(wildcard $(private)/$1),none)
charlcd-evidence := $(if $(uses-charlcd),$(call evidence,charlcd.h))
linedisp-evidence := $(if $(uses-linedisp),$(call evidence,line-display.h))

# The probe decides these. make expands them when it enters the driver's folder, after the probe.
proved = $(if $(filter $1,$(file <$(forms))),y)
export CONFIG_EA_DOG_LINEDISP = $(call proved,CONFIG_EA_DOG_LINEDISP)
export EA_DOG_COMPAT = $(addprefix ../compat/, \
	$(if $(CONFIG_EA_DOG_CHARLCD),filter.o lcd-node.o parser.o stream.o write.o) \
	$(if $(call proved,CONFIG_EA_DOG_KERNEL_CHARLCD),kernel-charlcd.o) \
	$(if $(CONFIG_EA_DOG_LINEDISP),line-display.o))
include-forms := -include $(abspath $(forms))
subdir-ccflags-y += $(include-forms)

# The driver relies on this, which the kernel itself sets only from 6.2 on.
subdir-ccflags-y += -funsigned-char
subdir-ccflags-y += $(if $(filter 1,$(WERROR)),-Werror)

# These come before every other -I, so include/ can wrap and replace the kernel's headers.
NOSTDINC_FLAGS += -I$(here)/include -I$(abspath $(dir $(forms)))
# This one comes after the kernel's, so its headers are used only where the kernel lacks them.
subdir-ccflags-y += -I$(here)/include/missing

probe = srctree=$(srctree) objtree=$(objtree) DWARF=$(CONFIG_GENDWARFKSYMS) \
	MISMATCH=$(EA_DOG_MISMATCH) $(CONFIG_SHELL) $(here)/scripts/probe/probe.sh
filechk_forms = $(probe) "$(charlcd-evidence)" "$(linedisp-evidence)" $(CC) \
	$(subst $(include-forms),,$(c_flags))

$(forms): FORCE
	$(call filechk,forms)

# The probe runs before the driver is compiled, but not for "make clean", which uses this target too.
ifeq ($(filter %/Makefile.clean,$(MAKEFILE_LIST)),)
$(obj)/$(driver): $(forms)
endif

obj-$(y-or-m) += $(driver)/
clean-files := generated
