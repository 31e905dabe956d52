# SPDX-License-Identifier: GPL-2.0
"""One module or folder for each make target."""
