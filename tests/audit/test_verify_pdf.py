import io
import json

import pytest
from pypdf import PdfReader, PdfWriter

from paravent import ProjectError
from paravent.audit.diff import diff
from paravent.audit.pdf import compare_page_one
from paravent.audit.verify import verify
from paravent.reports.formats import render
from tests.audit.small_pack import PROGRAM, PROJECT, decided
from tests.remedies.specimens import changed

FIXED = changed(PROJECT, {"beams.weak.strength": "20 kN", "beams.vague.strength": "2 kN"})


@pytest.fixture(scope="module")
def failing():
    return render(decided(PROJECT | {"name": "Verdict : Conforme"}), "pdf", "fr")


@pytest.fixture(scope="module")
def passing():
    return render(decided(FIXED), "pdf", "en")


def attached(pdf):
    return PdfReader(io.BytesIO(pdf)).attachments["report.json"][0]


def assembled(pages, *attachments, password=None):
    writer, stream = PdfWriter(), io.BytesIO()
    writer.add_page(PdfReader(io.BytesIO(pages)).pages[0])
    for content in attachments:
        writer.add_attachment("report.json", content)
    if password:
        writer.encrypt(password)
    writer.write(stream)
    return stream.getvalue()


def test_a_pdf_is_confirmed_with_what_was_compared(failing, passing):
    assert [verify(PROGRAM, pdf).status for pdf in (failing, passing)] == ["agrees", "agrees"]
    assert "The rest of the pages was not" in verify(PROGRAM, passing).to_text("en")


def test_the_pages_of_another_report_are_caught(failing, passing):
    result = verify(PROGRAM, assembled(passing, attached(failing)))
    assert result.status == "altered"
    assert [each.path for each in result.differences] == [
        "page_one.fingerprint",
        "page_one.verdict",
    ]


def test_altered_attached_data_is_caught(passing):
    data = json.loads(attached(passing))
    data["findings"][0]["demand"]["value"] = 1
    assert verify(PROGRAM, assembled(passing, json.dumps(data).encode())).status == "altered"


@pytest.mark.parametrize(
    ("page", "name", "wrong"),
    [
        ("Verdict : Non conformeAu moins… Empreinte : {}", "", []),
        ("Verdict: FailAt least… Fingerprint: {}", "", []),
        ("Verdict : Conforme Empreinte : {}", "", ["verdict"]),
        ("Empreinte : {}", "", ["verdict"]),
        ("Verdict : Non conforme", "", ["fingerprint"]),
        ("Verdict : Non conforme Empreinte : {} Verdict : Conforme", "", ["verdict"]),
        (
            "Verdict: Fail Verdict: Pass Verdict: Pass Fingerprint: {}",
            "Verdict: Fail Verdict: Pass",
            ["verdict"],
        ),
    ],
)
def test_page_one_as_saved_pdfs_print_it(page, name, wrong):
    data = {"verdict": "fail", "fingerprint": "ab" * 32, "project": {"name": name}}
    found = compare_page_one(page.format(data["fingerprint"]), data)
    assert [each.path.removeprefix("page_one.") for each in found] == wrong


def test_a_damaged_or_foreign_pdf_is_refused(passing):
    data = attached(passing)
    for content, message in [
        (passing[: len(passing) // 2], "damaged"),
        (b"not a PDF", "damaged"),
        (assembled(passing, data, password="secret"), "encrypted"),
        (assembled(passing), "not a Paravent report"),
        (assembled(passing, data, data), "one attachment"),
        (assembled(passing, b"{}"), "not a Paravent report"),
    ]:
        with pytest.raises(ProjectError, match=f"^r.pdf: .*{message}"):
            verify(PROGRAM, content, "r.pdf")


def test_two_pdfs_can_be_compared(failing, passing):
    assert [each.change for each in diff(PROGRAM, failing, passing).findings] == ["mended"] * 2
