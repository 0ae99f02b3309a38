"""Checking every declaration of a set of packs, and assembling the program."""

from collections.abc import Sequence
from dataclasses import replace

from paravent.engine import program as p
from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.attributes import is_tabulated, whole_number
from paravent.engine.compiler.catalogue import Catalogue
from paravent.engine.compiler.clauses import check_clause, with_doubts
from paravent.engine.compiler.definitions import DefinitionChecker
from paravent.engine.compiler.derivations import check_derivation
from paravent.engine.compiler.descriptions import check_descriptions
from paravent.engine.compiler.diagnostics import Diagnostics, too_deep
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.compiler.generator import generate
from paravent.engine.compiler.inputs import id_input, implied_value
from paravent.engine.compiler.limits import check_limits
from paravent.engine.compiler.manifests import CatalogueEntry, parse_packs
from paravent.engine.compiler.steps import check_offer, check_step
from paravent.engine.compiler.supplies import check_supply, texts_with_values
from paravent.engine.guidance import Guidance
from paravent.engine.packs import MANIFEST, PackFiles
from paravent.grammar.diagnostics import RuleError, Span, rule_error


def link(packs: Sequence[PackFiles]) -> p.Program:
    """Compile the packs. Raises `RuleError` with every error that is not caused by another."""
    diagnostics = Diagnostics()
    program = _link(packs, diagnostics)
    if program is None:
        texts = {pack.path(name): text for pack in packs for name, text in pack.texts.items()}
        raise RuleError(sorted(diagnostic.quoting(texts) for diagnostic in diagnostics.found))
    return program


def _link(packs: Sequence[PackFiles], diagnostics: Diagnostics) -> p.Program | None:
    catalogue = Catalogue(parse_packs(packs, diagnostics, shipped_examples=False), diagnostics)
    if diagnostics.found:
        return None
    linker = _Linker(catalogue)
    for entry in catalogue.entries:
        with diagnostics.collecting(entry.declaration.name.span):
            linker.add(entry)
    if not diagnostics.found:
        with diagnostics.collecting(span := Span(packs[-1].path(MANIFEST) if packs else "")):
            try:
                return linker.program()
            except (SyntaxError, MemoryError):
                raise too_deep(span) from None
    return None


class _Linker:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._checker = DefinitionChecker(catalogue)
        self._packs = [entry.pack.summary() for entry in catalogue.each("pack")]
        self._sources: dict[str, t.Origin] = {}
        self._sections: dict[str, p.Section] = {}
        self._conditions: dict[str, tuple[p.Condition, ...]] = {}
        self._inputs: dict[str, p.Input] = {}
        self._definitions: dict[str, p.Definition] = {}
        self._clauses: dict[str, p.Clause] = {}
        self._derivations: dict[str, p.Derivation] = {}
        self._doubts: dict[str, p.DeclaredDoubt] = {}
        self._remarks: dict[str, p.Remark] = {}
        self._trusted: list[p.TrustedInput] = []
        self._refusals: list[p.Refusal] = []
        self._supplies: dict[str, p.Supply] = {}
        self._guidance = Guidance({}, (), ())
        self._headlines: dict[str, int] = {}

    def add(self, entry: CatalogueEntry) -> None:
        name, declaration = entry.name, entry.declaration
        scope, origin = self._checker.scope(entry), self._catalogue.origin(entry)
        match declaration.keyword:
            case "source":
                self._sources[name] = origin
            case "section":
                applies = self._add_guard(f"section {name}", entry)
                self._conditions[name] = scope.conditions()
                self._sections[name] = p.Section(name, origin, applies, is_tabulated(declaration))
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
            case "derive":
                self._derivations[name], self._clauses[name] = check_derivation(
                    scope, self._conditions.get(entry.section, ()), self._add_function
                )
            case "doubt":
                self._add_doubt(entry, origin)
            case "notice" | "assumption" | "unchecked" | "exemption":
                shown = self._add_guard(f"remark {name}", entry)
                packs = frozenset(line.string for line in declaration.all("outweighs"))
                self._remarks[name] = p.Remark(name, declaration.keyword, origin, shown, packs)
            case "trusted":
                stated = declaration.one("omission") is None
                left_out = not stated or declaration.one("optional") is not None
                trusted = scope.input(declaration.name).name
                self._trusted.append(p.TrustedInput(trusted, origin, stated, left_out))
            case "refuse":
                self._add_refusal(entry, origin)
            case "supply":
                self._supplies[name] = check_supply(
                    scope, lambda part, term: self._add_hidden(f"supply {name} {part}", entry, term)
                )
            case "describe" | "step" | "offer":
                self._add_guidance(entry)

    def _add_guidance(self, entry: CatalogueEntry) -> None:
        scope = replace(self._checker.scope(entry), names={})
        descriptions, steps, offers = known = self._guidance
        inherited = self._conditions.get(entry.section, ())
        if entry.declaration.keyword == "step":
            steps += (check_step(scope, inherited, self._add_function),)
        elif entry.declaration.keyword == "offer":
            offers += (check_offer(scope, inherited, self._add_function),)
        else:
            added = check_descriptions(scope, known, lambda _, t: self._add_function(scope, t))
            descriptions = {**descriptions, **dict(added)}
        self._guidance = Guidance(descriptions, steps, offers)

    def _add_function(self, scope: Scope, body: t.Term, name: str = "") -> str:
        """Add a hidden function of the scope's names."""
        keyword, origin = scope.declaration.keyword, self._catalogue.origin(scope.entry)
        name, parameters = name or f"{keyword} {len(self._definitions)}", tuple(scope.names.items())
        self._definitions[name] = p.Definition(
            name, None, name, parameters, body.kind, body, origin, keyword, hidden=True
        )
        return name

    def _add_guard(self, name: str, entry: CatalogueEntry) -> str:
        """Add a hidden definition that holds when the `when` lines and the section's all do."""
        conditions = self._conditions.get(entry.section, ())
        conditions += self._checker.scope(entry).conditions()
        return self._add_hidden(name, entry, conjunction([each.term for each in conditions]))

    def _add_hidden(self, name: str, entry: CatalogueEntry, body: t.Term) -> str:
        owner, _ = self._catalogue.owner(entry.name)
        keyword, origin = entry.declaration.keyword, self._catalogue.origin(entry)
        if owner and keyword not in ("refuse", "supply"):
            raise rule_error(
                origin.span,
                f"Ce nom ne peut pas commencer par celui de l'élément « {owner.name} ».",
                f"This name cannot start with that of the element '{owner.name}'.",
            )
        self._definitions[name] = p.Definition(
            name, owner, name, (), body.kind, body, origin, keyword, hidden=True
        )
        return name

    def _add_readable(self, entry: CatalogueEntry) -> None:
        span = entry.declaration.name.span
        found = self._checker.resolve(entry, span)
        if found.key == "id" or (found.key in ("format", "name") and not found.owner):
            raise rule_error(span, "Ce nom est réservé.", "This name is reserved.")
        if (rank := whole_number(entry.declaration, "headline")) is not None:
            if found.owner or entry.declaration.parameters or found.kind == ty.GROUP:
                raise rule_error(
                    span,
                    "« headline » ne vaut que pour une valeur unique du projet.",
                    "'headline' only suits a single value of the project.",
                )
            self._headlines[found.name] = rank
        if isinstance(found, p.Definition):
            self._definitions[found.name] = found
            return
        self._inputs[found.name] = found
        if found.element:
            identifier = id_input(found, found.element)
            self._inputs[identifier.name] = identifier
        if found.required and (body := self._checker.scope(entry).attribute("required", ty.YES_NO)):
            self._add_hidden(found.required, entry, body)
        if found.implied:
            self._add_hidden(found.implied, entry, implied_value(self._checker.scope(entry), found))

    def _add_doubt(self, entry: CatalogueEntry, origin: t.Origin) -> None:
        readings = [reading.text for reading in entry.declaration.all("reading") if reading.text]
        if len(readings) != 2:
            raise rule_error(
                origin.span,
                "Un doute nomme deux lectures : écrivez deux lignes « reading ».",
                "A doubt names two readings: write two 'reading' lines.",
            )
        self._doubts[entry.name] = p.DeclaredDoubt(entry.name, origin, (readings[0], readings[1]))

    def _add_refusal(self, entry: CatalogueEntry, origin: t.Origin) -> None:
        self._catalogue.find(entry.declaration.name, entry, "input")
        scope, number = self._checker.scope(entry), len(self._refusals)
        applies = self._add_guard(f"refusal {number}", entry)
        listing = None
        if attribute := entry.declaration.one("listing"):
            names = scope.term(attribute.expressions[0])
            if not isinstance(getattr(names.kind, "item", None), ty.Choice):
                names = scope.typed(attribute.expressions[0], ty.ListOf(ty.TEXT))
            listing = self._add_hidden(f"listing {number}", entry, names)

        def define(part: str, term: t.Term) -> str:
            return self._add_hidden(f"refusal {number} {part}", entry, term)

        details = texts_with_values(scope, "detail", define)
        self._refusals.append(p.Refusal(entry.name, origin, applies, listing, details))

    def program(self) -> p.Program:
        inputs, definitions = self._inputs, self._definitions
        check_limits(inputs, definitions)
        mentions = {
            **{name: t.mentions(each.default) for name, each in inputs.items() if each.default},
            **{name: t.mentions(each.body) for name, each in definitions.items()},
            **{name: t.mentions(*each.terms()) for name, each in self._clauses.items()},
        }
        entries: dict[str, p.Input | p.Definition] = {**inputs, **definitions}
        clauses = {
            name: with_doubts(clause, self._doubts.keys(), entries, mentions)
            for name, clause in self._clauses.items()
        }
        return p.Program(
            tuple(self._packs),
            self._sources,
            self._sections,
            inputs,
            definitions,
            clauses,
            self._derivations,
            self._doubts,
            self._remarks,
            tuple(self._trusted),
            tuple(self._refusals),
            self._supplies,
            self._guidance,
            tuple(sorted(self._headlines, key=self._headlines.__getitem__)),
            mentions,
            generate(inputs, definitions, clauses),
        )
