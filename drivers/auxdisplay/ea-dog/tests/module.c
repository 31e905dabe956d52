// SPDX-License-Identifier: GPL-2.0

#include <linux/module.h>

MODULE_IMPORT_NS("EA_DOG");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the EA DOG driver");
MODULE_LICENSE("GPL");
