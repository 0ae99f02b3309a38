"""A report as one self-contained HTML page: for a browser, or to be laid out as a PDF."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from paravent.engine.report import RELEASE, Finding, Report
from paravent.reports import wording
from paravent.reports.document import Document
from paravent.reports.drawings import drawings
from paravent.reports.explanation import STATUSES, Explainer, Explanation
from paravent.reports.front import fit
from paravent.reports.nodes import Node
from paravent.reports.notation import markup
from paravent.text import Language, Text


def render_html(report: Report, language: Language, paged: bool = False) -> str:
    """A `paged` report is for paper: it has a signature block, and nothing unfolds."""
    document = Document(report, language)
    stages = [stage for _, stage in document.stages]
    anchored = {node.key for stage in stages for *_, node in stage.answers} | {
        case.nodes[0].key
        for stage in stages
        for step in stage.steps
        for case in step.cases
        if not case.subjects
    }

    def unfold(about: Finding | Node) -> Explanation:
        """A headline unfolds down to the inputs. Others link to the values that they share."""
        if isinstance(about, Finding):
            return Explainer(report, language, anchored).finding(about)
        whole = about.key in document.program.headlines
        return Explainer(report, language, () if whole else anchored).value(about)

    return (
        _templates()
        .get_template("report.html")
        .render(
            document=document,
            report=report,
            language=language,
            paged=paged,
            front=fit(document),
            drawings=[(each.title, Markup(each.svg)) for each in drawings(report, language)],
            unfold=unfold,
            anchored=anchored,
            t=lambda fr, en: Text(fr, en).say(language),
            say=lambda text: text.say(language),
            colon=wording.colon(language),
            semicolon=wording.semicolon(language),
        )
    )


def _finalized(value: Any) -> Any:
    """Whatever a template prints passes here, and is then escaped unless it is `Markup`."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return wording.unbroken(wording.harmless(value))
    return value


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("paravent.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_finalized,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["typeset"] = lambda runs: Markup(markup(runs))
    environment.globals.update(wording=wording, release=RELEASE, statuses=STATUSES)
    return environment
