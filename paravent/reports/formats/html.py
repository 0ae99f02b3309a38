"""A report as one self-contained HTML page: for a browser, or to be laid out as a PDF."""

from collections.abc import Hashable
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from paravent.engine.report import Finding, Report
from paravent.printing import printable, with_no_break_spaces
from paravent.release import RELEASE
from paravent.reports import wording
from paravent.reports.content.document import Document
from paravent.reports.content.first_page import fit
from paravent.reports.drawings import drawings
from paravent.reports.explanation import STATUSES, Explainer, Explanation
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import markup
from paravent.text import Language, Text


class Unfolder:
    """Each value unfolds in one place on the page, and its other mentions link there."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.places: dict[Hashable, Hashable] = {}
        """A value's path -> the path of the value that is worked for it, which is its anchor."""
        for _, stage in document.stages:
            self.places.update((node.key, node.key) for *_, node in stage.answers)
            for case in (case for step in stage.steps for case in step.cases):
                self.places.update((node.key, case.nodes[0].key) for node in case.nodes)

    def unfold(self, about: Finding | Node) -> Explanation:
        """A headline is the exception: it unfolds all the way down to the inputs."""
        report, language = self._document.report, self._document.language
        if isinstance(about, Finding):
            return Explainer(report, language, self.places).finding(about)
        whole = about.key in self._document.program.headlines
        return Explainer(report, language, () if whole else self.places).value(about)

    def claim(self, step: Explanation) -> bool:
        """Whether this is the place of a value that the calculation does not list."""
        if step.status != "computed" or not step.name or step.name in self.places:
            return False
        self.places[step.name] = step.name
        return True


def render_html(report: Report, language: Language, paged: bool = False) -> str:
    """A `paged` report is for paper: it has a signature block, and nothing unfolds."""
    document = Document(report, language)
    return render_template(
        "report.html",
        language,
        paged=paged,
        document=document,
        report=report,
        front=fit(document),
        drawings=[(each.title, Markup(each.svg)) for each in drawings(report, language)],
        unfolder=Unfolder(document),
    )


def render_template(name: str, language: Language, paged: bool, **context: Any) -> str:
    template = _templates(paged).get_template(name)
    return template.render(
        language=language,
        paged=paged,
        t=lambda fr, en: Text(fr, en).say(language),
        say=lambda text: text.say(language),
        colon=wording.colon(language),
        semicolon=wording.semicolon(language),
        **context,
    )


def _finalized(value: Any) -> Any:
    """Whatever a template prints passes here, and is then escaped unless it is `Markup`."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return with_no_break_spaces(printable(value))
    return value


@cache
def _templates(paged: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("paravent.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_finalized,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["typeset"] = lambda runs: Markup(markup(runs, italics=not paged))
    environment.globals.update(wording=wording, release=RELEASE, statuses=STATUSES)
    return environment
