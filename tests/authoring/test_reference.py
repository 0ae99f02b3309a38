"""The list of what encodes each section of a source."""

import pytest

from paravent.authoring.reference.citations import in_order, sections
from paravent.authoring.reference.pages import MarkdownReference, TextReference
from tests.authoring.yard_pack import MANIFEST, load_yard


@pytest.mark.parametrize(
    ("place", "found"),
    [
        ("§ 4.2, tableau 5", ["§ 4.2"]),
        ("§4.1, § 5.1.1", ["§ 4.1", "§ 5.1.1"]),
        ("§ 4, figures 18, 22 et 24, note d, annexe 1", ["§ 4", "annexe 1"]),
        ("art. 6 et 7", ["art. 6", "art. 7"]),
        ("§ 3.1 à § 3.3", ["§ 3.1", "§ 3.2", "§ 3.3"]),
        ("NA.5.2(2), (5) et (6)", ["NA.5.2(2)"]),
        ("tableau 2.2, tableau 2.4", ["tableau 2.2", "tableau 2.4"]),
        ("Poids propre ; Couverture", ["Poids propre", "Couverture"]),
        ("Charges, neige", ["Charges, neige"]),
    ],
)
def test_the_sections_of_a_citation(place, found):
    assert sections(place, ["§ 3.2", "§ 3.10", "Charges, neige"]) == found


def test_sections_come_in_the_order_of_the_source():
    order = ["§ 2", "§ 2.1", "§ 2.10", "§ 10", "§ A1.3", "Toit", "Levage", "tableau 3", "annexe 1"]
    assert in_order(order[::-1], ["Toit", "Levage"]) == order


def test_the_list_gives_each_section_with_what_is_left_out():
    outline = MANIFEST + 'heading "§ 2" fr "Tenue" en "Grip" heading "§ 5" fr "Fin" en "End"'
    extra = """omitted frost cite law "§ 4" fr "Le gel" en "Frost: no method is given."
        unchecked rot fr "La pourriture" en "Rot." """
    text = str(TextReference(load_yard(extra=extra, **{"pack.rules": outline}), "en"))
    assert text.partition("===\n")[2] == (
        "\n§ 1\n    Values: margin, worst\n"
        "\n§ 2 — Grip\n    Clause holds: Grip of the post\n    Tables: grip\n"
        "\n§ 3\n    Tables: slope\n"
        "\n§ 4\n    Not encoded: Frost: no method is given.\n"
        "\n§ 5 — End\n    No rule cites this section.\n"
        "\n§ 10\n    Overrides of: margin\n"
        "\nGeneral limits\n==============\n    Not checked, as reports say: Rot.\n"
    )


def test_a_label_stays_text_in_markdown():
    page = str(MarkdownReference(load_yard(("Tenue du poteau", "<b>*x*</b> [y](z)")), "fr"))
    assert r"- Clause `holds` : \<b\>\*x\*\</b\> \[y\](z)" in page


DATA_CHECKS = """
clause sane on yard cite law "§ 1" consistency require true
  fr "Sol cohérent" en "Soil is consistent"
trusted post.load optional cite law "§ 6" fr "Pesé sur place." en "Weighed on site."
exemption calm when not yard.windy cite law "§ 7" fr "Sans vent." en "No wind."
"""


def test_the_list_ends_with_what_each_pack_cross_checks_and_takes_on_trust():
    assert "yard — " not in str(TextReference(load_yard(), "en"))
    text = str(TextReference(load_yard(extra=DATA_CHECKS), "en"))
    assert text.endswith(
        "\nyard — Cross-checked\n====================\n    sane: Soil is consistent\n"
        "\nyard — Taken on trust\n=====================\n    post.load: Weighed on site.\n"
    )
    assert "§ 6\n    Taken on trust: post.load\n\n§ 7\n    Exemption: No wind.\n" in text
    assert str(MarkdownReference(load_yard(extra=DATA_CHECKS), "fr")).endswith(
        "## yard — Contrôles de cohérence\n\n- `sane` : Sol cohérent\n\n"
        "## yard — Données admises sans contrôle\n\n- `post.load` : Pesé sur place.\n"
    )


def test_places_with_the_same_number_are_in_alphabetical_order():
    places = ["Table 3", "Tableau 3", "table 3", "tableau 3", "tableaux 3", "tables 3"]
    assert in_order(reversed(places), []) == places
