"""The example projects that the page and the OpenAPI document offer."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

from paravent.engine.program import Program
from paravent.intake.faults import ProjectError
from paravent.intake.project import accept
from paravent.intake.readers.files import parse_document
from paravent.page.form.editable import editable_project
from paravent.samples import EXAMPLES


@lru_cache(maxsize=8)
def examples(program: Program) -> dict[str, dict[str, Any]]:
    """The examples that are valid under these packs, by file name."""
    found = {}
    for path in sorted(EXAMPLES.rglob("*.yaml")):
        with suppress(ProjectError):
            document = parse_document(path.read_bytes(), path.name)
            accept(program, document)
            name = "-".join(path.relative_to(EXAMPLES).with_suffix("").parts)
            found[name] = editable_project(program, document)
    return found
