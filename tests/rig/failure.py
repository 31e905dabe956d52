# SPDX-License-Identifier: GPL-2.0
"""Turn whatever stopped a run into its cause and a cure."""

import shutil
import tempfile
from pathlib import Path

from .archive.apt import CURE, Unavailable
from .host import CACHE

NEARLY_FULL = 64 << 20


def _room(folder: Path) -> int:
    return shutil.disk_usage(next(path for path in (folder, *folder.parents) if path.exists())).free


def explain(error: Exception) -> str:
    # Programs report a full disk in many ways, and some free the space again as they fail.
    fullest = min(CACHE, Path(tempfile.gettempdir()), key=_room)
    if _room(fullest) < NEARLY_FULL or any(
            sign in str(error) for sign in ("No space left", "enough free space", "Disk quota")):
        variable = "EA_DOG_CACHE" if fullest == CACHE else "TMPDIR"
        return (f"the disk of {fullest} is full.\nMake room, or set {variable} to a folder on "
                "another. The demo needs 1 GB, and make test 3 GB.\n"
                "The next run goes on from where this one stopped.")
    if isinstance(error, Unavailable):
        return f"{error}\n{CURE}"
    if isinstance(error, OSError) and not CACHE.is_dir():
        return f"{error}\nThe cache cannot be made. Set EA_DOG_CACHE to a folder of your own."
    return str(error)
