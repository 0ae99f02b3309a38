"""Which inputs can still concern a project, once a few of them are given."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.guidance import GUIDANCE_KEYWORDS
from paravent.engine.memo import Facts
from paravent.engine.program import Input, Program, reachable
from paravent.engine.trace import Trace
from paravent.engine.unknown import missing


def inputs_behind(program: Program, word: str) -> list[Input]:
    """The choice inputs whose name ends in `word`, or that a value of that name derives from."""

    def choices(names: set[str]) -> list[Input]:
        found = (entry for name, entry in program.inputs.items() if name in names)
        return [each for each in found if isinstance(each.kind, ty.Choice) and not each.owner]

    named = {name for name in (*program.inputs, *program.definitions) if name.endswith(f".{word}")}
    if direct := choices(named):
        return direct
    sources = choices(reachable(program.mentions, named))
    # What a refusal ties to them counts too, as a country is tied to a department.
    tied = (each.applies for each in program.refusals if program.inputs[each.input] in sources)
    return sources + [e for e in choices(reachable(program.mentions, tied)) if e not in sources]


def implied(program: Program, facts: Facts, among: Iterable[Input]) -> dict[str, str]:
    """The choices not yet given of which the packs allow a single option, with that option."""
    found = {}
    for entry in among:
        name = entry.name
        if name not in facts and isinstance(entry.kind, ty.Choice) and not entry.default:
            options = entry.kind.options
            left = [each for each in options if not _refused(program, {**facts, name: each})]
            if len(left) == 1:
                found[name] = left[0]
    return found


def _refused(program: Program, facts: Facts, only: str | None = None) -> set[str]:
    """The inputs of the whole project that the packs refuse; with `only`, no other is looked at."""
    wanted = (each for each in program.refusals if only in (None, each.input))
    refusals = (each for each in wanted if not program.inputs[each.input].owner)
    return {refusal.input for refusal, _ in Evaluation(program, facts).refused(refusals)}


def relevant_inputs(program: Program, facts: Facts) -> set[str]:
    """The inputs that some rule may still read, with their parents. Defaults count as given."""
    walker = _RuleWalker(program, facts)
    for clause in program.clauses.values():
        if all(walker.known_truth(each.term) is not False for each in clause.conditions):
            walker.read(clause.subject)
            walker.enter(*clause.terms())
            if rule := program.derivations.get(clause.id):
                for name in (rule.list_name, *rule.definitions):
                    walker.read(name)
    for name, definition in program.definitions.items():
        is_value = definition.keyword in ("value", "table", "data", "function")
        unshown_list = isinstance(definition.kind, ty.ListOf) and definition.show in ("", "picture")
        reported = is_value and not (definition.owner or definition.parameters or unshown_list)
        if reported and walker.concerns(definition.origin.section):
            walker.read(name)
    guidance = {n for n, each in program.definitions.items() if each.keyword in GUIDANCE_KEYWORDS}
    read_by_rules = {
        n for user, names in program.mentions.items() if user not in guidance for n in names
    }
    kept = {name for name in walker.seen if name in program.inputs}
    for name, entry in program.inputs.items():
        descriptive = name not in read_by_rules and not program.members(entry)
        if descriptive and walker.concerns(entry.origin.section):
            kept.add(name)
    kept = {name for name in kept - walker.refused if _has_its_list(program, name, kept)}
    return kept | _parents(kept)


def usual_inputs(program: Program, facts: Facts) -> set[str]:
    """The relevant inputs, less those that the packs call unusual here and no finding asks for."""
    evaluation, functions = Evaluation(program, facts), program.runtime.functions
    pending = [
        program.inputs[name]
        for name, about in program.guidance.descriptions.items()
        if any(functions[each](evaluation.memo) is True for each in about.unusual)
    ]
    unusual = set()
    while pending:
        unusual.add((entry := pending.pop()).name)
        pending += program.members(entry)
    asked = {program.locate(path)[0] for each in findings(evaluation) for path in each.missing}
    return relevant_inputs(program, facts) - (unusual - asked - _parents(asked))


def _parents(names: Iterable[str]) -> set[str]:
    return {name[:end] for name in names for end, letter in enumerate(name) if letter == "."}


def _has_its_list(program: Program, name: str, kept: set[str]) -> bool:
    owner = program.inputs[name].owner
    return owner is None or owner.list_name in kept


class _RuleWalker:
    """Follows the rules' terms, except into branches that the facts rule out.

    `given` is never unknown, so a test is decided only if it comes out the same with every open
    input absent and with every one present.
    """

    def __init__(self, program: Program, facts: Facts) -> None:
        self.program = program
        self.seen: set[str] = set()
        self._truths: dict[int, bool | None] = {}
        """By the id of a term, which the program keeps alive."""
        present = dict(self._open_inputs(facts))
        refusable = present.keys() & {each.input for each in program.refusals}
        self.refused = {
            name for name in refusable if _refused(program, {**facts, name: present[name]}, name)
        }
        present = {slot: value for slot, value in present.items() if slot not in self.refused}
        self.evaluations = Evaluation(program, facts), Evaluation(program, {**facts, **present})

    def _open_inputs(self, facts: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
        for entry in self.program.inputs.values():
            if entry.owner or entry.slot in facts or isinstance(entry.kind, ty.Element):
                continue
            if entry.element:
                yield entry.slot, ()
            elif not entry.default:
                yield entry.slot, missing(entry.name)

    def concerns(self, section: str) -> bool:
        found, definitions = self.program.sections.get(section), self.program.definitions
        return not found or self.known_truth(definitions[found.applies].body) is not False

    def known_truth(self, term: t.Term) -> bool | None:
        if id(term) not in self._truths:
            self._truths[id(term)] = self._truth(term)
        return self._truths[id(term)]

    def _truth(self, term: t.Term) -> bool | None:
        if isinstance(term, t.Apply) and term.operator in ("and", "or", "not"):
            parts = [self.known_truth(each) for each in term.operands]
            if term.operator == "not":
                return None if parts[0] is None else not parts[0]
            decisive = term.operator == "or"
            return decisive if decisive in parts else None if None in parts else not decisive
        if any(isinstance(each, t.Local) for each in t.descendants(term)):
            return None
        absent, present = (Trace(each, term, {}).value for each in self.evaluations)
        return absent if absent is present and isinstance(absent, bool) else None

    def read(self, name: str) -> None:
        if name in self.seen:
            return
        self.seen.add(name)
        if definition := self.program.definitions.get(name):
            self.enter(definition.body)
        elif (entry := self.program.inputs.get(name)) and entry.default:
            self.enter(entry.default)

    def enter(self, *terms: t.Term) -> None:
        for term in terms:
            if isinstance(term, t.Read | t.Probe | t.Call):
                self.read(term.name)
            if isinstance(term, t.If) and (test := self.known_truth(term.condition)) is not None:
                self.enter(term.condition, term.then if test else term.otherwise)
            elif isinstance(term, t.Apply) and term.operator in ("and", "or"):
                decisive = term.operator == "or"
                deciding = [each for each in term.operands if self.known_truth(each) is decisive]
                self.enter(*(deciding[:1] or term.operands))
            else:
                self.enter(*t.children(term))
