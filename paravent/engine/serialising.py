"""A report as JSON data."""

import datetime
import math
import pickle
from collections.abc import Iterable
from typing import Any

from paravent.engine import types as ty
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.program import DoubtEntry
from paravent.engine.report import (
    FORMAT,
    Decision,
    Exhibit,
    Figure,
    Finding,
    Note,
    Question,
    Report,
    RequiredFigure,
)
from paravent.engine.unknown import Unknown
from paravent.release import RELEASE
from paravent.text import Language
from paravent.units import si_unit

Json = dict[str, Any]


@collector_paused()
def serialise(report: Report, language: Language) -> Json:
    """Saved reports are verified against this form: it may only gain fields within a `FORMAT`."""
    data: Json = {
        "format": FORMAT,
        "verdict": report.verdict,
        "fingerprint": "",
        "lang": language,
        "release": RELEASE,
        "packs": [{"id": p.id, "version": p.version, "sha256": p.sha256} for p in report.packs],
        "project": pickle.loads(pickle.dumps(dict(report.project))),  # A quick deep copy.
        "decisions": [decision_data(decision) for decision in report.decisions],
        "values": {path: figure_data(figure) for path, figure in report.values.items()},
        "findings": [_finding(finding, language) for finding in report.findings],
        "questions": [_question(question, language) for question in report.questions],
        "requirements": [requirement_data(each, language) for each in report.requirements],
        "assumptions": [_note(note, language) for note in report.assumptions],
        "notices": [_note(note, language) for note in report.notices],
        "unchecked": [_note(note, language) for note in report.unchecked],
        "doubts": [_doubt(doubt, language) for doubt in report.doubts],
        "exhibits": [_exhibit(exhibit, language) for exhibit in report.exhibits],
    }
    if not report.remedies_sought:
        data["remedies_sought"] = False
    data["fingerprint"] = fingerprint(data)
    data["checksum"] = checksum(data)
    return data


def plain(value: Any, kind: ty.Type) -> Any:
    """A value as JSON data; null where it is unknown."""
    if value.__class__ is float:
        return value + 0.0 if math.isfinite(value) else None  # The sum turns -0.0 into 0.0.
    if value.__class__ is bool or value.__class__ is str:
        return value
    if isinstance(value, Unknown):
        return None
    match kind:
        case ty.ListOf(item=ty.Record() as record):
            return _records(value, record)
        case ty.ListOf():
            return [plain(item, kind.item) for item in value]
        case ty.Record():
            return _records([value], kind)[0]
        case ty.Element():
            return value["id"]
    return value.isoformat() if isinstance(value, datetime.date) else value


def _records(rows: Iterable[Any], record: ty.Record) -> list[Json | None]:
    """Drawings hold hundreds of cells, so the usual ones are not worth a call each."""
    records: list[Json | None] = []
    members = [(index, member.name, member.kind) for index, member in enumerate(record.members)]
    for row in rows:
        if row.__class__ is Unknown:
            records.append(None)
            continue
        cells: Json = {}
        for index, name, kind in members:
            cell = row[index]
            if cell.__class__ is float and cell - cell == 0.0:
                cells[name] = cell + 0.0
            else:
                cells[name] = cell if cell.__class__ is str else plain(cell, kind)
        records.append(cells)
    return records


def _unit(kind: ty.Type) -> Json:
    unit = si_unit(kind.dimension) if isinstance(kind, ty.Quantity) else ""
    return {"unit": unit} if unit else {}


def figure_data(figure: Figure | None) -> Json | None:
    if figure is None:
        return None
    value, kind = figure
    if kind.__class__ is not ty.Quantity:
        return {"value": plain(value, kind)}
    value = value + 0.0 if value.__class__ is float and value - value == 0.0 else None
    unit = si_unit(kind.dimension)
    return {"value": value, "unit": unit} if unit else {"value": value}


def _finding(finding: Finding, language: Language) -> Json:
    demand, capacity = finding.demand, finding.capacity
    data: Json = {
        "clause": finding.clause,
        "subject": finding.subject,
        "verdict": finding.verdict,
        "demand": demand and figure_data(demand),
        "capacity": capacity and figure_data(capacity),
        "utilisation": demand and finding.utilisation,
        "missing": [*finding.missing],
        "cite": finding.cite.say(language),
        "message": finding.say(language),
    }
    if finding.evidence is not None:
        data["evidence"] = finding.evidence
    if finding.readings:
        data["readings"] = [
            {
                "second": list(reading.second),
                "verdict": reading.verdict,
                "demand": figure_data(reading.demand),
                "capacity": figure_data(reading.capacity),
            }
            for reading in finding.readings
        ]
    if finding.remedies:
        data["remedies"] = [
            {
                "message": remedy.text.say(language),
                "changes": dict(remedy.changes),
                "missing": list(remedy.missing),
            }
            for remedy in finding.remedies
        ]
    if finding.token:
        data["token"] = finding.token
    if finding.decision:
        data["decision"] = {**decision_data(finding.decision), "lapsed": finding.decision.lapsed}
    return data


def _question(question: Question, language: Language) -> Json:
    data: Json = {
        "path": question.path,
        "label": question.label.say(language),
        "findings": list(question.findings),
    }
    if question.alternatives:
        data["alternatives"] = list(question.alternatives)
    return data


def requirement_data(required: RequiredFigure, language: Language) -> Json:
    return {
        "path": required.path,
        "at_least" if required.at_least else "at_most": figure_data(required.figure),
        "message": required.message.say(language),
        "findings": list(required.findings),
    }


def decision_data(decision: Decision) -> Json:
    """As a decisions file writes it."""
    return {
        "clause": decision.clause,
        "subject": decision.subject,
        "token": decision.token,
        "decision": "accept" if decision.accepted else "refuse",
        "reviewer": decision.reviewer,
        "date": decision.date,
        "reason": decision.reason,
    }


def _note(note: Note, language: Language) -> Json:
    data: Json = {
        "id": note.id,
        "message": note.text.say(language),
        "cite": note.cite.say(language),
    }
    if note.default:
        data["default"] = figure_data(note.default)
    return data


def _doubt(doubt: DoubtEntry, language: Language) -> Json:
    return {
        "id": doubt.id,
        "message": doubt.origin.caption.label.say(language),
        "readings": [reading.say(language) for reading in doubt.readings],
    }


def _exhibit(exhibit: Exhibit, language: Language) -> Json:
    return {
        "id": exhibit.id,
        "show": exhibit.show,
        "title": exhibit.origin.caption.label.say(language),
        "columns": [
            {"name": member.name, "label": member.caption.label.say(language), **_unit(member.kind)}
            for member in exhibit.record.members
        ],
        "rows": _records(exhibit.rows, exhibit.record),
    }
