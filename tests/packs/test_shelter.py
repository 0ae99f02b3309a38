"""The shelter example against the figures that its calculation note prints."""

import copy
import subprocess
import sys

import pytest

import paravent
from tests.projects import EXAMPLES, example, findings

# Support: G, Qn, Qwa, Qwd, FVa, FVd, in daN.
VERTICAL = {
    **dict.fromkeys("AFGJ", (274, 617, -173, 3, 15, 1299)),
    **dict.fromkeys("BE", (176, 784, -220, 3, -154, 1416)),
    **dict.fromkeys("CD", (141, 631, -177, 3, -124, 1139)),
    **dict.fromkeys("HI", (317, 1414, -397, 6, -278, 2556)),
}
RATIOS = {
    "steel.beam.bending@beams.rive-longue": 0.616,
    "steel.beam.bending@beams.rive-courte": 0.398,
    "steel.beam.bending@beams.petite-traverse": 0.992,
    "steel.beam.bending@beams.grande-traverse": 0.653,
    "steel.bolt.shear@bolted_joints.toit-poteau": 0.325,
    "steel.bolt.bearing@bolted_joints.toit-poteau": 0.259,
    "steel.lug.end_distance@lifting_lugs.oreille": 1 / 1.116,
    "steel.lug.side_distance@lifting_lugs.oreille": 1 / 1.043,
    "steel.lug.bearing@lifting_lugs.oreille": 0.074,
    "steel.anchor.cone@anchor_groups.platine": 0.544,
    "steel.anchor.edge@anchor_groups.platine": 0.599,
}


@pytest.fixture(scope="module")
def shelter():
    return example("nomad-shelter")


@pytest.fixture(scope="module")
def report(shelter):
    return paravent.check(shelter)


def at(project, **site):
    return findings(paravent.check({**project, "site": {**project["site"], **site}}))


def rows(report, name):
    (exhibit,) = (each for each in report.exhibits if each.id == name)
    names = [member.name for member in exhibit.record.members]
    return {row[0]: dict(zip(names, row, strict=True)) for row in exhibit.rows}


def test_the_chain_of_loads(report):
    printed = {
        "combinations.weight": 2367,
        "combinations.roof.actions.snow": 8127,
        "combinations.roof.actions.wind_up": -2279,
        "combinations.roof.down.force": 12839,
        "combinations.lifting.load": 3623,
    }
    assert {name: round(report.values[name].value / 10) for name in printed} == printed
    assert report.values["combinations.roof.down.case"].value == "7"


def test_the_support_table(report):
    plain = rows(report, "combinations.unfactored_reactions")
    factored = rows(report, "combinations.reactions")
    assert plain.keys() == VERTICAL.keys()
    for support, printed in VERTICAL.items():
        row = plain[support] | factored[support]
        found = [row[k] / 10 for k in ("permanent", "snow", "wind_up", "wind_down", "up", "down")]
        assert found == pytest.approx(printed, abs=1), support
    horizontal = ("along", "along_moment", "across", "across_moment")
    for support, printed in {"G": (837, 1218, 640, 931), "I": (0, 0, 1465, 2133)}.items():
        assert [factored[support][k] / 10 for k in horizontal] == pytest.approx(printed, abs=1)
    assert factored["I"]["tension"] / 10 == pytest.approx(1166, abs=1)


def test_the_shares_as_the_note_rounds_them_add_up_and_give_its_table_within_their_rounding(
    shelter,
):
    def rounded(share):
        return f"{float(share.split()[0]):.1f} %" if "%" in share else share

    supports = [{key: rounded(each[key]) for key in each} for each in shelter["supports"]]
    report = paravent.check({**shelter, "supports": supports})
    assert findings(report)["combinations.takedown.shares@building"].verdict == "pass"
    for support, row in rows(report, "combinations.reactions").items():
        assert row["down"] / 10 == pytest.approx(VERTICAL[support][-1], rel=0.006)


def test_the_printed_ratios(report):
    found = findings(report)
    assert {key: found[key].utilisation for key in RATIOS} == pytest.approx(RATIOS, abs=0.0006)
    for key, printed in {
        "steel.anchor.interaction@anchor_groups.platine": 0.87,
        "steel.column.stability@columns.traverse-levee": 0.19,
    }.items():
        assert round(found[key].utilisation, 2) == printed


def test_what_the_note_lets_through(report):
    found = findings(report)
    open_points = {
        key: (each.verdict, each.utilisation and round(each.utilisation, 2))
        for key, each in found.items()
        if each.verdict not in ("pass", "not_applicable")
    }
    assert open_points == {
        "steel.sheet.bending@deck_sheets.couverture": ("fail", 1.21),
        "steel.bolt.spacing@bolted_joints.toit-poteau": ("fail", round(60 / 56, 2)),
        "steel.column.stability@columns.poteau": ("fail", 1.11),
        "steel.sheet.thickness@deck_sheets.couverture": ("review", round(7.85 / 5.86, 2)),
        "combinations.snow_factors.declared@building": ("review", None),
        "wind.coefficients.zones@building": ("review", None),
    }


def test_the_notes_tubes_are_stiffer_than_the_catalogues(shelter):
    post = shelter["columns"][0] | {"section": "Tube carré 80 X 3"}
    report = paravent.check({**shelter, "columns": [post]})
    assert report.values["columns.poteau.used_inertia"].value == pytest.approx(87.8e-8, rel=0.001)
    assert findings(report)["steel.column.declared@columns.poteau"].verdict == "review"


def test_the_municipality_changes_every_ratio_under_snow_or_wind(shelter):
    site = {**shelter["site"], "basic_wind_speed": None}
    here, there = (at({**shelter, "site": site}, municipality=name) for name in ("Lenvik", "Oslo"))
    beams = [f"steel.beam.{c}" for c in ("bending", "shear", "deflection", "variable_deflection")]
    loaded = (*beams, "steel.sheet.bending", "steel.column.stability@columns.poteau")
    modes = ("steel_", "cone", "pry_out", "edge", "interaction")
    keys = [
        key for key in here if key.startswith(loaded + tuple(f"steel.anchor.{m}" for m in modes))
    ]
    assert len(keys) == 24
    assert [key for key in keys if not there[key].utilisation < here[key].utilisation] == []


def test_a_design_speed_fixes_the_wind_while_the_snow_follows_the_municipality(shelter):
    here, there = (at(shelter, municipality=name) for name in ("Lenvik", "Oslo"))

    def change(key):
        return there[key].utilisation / here[key].utilisation

    assert change("steel.anchor.cone@anchor_groups.platine") == 1
    assert change("wind.speed.declared@site") == pytest.approx(22 / 27)
    # Snow falls from 7 to 4.5 kN/m², and it is 1.5 x 8127 daN of the roof's 12839.
    expected = 1 - (1 - 4.5 / 7) * 1.5 * 8127 / 12839
    assert change("steel.beam.bending@beams.rive-longue") == pytest.approx(expected, abs=0.001)


def test_the_declared_loads_are_held_against_the_site(shelter):
    def verdicts(**site):
        found = at(shelter, **site)
        clauses = ("snow.load", "wind.speed", "wind.pressure")
        return [found[f"{clause}.declared@site"].verdict for clause in clauses]

    assert verdicts(municipality="Lenvik") == ["pass", "pass", "pass"]
    assert verdicts(municipality="Røyrvik") == ["fail", "pass", "pass"]
    assert verdicts(municipality="Karmøy") == ["pass", "pass", "fail"]
    assert verdicts(municipality="Træna") == ["pass", "fail", "fail"]


def fields(node, path=()):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(key, str) and key not in ("id", "format", "name"):
            yield (*path, key)
        if isinstance(child, dict | list):
            yield from fields(child, (*path, key))


def without(project, path):
    node = project = copy.deepcopy(project)
    for key in path[:-1]:
        node = node[key]
    del node[path[-1]]
    return project


def test_leaving_a_field_out_never_passes_what_did_not_pass(shelter, report):
    held_back = {
        key for key, each in findings(report).items() if each.verdict in ("fail", "review")
    }
    freed = set()
    for path in fields(shelter):
        try:
            found = findings(paravent.check(without(shelter, path)))
        except paravent.ProjectError:
            continue
        if found.get("combinations.takedown.shares@building").verdict == "pass":
            freed |= {path for key in held_back & found.keys() if found[key].verdict == "pass"}
    # Without its own speed and annex, the shelter is rightly checked under Lenvik's lighter wind.
    assert freed == {("site", "basic_wind_speed")}


def test_a_french_project_hears_nothing_of_snow_or_steel():
    report = paravent.check(example("house-guadeloupe"))
    notes = report.notices + report.assumptions + report.unchecked
    names = [each.clause for each in report.findings] + [note.id for note in notes]
    assert [name for name in names if name.startswith(("snow.", "combinations.", "steel."))] == []


def test_every_formula_of_the_shelter_can_be_printed(tmp_path):
    page = tmp_path / "report.html"
    command = ["-m", "paravent", "check", str(EXAMPLES / "nomad-shelter.yaml"), "-o", str(page)]
    assert (
        subprocess.run([sys.executable, *command], capture_output=True, check=False).returncode == 1
    )
    assert "steel.beam.loads" in page.read_text(encoding="utf-8")
