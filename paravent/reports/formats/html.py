"""A report as one self-contained HTML page: for a browser, or to be laid out as a PDF."""

from collections.abc import Hashable
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from paravent.engine.garbage_collection import collector_paused
from paravent.engine.report import Finding, Report
from paravent.printing import printable, with_no_break_spaces
from paravent.release import RELEASE
from paravent.reports import wording
from paravent.reports.content.first_page import fit_first_page
from paravent.reports.content.report_content import ReportContent
from paravent.reports.drawings import drawings, pictures
from paravent.reports.explanation import REASON, STATUSES, Explainer, Explanation
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import line, markup
from paravent.text import Language, Text


class PageExplanations:
    """The explanations on a page. Each value is explained once, and other mentions link there."""

    def __init__(self, content: ReportContent) -> None:
        self._content = content
        self.anchors: dict[Hashable, Hashable] = {}
        """A value's path -> its anchor, the path of the value whose calculation it shares."""
        for section in content.sections:
            self.anchors.update((node.key, node.key) for *_, node in section.answers)
            for case in (case for step in section.steps for case in step.cases):
                self.anchors.update((node.key, case.nodes[0].key) for node in case.nodes)

    def explain(self, about: Finding | Node) -> Explanation:
        """The explanation of a finding or a value. A headline's goes down to the inputs."""
        report, language = self._content.report, self._content.language
        if isinstance(about, Finding):
            return Explainer(report, language, self.anchors).finding(about)
        whole = about.key in self._content.program.headlines
        return Explainer(report, language, () if whole else self.anchors).value(about)

    def add_anchor(self, step: Explanation) -> bool:
        """Give an anchor to a value that the calculation does not list. False if it needs none."""
        if step.status != "computed" or not step.name or step.name in self.anchors:
            return False
        self.anchors[step.name] = step.name
        return True


@collector_paused()
def render_html(report: Report, language: Language, paged: bool = False) -> str:
    """The report as a page. A `paged` one is for a PDF, and has no explanations."""
    content = ReportContent(report, language)
    return render_template(
        "report.html",
        language,
        paged=paged,
        content=content,
        report=report,
        first_page=fit_first_page(content),
        pictures=pictures(report, language),
        drawings=drawings(report, language),
        explanations=PageExplanations(content),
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


def _printable_value(value: Any) -> Any:
    """Make all that a template prints safe to print. Jinja then escapes it, unless `Markup`."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return with_no_break_spaces(printable(value))
    return value


@cache
def _templates(paged: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("paravent.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable_value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["typeset"] = lambda runs: Markup(markup(runs, italics=not paged))
    environment.filters["prose"] = lambda words: Markup(markup(line(words)))
    environment.globals.update(wording=wording, release=RELEASE, statuses=STATUSES, because=REASON)
    return environment
