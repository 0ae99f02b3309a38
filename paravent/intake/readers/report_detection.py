"""Recognising a report that is given in the place of a project."""

import re
from collections.abc import Iterable, Mapping

from paravent.intake.faults import InvalidValue

_FIELDS = frozenset(("project", "verdict", "findings", "packs", "fingerprint", "checksum"))


def is_report(data: object) -> bool:
    """Whether the data is a report, even one that has lost some of its fields."""
    return isinstance(data, Mapping) and len(_FIELDS & data.keys()) > 2


def is_report_sheet(lines: Iterable[str]) -> bool:
    """Whether a sheet's first cells are a report's: they give a fingerprint."""
    return any(re.fullmatch(r"(Empreinte|Fingerprint)\W+[0-9a-f]{64}", line) for line in lines)


def not_a_project() -> InvalidValue:
    return InvalidValue(
        "C'est un rapport, et non un projet : donnez le fichier du projet. Seuls les rapports "
        "JSON et PDF se relisent, avec « paravent verify » ou « paravent diff ».",
        "This is a report, not a project: give the project's file. Only JSON and PDF reports "
        "can be read back, with 'paravent verify' or 'paravent diff'.",
    )
