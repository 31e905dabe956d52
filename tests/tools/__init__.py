# SPDX-License-Identifier: GPL-2.0
"""The ea-dog command's tests on the host. rig.tools builds it and runs them."""
