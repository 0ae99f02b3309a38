"""One side of a comparison: a project checked now, or a report as it was written."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from paravent.audit.outline import FindingOutline
from paravent.audit.pack_changes import PackVersion, pack_versions
from paravent.audit.saved_report import FileOrData, SavedReport, is_saved_report, read_saved
from paravent.checking import check_project
from paravent.engine.evaluation import Verdict
from paravent.engine.memo import DERIVED, FIRST_PASS, PATH, Facts
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.project import accept, parse_project, read_partial
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.report_detection import is_report
from paravent.text import Text

_MALFORMED = Text(
    "Ce rapport a perdu des champs : examinez-le avec « paravent verify ».",
    "This report lacks some fields: check it with 'paravent verify'.",
)


class Revision(NamedTuple):
    verdict: Verdict
    fingerprint: str
    intact: bool
    """False for a saved report that no longer matches its own hashes."""
    packs: Mapping[str, PackVersion]
    as_written: Mapping[str, Any]
    """Input path -> value as it was written. An empty list is a value too."""
    in_si: Mapping[str, Any]
    """Input path -> SI value, for the inputs that the loaded packs can read."""
    findings: Mapping[tuple[str, str], FindingOutline]

    @property
    def by_decision(self) -> bool:
        """Whether it passes thanks to a reviewer's decision."""
        return self.verdict == "pass" and any(each.decided for each in self.findings.values())


def read_revision(program: Program, source: FileOrData, file_name: str = "") -> Revision:
    """Read a project or a report, in any format. Raises `ProjectError`."""
    saved = _report_of(program, source, file_name)
    report = saved.outline
    if report is None or saved.fingerprint is None:
        raise ProjectError([Fault("", _MALFORMED, file_name)])
    project, _ = read_partial(program, report.project)
    return Revision(
        report.verdict,
        saved.fingerprint,
        not any(saved.hash_mismatches()),
        pack_versions(report.packs),
        dict(_written_values(report.project, "")),
        dict(_si_values(project.facts, "")),
        {(each.clause, each.subject): each for each in report.findings},
    )


def _report_of(program: Program, source: FileOrData, file_name: str) -> SavedReport:
    if not isinstance(source, bytes):
        document = ParsedFile(source, file_name)
    elif is_saved_report(source, file_name):
        return read_saved(source, file_name)
    else:
        document = parse_project(program, source, file_name)
    if is_report(document.data):
        return read_saved(source, file_name)
    return SavedReport(check_project(program, accept(program, document), remedies=False).to_dict())


def _written_values(given: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in given.items():
        if isinstance(value, Mapping):
            yield from _written_values(value, f"{prefix}{name}.")
        elif value and isinstance(value, list) and all(isinstance(v, Mapping) for v in value):
            for element in value:
                path = f"{prefix}{name}.{str(element.get('id')).strip()}"
                yield from _written_values(element, f"{path}.")
        elif value is not None:
            yield f"{prefix}{name}", value


def _si_values(facts: Facts, prefix: str) -> Iterator[tuple[str, Any]]:
    for slot, value in facts.items():
        if slot in (DERIVED, FIRST_PASS):
            continue
        if isinstance(value, tuple) and value and isinstance(value[0], Mapping):
            for element in value:
                yield from _si_values(element, f"{element[PATH]}.")
        elif not isinstance(value, Unknown):
            yield prefix + slot.removeprefix("="), value
