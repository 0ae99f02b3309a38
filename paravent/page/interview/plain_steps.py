"""A step of one field for each question that no step of the packs asks, so that any pack works."""

from collections.abc import Container, Iterator, Sequence

from paravent.engine import types as ty
from paravent.engine.display import label_at
from paravent.engine.guidance import Step, StepField
from paravent.engine.program import Input
from paravent.intake.model.fields import evidence_inputs
from paravent.page.interview.draft import Draft, Holder
from paravent.page.interview.messages import Progress
from paravent.text import NO_TEXT, SEMICOLON, Text, linked

_MARK = "="
"""Starts the name of such a step, which goes on with its input's name."""
_WHERE = Text(
    "Sur les plans, ou sur la fiche technique du produit.",
    "On the plans, or the product's data sheet.",
)
_WHO = Text(
    "L'auteur des plans, ou le fournisseur du produit.",
    "Whoever drew the plans, or the product's supplier.",
)
_ONLY_IF_DESCRIBED = Text(
    "Seul ce qui est décrit est vérifié.", "Only what is described is checked."
)


def plain_steps(
    draft: Draft, progress: Progress, wanted: Sequence[str], taken: Container[str]
) -> Iterator[tuple[Step, Holder]]:
    """The steps that were answered before, then those of the `wanted` paths that are not `taken`.

    Packs with no step of their own also get one for each list.
    """
    program = draft.program
    lists = [name for name, entry in program.inputs.items() if entry.element]
    holders = {each.path: each for name in (None, *lists) for each in draft.holders(name)}
    keys = (key.removeprefix(_MARK).partition("@") for key in progress.seen if key[:1] == _MARK)
    earlier = [f"{at}.{name.partition('.')[2]}" if at else name for name, _, at in keys]
    for path in dict.fromkeys((*earlier, *wanted, *([] if program.guidance.steps else lists))):
        name, identifier = program.locate(path)
        entry = program.inputs.get(name)
        holder = holders.get(f"{path.partition('.')[0]}.{identifier}" if identifier else "")
        if entry is None or holder is None or path in taken or entry.kind == ty.GROUP:
            continue
        # Rows cannot say which element a list that is already given lacks.
        if not (entry.element and path in wanted and draft.holders(path)):
            yield _step(draft, entry, path, path in wanted), holder


def _step(draft: Draft, entry: Input, path: str, wanted: bool) -> Step:
    program, supply = draft.program, draft.program.supplies.get(entry.name)
    alternatives = (
        each for each in program.alternatives.get(entry.name, ()) if each.kind != ty.GROUP
    )
    return Step(
        _MARK + entry.name,
        entry.origin._replace(caption=ty.Caption(label_at(draft.evaluation, path)), section=""),
        None,
        "",
        _why(draft, path),
        _WHERE,
        _WHO,
        "",
        (StepField((entry.name,), None, NO_TEXT),),
        tuple(each.name for each in alternatives),
        (),
        shared=False,
        optional=entry.element is not None and not wanted,
        proof=bool(supply and not supply.direction) or entry.name in evidence_inputs(program),
        shows_schedule=False,
    )


def _why(draft: Draft, path: str) -> Text:
    titles = dict.fromkeys(each.title for each in draft.report.findings if path in each.missing)
    fr, en = linked(list(titles)[:3], SEMICOLON)
    return Text(f"Pour vérifier : {fr}.", f"To check: {en}.") if titles else _ONLY_IF_DESCRIBED
