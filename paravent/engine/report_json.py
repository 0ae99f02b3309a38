"""Writing a report and its parts as the models of `report_model`."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from math import isfinite
from typing import Any

from paravent.engine import report_model as model
from paravent.engine import results
from paravent.engine.evaluation import Verdict
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.json_values import Json, records_data, value_data
from paravent.engine.program import DeclaredDoubt, Program
from paravent.engine.types import Quantity, Type
from paravent.release import RELEASE
from paravent.text import NO_TEXT, Language, Text
from paravent.units import si_unit


@collector_paused()
def report_data(
    verdict: Verdict,
    project: Mapping[str, Any],
    findings: Iterable[results.Result],
    details: results.Details,
    lang: Language,
) -> Json:
    """The JSON report, with its hashes."""
    remedies, tokens, sensitivity = details.remedies or {}, details.tokens, details.sensitivity
    data = model.Report(
        format=model.FORMAT,
        verdict=verdict,
        fingerprint="",
        lang=lang,
        release=RELEASE,
        packs=_packs(details.evaluation.program),
        regulations=[regulation_model(each, lang) for each in details.regulations],
        project=dict(project),
        decisions=[decision_model(each) for each in details.decisions],
        values={path: _value(figure, lang) for path, figure in details.values.items()},
        findings=[
            finding_model(each, remedies.get(key := each.key, ()), tokens.get(key), lang)
            for each in findings
        ],
        questions=[_question(each, lang) for each in details.questions],
        requirements=[requirement_model(each, lang) for each in details.requirements],
        assumptions=[_note(each, lang) for each in details.assumptions],
        notices=[_note(each, lang) for each in details.notices],
        unchecked=[_note(each, lang) for each in details.unchecked],
        doubts=[_doubt(each, lang) for each in details.doubts],
        exhibits=[_exhibit(each, lang) for each in details.exhibits],
        remedies_sought=details.remedies is not None,
        sensitivity=[_fact(each, lang) for each in sensitivity.facts] if sensitivity else None,
        sensitivity_complete=sensitivity is None or sensitivity.complete,
        checksum="",
    ).to_dict()
    data["fingerprint"] = fingerprint(data)
    data["checksum"] = checksum(data)
    return data


@lru_cache(maxsize=8)
def _packs(program: Program) -> list[model.ReportPack]:
    return [model.ReportPack(id=p.id, version=p.version, sha256=p.sha256) for p in program.packs]


def figure_model(figure: results.Figure) -> model.Figure:
    value, kind = figure
    if kind.__class__ is not Quantity:
        return model.Figure(value_data(value, kind))
    value = value + 0.0 if value.__class__ is float and isfinite(value) else None
    return model.Figure(value, si_unit(kind.dimension))


def _value(figure: results.Figure, lang: Language) -> model.Figure:
    if figure.value.__class__ is Text:
        return model.Figure(figure.value.say(lang), lang=lang)
    return figure_model(figure)


def finding_model(
    result: results.Result, remedies: Sequence[results.Remedy], token: str | None, lang: Language
) -> model.Finding:
    demand, capacity, decision = result.demand, result.capacity, result.decision
    return model.Finding(
        result.clause,
        result.subject,
        result.verdict,
        demand and figure_model(demand),
        capacity and figure_model(capacity),
        demand and result.utilisation,
        [*result.missing],
        result.cite.say(lang),
        result.say(lang),
        result.evidence,
        [_reading(each) for each in result.readings] if result.readings else None,
        [_remedy(each, lang) for each in remedies] if remedies else None,
        token,
        decision and decision_model(decision, decision.lapsed),
    )


def _reading(reading: results.Reading) -> model.Reading:
    return model.Reading(
        second=list(reading.second),
        verdict=reading.verdict,
        demand=reading.demand and figure_model(reading.demand),
        capacity=reading.capacity and figure_model(reading.capacity),
    )


def _remedy(remedy: results.Remedy, lang: Language) -> model.Remedy:
    return model.Remedy(remedy.text.say(lang), dict(remedy.changes), list(remedy.missing))


def decision_model(decision: results.Decision, lapsed: bool | None = None) -> model.Decision:
    """Without `lapsed`, it has the fields of a decisions file."""
    return model.Decision(
        clause=decision.clause,
        subject=decision.subject,
        token=decision.token,
        decision="accept" if decision.accepted else "refuse",
        reviewer=decision.reviewer,
        date=decision.date,
        reason=decision.reason,
        edition=decision.edition,
        lapsed=lapsed,
    )


def regulation_model(regulation: results.Regulation, lang: Language) -> model.Regulation:
    return model.Regulation(
        id=regulation.id,
        title=regulation.title.say(lang),
        verdict=regulation.verdict,
        reason=None if regulation.reason == NO_TEXT else regulation.reason.say(lang),
    )


def requirement_model(required: results.RequiredFigure, lang: Language) -> model.Requirement:
    figure = figure_model(required.figure)
    return model.Requirement(
        path=required.path,
        at_least=figure if required.at_least else None,
        at_most=None if required.at_least else figure,
        message=required.message.say(lang),
        findings=list(required.findings),
    )


def _question(question: results.Question, lang: Language) -> model.Question:
    return model.Question(
        path=question.path,
        label=question.label.say(lang),
        findings=list(question.findings),
        alternatives=list(question.alternatives),
    )


def _note(note: results.Note, lang: Language) -> model.Note:
    return model.Note(
        id=note.id,
        message=note.text.say(lang),
        cite=note.cite.say(lang),
        default=note.default and figure_model(note.default),
    )


def _doubt(doubt: DeclaredDoubt, lang: Language) -> model.Doubt:
    return model.Doubt(
        id=doubt.id,
        message=doubt.origin.caption.label.say(lang),
        readings=[each.say(lang) for each in doubt.readings],
    )


def _exhibit(exhibit: results.Exhibit, lang: Language) -> model.Exhibit:
    return model.Exhibit(
        id=exhibit.id,
        show="drawing" if exhibit.show == "drawing" else "table",
        title=exhibit.origin.caption.label.say(lang),
        columns=[
            model.Column(name=name, label=caption.label.say(lang), unit=_unit(kind))
            for name, kind, caption in exhibit.record.members
        ],
        rows=[each for each in records_data(exhibit.rows, exhibit.record) if each is not None],
    )


def _unit(kind: Type) -> str:
    return si_unit(kind.dimension) if isinstance(kind, Quantity) else ""


def _fact(fact: results.SensitiveFact, lang: Language) -> model.SensitiveFact:
    return model.SensitiveFact(
        path=fact.path,
        given=figure_model(fact.given),
        value=figure_model(fact.nearest),
        changes={fact.path: fact.written},
        distance=fact.distance,
        findings=[each.key for each in fact.turned],
        verdicts=[each.verdict for each in fact.turned],
        label=fact.label.say(lang),
        message=fact.text.say(lang),
    )
