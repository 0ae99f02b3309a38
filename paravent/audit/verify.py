"""Re-running a saved report, to see whether it is what Paravent wrote."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from paravent.audit.differences import Difference, differences
from paravent.audit.pack_changes import PackChange, pack_changes, pack_versions, without_packs
from paravent.audit.pdf import compare_page_one
from paravent.audit.saved_report import FileOrData, hash_mismatches, own_fingerprint, read_saved
from paravent.audit.verify_result import SecondOpinion, Status, Verification
from paravent.checking import check_project
from paravent.engine.hashes import fingerprint
from paravent.engine.program import Program
from paravent.engine.regulations import worst_verdict
from paravent.engine.report import Report
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.project import accept
from paravent.intake.readers.document import ParsedFile
from paravent.release import RELEASE
from paravent.rete.engines import Engine, EngineError

_COMPARED_SEPARATELY = ("fingerprint", "checksum", "release", "packs")
_FIELDS_ADDED_SINCE = {"0.1.0": ("requirements", "regulations")}
"""A release -> the fields that its reports lack."""


def verify(program: Program, source: FileOrData, file_name: str = "") -> Verification:
    """Verify a JSON or PDF report. Raises `ProjectError` for a file that is neither.

    A report agrees only when all the loaded packs give it again, field for field. Its own list of
    packs never restricts them, or an applicant could drop a regulation. Its hashes can only count
    against it: they are not a signature, and anyone can compute them.
    """
    data, page_one = read_saved(source, file_name)
    actual = own_fingerprint(data)
    applied = pack_versions(data["packs"]) if actual else {}
    loaded = pack_versions(pack._asdict() for pack in program.packs)
    packs = pack_changes(applied, loaded) if actual else ()
    printed = [] if page_one is None else list(compare_page_one(page_one, data))
    contradictions = [*printed, *_contradictions(program, data, packs)] if actual else printed
    mismatches = list(hash_mismatches(data, actual))
    found: list[Difference] = []
    faults: tuple[Fault, ...] = ()
    opinion: SecondOpinion = "not_run"
    report, same_results = None, False
    try:
        report = _rerun(program, data, "compiled")
    except ProjectError as error:
        faults = error.faults
    else:
        rerun = report.to_dict("en" if data.get("lang") == "en" else "fr")
        rerun = without_packs(rerun, program, {each.id for each in packs if each.old is None})
        for name in _FIELDS_ADDED_SINCE.get(str(data.get("release")), ()):
            del rerun[name]
        stated = {name: data[name] for name in data if name not in _COMPARED_SEPARATELY}
        expected = {name: rerun[name] for name in rerun if name not in _COMPARED_SEPARATELY}
        if json.dumps(stated, sort_keys=True) != json.dumps(expected, sort_keys=True):
            found = list(differences(stated, expected))
        same_results = fingerprint(rerun | {"packs": data.get("packs")}) == actual
        opinion = _second_opinion(program, data, report)
    release = data.get("release")
    differs = bool(found or faults)
    status: Status = "engines_disagree" if opinion == "disagrees" else "agrees"
    if contradictions or mismatches or (differs and not packs and release == RELEASE):
        status = "altered"
    # An added pack or a later release is accepted when it changes no result. A pack of the report
    # that is not loaded never is: nothing then shows that the report was made under it.
    elif differs or any(change.old for change in packs):
        status = "other_version"
    return Verification(
        status,
        "json" if page_one is None else "pdf",
        report.verdict if report else None,
        same_results,
        actual,
        release if isinstance(release, str) else None,
        packs,
        tuple({each.path: each for each in (*contradictions, *found, *mismatches)}.values()),
        faults,
        opinion,
        tuple(applied),
    )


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
    findings = tuple(finding._replace(remedies=()) for finding in first.findings)
    agreed = second == replace(first, findings=findings, remedies_sought=False, requirements=())
    return "agrees" if agreed else "disagrees"


def _contradictions(
    program: Program, data: Mapping[str, Any], packs: tuple[PackChange, ...]
) -> Iterator[Difference]:
    """Inconsistencies within the report, which no release and no pack would have written."""
    worst = worst_verdict(each["verdict"] for each in data["findings"])
    # Which passes are only consistency checks depends on the packs, so the re-run decides that.
    if data["verdict"] != worst and (data["verdict"], worst) != ("not_applicable", "pass"):
        yield Difference("verdict", data["verdict"], worst)
    if not isinstance(data.get("release"), str):
        yield Difference("release", data.get("release"), RELEASE)
    listed = pack_versions(data["packs"])
    canonical = [{"id": name, **each._asdict()} for name, each in listed.items()]
    yield from differences(data["packs"], canonical, "packs")
    clauses = (program.clauses.get(each["clause"]) for each in data["findings"])
    used = {clause.origin.pack for clause in clauses if clause}
    only_additions = not any(change.old for change in packs)
    for name, old, new in packs:
        if old and new and old.sha256 == new.sha256:
            yield Difference(f"packs.{name}.version", old.version, new.version)
        elif new and only_additions and name in used:
            yield Difference(f"packs.{name}", None, new._asdict())
