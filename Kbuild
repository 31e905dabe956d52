# SPDX-License-Identifier: GPL-2.0
# The out-of-tree build. It stands in for Kconfig: build what the target kernel can use.
# Documentation/install.md describes EA_DOG_WITHOUT, EA_DOG_MISMATCH and EA_DOG_AUXDISPLAY.

compat := $(abspath $(src))/include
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

# What our declarations of a framework can be checked against: symbol CRCs, else its header.
crcs := $(if $(CONFIG_MODVERSIONS),$(wildcard $(objtree)/Module.symvers))
private := $(or $(EA_DOG_AUXDISPLAY),$(srctree)/drivers/auxdisplay)
evidence = $(if $(filter $1,$(EA_DOG_WITHOUT)),,$(or $(crcs),$(wildcard $(private)/$2),none))
# Under RANDSTRUCT, our longer table of operations would not begin as the kernel's does.
usable-charlcd := $(if $(CONFIG_RANDSTRUCT),,$(CONFIG_CHARLCD))
charlcd-evidence := $(if $(usable-charlcd),$(call evidence,charlcd,charlcd.h))
linedisp-evidence := $(if $(CONFIG_LINEDISP),$(call evidence,linedisp,line-display.h))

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

# The probe decides these. They are expanded as make descends, which is after it has run.
proved = $(if $(filter $1,$(file <$(forms))),y)
export CONFIG_EA_DOG_LINEDISP = $(call proved,CONFIG_EA_DOG_LINEDISP)
export EA_DOG_COMPAT = $(addprefix ../compat/, \
	$(if $(CONFIG_EA_DOG_CHARLCD),charlcd.o filter.o parser.o) \
	$(if $(call proved,CONFIG_EA_DOG_KERNEL_CHARLCD),kernel-charlcd.o) \
	$(if $(CONFIG_EA_DOG_LINEDISP),line-display.o))
include-forms := -include $(abspath $(forms))
subdir-ccflags-y += $(include-forms)

# The kernel's own default since 6.2.
subdir-ccflags-y += -funsigned-char

# These come before every other -I, so include/ can wrap and replace the kernel's headers.
NOSTDINC_FLAGS += -I$(compat) -I$(abspath $(dir $(forms)))
# This one comes after the kernel's own.
subdir-ccflags-y += -I$(compat)/missing

probe = srctree=$(srctree) objtree=$(objtree) DWARF=$(CONFIG_GENDWARFKSYMS) \
	MISMATCH=$(EA_DOG_MISMATCH) $(CONFIG_SHELL) $(abspath $(src))/scripts/probe/probe.sh
filechk_forms = $(probe) "$(charlcd-evidence)" "$(linedisp-evidence)" $(CC) \
	$(subst $(include-forms),,$(c_flags))

$(forms): FORCE
	$(call filechk,forms)

# "make clean" descends by the same target.
ifeq ($(filter %/Makefile.clean,$(MAKEFILE_LIST)),)
$(obj)/drivers/auxdisplay/ea-dog: $(forms)
endif

obj-m += drivers/auxdisplay/ea-dog/
clean-files := generated
