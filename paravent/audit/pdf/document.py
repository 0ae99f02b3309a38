"""Opening a PDF report: its attached data, what its pages paint, and what lies over them."""

import logging
from collections.abc import Iterator
from io import BytesIO
from typing import TYPE_CHECKING, Any, NamedTuple

from paravent.audit.pdf.objects import entry
from paravent.intake.faults import InvalidValue
from paravent.reports.formats.pdf import ATTACHMENT

if TYPE_CHECKING:
    from paravent.audit.pdf.painting import PagePaint

# pypdf logs each repair that it attempts; with no handler, Python would print them all.
logging.getLogger("pypdf").addHandler(logging.NullHandler())

_DAMAGED = InvalidValue(
    "Ce PDF est endommagé ou chiffré : demandez le fichier d'origine.",
    "This PDF is damaged or encrypted: ask for the original file.",
)


class Overlay(NamedTuple):
    """Something that is no part of the report's text, and may hide some of it."""

    page: int
    """From 1; 0 for the whole document."""
    kind: str
    """`annotation`, `field`, `signature`, `picture`, `shape`, `text`, `hidden` or `layers`."""
    words: str = ""


class PdfReport:
    """Raises `InvalidValue` for a file that is no report."""

    def __init__(self, content: bytes) -> None:
        from pypdf import PdfReader

        self.content = content
        try:
            self._reader = PdfReader(BytesIO(content))
            attached = list(self._reader.attachments.get(ATTACHMENT, ()))
        except Exception:  # A damaged file makes pypdf raise nearly anything.
            raise _DAMAGED from None
        if len(attached) != 1:
            raise InvalidValue(
                f"Ce PDF n'est pas un rapport Paravent, qui porte une pièce jointe "
                f"« {ATTACHMENT} » et une seule. Une impression ou un scan la perd : demandez le "
                "fichier d'origine.",
                "This PDF is not a Paravent report, which has one attachment named "
                f"'{ATTACHMENT}'. Printing or scanning loses it: ask for the original file.",
            )
        self.attached = attached[0]

    def read_pages(self) -> "tuple[list[PagePaint], list[Overlay]]":
        """What each page paints, and the annotations, fields and layers. Raises `InvalidValue`."""
        from paravent.audit.pdf.painting import paint_of

        try:
            fonts: dict[int, Any] = {}
            return [paint_of(each, fonts) for each in self._reader.pages], list(self._overlays())
        except Exception:
            raise _DAMAGED from None

    @property
    def is_signed(self) -> bool:
        return b"/ByteRange" in self.content

    def _overlays(self) -> Iterator[Overlay]:
        root: Any = self._reader.root_object
        if "/OCProperties" in root or "/XFA" in entry(root, "/AcroForm", {}):
            yield Overlay(0, "layers")
        for number, page in enumerate(self._reader.pages, 1):
            annotations: Any = entry(page, "/Annots", ())
            for each in (reference.get_object() for reference in annotations):
                if kind := _annotation_kind(each):
                    yield Overlay(number, kind, str(each.get("/Contents", "")))


def _annotation_kind(annotation: Any) -> str | None:
    """None for what shows nothing: a link with no border, or a signature with no area."""
    subtype = annotation.get("/Subtype")
    if subtype == "/Link":
        width = (
            annotation["/BS"].get("/W", 1)
            if "/BS" in annotation
            else annotation.get("/Border", [0, 0, 1])[2]
        )
        return None if width == 0 and "/AP" not in annotation else "annotation"
    if subtype != "/Widget":
        return "annotation"
    parent = entry(annotation, "/Parent", {})
    if annotation.get("/FT", parent.get("/FT")) != "/Sig":
        return "field"
    left, bottom, right, top = map(float, annotation["/Rect"])
    return None if left == right or bottom == top else "signature"
