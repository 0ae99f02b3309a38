"""The differences between two revisions, as data and in a reader's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from paravent.audit.pack_changes import PackChange, edition_words
from paravent.audit.quoting import lines, quoted, verdict_word
from paravent.audit.revisions import Revision
from paravent.engine.display import digits_apart, show
from paravent.engine.evaluation import Verdict
from paravent.engine.report import Figure
from paravent.engine.serialising import figure_data
from paravent.text import NO_TEXT, Language, Text, joined

FORMAT = 1

Change = Literal["broken", "mended", "added", "removed", "changed"]

_HEADINGS: dict[Change, Text] = {
    "broken": Text("Constats dégradés", "Findings broken"),
    "mended": Text("Constats corrigés", "Findings mended"),
    "added": Text("Constats ajoutés", "Findings added"),
    "removed": Text("Constats retirés", "Findings removed"),
    "changed": Text("Autres constats modifiés", "Other findings changed"),
}
_BY_DECISION = Text("par décision", "by decision")


class State(NamedTuple):
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    missing: tuple[str, ...]
    decided: bool

    def to_dict(self) -> dict[str, Any]:
        figures = {"demand": figure_data(self.demand), "capacity": figure_data(self.capacity)}
        return {**self._asdict(), **figures, "missing": list(self.missing)}


class InputChange(NamedTuple):
    """Values are as written; None where the input is not given."""

    path: str
    label: Text
    old: Any
    new: Any


class FindingChange(NamedTuple):
    clause: str
    subject: str
    change: Change
    title: Text
    old: State | None
    new: State | None


@dataclass(frozen=True)
class Diff:
    old: Revision
    new: Revision
    packs: tuple[PackChange, ...]
    inputs: tuple[InputChange, ...]
    findings: tuple[FindingChange, ...]

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return {
            "format": FORMAT,
            "old": _side(self.old),
            "new": _side(self.new),
            "packs": [change.to_dict("old", "new") for change in self.packs],
            "inputs": [{**each._asdict(), "label": each.label.say(lang)} for each in self.inputs],
            "findings": [
                {
                    **each._asdict(),
                    "title": each.title.say(lang),
                    "old": each.old and each.old.to_dict(),
                    "new": each.new and each.new.to_dict(),
                }
                for each in self.findings
            ],
        }

    def to_text(self, lang: Language = "fr") -> str:
        return lines((*self._summary(), *self._inputs(), *self._findings()), lang)

    def _summary(self) -> Iterator[Text]:
        verdicts = (verdict_word(side.verdict) for side in (self.old, self.new))
        yield _step(Text("Verdict", "Verdict"), *verdicts)
        sides = (self.old, Text("l'ancien", "the old")), (self.new, Text("le nouveau", "the new"))
        for side, which in sides:
            if not side.intact:
                yield Text(
                    f"Attention : {which.fr} rapport a été altéré. Voir « paravent verify ».",
                    f"Warning: {which.en} report was altered. See 'paravent verify'.",
                )
        for name, old, new in self.packs:
            label = Text(f"Jeu de règles {name}", f"Pack {name}")
            yield _step(label, edition_words(old), edition_words(new))

    def _inputs(self) -> Iterator[Text]:
        if not self.inputs:
            yield Text("\nAucune donnée n'a changé.", "\nNo input changed.")
            return
        yield _heading(Text("Données modifiées", "Inputs changed"), len(self.inputs))
        for path, _, old, new in self.inputs:
            yield _step(Text(f"  {path}", f"  {path}"), quoted(old, new), quoted(new, old))

    def _findings(self) -> Iterator[Text]:
        if not self.findings:
            yield Text("\nAucun constat n'a changé.", "\nNo finding changed.")
        for change, heading in _HEADINGS.items():
            if group := [each for each in self.findings if each.change == change]:
                yield _heading(heading, len(group))
            for each in group:
                name = f"  {each.clause} @ {each.subject}"
                yield Text(f"{name} — {each.title.fr}", f"{name} — {each.title.en}")
                states = joined((_state(state) for state in (each.old, each.new) if state), " → ")
                yield Text(f"      {states.fr}", f"      {states.en}")


def _side(revision: Revision) -> dict[str, Any]:
    return {name: getattr(revision, name) for name in ("verdict", "fingerprint", "intact")}


def _heading(title: Text, count: int) -> Text:
    return Text(f"\n{title.fr} ({count}) :", f"\n{title.en} ({count}):")


def _step(label: Text, old: Text, new: Text) -> Text:
    return Text(f"{label.fr} : {old.fr} → {new.fr}", f"{label.en}: {old.en} → {new.en}")


def _state(state: State) -> Text:
    detail, demand, capacity = NO_TEXT, state.demand, state.capacity
    if state.missing:
        detail = Text(*[f"({', '.join(state.missing)})"] * 2)
    elif demand and capacity:
        digits = digits_apart(demand.value, capacity.value)
        detail = Text(
            f"({show(*demand, 'fr', digits)} pour {show(*capacity, 'fr', digits)})",
            f"({show(*demand, 'en', digits)} against {show(*capacity, 'en', digits)})",
        )
    return joined((verdict_word(state.verdict), _BY_DECISION if state.decided else NO_TEXT, detail))
