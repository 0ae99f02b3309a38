"""Turning an HTML page into a PDF/A-3. WeasyPrint is imported only when one is made."""

import atexit
import gc
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from datetime import datetime
from itertools import count
from types import ModuleType

from paravent.engine.garbage_collection import age_all_objects, collector_paused
from paravent.text import Language, Text

ATTACHMENT = "report.json"
EMOJI_MARKS = "\u200d\u20e0\u20e3\ufe0f"
"""The characters that make an emoji of the one before them. The first also takes the next."""
_MARKS_ON_DIGITS = re.compile(f"(?<=[0-9])[{EMOJI_MARKS}]+|\u200d[{EMOJI_MARKS}]*(?=[0-9])")
_DESCRIPTION = Text("Données du rapport, pour paravent verify", "Report data, for paravent verify")
_NO_DATE = datetime(1970, 1, 1)
"""An attachment must have a date, and the current one would make each PDF differ from the last."""


_NO_PANGO = Text(
    "Le PDF demande la bibliothèque Pango, qui est introuvable. Installez-la (Debian, Ubuntu : "
    "« apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 » ; macOS : « brew install "
    "pango » ; Windows : avec MSYS2, voir le README), "
    "ou choisissez le format html, text, json ou xlsx, qui s'en passent.",
    "PDF needs the Pango library, which cannot be found. Install it (Debian, Ubuntu: 'apt install "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'; macOS: 'brew install pango'; Windows: "
    "with MSYS2, see the README), or choose html, text, json or xlsx, which do not need it.",
)
_pdfs_made = count()


class PdfUnavailable(Exception):
    """This machine lacks Pango, the library that lays out the text of a PDF."""

    def say(self, language: Language) -> str:
        return _NO_PANGO.say(language)

    def __str__(self) -> str:
        return self.say("en")


@contextmanager
def without_collection() -> Iterator[None]:
    """Put off garbage collection, which would take a fifth of a PDF's time, to its end.

    Layout leaves a million objects behind. A command that makes one PDF never collects them. Those
    of later PDFs are still young at the end, and are collected without a look at older objects.
    """
    earlier = next(_pdfs_made)
    if earlier == 0:
        atexit.register(gc.freeze)
    elif earlier == 1:
        gc.collect()
    with collector_paused():
        try:
            yield
        finally:
            if earlier == 0:
                age_all_objects()


def html_to_pdf(html: str, language: Language, attached: bytes | None = None) -> bytes:
    """The page as a PDF, with a report's JSON if it is `attached`. No URL or file is fetched."""
    weasyprint = _weasyprint()
    no_fetching = weasyprint.URLFetcher(allowed_protocols=())
    attachments = []
    if attached is not None:
        attachment = weasyprint.Attachment(
            string=attached,
            name=ATTACHMENT,
            description=_DESCRIPTION.say(language),
            created=_NO_DATE,
            modified=_NO_DATE,
            relationship="Data",
            url_fetcher=no_fetching,
        )
        attachments.append(attachment)
    # A colour font would paint a keycap's digit as a picture, which might show any other digit.
    page = weasyprint.HTML(string=_MARKS_ON_DIGITS.sub("", html), url_fetcher=no_fetching)
    content: bytes = page.write_pdf(pdf_variant="pdf/a-3b", attachments=attachments)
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
