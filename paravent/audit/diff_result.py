"""The result of `diff`, as JSON data and as text."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from paravent.audit import diff_model as model
from paravent.audit.diff_model import Change
from paravent.audit.pack_changes import PackChange, version_text
from paravent.audit.quoting import indented, printable_lines, quoted, verdict_word
from paravent.audit.revisions import Revision
from paravent.engine.display import digits_apart, in_words
from paravent.engine.evaluation import Verdict
from paravent.engine.report import Figure
from paravent.engine.report_json import figure_model
from paravent.reports.wording import verdict_words
from paravent.text import NO_TEXT, Language, Text, joined, lowered, verbatim

_HEADINGS: dict[Change, Text] = {
    "broken": Text("Constats dégradés", "Findings broken"),
    "mended": Text("Constats corrigés", "Findings fixed"),
    "added": Text("Constats ajoutés", "Findings added"),
    "removed": Text("Constats retirés", "Findings removed"),
    "changed": Text("Autres constats modifiés", "Other findings changed"),
}
_BY_DECISION = Text("par décision", "by decision")


class FindingState(NamedTuple):
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    missing: tuple[str, ...]
    decided: bool

    def details(self) -> tuple[Any, ...]:
        """What can change while the verdict stays the same."""
        figures = (each and each.value for each in (self.demand, self.capacity))
        return *figures, self.missing, self.decided

    def to_model(self) -> model.State:
        return model.State(
            verdict=self.verdict,
            demand=self.demand and figure_model(self.demand),
            capacity=self.capacity and figure_model(self.capacity),
            missing=list(self.missing),
            decided=self.decided,
        )


class InputChange(NamedTuple):
    """An input that changed, with its values as written; None where it is not given."""

    path: str
    label: Text
    old: Any
    new: Any


class FindingChange(NamedTuple):
    clause: str
    subject: str
    change: Change
    title: Text
    old: FindingState | None
    new: FindingState | None


@dataclass(frozen=True)
class Diff:
    old: Revision
    new: Revision
    packs: tuple[PackChange, ...]
    inputs: tuple[InputChange, ...]
    findings: tuple[FindingChange, ...]

    def to_model(self, lang: Language = "fr") -> model.Diff:
        return model.Diff(
            format=model.FORMAT,
            old=_revision_model(self.old),
            new=_revision_model(self.new),
            packs=list(self.packs),
            inputs=[
                model.InputChange(path=path, label=label.say(lang), old=old, new=new)
                for path, label, old, new in self.inputs
            ],
            findings=[
                model.FindingChange(
                    clause=each.clause,
                    subject=each.subject,
                    change=each.change,
                    title=each.title.say(lang),
                    old=each.old and each.old.to_model(),
                    new=each.new and each.new.to_model(),
                )
                for each in self.findings
            ],
        )

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return self.to_model(lang).to_dict()

    def to_text(self, lang: Language = "fr") -> str:
        return printable_lines((*self._summary(), *self._inputs(), *self._findings()), lang)

    def _summary(self) -> Iterator[Text]:
        verdicts = (lowered(verdict_words(s.verdict, s.by_decision)) for s in (self.old, self.new))
        yield _old_to_new(Text("Verdict", "Verdict"), *verdicts)
        sides = (self.old, Text("l'ancien", "the old")), (self.new, Text("le nouveau", "the new"))
        for side, which in sides:
            if not side.intact:
                yield Text(
                    f"Attention : {which.fr} rapport a été altéré. Voir « paravent verify ».",
                    f"Warning: {which.en} report was altered. See 'paravent verify'.",
                )
        for pack in self.packs:
            label = Text(f"Jeu de règles {pack.id}", f"Pack {pack.id}")
            yield _old_to_new(label, version_text(pack.old), version_text(pack.new))

    def _inputs(self) -> Iterator[Text]:
        if not self.inputs:
            yield from (NO_TEXT, Text("Aucune donnée n'a changé.", "No input changed."))
            return
        yield from _heading(Text("Données modifiées", "Inputs changed"), len(self.inputs))
        for path, _, old, new in self.inputs:
            yield _old_to_new(verbatim(f"  {path}"), quoted(old, new), quoted(new, old))

    def _findings(self) -> Iterator[Text]:
        if not self.findings:
            yield from (NO_TEXT, Text("Aucun constat n'a changé.", "No finding changed."))
        for change, heading in _HEADINGS.items():
            if group := [each for each in self.findings if each.change == change]:
                yield from _heading(heading, len(group))
            for each in group:
                name = f"  {each.clause} @ {each.subject}"
                yield Text(f"{name} — {each.title.fr}", f"{name} — {each.title.en}")
                states = (_state_text(state) for state in (each.old, each.new) if state)
                yield indented(joined(states, " → "), 6)


def _revision_model(revision: Revision) -> model.Revision:
    return model.Revision(
        verdict=revision.verdict,
        by_decision=revision.by_decision,
        fingerprint=revision.fingerprint,
        intact=revision.intact,
    )


def _heading(title: Text, count: int) -> tuple[Text, Text]:
    return NO_TEXT, Text(f"{title.fr} ({count}) :", f"{title.en} ({count}):")


def _old_to_new(label: Text, old: Text, new: Text) -> Text:
    return Text(f"{label.fr} : {old.fr} → {new.fr}", f"{label.en}: {old.en} → {new.en}")


def _state_text(state: FindingState) -> Text:
    detail, demand, capacity = NO_TEXT, state.demand, state.capacity
    if state.missing:
        detail = verbatim(f"({', '.join(state.missing)})")
    elif demand and capacity:
        digits = digits_apart(demand.value, capacity.value)
        needed, provided = in_words(demand, digits), in_words(capacity, digits)
        detail = Text(f"({needed.fr} pour {provided.fr})", f"({needed.en} against {provided.en})")
    return joined((verdict_word(state.verdict), _BY_DECISION if state.decided else NO_TEXT, detail))
