# SPDX-License-Identifier: GPL-2.0
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

PV = "0.4.0"

# The source is the checkout that holds this layer.
FILESEXTRAPATHS:prepend := "${THISDIR}/../../../..:"
SRC_URI = "file://COPYING;subdir=${BP} \
           file://dkms.conf;subdir=${BP} \
           file://drivers;subdir=${BP} \
           "
