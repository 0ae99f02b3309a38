"""A doctored PDF is never confirmed, and an untouched one always is."""

import json

import pytest
from pypdf.annotations import FreeText, Highlight, Rectangle
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, TextStringObject

import paravent
from paravent import ProjectError
from paravent.audit.diff import diff
from paravent.audit.verify import verify
from paravent.cli import main
from paravent.reports.formats import render
from paravent.reports.formats.html import render_html
from paravent.reports.formats.pdf import html_to_pdf
from tests.audit import forging
from tests.audit.forging import assembled, attached, box_of, opened, pages_of, written
from tests.audit.small_pack import PROGRAM, PROJECT, decided
from tests.projects import EXAMPLES, example
from tests.remedies.specimens import changed

FIXED = changed(PROJECT, {"beams.weak.strength": "20 kN", "beams.vague.strength": "2 kN"})


@pytest.fixture(scope="module")
def failing():
    return render(decided(PROJECT | {"name": "Verdict : Conforme"}), "pdf", "fr")


@pytest.fixture(scope="module")
def passing():
    return render(decided(FIXED), "pdf", "fr")


def status(pdf):
    return verify(PROGRAM, pdf).status


def test_a_pdf_is_confirmed_with_what_was_compared_and_what_cannot_be_seen(failing, passing):
    assert [status(failing), status(passing)] == ["agrees", "agrees"]
    said = verify(PROGRAM, passing).to_text("en")
    assert "the text of every page" in said
    assert "Still unseen: a forged font" in said


def test_the_output_names_the_project_the_edition_and_who_decided(passing):
    result = verify(PROGRAM, passing)
    said, (decision,) = result.to_text("en"), result.decisions()
    assert "Project: 'Préau'" in said
    assert "(test 1)" in said
    assert f"test.load@beams.slight: accepted by {decision.reviewer}" in said
    assert ": pass by decision" in said
    assert result.to_dict()["by_decision"] is True


def test_a_copy_that_another_program_only_saved_is_confirmed(passing):
    assert status(written(opened(passing))) == "agrees"
    assert status(assembled(pages_of(passing), attached(passing))) == "agrees"


@pytest.mark.parametrize(
    "edit",
    [
        pytest.param(lambda own, other: other, id="all swapped"),
        pytest.param(lambda own, other: [other[0], *own[1:]], id="first swapped"),
        pytest.param(lambda own, other: [own[0], other[1], *own[2:]], id="second swapped"),
        pytest.param(lambda own, other: [*own, other[-1]], id="added"),
        pytest.param(lambda own, other: [other[0], *own], id="added first"),
        pytest.param(lambda own, other: [own[0], *own[2:]], id="removed"),
        pytest.param(lambda own, other: own[:-1], id="last removed"),
        pytest.param(lambda own, other: [own[1], own[0], *own[2:]], id="reordered"),
    ],
)
def test_a_page_swapped_added_or_removed_is_altered(failing, passing, edit):
    result = verify(
        PROGRAM, assembled(edit(pages_of(failing), pages_of(passing)), attached(failing))
    )
    assert result.status == "altered"
    assert result.differences[0].path.startswith("pages.")


def test_a_blank_page_is_altered(passing):
    writer = opened(passing)
    writer.add_blank_page()
    assert status(written(writer)) == "altered"


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("16,5\u00a0kN", "10,5\u00a0kN"),
        (">Non conforme</span>", ">Conforme</span>"),
        ("Élément léger.", ""),
        ("138", "98"),
        (">Non conforme</span>", '><span style="visibility:hidden">Non</span> conforme</span>'),
        (">Non conforme</span>", '><span style="font-size:.1pt">Non</span> conforme</span>'),
    ],
)
def test_a_report_laid_out_again_with_other_words_is_not_confirmed(failing, true, false):
    html = render_html(decided(PROJECT | {"name": "Verdict : Conforme"}), "fr", paged=True)
    before, found, after = html.rpartition(true)
    assert found
    assert status(html_to_pdf(before + false + after, "fr", attached(failing))) != "agrees"


def test_a_digit_changed_in_place_is_altered_and_exits_1(tmp_path, capsys):
    pdf, path = render(paravent.check(EXAMPLES / "incomplete.yaml"), "pdf"), tmp_path / "r.pdf"
    path.write_bytes(forging.with_a_digit_changed(pdf, 2))
    assert main(["verify", str(path), "--lang", "en"]) == 1
    assert "age 3" in capsys.readouterr().out


def test_altered_attached_data_is_caught(passing):
    data = json.loads(attached(passing))
    data["findings"][0]["demand"]["value"] = 1
    assert status(assembled(pages_of(passing), json.dumps(data).encode())) == "altered"


def form_field(box):
    names = {"/Type": "/Annot", "/Subtype": "/Widget", "/FT": "/Tx"}
    field = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    field[NameObject("/V")] = TextStringObject("Verdict : Conforme")
    field[NameObject("/Rect")] = ArrayObject(map(FloatObject, box))
    return field


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (lambda box: FreeText(text="Verdict : Conforme", rect=box), "annotation"),
        (lambda box: Rectangle(rect=box, interior_color="ffffff"), "annotation"),
        (lambda box: Highlight(rect=box, quad_points=ArrayObject()), "annotation"),
        (form_field, "field"),
    ],
)
def test_an_annotation_or_a_form_field_is_never_confirmed(failing, make, kind):
    writer = opened(failing)
    writer.add_annotation(0, make(box_of(writer.pages[0], "Verdict")))
    result = verify(PROGRAM, written(writer))
    assert (result.status, result.overlays[0][:2]) == ("marked", (1, kind))


def test_a_white_box_over_the_text_is_never_confirmed(failing):
    left, bottom, right, top = box_of(pages_of(failing)[0], "Verdict")
    covered = forging.painted_over(
        failing, f"1 g {left} {bottom} {right - left} {top - bottom} re f"
    )
    assert status(covered) == "marked"


def test_a_picture_over_the_text_is_never_confirmed(failing):
    picture = "q 400 0 0 60 40 690 cm BI /W 1 /H 1 /CS /G /BPC 8 ID x EI Q"
    result = verify(PROGRAM, forging.painted_over(failing, picture))
    assert (result.status, result.overlays[0].kind) == ("marked", "picture")


def test_a_stamp_is_told_apart_from_words_laid_over_the_report(failing):
    place = '<p style="position: absolute; left: 20mm; top: %dmm; font-size: 30pt">Reçu</p>'
    stamped = verify(PROGRAM, forging.stamped(failing, place % 262))
    assert (stamped.status, stamped.overlays[0].words) == ("marked", "Reçu")
    assert status(forging.stamped(failing, place % 6)) == "altered"


@pytest.mark.parametrize(
    "words",
    [
        "\uf0b7 Note de calcul \uf0a7 indice B",
        "บ้านริมทะเล ๑๒ น้ำ",
        "Villa 🏝️ 👨‍👩‍👧 🇫🇷 1️⃣",
        "دار البحر 12 (ب) בית",
        "海辺の家 Ёлка ﬁn œuvre e\u0301 ½ № ™ ǅ",
        "soft\u00adhyphen zero\u200bwidth " + "long" * 60,
        "Page 1/4",
        "1. 2. " + "beaucoup de mots " * 11,
    ],
)
def test_an_untouched_report_is_confirmed_whatever_its_characters(words):
    project = changed(PROJECT, {"name": words})
    project["beams"][0]["id"] = words[:60].strip()
    assert status(render(decided(project), "pdf")) == "agrees"


def test_rows_that_run_over_several_pages_are_confirmed():
    beams = [{"id": f"poutre {n}", "load": "1 kN", "strength": "9 kN"} for n in range(300)]
    project = PROJECT | {"beams": PROJECT["beams"] + beams}
    assert status(render(decided(project), "pdf", "en")) == "agrees"


@pytest.mark.parametrize(
    ("name", "language", "sensitivity"),
    [("house-from-plans", "en", True), ("nomad-shelter", "fr", False)],
)
def test_an_example_is_confirmed(program, name, language, sensitivity):
    report = paravent.check(example(name), sensitivity=sensitivity)
    assert verify(program, render(report, "pdf", language)).status == "agrees"


def test_a_report_laid_out_with_other_fonts_is_confirmed(passing):
    html = render_html(decided(FIXED), "fr", paged=True).replace("Liberation Sans", "DejaVu Serif")
    assert status(html_to_pdf(html, "fr", attached(passing))) == "agrees"


def test_a_damaged_or_foreign_pdf_is_refused(passing):
    data, pages = attached(passing), pages_of(passing)
    for content, message in [
        (passing[: len(passing) // 2], "damaged"),
        (b"not a PDF", "damaged"),
        (assembled(pages, data, password="secret"), "encrypted"),
        (assembled(pages), "not a Paravent report"),
        (assembled(pages, data, data), "one attachment"),
        (assembled(pages, b"{}"), "not a Paravent report"),
    ]:
        with pytest.raises(ProjectError, match=f"^r.pdf: .*{message}"):
            verify(PROGRAM, content, "r.pdf")


def test_two_pdfs_can_be_compared(failing, passing):
    changes = diff(PROGRAM, failing, passing)
    assert [each.change for each in changes.findings] == ["mended"] * 2
    assert "Verdict: fail → pass by decision" in changes.to_text("en")
