"""A report as PDF/A-3, with its JSON attached."""

import atexit
import gc
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from datetime import datetime
from itertools import count
from types import ModuleType

from paravent.engine.garbage_collection import collector_paused
from paravent.engine.report import Report
from paravent.reports.formats import PdfUnavailable, render
from paravent.reports.formats.html import render_html
from paravent.text import Language, Text

ATTACHMENT = "report.json"
_DESCRIPTION = Text("Données du rapport, pour paravent verify", "Report data, for paravent verify")
_NO_DATE = datetime(1970, 1, 1)
"""An attachment must bear a date, and the clock's would make each PDF differ from the last."""


_made = count()


@contextmanager
def _no_collection() -> Iterator[None]:
    """Layout leaves a million objects behind, and sweeping them takes a fifth of a PDF's time.

    They are swept before the next PDF, so a command that makes only one never pays for it.
    """
    if next(_made):
        gc.collect()
    else:
        atexit.register(gc.freeze)
    with collector_paused():
        try:
            yield
        finally:
            # The pair moves every object to the oldest generation without looking at any.
            gc.freeze()
            gc.unfreeze()


@_no_collection()
def render_pdf(report: Report, language: Language) -> bytes:
    weasyprint = _weasyprint()
    data = weasyprint.Attachment(
        string=render(report, "json", language),
        name=ATTACHMENT,
        description=_DESCRIPTION.say(language),
        created=_NO_DATE,
        modified=_NO_DATE,
        relationship="Data",
        url_fetcher=weasyprint.URLFetcher(allowed_protocols=()),
    )
    return laid_out(render_html(report, language, paged=True), data)


def laid_out(html: str, *attachments: object) -> bytes:
    """A page as PDF/A-3. Nothing that it refers to is fetched."""
    weasyprint = _weasyprint()
    page = weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols=()))
    content: bytes = page.write_pdf(pdf_variant="pdf/a-3b", attachments=list(attachments))
    return content


def _weasyprint() -> ModuleType:
    try:
        # Without Pango it prints its own advice, in English, where the report was to go.
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        raise PdfUnavailable from error
    module: ModuleType = weasyprint
    return module
