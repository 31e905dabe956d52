# SPDX-License-Identifier: GPL-2.0
# The ea-dog command and the plug-in for LCDproc. Both are built in O.

O ?= ../build
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

OUT := $(abspath $(O))
DRIVER := ../drivers/auxdisplay/ea-dog
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)

# The driver's own code says how many cells a text takes. Each kernel header that it includes
# is an empty file here, and ea-dog/include/kernel.h stands in for them all.
DRIVER_SOURCES := unicode/unicode.c unicode/decode.c unicode/escape.c
KERNEL_HEADERS := kunit/visibility.h $(patsubst %,linux/%.h,array_size bits bsearch ctype \
	export kernel minmax string types)
KERNEL_FLAGS := -I$(OUT)/include -I$(DRIVER) -include ea-dog/include/kernel.h \
	'-DEXPORT_SYMBOL_IF_KUNIT(symbol)='

DRIVER_OBJECTS := $(DRIVER_SOURCES:%.c=$(OUT)/objects/driver/%.o)
OBJECTS := $(patsubst ea-dog/%.c,$(OUT)/objects/%.o,$(wildcard ea-dog/*.c)) $(DRIVER_OBJECTS)
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Werror -pthread \
	-MMD -MP -Iea-dog $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<
DOCTOR := $(wildcard doctor/*.sh)
SCRIPTS := $(addprefix $(OUT)/,ea-dog-bringup $(DOCTOR))
PLUGIN = $(MAKE) -C lcdproc O=$(OUT) PREFIX=$(PREFIX)

.PHONY: all command plugin install install-command need-libvterm clean

all: command plugin

command: $(OUT)/ea-dog $(SCRIPTS)

plugin:
	+$(PLUGIN)

need-libvterm:
	@$(PKG_CONFIG) --exists vterm 2>/dev/null || { echo >&2 "The ea-dog command needs" \
		"libvterm, which the modules do not: sudo apt install libvterm-dev pkg-config"; \
		exit 1; }

$(OUT)/ea-dog: $(OBJECTS)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs vterm)

# The command looks for them beside itself.
$(SCRIPTS): $(OUT)/%: %
	install -D $< $@

$(OUT)/objects/%.o: OWN_FLAGS = $(shell $(PKG_CONFIG) --cflags vterm 2>/dev/null)
$(OUT)/objects/%.o: ea-dog/%.c Makefile | need-libvterm
	@mkdir -p $(@D)
	$(COMPILE)

$(OUT)/objects/main.o: OWN_FLAGS = -DVERSION='"$(VERSION)"'
$(OUT)/objects/main.o: ../dkms.conf

# The kernel does not ask for these two warnings either.
$(DRIVER_OBJECTS): OWN_FLAGS = $(KERNEL_FLAGS) -Wno-sign-compare -Wno-missing-field-initializers
$(DRIVER_OBJECTS): $(OUT)/objects/driver/%.o: $(DRIVER)/%.c Makefile | need-libvterm
	@mkdir -p $(@D)
	$(COMPILE)

$(OUT)/objects/cells.o: OWN_FLAGS = $(KERNEL_FLAGS)
$(OUT)/objects/cells.o $(DRIVER_OBJECTS): $(KERNEL_HEADERS:%=$(OUT)/include/%)

$(OUT)/include/%.h:
	@mkdir -p $(@D) && touch $@

install: install-command plugin
	+$(PLUGIN) install

install-command: command
	install -D -t $(DESTDIR)$(PREFIX)/bin $(OUT)/ea-dog $(OUT)/ea-dog-bringup
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/ea-dog/doctor $(DOCTOR)
	install -D -m 644 ea-dog/ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog.1
	ln -sf ea-dog.1 $(DESTDIR)$(PREFIX)/share/man/man1/ea-dog-bringup.1
	install -D -m 644 ea-dog/completion.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/ea-dog

clean:
	rm -rf $(addprefix $(OUT)/,objects include doctor ea-dog ea-dog-bringup ea_dog.so)

-include $(OBJECTS:.o=.d)
