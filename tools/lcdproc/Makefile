# SPDX-License-Identifier: GPL-2.0
# The plug-in alone, which needs no libvterm. The rules are in the folder above.

O ?= ../../build

.PHONY: all install uninstall clean

all:
	$(MAKE) -C .. O=$(abspath $(O)) plugin

install uninstall:
	$(MAKE) -C .. O=$(abspath $(O)) $@-plugin

clean:
	rm -f $(O)/ea_dog.so
