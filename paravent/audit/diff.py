"""What changed between two revisions: the inputs, and the findings that follow from them."""

from collections.abc import Iterator

from paravent.audit.diff_model import Change
from paravent.audit.diff_result import Diff, FindingChange, FindingState, InputChange
from paravent.audit.differences import nearly_equal
from paravent.audit.outline import FindingOutline
from paravent.audit.pack_changes import pack_changes
from paravent.audit.revisions import Revision, read_revision
from paravent.audit.saved_report import FileOrData
from paravent.engine import report_model
from paravent.engine.display import path_label
from paravent.engine.program import Clause, Program
from paravent.engine.report import Figure
from paravent.engine.types import Quantity
from paravent.text import verbatim
from paravent.units import parse_unit

_ACCEPTABLE = ("pass", "not_applicable")


def diff(
    program: Program, old: FileOrData, new: FileOrData, old_name: str = "", new_name: str = ""
) -> Diff:
    """Compare two revisions, each a project or a report, as bytes or as data.

    A name gives a file's format. A project is checked under `program`. A report is not run again,
    so one made under other packs shows what it said then. Raises `ProjectError`.
    """
    before, after = read_revision(program, old, old_name), read_revision(program, new, new_name)
    return Diff(
        before,
        after,
        pack_changes(before.packs, after.packs),
        tuple(_inputs(program, before, after)),
        tuple(_findings(program, before, after)),
    )


def _inputs(program: Program, old: Revision, new: Revision) -> Iterator[InputChange]:
    """The inputs that changed. Another unit, or another order of elements, is no change."""
    for path in {**new.as_written, **old.as_written}:
        before, after = old.as_written.get(path), new.as_written.get(path)
        parsed = path in old.in_si and path in new.in_si
        if not nearly_equal(before, after) and not (
            parsed and nearly_equal(old.in_si[path], new.in_si[path])
        ):
            yield InputChange(path, path_label(program, path), before, after)


def _findings(program: Program, old: Revision, new: Revision) -> Iterator[FindingChange]:
    for key in {**new.findings, **old.findings}:
        clause_id, subject = key
        clause = program.clauses.get(clause_id)
        before, after = _state(old.findings.get(key), clause), _state(new.findings.get(key), clause)
        if change := _change(before, after):
            title = clause.origin.caption.label if clause else verbatim(clause_id)
            yield FindingChange(clause_id, subject, change, title, before, after)


def _change(old: FindingState | None, new: FindingState | None) -> Change | None:
    if old is None or new is None:
        return "added" if old is None else "removed"
    if old.verdict == new.verdict:
        return None if nearly_equal(old.details(), new.details()) else "changed"
    if new.verdict == "fail" or (old.verdict in _ACCEPTABLE and new.verdict not in _ACCEPTABLE):
        return "broken"
    # A failure that no longer applies, or now lacks an input, has not been fixed.
    return "mended" if new.verdict == "pass" and old.verdict not in _ACCEPTABLE else "changed"


def _state(finding: FindingOutline | None, clause: Clause | None) -> FindingState | None:
    if finding is None:
        return None
    demand, capacity = _figure(finding.demand, clause), _figure(finding.capacity, clause)
    return FindingState(finding.verdict, demand, capacity, tuple(finding.missing), finding.decided)


def _figure(saved: report_model.Figure | None, clause: Clause | None) -> Figure | None:
    """A saved figure, in the unit that its clause shows it in if the clause is still known."""
    if saved is None or not isinstance(saved.value, int | float):
        return None
    unit = parse_unit(saved.unit)
    if unit is None:
        return None
    kinds = (line.kind for line in clause.requirements) if clause else ()
    matching = (kind for kind in kinds if kind and kind.dimension == unit.dimension)
    kind = next(matching, Quantity(unit.dimension, "", saved.unit))
    return Figure(saved.value * unit.factor, kind)
