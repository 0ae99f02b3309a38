"""Re-running a saved report, to see whether it is what Paravent wrote."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from paravent.audit.differences import Difference, differences
from paravent.audit.first_page import compare_page_one
from paravent.audit.pack_changes import PackChange, installed, listed, pack_changes, without_packs
from paravent.audit.saved_report import Source, own_fingerprint, read_saved
from paravent.audit.verify_result import SecondOpinion, Status, Verification
from paravent.checking import check_project
from paravent.engine.assessment import overall
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.project import accept
from paravent.intake.readers.document import ParsedFile
from paravent.release import RELEASE
from paravent.rete.engines import Engine, EngineError

__all__ = ["Verification", "verify"]

_WEIGHED_APART = ("fingerprint", "checksum", "release", "packs")
_WITHOUT_REQUIREMENTS = "0.1.0"
"""The release whose reports have no `requirements`."""


def verify(program: Program, source: Source, file_name: str = "") -> Verification:
    """Verify a JSON or PDF report. Raises `ProjectError` for a file that is neither.

    The hashes in a report are no signature: anyone can compute them again. They only ever count
    against a report, which agrees when the packs at hand give it again, field for field.
    """
    data, page_one = read_saved(source, file_name)
    own = own_fingerprint(data)
    packs = pack_changes(listed(data["packs"]), installed(program)) if own else ()
    printed = [] if page_one is None else list(compare_page_one(page_one, data))
    contradictions = [*printed, *_contradictions(program, data, packs)] if own else printed
    broken = list(_broken_seals(data, own))
    found: list[Difference] = []
    faults: tuple[Fault, ...] = ()
    opinion: SecondOpinion = "not_run"
    report, same_results = None, False
    try:
        report = _rerun(program, data, "compiled")
    except ProjectError as error:
        faults = error.faults
    else:
        again = report.to_dict("en" if data.get("lang") == "en" else "fr")
        again = without_packs(again, program, {each.id for each in packs if each.old is None})
        if data.get("release") == _WITHOUT_REQUIREMENTS:
            del again["requirements"]
        stated, expected = _compared(data), _compared(again)
        if json.dumps(stated, sort_keys=True) != json.dumps(expected, sort_keys=True):
            found = list(differences(stated, expected))
        same_results = fingerprint(again | {"packs": data.get("packs")}) == own
        opinion = _second_opinion(program, data, report)
    release = data.get("release")
    status = _status(bool(contradictions or broken), bool(found or faults), packs, release, opinion)
    return Verification(
        status,
        "json" if page_one is None else "pdf",
        report.verdict if report else None,
        same_results,
        own,
        release if isinstance(release, str) else None,
        packs,
        tuple({each.path: each for each in (*contradictions, *found, *broken)}.values()),
        faults,
        opinion,
    )


def _status(
    tampered: bool,
    differs: bool,
    packs: tuple[PackChange, ...],
    release: object,
    opinion: SecondOpinion,
) -> Status:
    if tampered or (differs and not packs and release == RELEASE):
        return "altered"
    # A pack or a release that came later is no obstacle when it changes no result. A pack that
    # is not at hand always is: nothing then shows that the report was made under it.
    if differs or any(change.old for change in packs):
        return "other_version"
    return "engines_disagree" if opinion == "disagrees" else "agrees"


def _rerun(program: Program, data: Mapping[str, Any], engine: Engine) -> Report:
    return check_project(
        program,
        accept(program, ParsedFile(data.get("project"))),
        decisions={"format": 1, "decisions": data.get("decisions", [])},
        engine=engine,
        remedies=engine == "compiled" and data.get("remedies_sought") is not False,
    )


def _second_opinion(program: Program, data: Mapping[str, Any], first: Report) -> SecondOpinion:
    try:
        second = _rerun(program, data, "rete")
    except EngineError:
        return "not_installed"
    bare = tuple(finding._replace(remedies=()) for finding in first.findings)
    agreed = second == replace(first, findings=bare, remedies_sought=False, requirements=())
    return "agrees" if agreed else "disagrees"


def _compared(data: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in data.items() if name not in _WEIGHED_APART}


def _broken_seals(data: Mapping[str, Any], own: str | None) -> Iterator[Difference]:
    if own is None or data.get("fingerprint") != own:
        yield Difference("fingerprint", data.get("fingerprint"), own)
    elif data.get("checksum") != (due := checksum(data)):
        yield Difference("checksum", data.get("checksum"), due)


def _contradictions(
    program: Program, data: Mapping[str, Any], packs: tuple[PackChange, ...]
) -> Iterator[Difference]:
    """What no release and no pack would have written."""
    if data["verdict"] != (due := overall(each["verdict"] for each in data["findings"])):
        yield Difference("verdict", data["verdict"], due)
    if not isinstance(data.get("release"), str):
        yield Difference("release", data.get("release"), RELEASE)
    plain = [{"id": name, **each._asdict()} for name, each in listed(data["packs"]).items()]
    yield from differences(data["packs"], plain, "packs")
    clauses = (program.clauses.get(each["clause"]) for each in data["findings"])
    used = {clause.origin.pack for clause in clauses if clause}
    only_additions = not any(change.old for change in packs)
    for name, old, new in packs:
        if old and new and old.sha256 == new.sha256:
            yield Difference(f"packs.{name}.version", old.version, new.version)
        elif new and only_additions and name in used:
            yield Difference(f"packs.{name}", None, new._asdict())
