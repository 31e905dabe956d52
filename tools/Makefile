# SPDX-License-Identifier: GPL-2.0
# The ea-dog command and the plug-in for LCDproc. Both are built in O.

O ?= ../build
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

# LCDd and cme look only in their own folders, whatever the PREFIX.
LCDD_DRIVERS ?= /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc
CME_MODELS ?= /usr/share/perl5/Config/Model/models
MODELS := LCDd/ea_dog.pl LCDd.d/ea_dog.pl

OUT := $(abspath $(O))
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
DOCTOR := $(wildcard doctor/*.sh)
SCRIPTS := $(addprefix $(OUT)/,ea-dog-bringup $(DOCTOR))

# The driver's own code says how many cells a text takes, and what the ROMs and the font have. Each
# kernel header that it includes is an empty file here, and common/kernel.h stands in for them all.
DRIVER := ../drivers/auxdisplay/ea-dog
DECODER_SOURCES := unicode/unicode.c unicode/decode.c unicode/escape.c
FONT_SOURCES := unicode/font.c unicode/repertoire.c
KERNEL_HEADERS := kunit/visibility.h $(patsubst %,linux/%.h,array_size bits bsearch build_bug \
	ctype export kernel minmax string types)
KERNEL_FLAGS := -I$(OUT)/include -I$(DRIVER) -include common/kernel.h \
	'-DEXPORT_SYMBOL_IF_KUNIT(symbol)='

objects = $(patsubst %.c,$(OUT)/objects/%.o,$1)
DRIVER_OBJECTS := $(call objects,$(addprefix driver/,$(DECODER_SOURCES) $(FONT_SOURCES)))
DRIVER_USERS := $(call objects,ea-dog/cells.c $(addprefix lcdproc/,charset.c frame.c pictures.c))
COMMON_OBJECTS := $(call objects,$(wildcard common/*.c) $(addprefix driver/,$(DECODER_SOURCES)))
COMMAND_OBJECTS := $(call objects,$(wildcard ea-dog/*.c))
PLUGIN_OBJECTS := $(call objects,$(wildcard lcdproc/*.c) $(addprefix driver/,$(FONT_SOURCES)))
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Werror -pthread \
	-MMD -MP -Icommon $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -c -o $@ $<

.PHONY: all command plugin install install-command install-plugin uninstall-plugin need-libvterm \
	clean

all: command plugin

command: $(OUT)/ea-dog $(SCRIPTS)

plugin: $(OUT)/ea_dog.so

need-libvterm:
	@$(PKG_CONFIG) --exists vterm 2>/dev/null || { echo >&2 "The ea-dog command needs" \
		"libvterm, which the modules do not: sudo apt install libvterm-dev pkg-config"; \
		exit 1; }

$(OUT)/ea-dog: $(COMMAND_OBJECTS) $(COMMON_OBJECTS)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs vterm)

# nodelete: the open files must outlive a reload, when LCDd is no longer root.
$(OUT)/ea_dog.so: $(PLUGIN_OBJECTS) $(COMMON_OBJECTS)
	$(CC) $(CFLAGS) -shared -Wl,-z,nodelete $(LDFLAGS) -o $@ $^

# The command looks for them beside itself.
$(SCRIPTS): $(OUT)/%: %
	install -D $< $@

$(OUT)/objects/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE)

$(DRIVER_OBJECTS): $(OUT)/objects/driver/%.o: $(DRIVER)/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE)

$(COMMAND_OBJECTS): OWN_FLAGS = -DVERSION='"$(VERSION)"' \
	$(shell $(PKG_CONFIG) --cflags vterm 2>/dev/null)
$(COMMAND_OBJECTS): ../dkms.conf | need-libvterm

# The kernel does not ask for these two warnings either.
$(DRIVER_OBJECTS): OWN_FLAGS = $(KERNEL_FLAGS) -Wno-sign-compare -Wno-missing-field-initializers
$(DRIVER_USERS): OWN_FLAGS = $(KERNEL_FLAGS)
$(DRIVER_OBJECTS) $(DRIVER_USERS): $(KERNEL_HEADERS:%=$(OUT)/include/%)

$(OUT)/include/%.h:
	@mkdir -p $(@D) && touch $@

install: install-command install-plugin

install-command: command
	install -D -t $(DESTDIR)$(PREFIX)/bin $(OUT)/ea-dog $(OUT)/ea-dog-bringup
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/ea-dog/doctor $(DOCTOR)
	install -D -m 644 ea-dog/ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog.1
	ln -sf ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog-bringup.1
	install -D -m 644 ea-dog/completion.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/ea-dog

install-plugin: plugin
	install -D -m 644 $(OUT)/ea_dog.so $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so
	for model in $(MODELS); do \
		install -D -m 644 lcdproc/cme/$$model $(DESTDIR)$(CME_MODELS)/$$model || exit; \
	done

uninstall-plugin:
	rm -f $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so $(addprefix $(DESTDIR)$(CME_MODELS)/,$(MODELS))

clean:
	rm -rf $(addprefix $(OUT)/,objects include doctor ea-dog ea-dog-bringup ea_dog.so)

-include $(patsubst %.o,%.d,$(COMMON_OBJECTS) $(COMMAND_OBJECTS) $(PLUGIN_OBJECTS))
