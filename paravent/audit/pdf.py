"""Reading a PDF report: its attached data, and the verdict and fingerprint on its first page."""

import logging
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO
from typing import Any

from paravent.audit.differences import Difference
from paravent.intake.faults import InvalidValue
from paravent.reports.formats.pdf import ATTACHMENT
from paravent.reports.wording import FINGERPRINT, VERDICT, VERDICTS
from paravent.text import Text

# pypdf logs each repair that it attempts; with no handler, Python would print them all.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_pdf(content: bytes) -> tuple[bytes, str]:
    """The attached report, and the text of page one."""
    from pypdf import PdfReader

    try:
        reader = PdfReader(BytesIO(content))
        attached = list(reader.attachments.get(ATTACHMENT, ()))
        page_one = reader.pages[0].extract_text() if attached else ""
    except Exception:  # A damaged file makes pypdf raise nearly anything.
        raise InvalidValue(
            "Ce PDF est endommagé ou chiffré : demandez le fichier d'origine.",
            "This PDF is damaged or encrypted: ask for the original file.",
        ) from None
    if len(attached) != 1:
        raise InvalidValue(
            f"Ce PDF n'est pas un rapport Paravent, qui porte une pièce jointe « {ATTACHMENT} » et "
            "une seule. Une impression ou un scan la perd : demandez le fichier d'origine.",
            f"This PDF is not a Paravent report, which has one attachment named '{ATTACHMENT}'. "
            "Printing or scanning loses it: ask for the original file.",
        )
    return attached[0], page_one


def _normalised(text: str) -> str:
    """Text without case, spaces or ligatures, which extraction from a PDF does not preserve."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _labelled(label: Text, pattern: str) -> re.Pattern[str]:
    return re.compile(f"(?:{'|'.join(map(_normalised, label))}):(?P<value>{pattern})")


_VERDICT_BY_WORD = {
    _normalised(word): verdict for verdict, words in VERDICTS.items() for word in words
}
_VERDICT = _labelled(VERDICT, "|".join(_VERDICT_BY_WORD))
_FINGERPRINT = _labelled(FINGERPRINT, "[0-9a-f]{64}")


def compare_page_one(text: str, data: Mapping[str, Any]) -> Iterator[Difference]:
    """Where the printed verdict and fingerprint differ from those of the data.

    The project's own text is printed on that page too. It must not pass for the verdict or the
    fingerprint, nor raise a false alarm.
    """
    page, verdict, fingerprint = _normalised(text), data.get("verdict"), data.get("fingerprint")
    project_text = "".join(_strings([data.get("project"), data.get("decisions")]))
    printed = list(_FINGERPRINT.finditer(page))
    correct = next((found for found in printed if found["value"] == fingerprint), None)
    others = [each for each in _outside(printed, project_text) if each != fingerprint]
    if others or not correct:
        yield Difference("page_one.fingerprint", next(iter(others), None), fingerprint)
    # A project cannot quote its own fingerprint, and none of its text is printed between the
    # verdict and that fingerprint. So the real verdict is the last one before it.
    anchor = correct or next(iter(printed), None)
    before = _VERDICT.findall(page, 0, anchor.start() if anchor else len(page))
    words = [before[-1] if before else "", *_outside(_VERDICT.finditer(page), project_text)]
    if wrong := [each for each in map(_VERDICT_BY_WORD.get, words) if each != verdict]:
        yield Difference("page_one.verdict", wrong[0], verdict)


def _outside(matches: Iterable[re.Match[str]], project_text: str) -> list[str]:
    """The values of the matches that the project's own text does not account for."""
    return [found["value"] for found in matches if found.group() not in project_text]


def _strings(data: Any) -> Iterator[str]:
    if isinstance(data, Mapping | list):
        for each in data.values() if isinstance(data, Mapping) else data:
            yield from _strings(each)
    elif isinstance(data, str):
        yield _normalised(data)
