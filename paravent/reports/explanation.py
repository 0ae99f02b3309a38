"""How a value or a finding was reached, as a tree that ends in the project's inputs."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from paravent.engine import types as ty
from paravent.engine.display import path_label
from paravent.engine.evaluation import Verdict
from paravent.engine.memo import PATH
from paravent.engine.program import Definition, Input
from paravent.engine.report import Finding, Report
from paravent.engine.unknown import Unknown, same
from paravent.reports.columns import wrapped
from paravent.reports.content.checks import checks_of
from paravent.reports.content.finding_details import cited, figures_of, remarks_on
from paravent.reports.content.name_lookup import UnknownName, resolve
from paravent.reports.formulas.builder import Working
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import Line, line, plain, symbol
from paravent.reports.formulas.writer import Writer, facts, result
from paravent.reports.wording import VERDICTS, colon, labelled, semicolon
from paravent.text import Language, Text

__all__ = ["Explainer", "Explanation", "UnknownName", "explain"]

Status = Literal["clause", "finding", "computed", "given", "default", "missing", "absent"]
STATUSES = {
    "given": Text("donnée du projet", "given by the project"),
    "default": Text("valeur par défaut", "by default"),
    "missing": Text("donnée non fournie", "not given"),
    "absent": Text("donnée facultative, non fournie", "optional, not given"),
}
BECAUSE = Text("Car", "Because")
_LOOKED_UP = Text("Le tableau est lu pour ", "The table is read for ")
_TERM = Text("Terme intermédiaire", "Intermediate term")
_ABOVE = Text("voir plus haut", "see above")
_DEEPEST_INDENT = 36


@dataclass(frozen=True)
class Explanation:
    name: str
    """What `explain` takes to reach it. Empty for a step that has no name of its own."""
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
            "symbol": plain(self.symbol),
            "value": plain(self.value),
            "verdict": self.verdict,
            "cite": self.cite,
            "formulas": [{"formula": plain(a), "figures": plain(b)} for a, b in self.formulas],
            "because": [plain(fact) for fact in self.because],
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
        head = self.label + (colon(language) + plain(self.outcome) if self.value else "")
        aside = _ABOVE if self.repeated else STATUSES.get(self.status)
        head += f" ({aside.say(language)})" if aside else ""
        head += f" [{self.name}]" if self.name else ""
        inner = rest + ("│ " if self.children else "  ")
        yield from wrapped(head, first, inner + "  ")
        details = [plain(each) for pair in self.formulas for each in pair if each]
        details += (labelled(BECAUSE, plain(fact), language) for fact in self.because)
        for detail in (*details, *self.notes, self.cite):
            yield from wrapped(detail, inner, inner + "  ")
        rest = rest[:_DEEPEST_INDENT]
        for child in self.children:
            last = child is self.children[-1]
            yield from child._lines(rest + ("└ " if last else "├ "), rest + "│ "[last] + " ")


def explain(report: Report, name: str, language: Language = "fr") -> Explanation:
    """`name` is an input, a value, a clause or `clause@subject`. Raises `UnknownName`."""
    explainer = Explainer(report, language)
    match resolve(report, name):
        case Node() as node:
            return explainer.value(node)
        case Finding() as finding:
            return explainer.finding(finding)
        case clause:
            found = [explainer.finding(f) for f in report.findings if f.clause == clause.id]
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
    """Builds one tree, in which each value is opened once."""

    report: Report
    language: Language
    elsewhere: Container[Hashable] = ()
    """The paths of values that are not to be opened, because the reader has them at hand."""
    _opened: set[Hashable] = field(default_factory=set)

    def finding(self, finding: Finding) -> Explanation:
        evaluation, language = self.report.evaluation, self.language
        checks, working = checks_of(evaluation, finding)
        subject = path_label(evaluation.program, finding.subject).say(language)
        figures = figures_of(finding.demand, finding.capacity, language).spelt(language)
        remarks = [remark.text for remark in remarks_on(evaluation.program, finding, language)]
        return Explanation(
            finding.key,
            "finding",
            f"{finding.title.say(language)} — {subject}",
            line(VERDICTS[finding.verdict].say(language)),
            language,
            verdict=finding.verdict,
            cite=finding.cite.say(language),
            formulas=tuple(self._test(check.node, check.unit) for check in checks),
            because=self._facts(working),
            notes=(*([figures[0].upper() + figures[1:]] if figures else ()), *remarks),
            children=self._children(
                [*(check.node for check in checks), *working.grounds()], finding.subject
            ),
        )

    def value(self, node: Node, within: str | None = None) -> Explanation:
        """`within` is the subject that the parent is about, if there is a parent."""
        assert node.caption
        entry, language = node.trace.entry, self.language
        status = _status(node)
        repeated = status == "computed" and within is not None and self._seen(node)
        self._opened.add(node.key)
        working = Working()
        body = node if repeated else working.enter(node)
        name = (node.trace.path or "") if node.operator in ("name", "given") else ""
        label = node.caption.label.say(language)
        element = node.trace.element
        subject = element[PATH] if isinstance(element, dict) else within or ""
        if name and subject != (within or ""):
            label = path_label(self.report.evaluation.program, name).say(language)
        written = symbol(node.caption.symbol) if node.caption.symbol else ()
        if node.operator == "call":
            arguments = (each for each in node.operands if not isinstance(each.kind, ty.Record))
            listed = semicolon(language).join(plain(self._shown(each)) for each in arguments)
            label += f" ({listed})" * bool(listed)
        elif node.operator == "local":
            label = _TERM.say(language)
        own = entry.origin.citations if entry and node.operator != "local" and not repeated else ()
        return Explanation(
            name,
            status,
            label,
            self._outcome(node, status),
            language,
            written,
            cite=cited((*own, *working.citations), language),
            formulas=() if body is node else self._formulas(body, node),
            because=self._facts(working),
            notes=() if repeated else tuple(self._notes(node, body, working)),
            children=() if body is node else self._children([body, *working.grounds()], subject),
            repeated=repeated,
        )

    def _seen(self, node: Node) -> bool:
        return node.key in self._opened or node.key in self.elsewhere

    def _outcome(self, node: Node, status: Status) -> Line:
        if node.operator != "given":
            return () if status == "missing" else self._shown(node)
        entry = node.trace.entry
        if status != "given" or not entry or entry.kind in (ty.GROUP, ty.OPTIONAL_GROUP):
            return ()
        value = self.report.evaluation.value(entry.name, node.trace.element)
        return result(value, entry.kind, self.language)

    def _shown(self, node: Node) -> Line:
        return result(node.value, node.kind, self.language)

    def _test(self, node: Node, unit: ty.Type | None = None) -> tuple[Line, Line]:
        if not all(isinstance(leaf.kind, ty.Quantity) for leaf in node.leaves()):
            return (), Writer(self.language, "facts", unit=unit).write(node)
        figures = Writer(self.language, "figures", unit=unit).write(node)
        return Writer(self.language, "symbols").write(node), figures

    def _formulas(self, body: Node, node: Node) -> tuple[tuple[Line, Line], ...]:
        if body.operator == "figure":
            return ()
        if body.kind == ty.YES_NO:
            return (self._test(body),)
        formula = line("= ", Writer(self.language, "symbols").write(body))
        figures = Writer(self.language, "figures").write(body)
        return ((formula, () if figures == self._shown(node) else line("= ", figures)),)

    def _facts(self, working: Working) -> tuple[Line, ...]:
        conditions, keys = (facts(n, self.language) for n in (working.conditions, working.keys))
        return tuple(filter(None, (conditions, keys and line(_LOOKED_UP.say(self.language), keys))))

    def _notes(self, node: Node, body: Node, working: Working) -> Iterator[str]:
        language, program = self.language, self.report.evaluation.program
        for name, first, second in working.doubts:
            if not same(first.value, second.value):
                doubt = program.doubts[name]
                shown = (plain(self._shown(each)) for each in (first, second))
                pairs = zip(shown, doubt.readings, strict=True)
                both = " / ".join(f"{figure} ({text.say(language)})" for figure, text in pairs)
                yield labelled(doubt.origin.caption.label, both, language)
        if isinstance(node.value, Unknown) and body is not node:
            yield from sorted(reason.say(language) for reason in node.value.reasons)
            if node.value.missing:
                paths = ", ".join(sorted(node.value.missing))
                yield labelled(Text("À fournir", "To be supplied"), paths, language)

    def _children(self, nodes: Iterable[Node], subject: str) -> tuple[Explanation, ...]:
        mentioned: dict[Hashable, Node] = {}
        for each in _mentions(nodes):
            if each.key not in mentioned or mentioned[each.key].operator == "given":
                mentioned[each.key] = each
        return tuple(self.value(each, subject) for each in mentioned.values())


def _mentions(nodes: Iterable[Node]) -> Iterator[Node]:
    """A yes-or-no function says all in its name, so it gives way to what it reads."""
    for node in nodes:
        for each in node.mentions():
            if each.operator == "call" and each.kind == ty.YES_NO:
                working = Working()
                yield from _mentions([working.enter(each), *working.grounds()])
            else:
                yield each


def _status(node: Node) -> Status:
    entry = node.trace.entry
    if node.operator == "local" or isinstance(entry, Definition):
        return "computed"
    assert isinstance(entry, Input)
    if node.trace.given:
        return "given"
    if node.operator == "given":
        return "absent"
    return "default" if node.trace.inside else "missing"
