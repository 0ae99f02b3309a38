"""What changed between two revisions: the inputs, and the findings that follow from them."""

from collections.abc import Iterator, Mapping
from typing import Any

from paravent.audit.diff_result import Change, Diff, FindingChange, InputChange, State
from paravent.audit.differences import same
from paravent.audit.pack_changes import pack_changes
from paravent.audit.revisions import Revision, read_revision
from paravent.audit.saved_report import Source
from paravent.engine.display import path_label
from paravent.engine.program import Clause, Program
from paravent.engine.report import Figure
from paravent.engine.types import Quantity
from paravent.text import verbatim
from paravent.units import parse_unit

__all__ = ["Diff", "diff"]

_CLEAR = ("pass", "not_applicable")


def diff(
    program: Program, old: Source, new: Source, old_name: str = "", new_name: str = ""
) -> Diff:
    """Each side is a project or a report, as bytes or as data; its name gives a file's format.

    A project is checked under `program`. A report is taken at its word, so that one made under
    other packs shows what it said then. Raises `ProjectError`.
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
    """`110 cm` for `1.1 m` is no change, nor is another order of a list's elements."""
    for path in {**new.written, **old.written}:
        before, after = old.written.get(path), new.written.get(path)
        read = path in old.meant and path in new.meant
        if not same(before, after) and not (read and same(old.meant[path], new.meant[path])):
            yield InputChange(path, path_label(program, path), before, after)


def _findings(program: Program, old: Revision, new: Revision) -> Iterator[FindingChange]:
    for key in {**new.findings, **old.findings}:
        clause = program.clauses.get(key[0])
        before, after = _state(old.findings.get(key), clause), _state(new.findings.get(key), clause)
        if change := _change(before, after):
            title = clause.origin.caption.label if clause else verbatim(key[0])
            yield FindingChange(*key, change, title, before, after)


def _change(old: State | None, new: State | None) -> Change | None:
    if old is None or new is None:
        return "added" if old is None else "removed"
    if old.verdict == new.verdict:
        figures = [[each and each.value for each in (s.demand, s.capacity)] for s in (old, new)]
        alike = all(map(same, *figures)) and (old.missing, old.decided) == (
            new.missing,
            new.decided,
        )
        return None if alike else "changed"
    if new.verdict == "fail" or (old.verdict in _CLEAR and new.verdict not in _CLEAR):
        return "broken"
    # A failure that no longer applies, or now lacks an input, has been put aside and not mended.
    return "mended" if new.verdict == "pass" and old.verdict not in _CLEAR else "changed"


def _state(finding: Mapping[str, Any] | None, clause: Clause | None) -> State | None:
    if finding is None:
        return None
    decision, missing = finding.get("decision"), finding["missing"]
    return State(
        finding["verdict"],
        _figure(finding["demand"], clause),
        _figure(finding["capacity"], clause),
        tuple(map(str, missing)) if isinstance(missing, list) else (),
        isinstance(decision, Mapping) and not decision.get("lapsed"),
    )


def _figure(saved: Any, clause: Clause | None) -> Figure | None:
    """In the unit that the clause shows it in, if the clause is still known."""
    if not saved or saved["value"].__class__ not in (int, float):
        return None
    written = str(saved.get("unit", ""))
    unit = parse_unit(written)
    if unit is None:
        return None
    kinds = (line.kind for line in clause.requirements) if clause else ()
    fitting = (kind for kind in kinds if kind and kind.dimension == unit.dimension)
    return Figure(
        saved["value"] * unit.factor, next(fitting, Quantity(unit.dimension, "", written))
    )
