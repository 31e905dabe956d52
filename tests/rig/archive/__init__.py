# SPDX-License-Identifier: GPL-2.0
"""Debian's archive: which packages to take, and fetching them."""
