# SPDX-License-Identifier: GPL-2.0
SUMMARY = "Driver for EA DOG character LCD modules"
DESCRIPTION = "Kernel modules for the DOGM081, DOGM162, DOGM163, DOGM204, DOGS104 and DOGS164 \
on SPI, I2C or GPIOs. They need Linux 6.1 or later."

require ea-dog.inc

SRC_URI += "file://Kbuild;subdir=${BP} \
            file://Makefile;subdir=${BP} \
            file://include;subdir=${BP} \
            file://packaging/need-headers;subdir=${BP} \
            file://scripts/probe;subdir=${BP} \
            "

inherit module
