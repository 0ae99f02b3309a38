"""The output formats of a report. Each renderer is imported only when it is used."""

import json

from paravent.engine.report import Report
from paravent.text import Language

MEDIA_TYPES = {
    "text": "text/plain; charset=utf-8",
    "json": "application/json",
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def render(report: Report, form: str, language: Language = "fr") -> bytes:
    return (json.dumps(report.to_dict(language), ensure_ascii=False, indent=2) + "\n").encode()
