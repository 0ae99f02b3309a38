"""A project being answered: its values as typed, and their evaluation."""

from functools import cached_property
from typing import Any, NamedTuple

from paravent.checking import check_project
from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.evaluation import Evaluation
from paravent.engine.guidance import Setting
from paravent.engine.memo import DERIVED, FIRST_PASS, NO_FIRST_PASS, PATH, Derived, Memo, is_derived
from paravent.engine.program import Input, Program
from paravent.engine.report import Report
from paravent.engine.unknown import Unknown
from paravent.intake import limits
from paravent.intake.model.fields import NONE
from paravent.intake.model.overlay import id_key
from paravent.intake.model.validation import validate
from paravent.intake.readers.document import ParsedFile
from paravent.intake.values.quantities import unambiguous
from paravent.page.form.questions import asked_now
from paravent.units import known_unit

Json = dict[str, Any]


class Holder(NamedTuple):
    """The project itself, or one of its elements."""

    path: str
    """Such as `openings.door`; empty for the project."""
    given: Json
    memo: Memo | None

    @property
    def derived(self) -> Derived | None:
        return None if self.memo is None else self.memo.get(DERIVED)

    def derives(self, entry: Input) -> bool:
        """Whether the rules give it that input, which is then no question."""
        return self.memo is not None and is_derived(self.memo, entry.slot)

    def path_of(self, entry: Input) -> str:
        return f"{self.path}.{entry.key}" if self.path else entry.key

    def get(self, entry: Input) -> Any:
        if "." not in entry.key:
            return self.given.get(entry.key)
        found: Any = self.given
        for key in entry.key.split("."):
            found = found.get(key) if isinstance(found, dict) else None
        return found

    def set(self, entry: Input, value: Any) -> None:
        """Set a value, or clear it with None. A record stays, since it may be an answer itself."""
        *parents, last = entry.key.split(".")
        record = self.given
        for key in parents:
            if not isinstance(record.get(key), dict):
                if value is None:
                    return
                record[key] = {}
            record = record[key]
        if value is None:
            record.pop(last, None)
        else:
            record[last] = value


class Draft:
    """The evaluation is that of the project when the draft was made, without its faulty values."""

    def __init__(self, program: Program, project: Json) -> None:
        self.program, self.project = program, project
        self._valid, self.faults = validate(program, ParsedFile(project))
        self.evaluation = Evaluation(program, self._valid.facts)
        self.root = Holder("", project, None)
        self._holders = {
            name: self._paired(name) for name, entry in program.inputs.items() if entry.element
        }

    def _paired(self, list_name: str) -> list[Holder]:
        """Each element with what the project types for it. A derived one may have only its id."""
        valid = map(id_key, self._valid.given.get(list_name) or ())
        typed = dict(zip(valid, self.project.get(list_name, ()), strict=False))
        holders = [
            Holder(memo[PATH], typed.get(id_key(memo), {"id": memo["id"]}), memo)
            for memo in self.evaluation.elements(list_name)
        ]
        # Derived elements keep the rules' order, whichever of them were answered first.
        derived = self.evaluation.facts.get(FIRST_PASS, NO_FIRST_PASS).elements
        ranks = {path: rank for rank, path in enumerate(derived)}
        return sorted(holders, key=lambda each: ranks.get(each.path, -1))

    @cached_property
    def report(self) -> Report:
        return check_project(self.program, self._valid, remedies=False)

    @cached_property
    def asked(self) -> dict[str, None]:
        """The paths to ask for now, in order. They need the findings alone, not a whole report."""
        return dict.fromkeys(asked_now(self.evaluation, self.report.findings))

    def holders(self, list_name: str | None) -> list[Holder]:
        """The elements of a list; with no list, the project."""
        return [self.root] if list_name is None else self._holders[list_name]

    def compute(self, name: str, holder: Holder) -> Any:
        """A condition or a value of a step or an offer."""
        arguments = () if holder.memo is None else (holder.memo,)
        return self.program.runtime.functions[name](self.evaluation.memo, *arguments)

    def value_of(self, setting: Setting, holder: Holder) -> Any:
        """The value that a setting gives, as a project writes it; None if it is unknown."""
        if setting.value is None:
            return {}
        return _written(
            self.compute(setting.value, holder), self.program.inputs[setting.input].kind
        )


def _written(value: Any, kind: ty.Type) -> Any:
    if isinstance(value, Unknown):
        return None
    match kind:
        case ty.Quantity():
            figure = unambiguous(value / known_unit(kind.unit).factor)
            return f"{figure} {unit_symbol(kind.unit, 'en')}".strip()
        case ty.ListOf():
            return [_written(each, kind.item) for each in value]
        case ty.Element():
            return value["id"]
    return NONE if kind == ty.OPTIONAL_GROUP else str(value) if kind == ty.DATE else value


def free_id(wanted: str, elements: list[Json]) -> str:
    """The id, shortened and numbered if need be so that no element has it."""
    taken = {str(each.get("id")).casefold() for each in elements}
    stem = wanted[: limits.ID_LENGTH.maximum - 5].strip()
    numbered = (f"{stem} {number}".strip() for number in range(2 if stem else 1, len(taken) + 3))
    return next(each for each in (stem, *numbered) if each and each.casefold() not in taken)
