"""Writing a saved report again from its project: with today's release, or with a frozen edition."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from paravent.audit.pack_changes import PackVersion, pack_versions
from paravent.audit.saved_report import SavedReport
from paravent.checking import check_project
from paravent.engine.editions import local_folders, unpacked_edition
from paravent.engine.loading import load
from paravent.engine.packs import SHIPPED
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.engine.report_model import Edition
from paravent.grammar.diagnostics import RuleError
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.project import accept
from paravent.intake.readers.document import ParsedFile
from paravent.release import RELEASE
from paravent.rete.engines import Engine
from paravent.text import Text

_SCRIPT = Path(__file__).with_name("edition_script.py")
_MOST_SECONDS = 300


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
    """The report as that release writes it, with the local packs; None if it cannot run."""
    if (stated := saved.outline) is None:
        return None
    # The first release could neither choose its packs nor list a sensitivity.
    first = edition == "0.1.0"
    ids = {pack.id for pack in program.packs}
    shipped = {each.name for each in SHIPPED.iterdir() if each.is_dir()}
    chosen, listed = not ids >= shipped, pack_versions(stated.packs)
    options = {k: v for k, v in _options(saved).items() if not (first and k == "sensitivity")}
    request = {
        "rules": local_folders(program),
        "local_only": shipped.isdisjoint(ids | listed.keys()),
        "load_options": {"packs": sorted(ids)} if chosen and not first else {},
        "project": stated.project,
        "options": options,
        "language": saved.language,
        "paged": saved.pdf is not None,
    }
    try:
        with unpacked_edition(edition) as folder:
            command = [sys.executable, "-P", str(_SCRIPT), str(folder)]
            done = subprocess.run(
                command,
                input=json.dumps(request).encode(),
                capture_output=True,
                check=True,
                timeout=_MOST_SECONDS,
            )
    except (OSError, subprocess.SubprocessError):
        return None
    answer = json.loads(done.stdout)
    faults = tuple(Fault(path, Text(fr, en)) for path, fr, en in answer.get("faults", ()))
    packs = pack_versions(map(Edition.from_dict, answer["packs"]))
    return Rerun(edition, packs, answer.get("report"), answer.get("html"), faults)
