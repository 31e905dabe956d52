# SPDX-License-Identifier: GPL-2.0
# This builds the plug-in without the command. The rules are in the folder above.

O ?= ../../build

.PHONY: all install uninstall clean

all:
	$(MAKE) -C .. O=$(abspath $(O)) plugin

install uninstall:
	$(MAKE) -C .. O=$(abspath $(O)) $@-plugin

clean:
	rm -f $(O)/ea_dog.so
