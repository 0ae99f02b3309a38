"""How a value or a finding was reached, as a tree that ends in the project's inputs."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from paravent.engine import types as ty
from paravent.engine.citations import cited
from paravent.engine.display import label_at
from paravent.engine.evaluation import Verdict
from paravent.engine.memo import PATH, derived_elements
from paravent.engine.program import Definition, Input
from paravent.engine.report import Finding, Report
from paravent.engine.unknown import Unknown, same
from paravent.reports.content.checks import checks_of
from paravent.reports.content.finding_details import details_of, figures_of, finding_title
from paravent.reports.content.name_lookup import UnknownName, resolve
from paravent.reports.formulas.builder import FormulaBuilder
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import Line, line, symbol, to_text
from paravent.reports.formulas.writer import FormulaWriter, facts, result, worth_naming
from paravent.reports.terminal import wrapped
from paravent.reports.wording import HEADINGS, VERDICTS, labelled, semicolon, with_note
from paravent.text import NO_TEXT, Language, Text

__all__ = ["Explainer", "Explanation", "UnknownName", "explain"]

Status = Literal["clause", "finding", "computed", "given", "default", "missing", "absent"]
STATUSES = {
    "given": Text("donnée du projet", "given by the project"),
    "default": Text("valeur par défaut", "by default"),
    "missing": Text("donnée non fournie", "not given"),
    "absent": Text("donnée facultative, non fournie", "optional, not given"),
}
REASON = Text("Motif", "Reason")
_LOOKED_UP = Text("le tableau est lu pour ", "the table is read for ")
_DERIVED = Text("Se déduit de la description du projet.", "Follows from the project's description.")
_TERM = Text("Terme intermédiaire", "Intermediate term")
_ABOVE = Text("voir plus haut", "see above")
_MAX_INDENT = 36


@dataclass(frozen=True)
class Explanation:
    name: str
    """The name that `explain` knows it by. Empty for a step that has none."""
    status: Status
    label: str
    value: Line
    language: Language
    symbol: Line = ()
    verdict: Verdict | None = None
    cite: str = ""
    formulas: tuple[tuple[Line, Line], ...] = ()
    """Each formula, then the same with its figures. Either may be empty."""
    because: tuple[Line, ...] = ()
    """The facts that chose this formula, this row of a table or this clause."""
    notes: tuple[str, ...] = ()
    children: tuple[Explanation, ...] = ()
    repeated: bool = False
    """It is explained elsewhere, and so has no formula or children here."""

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "status": self.status,
            "label": self.label,
            "symbol": to_text(self.symbol),
            "value": to_text(self.value),
            "verdict": self.verdict,
            "cite": self.cite,
            "formulas": [{"formula": to_text(a), "figures": to_text(b)} for a, b in self.formulas],
            "because": [to_text(fact) for fact in self.because],
            "notes": list(self.notes),
            "repeated": self.repeated,
            "children": [child.to_dict() for child in self.children],
        }

    def to_text(self) -> str:
        return "".join(f"{each}\n" for each in self._lines("", ""))

    __str__ = to_text

    @property
    def outcome(self) -> Line:
        return line(self.symbol, " = ", self.value) if self.symbol else self.value

    def _lines(self, first: str, rest: str) -> Iterator[str]:
        language = self.language
        head = labelled(self.label, to_text(self.outcome), language) if self.value else self.label
        status = _ABOVE if self.repeated else STATUSES.get(self.status, NO_TEXT)
        head = with_note(head, status.say(language))
        head += f" [{self.name}]" if self.name else ""
        inner = rest + ("│ " if self.children else "  ")
        yield from wrapped(head, first, inner + "  ")
        details = [to_text(each) for pair in self.formulas for each in pair if each]
        details += (f"{REASON.say(language)} — {to_text(fact)}" for fact in self.because)
        for detail in (*details, *self.notes, self.cite):
            yield from wrapped(detail, inner, inner + "  ")
        rest = rest[:_MAX_INDENT]
        for child in self.children:
            branch, indent = ("└ ", "  ") if child is self.children[-1] else ("├ ", "│ ")
            yield from child._lines(rest + branch, rest + indent)


def explain(report: Report, name: str, language: Language = "fr") -> Explanation:
    """Explain an input, a value, a clause or `clause@subject`. Raises `UnknownName`."""
    explainer = Explainer(report, language)
    match resolve(report, name):
        case Node() as node:
            return explainer.value(node)
        case Finding() as finding:
            return explainer.finding(finding)
        case clause:
            found = [explainer.finding(f) for f in report.findings if f.clause == clause.id]
    # A derivation that is decided has no finding: it is explained by the elements that it gave.
    for path, derived in derived_elements(report.evaluation.facts).items():
        if derived.derivation == clause.id:
            found.append(explain(report, path, language))
    if len(found) == 1:
        return found[0]
    none = Text("Le projet ne décrit aucun élément visé.", "The project lists no such element.")
    return Explanation(
        clause.id,
        "clause",
        clause.origin.caption.label.say(language),
        (),
        language,
        cite=clause.cite.say(language),
        notes=() if found else (none.say(language),),
        children=tuple(found),
    )


@dataclass
class Explainer:
    """Builds one explanation tree, in which each value is explained once."""

    report: Report
    language: Language
    elsewhere: Container[Hashable] = ()
    """The paths of values to leave unexplained, because the page explains them elsewhere."""
    _explained: set[Hashable] = field(default_factory=set)

    def finding(self, finding: Finding) -> Explanation:
        evaluation, language = self.report.evaluation, self.language
        checks, builder = checks_of(evaluation, finding)
        figures = figures_of(finding.demand, finding.capacity, language).in_words(language)
        used = [*(check.node for check in checks), *builder.dependencies()]
        details = [detail.text for detail in details_of(evaluation, finding, language)]
        return Explanation(
            finding.key,
            "finding",
            finding_title(evaluation, finding, language),
            line(VERDICTS[finding.verdict].say(language)),
            language,
            verdict=finding.verdict,
            cite=finding.cite.say(language),
            formulas=tuple(self._yes_no_formula(check.node, check.unit) for check in checks),
            because=self._facts(builder),
            notes=(*([figures[0].upper() + figures[1:]] if figures else ()), *details),
            children=self._children(used, finding.subject),
        )

    def value(self, node: Node, within: str | None = None) -> Explanation:
        """Explain an input or a value. `within` is the subject of its parent, if it has one."""
        assert node.caption
        entry, language = node.trace.entry, self.language
        status = _status(node)
        seen = node.key in self._explained or node.key in self.elsewhere
        repeated = status == "computed" and within is not None and seen
        self._explained.add(node.key)
        builder = FormulaBuilder()
        body = node if repeated else builder.enter(node)
        name = (node.trace.path or "") if node.operator in ("name", "given") else ""
        label = node.caption.label.say(language)
        element = node.trace.element
        subject = element[PATH] if isinstance(element, dict) else within or ""
        if name and subject != (within or ""):
            label = label_at(self.report.evaluation, name).say(language)
        if node.operator == "call":
            arguments = (to_text(self._shown(each)) for each in node.operands if worth_naming(each))
            label = with_note(label, semicolon(language).join(arguments))
        elif node.operator == "local":
            label = _TERM.say(language)
        used = [] if body is node else [body, *builder.dependencies()]
        own = entry.origin.citations if entry and node.operator != "local" and not repeated else ()
        return Explanation(
            name,
            status,
            label,
            self._outcome(node, status),
            language,
            symbol(node.caption.symbol),
            cite=cited((*own, *builder.citations), language),
            formulas=() if body is node else self._formulas(body, node),
            because=self._facts(builder),
            notes=() if repeated else tuple(self._notes(node, body, builder)),
            children=self._children(used, subject),
            repeated=repeated,
        )

    def _outcome(self, node: Node, status: Status) -> Line:
        if node.operator != "given":
            return () if status == "missing" else self._shown(node)
        entry = node.trace.entry
        if not node.trace.given or not entry or entry.kind in (ty.GROUP, ty.OPTIONAL_GROUP):
            return ()
        value = self.report.evaluation.value(entry.name, node.trace.element)
        return result(value, entry.kind, self.language)

    def _shown(self, node: Node) -> Line:
        return result(node.value, node.kind, self.language)

    def _yes_no_formula(self, node: Node, unit: ty.Type | None = None) -> tuple[Line, Line]:
        if not all(isinstance(leaf.kind, ty.Quantity) for leaf in node.leaves()):
            return (), FormulaWriter(self.language, "facts", unit=unit).write(node)
        figures = FormulaWriter(self.language, "figures", unit=unit).write(node)
        return FormulaWriter(self.language, "symbols").write(node), figures

    def _formulas(self, body: Node, node: Node) -> tuple[tuple[Line, Line], ...]:
        if body.operator == "figure":
            return ()
        if body.kind == ty.YES_NO:
            return (self._yes_no_formula(body),)
        formula = line("= ", FormulaWriter(self.language, "symbols").write(body))
        figures = FormulaWriter(self.language, "figures").write(body)
        return ((formula, () if figures == self._shown(node) else line("= ", figures)),)

    def _facts(self, builder: FormulaBuilder) -> tuple[Line, ...]:
        conditions, keys = (facts(n, self.language) for n in (builder.conditions, builder.keys))
        return tuple(filter(None, (conditions, keys and line(_LOOKED_UP.say(self.language), keys))))

    def _notes(self, node: Node, body: Node, builder: FormulaBuilder) -> Iterator[str]:
        language, program = self.language, self.report.evaluation.program
        if node.trace.derived:
            yield _DERIVED.say(language)
        for name, first, second in builder.doubts:
            if not same(first.value, second.value):
                doubt = program.doubts[name]
                shown = (to_text(self._shown(each)) for each in (first, second))
                pairs = zip(shown, doubt.readings, strict=True)
                both = " / ".join(f"{figure} ({text.say(language)})" for figure, text in pairs)
                yield labelled(doubt.origin.caption.label, both, language)
        if isinstance(node.value, Unknown) and body is not node:
            yield from sorted(reason.say(language) for reason in node.value.reasons)
            if node.value.missing:
                paths = ", ".join(sorted(node.value.missing))
                yield labelled(HEADINGS["missing"], paths, language)

    def _children(self, nodes: Iterable[Node], subject: str) -> tuple[Explanation, ...]:
        mentioned: dict[Hashable, Node] = {}
        for each in _mentions(nodes):
            if each.key not in mentioned or mentioned[each.key].operator == "given":
                mentioned[each.key] = each
        return tuple(self.value(each, subject) for each in mentioned.values())


def _mentions(nodes: Iterable[Node]) -> Iterator[Node]:
    """What the nodes mention. A call of a yes-or-no function is replaced by what it reads."""
    for node in nodes:
        for each in node.mentions():
            if each.operator == "call" and each.kind == ty.YES_NO:
                builder = FormulaBuilder()
                yield from _mentions([builder.enter(each), *builder.dependencies()])
            else:
                yield each


def _status(node: Node) -> Status:
    entry = node.trace.entry
    if node.operator == "local" or isinstance(entry, Definition) or node.trace.derived:
        return "computed"
    assert isinstance(entry, Input)
    if node.trace.given:
        return "given"
    if node.operator == "given":
        return "absent"
    return "default" if node.trace.inside else "missing"
