"""The least or the most that would pass, for any pack and for the shipped ones."""

import pytest

import paravent
from tests.projects import check_with, example, filled, findings
from tests.remedies.specimens import changed

POSTS = """
input a.load: force
input posts: list of post
input post.strength: force > 0 N
input post.spacing: length > 0 m
doubt test.factor reading fr "1" en "1" reading fr "2" en "2"
clause test.strong for each post in posts
  cite law "1"
  require doubt(test.factor, 1, 1.5) * a.load * post.spacing / 1 m <= post.strength
  decreasing post.spacing
"""


def limits(report):
    return {
        each["path"]: (bound, each[bound]["value"])
        for each in report.to_dict()["requirements"]
        for bound in ("at_least", "at_most")
        if bound in each
    }


def test_a_least_figure_holds_under_both_readings_and_is_rounded_up():
    report = check_with(POSTS, a={"load": "1001 N"}, posts=[{"id": "p", "spacing": "2 m"}])
    (required,) = report.to_dict("en")["requirements"]
    assert required["at_least"] == {"value": 3010, "unit": "N"}  # 1.5 × 1001 × 2 = 3003
    assert required["findings"] == ["test.strong@posts.p"]
    assert required["message"].endswith("at least 3.01\xa0kN.")


@pytest.mark.parametrize(
    ("strength", "most"), [("1 kN", 0.666), ("50 kN", 33.3), ("10 N", 0.00666)]
)
def test_a_greatest_spacing_is_rounded_down(strength, most):
    report = check_with(POSTS, a={"load": "1 kN"}, posts=[{"id": "p", "strength": strength}])
    assert limits(report) == {"posts.p.spacing": ("at_most", most)}


def test_nothing_is_stated_while_the_demand_is_unknown_and_never_a_load():
    assert limits(check_with(POSTS, a={"load": "1 kN"}, posts=[{"id": "p"}])) == {}
    post = {"id": "p", "spacing": "1 m", "strength": "1 kN"}
    assert limits(check_with(POSTS, posts=[post])) == {}


def test_a_minimum_is_not_stated_while_another_line_may_ask_for_more():
    rules = """
    input b: record  input b.load: force  input a.strength: force
    clause test.c on a  cite law "1"  require 1 kN <= a.strength  require 2 * b.load <= a.strength
    """
    assert limits(check_with(rules)) == {}
    assert limits(check_with(rules, b={"load": "3 kN"})) == {"a.strength": ("at_least", 6000)}
    assert limits(check_with(rules, b={"load": "3 N"})) == {"a.strength": ("at_least", 1000)}


def test_a_figure_with_two_limits_has_one_entry_that_names_both():
    rules = 'input a.m: mass clause test.c on a cite law "1" require a.m > 3.9 kg and a.m <= 4.1 kg'
    report = check_with(rules)
    assert limits(report) == {"a.m": ("at_least", 3.91)}
    assert report.requirements[0].limit.en == "at least 3.91\xa0kg and at most 4.1\xa0kg"


def test_limits_that_exclude_each_other_state_nothing():
    rules = (
        'input a.m: mass clause test.c on a cite law "1" require a.m >= 5 kg require a.m <= 4 kg'
    )
    assert limits(check_with(rules)) == {}


def house(**changes):
    return changed(example("house-from-plans"), changes)


def test_it_gives_a_windows_class_and_a_connectors_characteristic_value():
    project = house(
        **{"openings.fenêtres.aev": None, "openings.fenêtres.air_class": "3"},
        **{"connections.muralière.characteristic_resistance": None},
    )
    required = {each.path: each for each in paravent.check(project).requirements}
    # Annexe 1 gives 1950 Pa, which class 3 (1800 Pa) misses.
    assert required["openings.fenêtres.resistance"].figure.value == 1950
    assert "class V*4 " in required["openings.fenêtres.resistance"].message.en
    # 1.5 × (0.8 × 1.5 × 1.056 × 1415.12 Pa × 30 m² / 2 × 1.25 / 12) = 4203 N, and × 1.3 / 0.7.
    ledger = required["connections.muralière.design_resistance"]
    assert ledger.advice.en == "at least 421\xa0daN; in timber, Rk ≥ 7.82\xa0kN"
    assert len(required) == 2


def test_beyond_class_5_it_gives_an_exceptional_class_that_passes():
    project = house(
        **{"site.exposure_map": None, "site.terrain": "0", "openings.fenêtres.aev": None}
    )
    project = changed(project, {"openings.fenêtres.air_class": "3"})
    (required,) = paravent.check(project).requirements
    marked = required.equivalent.en.split()[1]
    assert marked.startswith("V*E") and 0 <= 1.5 * int(marked[3:]) - required.figure.value < 75
    after = findings(paravent.check(changed(project, {"openings.fenêtres.aev": marked})))
    assert after["cyclone.opening.pressure@openings.fenêtres"].verdict == "pass"


@pytest.mark.parametrize(
    ("path", "bound"),
    [
        ("connections.vis de tôle.spacing", "at_most"),
        ("connections.pattes des fenêtres.count", "at_least"),
        ("connections.vis de tôle.screw.pull_over", "at_least"),
        ("connections.ancrages de l'ossature.spacing", "at_most"),
        ("sheet_roofs.toiture.span", "at_most"),
    ],
)
def test_a_layout_follows_from_the_products_chosen(path, bound):
    project = house(**{"sheet_roofs.toiture.uplift_deflection": "4 mm", path: None})
    (required,) = paravent.check(project).to_dict()["requirements"]
    assert required["path"] == path
    assert paravent.check(filled(project, [required])).verdict == "pass"
    value = required[bound]["value"]
    worse = value - 1 if path.endswith("count") else value * (1.03 if bound == "at_most" else 0.97)
    required[bound]["value"] = worse
    assert paravent.check(filled(project, [required])).verdict == "fail"


def test_a_low_typed_force_does_not_lower_what_is_to_be_ordered():
    path = "connections.fermes.design_resistance"
    honest = house(**{"connections.fermes.characteristic_resistance": None})
    typed = changed(honest, {"connections.fermes.design_effect": "10 N"})
    assert limits(paravent.check(typed))[path] == limits(paravent.check(honest))[path]


def test_no_question_asks_for_a_force_or_a_coefficient():
    project = example("incomplete")
    for name in ("sheet_roofs", "tile_roofs", "openings", "canopies", "claddings", "attachments"):
        project[name] = [{"id": "x"}]
    kinds = paravent.check(project).evaluation.program.inputs["connection.kind"].kind.options
    project["connections"] = [{"id": kind, "kind": kind} for kind in kinds if kind != "other"]
    asked = [question.path for question in paravent.check(project).questions]
    assert "connections.sheet_to_frame.spacing" in asked
    assert not [path for path in asked if path.endswith(("coefficient", "effect"))]


def test_a_class_that_is_too_low_has_a_remedy_that_names_the_class():
    project = house(**{"openings.fenêtres.aev": "V*A3", "openings.fenêtres.air_class": "3"})
    key = "cyclone.opening.pressure@openings.fenêtres"
    remedy = findings(paravent.check(project))[key].remedies[0]
    assert "V*4" in remedy.text.fr
    assert findings(paravent.check(changed(project, remedy.changes)))[key].verdict == "pass"
