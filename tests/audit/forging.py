"""Editing a PDF report as a forger, or an office program, would."""

import io

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ByteStringObject, ContentStream, DecodedStreamObject, NameObject

from paravent.audit.pdf.painting import paint_of
from paravent.reports.formats.pdf import html_to_pdf


def attached(pdf):
    return PdfReader(io.BytesIO(pdf)).attachments["report.json"][0]


def pages_of(pdf):
    return list(PdfReader(io.BytesIO(pdf)).pages)


def written(writer):
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def assembled(pages, *attachments, password=None):
    writer = PdfWriter()
    for page in pages:
        writer.add_page(page)
    for content in attachments:
        writer.add_attachment("report.json", content)
    if password:
        writer.encrypt(password)
    return written(writer)


def opened(pdf, incremental=False):
    return PdfWriter(io.BytesIO(pdf), incremental=incremental, full=True)


def box_of(page, words):
    """Where the page paints the run that starts with the words."""
    runs = (each for each in paint_of(page, {}) if each.kind == "text")
    return next(each.box for each in runs if each.text.startswith(words))


def painted_over(pdf, operations, number=0):
    """The PDF, with drawing operations after those of one page."""
    writer = opened(pdf)
    page, stream = writer.pages[number], DecodedStreamObject()
    stream.set_data(b"q " + page.get_contents().get_data() + b" Q " + operations.encode())
    page[NameObject("/Contents")] = writer._add_object(stream)
    return written(writer)


def slipped_in(pdf, operations):
    """The PDF, with drawing operations among the first page's own, before its number."""
    writer = opened(pdf)
    page, stream = writer.pages[0], DecodedStreamObject()
    before, mark, after = page.get_contents().get_data().rpartition(b"BT\n")
    on_page = f"q {4 / 3} 0 0 {-4 / 3} 0 {page.mediabox.top * 4 / 3} cm {operations} Q\n"
    stream.set_data(before + on_page.encode() + mark + after)
    page[NameObject("/Contents")] = writer._add_object(stream)
    return written(writer)


def stamped(pdf, html):
    """The PDF, with a page of HTML laid over its first page."""
    writer = opened(pdf)
    style = "<style>@page { size: A4; margin: 0 } body { margin: 0 }</style>"
    writer.pages[0].merge_page(pages_of(html_to_pdf(style + html, "fr"))[0])
    return written(writer)


def with_a_digit_changed(pdf, number):
    """The PDF, in which one page shows a 1 for its first 5, in the same font."""
    writer = opened(pdf)
    page = writer.pages[number]
    content = ContentStream(page.get_contents(), writer)
    for operands, operator in content.operations:
        if operator == b"Tf":
            table = page["/Resources"]["/Font"][operands[0]]["/ToUnicode"].get_data().decode()
            codes = {line[8:12]: line[1:5] for line in table.splitlines() if line[:1] == "<"}
        elif operator == b"TJ" and {"0035", "0031"} <= codes.keys():
            five, one = (bytes.fromhex(codes[each]) for each in ("0035", "0031"))
            for at, part in enumerate(operands[0]):
                data = getattr(part, "original_bytes", b"")
                glyphs = [data[n : n + 2] for n in range(0, len(data), 2)]
                if five in glyphs:
                    glyphs[glyphs.index(five)] = one
                    operands[0][at] = ByteStringObject(b"".join(glyphs))
                    page.replace_contents(content)
                    return written(writer)
    raise AssertionError("The page has no 5.")
