"""Gathering the values, the questions and the notes of an evaluation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from paravent.engine.citations import cited_text
from paravent.engine.display import in_words, label_at
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import ASSUMED, FIRST_PASS, NO_FIRST_PASS, derived_elements
from paravent.engine.program import Program
from paravent.engine.regulations import regulations
from paravent.engine.report import Details, Figure, Finding, Note, Question
from paravent.engine.types import OPTIONAL_GROUP, YES_NO
from paravent.engine.values import gather_values
from paravent.spelling import nearest
from paravent.text import NO_TEXT, Text, linked, lowered


def assess(evaluation: Evaluation, found: Sequence[Finding]) -> Details:
    """The details around the findings, which must be all that was evaluated so far."""
    program = evaluation.program
    values, exhibits = gather_values(evaluation)
    assumptions = list(_default_notes(evaluation))
    notices = list(_edition_notices(program))
    notes: dict[str, list[Note]] = {"assumption": assumptions, "notice": notices, "unchecked": []}
    for applies, remarks in _remarks_by_section(program).items():
        if applies is None or evaluation.value(applies) is True:
            for shown, kind, note in remarks:
                if evaluation.value(shown) is True:
                    notes[kind].append(note)
    doubts = {name for finding in found for name in finding.doubts}
    return Details(
        evaluation,
        values,
        _questions(evaluation, found),
        tuple(assumptions),
        tuple(notices),
        tuple(notes["unchecked"]),
        tuple(doubt for doubt in program.doubts.values() if doubt.id in doubts),
        exhibits,
        regulations(program, found, notices),
    )


def _edition_notices(program: Program) -> Iterator[Note]:
    if earlier := ", ".join(f"{pack.id} {pack.version}" for pack in program.packs if pack.edition):
        text = Text(
            "Un jeu de règles local impose une édition antérieure, sans les vérifications ajoutées "
            f"depuis, de : {earlier}. Mettez ce jeu local à jour.",
            "A local pack calls for an earlier edition, without the checks added since, of: "
            f"{earlier}. Bring that local pack up to date.",
        )
        yield Note("packs.earlier_edition", text, NO_TEXT)


@lru_cache(maxsize=8)
def _remarks_by_section(program: Program) -> dict[str | None, list[tuple[str, str, Note]]]:
    """The condition of a section -> the condition, kind and note of each of its remarks."""
    grouped: dict[str | None, list[tuple[str, str, Note]]] = {}
    for each in program.remarks.values():
        section = program.sections.get(each.origin.section)
        note = Note(each.id, each.origin.caption.label, cited_text(each.origin.citations))
        kind = "notice" if each.kind == "exemption" else each.kind
        grouped.setdefault(section and section.applies, []).append((each.shown, kind, note))
    return grouped


def _default_notes(evaluation: Evaluation) -> Iterator[Note]:
    program = evaluation.program
    assumed: dict[str, tuple[str, Any]] = {}
    for each in evaluation.readings():
        assumed = each.memo.get(ASSUMED, {}) | assumed
    assumed = evaluation.facts.get(FIRST_PASS, NO_FIRST_PASS).assumed | assumed
    for path, (name, value) in sorted(assumed.items()):
        # A computed list or an element is not hashable, so its note cannot be cached.
        hashable = value.__class__ in (float, bool, str) or value == ()
        note = _cached_default_note if hashable else _default_note
        yield note(program, path, label_at(evaluation, path), name, value)


def _default_note(program: Program, path: str, label: Text, name: str, value: Any) -> Note:
    entry = program.inputs[name]
    figure = Figure(value, YES_NO if entry.kind == OPTIONAL_GROUP else entry.kind)
    shown = in_words(figure)
    text = Text(f"{label.fr} : {shown.fr}, par défaut.", f"{label.en}: {shown.en}, by default.")
    return Note(path, text, cited_text(entry.origin.citations), figure)


_cached_default_note = lru_cache(maxsize=1024, typed=True)(_default_note)


def _questions(evaluation: Evaluation, found: Sequence[Finding]) -> tuple[Question, ...]:
    """The missing inputs, ranked by the findings that wait for each, then for it alone."""
    waiting: dict[str, list[str]] = {}
    for finding in found:
        for path in finding.missing:
            waiting.setdefault(path, []).append(finding.key)
    if not waiting:
        return ()
    alone = Counter(finding.missing[0] for finding in found if len(finding.missing) == 1)
    ranked = sorted(waiting, key=lambda path: (-len(waiting[path]), -alone[path]))
    return tuple(_question(evaluation, path, tuple(waiting[path])) for path in ranked)


def _question(evaluation: Evaluation, path: str, findings: tuple[str, ...]) -> Question:
    program = evaluation.program
    name, _ = program.locate(path)
    label, others = label_at(evaluation, path), program.alternatives.get(name)
    if hint := _wrong_id_hint(evaluation, path):
        label = Text(f"{label.fr} ({hint.fr})", f"{label.en} ({hint.en})")
    if not others:
        return Question(path, label, findings)
    fr, en = linked((lowered(each.origin.caption.label) for each in others), Text(", ou ", ", or "))
    prefix = path[: path.rfind(".") + 1]
    paths = tuple(prefix + each.name.rpartition(".")[2] for each in others)
    return Question(path, Text(f"{label.fr} (ou {fr})", f"{label.en} (or {en})"), findings, paths)


def _wrong_id_hint(evaluation: Evaluation, path: str) -> Text | None:
    """What to do instead of answering, for an element that seems meant for a derived one."""
    program, list_name = evaluation.program, path.partition(".")[0]
    name, identifier = program.locate(path)
    rules = [e for e in program.derivations_by_list.get(list_name, ()) if e.key_input == name]
    if not (rules and identifier):
        return None
    paths = (each.partition(".") for each in derived_elements(evaluation.facts))
    ids = (each for listed, _, each in paths if listed == list_name)
    near = ", ".join(nearest(identifier, islice(ids, 200)))
    if any(rule.may_name(identifier) for rule in rules):
        absent = Text(
            "ou retirez cet élément, qui ne se déduit pas de ce projet",
            "or remove this element, which does not follow from this project",
        )
        nearby = Text(f" ; repères voisins : {near}", f"; nearest ids: {near}") if near else NO_TEXT
        return Text(absent.fr + nearby.fr, absent.en + nearby.en)
    return Text(f"ou corrigez le repère : {near}", f"or correct the id: {near}") if near else None
