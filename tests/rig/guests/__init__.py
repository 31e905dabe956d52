# SPDX-License-Identifier: GPL-2.0
"""Kernels, file systems and the QEMU guests that they make."""
