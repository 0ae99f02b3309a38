"""Writing a saved report again from its project: with today's release, or with a frozen edition."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from paravent.audit.pack_changes import PackVersion, pack_versions
from paravent.audit.saved_report import SavedReport
from paravent.checking import check_project
from paravent.engine.editions import (
    EditionError,
    cached_edition,
    edition_packs,
    local_folders,
    shipped_id,
    temporary_edition,
)
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.engine.report_model import ReportPack
from paravent.grammar.diagnostics import RuleError
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.project import accept
from paravent.intake.readers.document import ParsedFile
from paravent.printing import printable
from paravent.release import RELEASE
from paravent.rete.engines import Engine
from paravent.text import Text

_SCRIPT = Path(__file__).with_name("edition_script.py")
_MOST_SECONDS = 300
_MOST_LETTERS = 300


class Rerun(NamedTuple):
    release: str
    packs: dict[str, PackVersion]
    data: dict[str, Any] | None = None
    """The JSON report; None if the project or its decisions were refused."""
    html: str | None = None
    """The page that its PDF is laid out from."""
    faults: tuple[Fault, ...] = ()
    report: Report | None = None
    """Only today's release gives one."""


def _options(saved: SavedReport) -> dict[str, Any]:
    """The arguments of `check_project` that the report was written with."""
    data = saved.data
    decisions = {"format": 1, "decisions": data.get("decisions", [])}
    options = {"decisions": decisions, "remedies": data.get("remedies_sought") is not False}
    return options | ({"sensitivity": True} if "sensitivity" in data else {})


def check_again(
    program: Program, saved: SavedReport, engine: Engine = "compiled", **changes: Any
) -> Report:
    """Today's report of a saved one's project. Raises `ProjectError`."""
    project = accept(program, ParsedFile(saved.data.get("project")))
    return check_project(program, project, engine=engine, **_options(saved) | changes)


def rerun_today(program: Program, saved: SavedReport) -> Rerun:
    packs = pack_versions(program.packs)
    try:
        report = check_again(program, saved)
    except ProjectError as error:
        return Rerun(RELEASE, packs, faults=error.faults)
    html = _html(report, saved) if saved.pdf and saved.release == RELEASE else None
    return Rerun(RELEASE, packs, report.to_dict(saved.language), html, report=report)


def _html(report: Report, saved: SavedReport) -> str | None:
    """The pages, which name the packs: those installed since the report are left out."""
    from paravent.reports.formats.html import render_html

    if saved.outline is None:
        return None
    program, listed = report.evaluation.program, [each.id for each in saved.outline.packs]
    try:
        if set(listed) != {each.id for each in program.packs}:
            report = check_again(load(local_folders(program), listed), saved)
    except (ProjectError, RuleError):
        return None
    return render_html(report, saved.language, paged=True)


def rerun_in_edition(program: Program, saved: SavedReport, edition: str) -> Rerun | None:
    """The report as that release writes it, with the local packs; None if it cannot load those.

    Raises `EditionError` if the edition itself cannot run.
    """
    if (stated := saved.outline) is None:
        return None
    # The first release could neither choose its packs nor list a sensitivity.
    first = edition == "0.1.0"
    ids, frozen = {pack.id for pack in program.packs}, edition_packs(edition).keys()
    selected = [p.id for p in program.packs if p.id in frozen or not shipped_id(p.folder)]
    options = {k: v for k, v in _options(saved).items() if not (first and k == "sensitivity")}
    request = {
        "rules": local_folders(program),
        "local_only": frozen.isdisjoint(ids | pack_versions(stated.packs).keys()),
        "load_options": {} if first or ids >= frozen else {"packs": selected},
        "project": stated.project,
        "options": options,
        "language": saved.language,
        "paged": saved.pdf is not None,
    }
    if (answer := _answer(edition, json.dumps(request).encode())) is None:
        return None
    faults = tuple(Fault(path, Text(fr, en)) for path, fr, en in answer.get("faults", ()))
    packs = pack_versions(map(ReportPack.from_dict, answer["packs"]))
    return Rerun(edition, packs, answer.get("report"), answer.get("html"), faults)


def _answer(edition: str, request: bytes) -> Any:
    """What the edition's script answers. If the cached copy fails, a fresh one is tried."""
    folder = cached_edition(edition)
    done = _run(edition, folder, request) if folder else None
    if done is None or done.returncode:
        with temporary_edition(edition) as folder:
            done = _run(edition, folder, request)
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        cause = printable(said[:_MOST_LETTERS]) or f"code {done.returncode}"
        raise EditionError(
            f"L'édition {edition} s'est arrêtée sur une erreur ({cause}). Une bibliothèque plus "
            "récente qu'elle peut en être la cause : mettez Paravent à jour, ou signalez-le.",
            f"The edition {edition} stopped on an error ({cause}). A library newer than it may be "
            "the cause: update Paravent, or file a bug.",
        )
    return json.loads(done.stdout)


def _run(edition: str, folder: Path, request: bytes) -> subprocess.CompletedProcess[bytes]:
    command = [sys.executable, "-P", str(_SCRIPT), str(folder)]
    try:
        return subprocess.run(command, input=request, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise EditionError(
            f"L'édition {edition} n'a pas répondu en {_MOST_SECONDS} s.",
            f"The edition {edition} gave no answer in {_MOST_SECONDS} s.",
        ) from None
    except OSError as error:
        raise EditionError(
            f"L'édition {edition} n'a pas pu être lancée ({error.strerror}).",
            f"The edition {edition} could not be started ({error.strerror}).",
        ) from None
