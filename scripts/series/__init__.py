# SPDX-License-Identifier: GPL-2.0
"""The parts of patches.py."""


class SeriesError(Exception):
    """A failure that is reported without a traceback."""
