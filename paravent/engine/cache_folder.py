"""The user's own folder for compiled packs and unpacked editions."""

import os
from pathlib import Path


def cache_folder() -> Path:
    """The cache folder. Raises OSError if others can write to it: its content is executed."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    folder = Path(base or Path.home() / ".cache") / "paravent"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        raise PermissionError(folder)
    return folder
