# SPDX-License-Identifier: GPL-2.0
# The plug-in for LCDproc's daemon.

O ?= ../../build
CFLAGS ?= -O2 -g

# LCDd and cme look only in their own folders, whatever the PREFIX.
LCDD_DRIVERS ?= /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc
CME_MODELS ?= /usr/share/perl5/Config/Model/models

SOURCES := canvas.c display.c frame.c plugin.c
MODELS := LCDd/ea_dog.pl LCDd.d/ea_dog.pl

all: $(O)/ea_dog.so

# nodelete: the open files must outlive a reload, when LCDd is no longer root.
$(O)/ea_dog.so: $(SOURCES) $(wildcard *.h) Makefile
	@mkdir -p $(O)
	$(CC) -std=gnu11 -Wall -Wextra -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		$(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -shared -Wl,-z,nodelete \
		$(LDFLAGS) -o $@ $(SOURCES)

install: $(O)/ea_dog.so
	install -D -m 644 $< $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so
	for model in $(MODELS); do \
		install -D -m 644 cme/$$model $(DESTDIR)$(CME_MODELS)/$$model || exit; \
	done

uninstall:
	rm -f $(DESTDIR)$(LCDD_DRIVERS)/ea_dog.so $(addprefix $(DESTDIR)$(CME_MODELS)/,$(MODELS))

clean:
	rm -f $(O)/ea_dog.so

.PHONY: all install uninstall clean
