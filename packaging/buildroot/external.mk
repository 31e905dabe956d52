# SPDX-License-Identifier: GPL-2.0
include $(BR2_EXTERNAL_EA_DOG_PATH)/package/ea-dog/ea-dog.mk
