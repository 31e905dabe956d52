# SPDX-License-Identifier: GPL-2.0
# The ea-dog command and the plug-in for LCDproc.
#
# The targets are all, command, plugin, install, install-command, install-plugin, uninstall-plugin
# and clean. These variables may be on the command line or in the environment:
#
#   O                  the folder to build in
#   DESTDIR, PREFIX    where to install
#   CROSS_COMPILE, CC, CFLAGS, CPPFLAGS, LDFLAGS, LDLIBS, PKG_CONFIG
#   LIBVTERM=1 or 0    build "ea-dog term", or leave it out. By default it is built if it can be.
#   WERROR=1           treat warnings as errors

O ?= ../build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

# make has a CC of its own, which "?=" would not replace.
ifneq ($(CROSS_COMPILE),)
ifneq ($(filter default undefined,$(origin CC)),)
CC := $(CROSS_COMPILE)gcc
endif
endif
PKG_CONFIG ?= $(or $(shell command -v $(CROSS_COMPILE)pkg-config),pkg-config)

# LCDd and cme look only in their own folders, whatever the PREFIX.
LCDD_DRIVERS ?= $(abspath /usr/lib/$(shell $(CC) -print-multiarch 2>/dev/null)/lcdproc)
CME_MODELS ?= /usr/share/perl5/Config/Model/models
MODELS := LCDd/ea_dog.pl LCDd.d/ea_dog.pl

OUT := $(abspath $(O))
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
DOCTOR := $(wildcard doctor/*.sh)
SCRIPTS := $(addprefix $(OUT)/,ea-dog-bringup $(DOCTOR))

# pkg-config may describe the build host's libvterm, which a cross compiler or musl cannot use.
# Only a trial link shows whether the target has one.
VTERM_CFLAGS := $(shell $(PKG_CONFIG) --cflags vterm 2>/dev/null)
VTERM_LIBS := $(shell $(PKG_CONFIG) --libs vterm 2>/dev/null)
VTERM_FOUND := $(shell trial=$$(mktemp) && echo 'int main(void) { return !vterm_new(1, 1); }' | \
	$(CC) $(VTERM_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include vterm.h -o "$$trial" \
		-x c - $(VTERM_LIBS) 2>/dev/null && echo 1; rm -f "$$trial")
LIBVTERM ?= $(VTERM_FOUND)
VTERM_ADVICE := sudo apt install libvterm-dev pkg-config

COMMAND_SOURCES := $(wildcard ea-dog/*.c ea-dog/*/*.c)
ifeq ($(LIBVTERM),1)
COMMAND_SOURCES := $(filter-out ea-dog/term/unavailable.c,$(COMMAND_SOURCES))
else
COMMAND_SOURCES := $(filter-out ea-dog/term/%,$(COMMAND_SOURCES)) ea-dog/term/unavailable.c
VTERM_CFLAGS :=
VTERM_LIBS :=
endif

# The driver's own code says how many cells a text takes, and what the ROMs and the font have. Each
# kernel header that it includes is an empty file here, and common/kernel.h stands in for them all.
DRIVER := ../drivers/auxdisplay/ea-dog
DECODER_SOURCES := unicode/unicode.c unicode/decode.c unicode/terminal-escapes.c \
	unicode/repertoire.c
FONT_SOURCES := unicode/font.c
KERNEL_HEADERS := kunit/visibility.h $(patsubst %,linux/%.h,array_size bits bsearch build_bug \
	ctype export kernel minmax string types)
KERNEL_FLAGS := -I$(OUT)/include -I$(DRIVER) -include common/kernel.h \
	'-DEXPORT_SYMBOL_IF_KUNIT(symbol)='

objects = $(patsubst %.c,$(OUT)/objects/%.o,$1)
DRIVER_OBJECTS := $(call objects,$(addprefix driver/,$(DECODER_SOURCES) $(FONT_SOURCES)))
DRIVER_USERS := $(call objects,ea-dog/text/cells.c ea-dog/text/encoder.c \
	$(addprefix lcdproc/,charset.c encoder.c pictures.c slots.c))
COMMON_OBJECTS := $(call objects,$(wildcard common/*.c) $(addprefix driver/,$(DECODER_SOURCES)))
COMMAND_OBJECTS := $(call objects,$(COMMAND_SOURCES))
PLUGIN_OBJECTS := $(call objects,$(wildcard lcdproc/*.c) $(addprefix driver/,$(FONT_SOURCES)))
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra \
	$(if $(filter 1,$(WERROR)),-Werror) -pthread -MMD -MP -Icommon $(OWN_FLAGS) \
	$(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -c -o $@ $<

.PHONY: all command plugin install install-command install-plugin uninstall-plugin check-libvterm \
	clean FORCE

all: command plugin

command: $(OUT)/ea-dog $(SCRIPTS)

plugin: $(OUT)/ea_dog.so

check-libvterm:
ifeq ($(LIBVTERM):$(VTERM_FOUND),1:)
	@echo >&2 "LIBVTERM=1, but $(firstword $(CC)) cannot link with libvterm: $(VTERM_ADVICE)"
	@exit 1
endif

# This file changes with the compiler and its flags, and everything is then built again.
TOOLCHAIN := $(OUT)/objects/toolchain
$(TOOLCHAIN): export SETTINGS = $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(WERROR) $(VTERM_LIBS)
$(TOOLCHAIN): FORCE
	@mkdir -p $(@D)
	@[ "$$SETTINGS" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$SETTINGS" >$@

$(OUT)/ea-dog: $(COMMAND_OBJECTS) $(COMMON_OBJECTS)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(VTERM_LIBS) $(LDLIBS)
ifeq ($(LIBVTERM),)
	@echo >&2 "libvterm was not found, so this ea-dog has no 'term'. To add it: $(VTERM_ADVICE)"
endif

# With nodelete the plug-in's open files outlive a reload, after which LCDd is no longer root.
$(OUT)/ea_dog.so: $(PLUGIN_OBJECTS) $(COMMON_OBJECTS)
	$(CC) $(CFLAGS) $(filter-out -static,$(LDFLAGS)) -shared -Wl,-z,nodelete -o $@ $^ $(LDLIBS)

# The command looks for them beside itself.
$(SCRIPTS): $(OUT)/%: %
	install -D $< $@

$(OUT)/objects/%.o: %.c Makefile $(TOOLCHAIN)
	@mkdir -p $(@D)
	$(COMPILE)

$(DRIVER_OBJECTS): $(OUT)/objects/driver/%.o: $(DRIVER)/%.c Makefile $(TOOLCHAIN)
	@mkdir -p $(@D)
	$(COMPILE)

$(COMMAND_OBJECTS): OWN_FLAGS = -Iea-dog -DVERSION='"$(VERSION)"' $(VTERM_CFLAGS)
$(COMMAND_OBJECTS): ../dkms.conf | check-libvterm

# The kernel does not ask for these two warnings either.
$(DRIVER_OBJECTS): OWN_FLAGS = $(KERNEL_FLAGS) -Wno-sign-compare -Wno-missing-field-initializers
$(DRIVER_USERS): OWN_FLAGS += $(KERNEL_FLAGS)
$(DRIVER_OBJECTS) $(DRIVER_USERS): $(KERNEL_HEADERS:%=$(OUT)/include/%)

$(OUT)/include/%.h:
	@mkdir -p $(@D) && touch $@

# Build systems often run "make install" without naming the compiler again. It must then install
# what they built, and not replace that with a build for the host.
NAMES_COMPILER := $(CROSS_COMPILE)$(filter-out default undefined,$(origin CC))
BUILT_WITH := $(firstword $(shell cat $(TOOLCHAIN) 2>/dev/null))
KEEP_BUILD := $(if $(NAMES_COMPILER),,$(filter-out $(CC),$(BUILT_WITH)))

install: install-command install-plugin

install-command: $(if $(KEEP_BUILD),$(SCRIPTS),command)
	install -D -t $(DESTDIR)$(PREFIX)/bin $(OUT)/ea-dog $(OUT)/ea-dog-bringup
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/ea-dog/doctor $(DOCTOR)
	install -D -m 644 ea-dog/ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog.1
	ln -sf ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog-bringup.1
	install -D -m 644 ea-dog/completion.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/ea-dog

install-plugin: $(if $(KEEP_BUILD),,plugin)
	install -D -m 644 $(OUT)/ea_dog.so $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so
	for model in $(MODELS); do \
		install -D -m 644 lcdproc/cme/$$model $(DESTDIR)$(CME_MODELS)/$$model || exit; \
	done

uninstall-plugin:
	rm -f $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so $(addprefix $(DESTDIR)$(CME_MODELS)/,$(MODELS))

clean:
	rm -rf $(addprefix $(OUT)/,objects include doctor ea-dog ea-dog-bringup ea_dog.so)

-include $(patsubst %.o,%.d,$(COMMON_OBJECTS) $(COMMAND_OBJECTS) $(PLUGIN_OBJECTS))
