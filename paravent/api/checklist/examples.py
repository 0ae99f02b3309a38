"""The example projects, which a wheel carries inside the package."""

from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from paravent.api.checklist.editable import draft_of
from paravent.engine.program import Program
from paravent.intake.faults import ProjectError
from paravent.intake.readers.files import parse_document

_PACKAGE = Path(__file__).parents[2]
_FOLDERS = (_PACKAGE / "examples", _PACKAGE.parent / "examples")


@lru_cache(maxsize=8)
def examples(program: Program) -> dict[str, dict[str, Any]]:
    """By file name. One that a local pack has made unreadable is not offered."""
    folder = _FOLDERS[0] if _FOLDERS[0].is_dir() else _FOLDERS[1]
    found = {}
    for path in sorted(folder.glob("*.yaml")):
        with suppress(ProjectError):
            found[path.stem] = draft_of(program, parse_document(path.read_bytes(), path.name))
    return found
