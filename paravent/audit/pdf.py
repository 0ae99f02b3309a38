"""Taking a PDF report apart: its attached data, and what its first page says."""

import logging
from io import BytesIO

from pypdf import PdfReader

from paravent.intake.faults import InvalidValue

ATTACHMENT = "report.json"

# pypdf logs each repair that it attempts; with no handler, Python would print them all.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def open_pdf(content: bytes) -> tuple[bytes, str]:
    """The attached report, and the text of page one."""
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
