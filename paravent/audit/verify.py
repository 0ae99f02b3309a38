"""Re-running a saved report, to see whether it is what Paravent wrote."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paravent.audit.differences import Difference, differences
from paravent.audit.outline import Outline
from paravent.audit.pack_changes import PackChange, pack_changes, pack_versions, without_packs
from paravent.audit.pdf.document import Overlay, PdfReport
from paravent.audit.pdf.signatures import Signature, can_sign, check_signatures
from paravent.audit.reruns import Rerun, check_again, rerun_in_edition, rerun_today
from paravent.audit.saved_report import FileOrData, SavedReport, read_saved
from paravent.audit.verify_model import SecondOpinion, Status
from paravent.audit.verify_result import Today, Verification
from paravent.engine.editions import EditionError, released_editions
from paravent.engine.hashes import fingerprint
from paravent.engine.program import Program
from paravent.engine.regulations import worst_verdict
from paravent.engine.report import Report
from paravent.intake.faults import ProjectError
from paravent.intake.readers.files import reporting_faults
from paravent.release import RELEASE
from paravent.rete.engines import EngineError
from paravent.text import NO_TEXT, Text

_COMPARED_SEPARATELY = ("fingerprint", "checksum", "release", "packs")
_FIELDS_ADDED_SINCE = {"0.1.0": ("requirements", "regulations")}
"""A release -> the fields that its reports lack."""


class _Comparison(NamedTuple):
    """A saved report against one re-run."""

    rerun: Rerun
    packs: tuple[PackChange, ...]
    differences: list[Difference]
    same_results: bool
    status: Status
    overlays: tuple[Overlay, ...] = ()
    failure: Text = NO_TEXT
    """Why the report's edition could not run."""


def verify(
    program: Program, source: FileOrData, file_name: str = "", roots: Sequence[bytes] = ()
) -> Verification:
    """Verify a JSON or PDF report. Raises `ProjectError` for a file that is neither.

    A report agrees only when all the loaded packs, or all those of its own release, give it again,
    field for field and page for page. Its own list of packs never restricts them, or an applicant
    could drop a regulation. Its hashes can only count against it: anyone can compute them.
    `roots` are the DER certificates that a signature's chain may end in.
    """
    saved = read_saved(source, file_name)
    today, stated = rerun_today(program, saved), saved.outline
    with reporting_faults(file_name):
        used = _compare(program, saved, today)
        # Today's code may word a report differently even if its release bears the same number.
        if used.status != "agrees" and saved.release and saved.release in released_editions():
            used = _in_edition(program, saved, saved.release, used)
    broken = [*_contradictions(program, saved, used.packs), *saved.hash_mismatches()]
    signatures = _signatures(saved.pdf, roots)
    opinion = _second_opinion(program, saved, today.report) if today.report else "not_run"
    return Verification(
        _status(used.status, bool(broken), used.overlays, signatures or (), opinion),
        "pdf" if saved.pdf else "json",
        used.rerun.data["verdict"] if used.rerun.data else None,
        used.same_results,
        saved.fingerprint,
        saved.release,
        used.packs,
        tuple({each.path: each for each in (*used.differences, *broken)}.values()),
        used.rerun.faults,
        opinion,
        saved,
        used.rerun.release,
        _today(program, saved, stated, today) if stated and used.rerun is not today else None,
        used.overlays,
        signatures,
        used.failure,
    )


def _in_edition(
    program: Program, saved: SavedReport, edition: str, today: _Comparison
) -> _Comparison:
    """The comparison under the report's own edition, or else `today`'s if that has other packs."""
    try:
        rerun = rerun_in_edition(program, saved, edition)
    except EditionError as error:
        return today._replace(status="edition_failed", differences=[], failure=error.message)
    compared = _compare(program, saved, rerun) if rerun else today
    return today if compared.status == "other_version" else compared


def _status(
    compared: Status,
    broken: bool,
    overlays: Sequence[Overlay],
    signatures: Sequence[Signature],
    opinion: SecondOpinion,
) -> Status:
    if broken or not all(each.intact for each in signatures):
        return "altered"
    if compared != "agrees":
        return compared
    if opinion == "disagrees":
        return "engines_disagree"
    return "marked" if overlays or any(each.changes == "other" for each in signatures) else "agrees"


def _compare(program: Program, saved: SavedReport, rerun: Rerun) -> _Comparison:
    data, found, same_results = saved.data, [], False
    packs = pack_changes(pack_versions(saved.outline.packs), rerun.packs) if saved.outline else ()
    same_release = saved.release == rerun.release
    if rerun.data:
        again = without_packs(rerun.data, program, {each.id for each in packs if each.old is None})
        lacking = () if same_release else _FIELDS_ADDED_SINCE.get(saved.release or "", ())
        stated = {name: data[name] for name in data if name not in _COMPARED_SEPARATELY}
        expected = {
            name: again[name] for name in again if name not in (*_COMPARED_SEPARATELY, *lacking)
        }
        if json.dumps(stated, sort_keys=True) != json.dumps(expected, sort_keys=True):
            found = list(differences(stated, expected))
        same_results = fingerprint(again | {"packs": data.get("packs")}) == saved.fingerprint
    differs = bool(found or rerun.faults)
    status: Status = "agrees"
    if differs and not packs and same_release:
        status = "altered"
    # An added pack or a later release is accepted when it changes no result. A pack of the report
    # that is not loaded never is: nothing then shows that the report was made under it. Pages
    # can be compared only with those that the same release and packs give.
    elif differs or any(each.old for each in packs) or (saved.pdf and rerun.html is None):
        status = "other_version"
    compared = _Comparison(rerun, packs, found, same_results, status)
    # Pages are held against a re-run only if that gives the attached data.
    if saved.pdf and rerun.html and status == "agrees":
        return _with_pages(compared, saved.pdf, rerun.html)
    return compared


def _with_pages(compared: _Comparison, pdf: PdfReport, html: str) -> _Comparison:
    from paravent.audit.pdf.comparison import compare_pages
    from paravent.audit.pdf.expected import expected_text

    pages, annotations = pdf.read_pages()
    edits, overlays = compare_pages(pages, expected_text(html))
    return compared._replace(
        differences=edits,
        status="altered" if edits else "agrees",
        overlays=(*annotations, *overlays),
    )


def _signatures(pdf: PdfReport | None, roots: Sequence[bytes]) -> tuple[Signature, ...] | None:
    """None when the file is signed and the extra that checks signatures is not installed."""
    if not (pdf and pdf.is_signed):
        return ()
    return tuple(check_signatures(pdf.content, roots)) if can_sign() else None


def _today(program: Program, saved: SavedReport, stated: Outline, today: Rerun) -> Today:
    """How today's rules judge the project. A decision on a finding that has gone is left out."""
    report, faults = today.report, today.faults
    if report is None:
        try:
            undecided = check_again(program, saved, decisions=None, remedies=False)
            keys = {each.key for each in undecided.findings}
            kept = [e for e in stated.decisions if f"{e['clause']}@{e['subject']}" in keys]
            report, faults = check_again(program, saved, decisions=kept, remedies=False), ()
        except (ProjectError, KeyError, TypeError):
            return Today(None, (), faults)
    before = {each.key: each.verdict for each in stated.findings}
    blocking = (each for each in report.findings if each.verdict in ("fail", "missing", "review"))
    changed = tuple(each for each in blocking if before.get(each.key) != each.verdict)
    return Today(report.verdict, changed, faults)


def _second_opinion(program: Program, saved: SavedReport, first: Report) -> SecondOpinion:
    try:
        second = check_again(program, saved, "rete", remedies=False, sensitivity=False)
    except EngineError:
        return "not_installed"
    plain = first.changed(remedies=None, requirements=(), sensitivity=None)
    return "agrees" if second == plain else "disagrees"


def _contradictions(
    program: Program, saved: SavedReport, packs: tuple[PackChange, ...]
) -> Iterator[Difference]:
    """Inconsistencies within the report, which no release and no pack would have written."""
    if (stated := saved.outline) is None:
        return
    worst = worst_verdict(each.verdict for each in stated.findings)
    # Which passes earn no verdict depends on the packs, so the re-run decides that.
    if stated.verdict != worst and (stated.verdict, worst) != ("not_applicable", "pass"):
        yield Difference("verdict", stated.verdict, worst)
    if saved.release is None:
        yield Difference("release", stated.release, RELEASE)
    once_each = {each.id: each.to_dict() for each in stated.packs}
    yield from differences(saved.data["packs"], list(once_each.values()), "packs")
    clauses = (program.clauses.get(each.clause) for each in stated.findings)
    used = {clause.origin.pack for clause in clauses if clause}
    only_additions = not any(change.old for change in packs)
    for pack in packs:
        old, new = pack.old, pack.new
        if old and new and old.sha256 == new.sha256:
            yield Difference(f"packs.{pack.id}.version", old.version, new.version)
        elif new and only_additions and pack.id in used:
            yield Difference(f"packs.{pack.id}", None, new.to_dict())
