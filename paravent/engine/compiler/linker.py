"""Checking every declaration of a set of packs, and assembling the program."""

from collections.abc import Sequence

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.attributes import whole_number
from paravent.engine.compiler.catalogue import Catalogue, Entry
from paravent.engine.compiler.clauses import check_clause, conditions
from paravent.engine.compiler.definitions import Definitions
from paravent.engine.compiler.diagnostics import Diagnostics, too_deep, twice
from paravent.engine.compiler.doubts import with_doubts
from paravent.engine.compiler.expressions import conjunction
from paravent.engine.compiler.generator import generate
from paravent.engine.compiler.inputs import id_input
from paravent.engine.compiler.limits import check_limits
from paravent.engine.compiler.manifests import parse_packs
from paravent.engine.compiler.supplies import check_supply
from paravent.engine.packs import MANIFEST, PackFiles
from paravent.engine.program import (
    Clause,
    Condition,
    Definition,
    DoubtEntry,
    Exemption,
    Input,
    Program,
    Refusal,
    Remark,
    Section,
    Supply,
    Trust,
)
from paravent.grammar.diagnostics import RuleError, Span, rule_error

_RESERVED = ("format", "name", "id")


def link(packs: Sequence[PackFiles]) -> Program:
    """Raises `RuleError` with every fault that does not merely follow from another."""
    faults = Diagnostics()
    program = _link(packs, faults)
    if program is None:
        texts = {pack.path(name): text for pack in packs for name, text in pack.texts.items()}
        raise RuleError(sorted(diagnostic.quoting(texts) for diagnostic in faults.found))
    return program


def _link(packs: Sequence[PackFiles], faults: Diagnostics) -> Program | None:
    parsed = parse_packs(packs, faults)
    catalogue = Catalogue(parsed, faults)
    catalogue.name_elements(faults)
    if faults.found:
        return None
    linker = _Linker(catalogue)
    for entry in catalogue.entries:
        with faults.collecting(entry.declaration.name.span):
            linker.add(entry)
    if not faults.found:
        with faults.collecting(span := Span(packs[-1].path(MANIFEST) if packs else "")):
            try:
                return linker.program()
            except (SyntaxError, MemoryError):
                raise too_deep(span) from None
    return None


class _Linker:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._checker = Definitions(catalogue)
        self._packs = [entry.pack.summary() for entry in catalogue.each("pack")]
        self._sources: dict[str, t.Origin] = {}
        self._sections: dict[str, Section] = {}
        self._conditions: dict[str, tuple[Condition, ...]] = {}
        self._inputs: dict[str, Input] = {}
        self._definitions: dict[str, Definition] = {}
        self._clauses: dict[str, Clause] = {}
        self._doubts: dict[str, DoubtEntry] = {}
        self._remarks: dict[str, Remark] = {}
        self._exemptions: dict[str, Exemption] = {}
        self._trusted: list[Trust] = []
        self._refusals: list[Refusal] = []
        self._supplies: dict[str, Supply] = {}
        self._headlines: dict[str, int] = {}

    def add(self, entry: Entry) -> None:
        name, declaration = entry.name, entry.declaration
        scope, origin = self._checker.scope(entry), self._catalogue.origin(entry)
        match declaration.keyword:
            case "source":
                self._sources[name] = origin
            case "section":
                self._conditions[name] = conditions(scope)
                applies = self._hidden(f"section {name}", entry, self._guard(entry, ()))
                self._sections[name] = Section(name, origin, applies)
            case "choice":
                self._catalogue.choice(entry)
            case "record":
                self._catalogue.record(entry)
            case "input" | "value" | "function" | "table" | "data":
                self._add_readable(entry)
            case "override":
                self._catalogue.find(declaration.name, entry, "value", "function", "table")
            case "clause":
                self._clauses[name] = check_clause(scope, self._conditions.get(entry.section, ()))
            case "doubt":
                self._add_doubt(entry, origin)
            case "notice" | "assumption" | "unchecked":
                guard = self._guard(entry, conditions(scope))
                self._remarks[name] = Remark(
                    name, declaration.keyword, origin, self._hidden(f"remark {name}", entry, guard)
                )
            case "exemption":
                guard = self._guard(entry, conditions(scope))
                shown = self._hidden(f"exemption {name}", entry, guard)
                self._exemptions[name] = Exemption(origin, shown)
            case "trusted":
                self._catalogue.find(declaration.name, entry, "input")
                self._trusted.append(Trust(name, origin, declaration.one("optional") is not None))
            case "refuse":
                self._add_refusal(entry, origin)
            case "supply":
                self._add_supply(entry)

    def _guard(self, entry: Entry, own: tuple[Condition, ...]) -> t.Term:
        inherited = self._conditions.get(entry.section, ())
        return conjunction([condition.term for condition in inherited + own])

    def _hidden(self, name: str, entry: Entry, body: t.Term) -> str:
        owner, _ = self._catalogue.owner(entry.name)
        keyword, origin = entry.declaration.keyword, self._catalogue.origin(entry)
        if owner and keyword not in ("refuse", "supply"):
            raise rule_error(
                origin.span,
                f"Ce nom ne peut pas commencer par celui de l'élément « {owner.name} ».",
                f"This name cannot start with that of the element '{owner.name}'.",
            )
        self._definitions[name] = Definition(
            name, owner, name, (), body.kind, body, origin, keyword
        )
        return name

    def _add_readable(self, entry: Entry) -> None:
        span = entry.declaration.name.span
        found = self._checker.resolve(entry, span)
        if found.key in (_RESERVED[2:] if found.owner else _RESERVED):
            raise rule_error(span, "Ce nom est réservé.", "This name is reserved.")
        if (rank := whole_number(entry.declaration, "headline")) is not None:
            if found.owner or entry.declaration.parameters or found.kind == ty.GROUP:
                raise rule_error(
                    span,
                    "« headline » ne vaut que pour une valeur unique du projet.",
                    "'headline' only suits a single value of the project.",
                )
            self._headlines[found.name] = rank
        if isinstance(found, Definition):
            self._definitions[found.name] = found
            return
        self._inputs[found.name] = found
        if found.element:
            identifier = id_input(found, found.element)
            self._inputs[identifier.name] = identifier
        if found.required and (attribute := entry.declaration.one("required")):
            body = self._checker.scope(entry).typed(attribute.expressions[0], ty.YES_NO)
            self._hidden(found.required, entry, body)

    def _add_doubt(self, entry: Entry, origin: t.Origin) -> None:
        readings = [reading.text for reading in entry.declaration.all("reading") if reading.text]
        if len(readings) != 2:
            raise rule_error(
                origin.span,
                "Un doute nomme deux lectures : écrivez deux lignes « reading ».",
                "A doubt names two readings: write two 'reading' lines.",
            )
        self._doubts[entry.name] = DoubtEntry(entry.name, origin, (readings[0], readings[1]))

    def _add_refusal(self, entry: Entry, origin: t.Origin) -> None:
        self._catalogue.find(entry.declaration.name, entry, "input")
        scope, number = self._checker.scope(entry), len(self._refusals)
        applies = self._hidden(f"refusal {number}", entry, self._guard(entry, conditions(scope)))
        listing = None
        if attribute := entry.declaration.one("listing"):
            names = scope.term(attribute.expressions[0])
            if not isinstance(getattr(names.kind, "item", None), ty.Choice):
                names = scope.typed(attribute.expressions[0], ty.ListOf(ty.TEXT))
            listing = self._hidden(f"listing {number}", entry, names)
        self._refusals.append(Refusal(entry.name, origin, applies, listing))

    def _add_supply(self, entry: Entry) -> None:
        earlier = next(each for each in self._catalogue.each("supply") if each.name == entry.name)
        if earlier is not entry:
            raise twice(entry.declaration.name, earlier.declaration.name)
        self._supplies[entry.name] = check_supply(
            self._checker.scope(entry),
            lambda part, term: self._hidden(f"supply {entry.name} {part}", entry, term),
        )

    def program(self) -> Program:
        inputs, definitions = self._inputs, self._definitions
        check_limits(inputs, definitions)
        mentions = {
            **{name: t.mentions(each.default) for name, each in inputs.items() if each.default},
            **{name: t.mentions(each.body) for name, each in definitions.items()},
            **{name: t.mentions(*each.terms()) for name, each in self._clauses.items()},
        }
        entries: dict[str, Input | Definition] = {**inputs, **definitions}
        clauses = {
            name: with_doubts(clause, self._doubts.keys(), entries, mentions)
            for name, clause in self._clauses.items()
        }
        return Program(
            tuple(self._packs),
            self._sources,
            self._sections,
            inputs,
            definitions,
            clauses,
            self._doubts,
            self._remarks,
            self._exemptions,
            tuple(self._trusted),
            tuple(self._refusals),
            self._supplies,
            tuple(sorted(self._headlines, key=self._headlines.__getitem__)),
            mentions,
            generate(inputs, definitions, clauses),
        )
