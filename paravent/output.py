"""Writing a file whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` once the block ends without error.

    A link is followed, and a file that is replaced keeps its permissions.
    """
    target = Path(os.path.realpath(path))
    try:
        old = target.stat()
    except FileNotFoundError:
        old = None
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with open(temporary, "xb", opener=partial(os.open, mode=0o600 if old else 0o666)) as stream:
            yield stream
        if old:
            _copy_permissions(old, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _copy_permissions(old: os.stat_result, new: Path) -> None:
    """Windows has no such modes, and some file systems refuse them."""
    if not hasattr(os, "chown"):
        return
    for owner in (-1, old.st_uid):
        with suppress(OSError):
            os.chown(new, owner, old.st_gid)
    with suppress(OSError):
        # The old group's rights must not pass to another group.
        same_group = new.stat().st_gid == old.st_gid
        new.chmod(stat.S_IMODE(old.st_mode) & (0o777 if same_group else 0o707))
