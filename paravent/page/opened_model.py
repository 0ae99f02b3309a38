"""Opening an IFC model on the page: the project that it gives, and what to confirm."""

from typing import Any

from paravent.engine.program import Program
from paravent.intake.ifc.isolated import survey_of
from paravent.intake.ifc.project import project_from
from paravent.intake.readers.files import reporting_faults
from paravent.reports.drawings.outline import outline
from paravent.text import Language


def open_model(
    program: Program, content: bytes, name: str, language: Language, seconds: float
) -> dict[str, Any]:
    with reporting_faults(name):
        found = project_from(program, survey_of(content, seconds=seconds), name, language)
    rows = [[text.say(language) for text in each[1:]] for each in found.imported]
    return {
        "project": found.project,
        "model": {
            "outline": outline(found.outline, language),
            "imported": rows,
            "remarks": [each.say(language) for each in found.remarks],
        },
    }
