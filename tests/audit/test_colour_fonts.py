"""Whatever fonts draw a user's emoji, the PDF is confirmed, and no other picture is let through."""

import pytest

from paravent.audit.pdf.painting import paint_of
from paravent.audit.verify import verify
from paravent.reports.formats import render
from tests.audit import forging
from tests.audit.colour_fonts import KINDS, font_configuration
from tests.audit.small_pack import PROGRAM, PROJECT, decided
from tests.remedies.specimens import changed

WORDS = "Villa 🌴 👨‍👩‍👧 🇫🇷 1️⃣2️⃣ 3️ 4⃣ #️⃣ ©️ x🌴5 🌴‍6‍7 8⃠"


def pdf_named(words, kind, folder):
    project = changed(PROJECT, {"name": words})
    project["beams"][0]["id"] = words
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FONTCONFIG_FILE", str(font_configuration(folder, kind)))
        return render(decided(project), "pdf")


def first_page(pdf):
    return paint_of(forging.pages_of(pdf)[0], {})


@pytest.fixture(scope="module")
def coloured(tmp_path_factory):
    return pdf_named(WORDS, "CBDT", tmp_path_factory.mktemp("fonts"))


@pytest.mark.parametrize("kind", [None, *KINDS])
def test_an_untouched_report_is_confirmed_under_each_kind_of_font(kind, tmp_path):
    pdf = pdf_named(WORDS, kind, tmp_path)
    assert verify(PROGRAM, pdf).status == "agrees"
    painted = first_page(pdf)
    assert any(each.kind == "picture" for each in painted) == (kind in ("CBDT", "sbix"))
    assert any("12 3 4" in each.text for each in painted)


@pytest.mark.parametrize("emoji", ["◽", "〽", "‼", "🏽", "\ue000"], ids=ascii)
def test_an_emoji_that_unicode_counts_as_no_symbol_is_confirmed(emoji, tmp_path):
    pdf = pdf_named(f"Villa {emoji}", "CBDT", tmp_path)
    assert any(each.kind == "picture" for each in first_page(pdf))
    assert verify(PROGRAM, pdf).status == "agrees"


@pytest.mark.parametrize(
    ("run", "moved", "width", "status"),
    [
        pytest.param("🌴", 0, 10, "agrees", id="where the font paints"),
        pytest.param("🌴", 0, 40, "marked", id="from an emoji to the text beside it"),
        pytest.param(" 12 3 4", 8, 10, "marked", id="on a keycap's digit"),
        pytest.param("Verdict", 0, 10, "marked", id="on the verdict"),
        pytest.param("Verdict", 480, 10, "marked", id="on a blank"),
    ],
)
def test_a_picture_is_accepted_only_on_an_emoji(coloured, run, moved, width, status):
    runs = [each for each in first_page(coloured) if each.kind == "text"]
    rank = 1 if run == "🌴" else 0  # The second palm has a digit on its right.
    left, bottom, _, _ = [each.box for each in runs if each.text.startswith(run)][rank]
    picture = f"{width} 0 0 10 {left + moved} {bottom} cm BI /W 1 /H 1 /CS /G /BPC 8 ID x EI"
    assert verify(PROGRAM, forging.slipped_in(coloured, picture)).status == status
