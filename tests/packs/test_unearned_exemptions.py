"""No slip buys an exemption, and no side finding makes an exempt building conform."""

import pytest

import paravent
from paravent.batch.rows import RowOptions, result_row
from paravent.intake.project import read_project
from paravent.reports.formats import render
from tests.projects import example

BEFORE = {"kind": "building_permit", "filed": "2025-06-08"}
MINOR = {"kind": "existing", "hazardous_elements_added": False} | dict.fromkeys(
    ("floor_area_added", "footprint_added", "floor_removed", "bracing_removed"), "5 %"
)
EXEMPTIONS = {
    "filed before": {"permit": BEFORE, "works": {"kind": "new"}},
    "minor works": {"permit": {"kind": "prior_declaration"}, "works": MINOR},
    "no permit": {"permit": {"kind": "none"}, "works": MINOR},
}
BUILDING = {"use": "house", "height": "5 m", "length": "12 m", "width": "8 m", "envelope": "closed"}
CANOPY = {"id": "c", "depth": "2 m", "level": "2.7 m", "slope": "5 deg", "length": "6 m"}
MEMBRANE = {"id": "m", "shape": "plane", "slope": "2 %", "deck": "concrete", "wadm": "9 kPa"}
SIDES = {
    "canopy": {"canopies": [CANOPY | {"resistance": "9 kPa"}]},
    "parapet": {"building": BUILDING | {"parapet_height": "0.5 m", "parapet_resistance": "9 kPa"}},
    "membrane": {"membranes": [MEMBRANE], "openings": [{"id": "w"}]},
}


def house(**parts):
    site = {"department": "971", "terrain": "IIIa"}
    return {"format": 1, "name": "t", "site": site, "building": BUILDING, **parts}


def reviewed(project):
    return {each.clause for each in paravent.check(project).findings if each.verdict == "review"}


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("exemption", EXEMPTIONS)
def test_a_side_finding_does_not_make_an_exempt_house_conform(exemption, side, program):
    project = house(**EXEMPTIONS[exemption], **SIDES[side])
    report = paravent.check(project)
    assert any(
        e.verdict == "pass" and not program.clauses[e.clause].consistency for e in report.findings
    )
    assert report.verdict == "not_applicable"
    row = result_row(program, read_project(program, project), 1, RowOptions())
    assert row["verdict"] == "not_applicable"


def test_the_report_says_why_a_passing_canopy_earns_nothing():
    report = paravent.check(house(**EXEMPTIONS["filed before"], **SIDES["canopy"]))
    said = " ".join(render(report, "text", "en").decode().split())
    assert "the checks that are met do not establish conformity" in said
    assert "do not make the building conform" in said


def test_a_side_finding_that_fails_still_shows():
    weak = CANOPY | {"resistance": "100 Pa"}
    assert paravent.check(house(**EXEMPTIONS["filed before"], canopies=[weak])).verdict == "fail"


@pytest.mark.parametrize("department", ["974", "45"])
def test_outside_the_territories_a_canopy_does_not_answer_for_a_roof(department):
    project = house(site={"department": department, "terrain": "II"}, **SIDES["canopy"])
    assert paravent.check(project).verdict == "pass"
    assert paravent.check(project | {"sheet_roofs": [{"id": "s"}]}).verdict == "not_applicable"


def test_a_project_that_asks_for_one_check_keeps_its_verdict():
    assert paravent.check(house(permit={"kind": "none"}, **SIDES["canopy"])).verdict == "pass"
    reroofing = house(**EXEMPTIONS["minor works"], membranes=[MEMBRANE])
    assert paravent.check(reroofing).verdict == "pass"


def test_exemptions_outweigh_packs_that_exist(program):
    named = {name for remark in program.remarks.values() for name in remark.outweighs}
    assert set() < named <= {pack.id for pack in program.packs}


NUMBERS = """PC 971 128 {} 00042|PC n° 971 128 {} 00042|n°PC971128{}00042|971 128 {} 00042
Permis de construire N° 971-128-{}-00042|P.C. 971.128.{}.00042|PC/971/128/{}/42|pc_971_128_{}_00042
PC 971 128 20{} 00042|PC97112820{}00042|PC 97128 {} 00042|PC 97 128 {} 00042|PC 0971 128 {} 00042
PC 971 128 {} B0042|PC971128{}BR042|PC 971 128 {} 00042 M01|DP\u00a0971\u00a0128\u00a0{}\u00a000042
PA 971 128 {} 00042|Dossier 3 : PC 971 128 {} 00042|PC  971 – 128 – {} – 00042|PC 20{}-042
PC {} 00042|PC971128{}00042M01|PC 971128 {}00042|PC 971128{}042"""


@pytest.mark.parametrize("number", NUMBERS.replace("\n", "|").split("|"))
def test_a_permit_number_shows_its_year_however_it_is_written(number):
    late, sound = (
        house(permit=BEFORE | {"number": number.format(year)}, works={"kind": "new"})
        for year in (26, 25)
    )
    assert (reviewed(late), reviewed(sound)) == ({"cyclone.exemption.credible"}, set())


@pytest.mark.parametrize("filed", ["08/06/1926", "2006-06-08", "26/06/08", "01/01/1900"])
def test_an_impossible_date_buys_no_exemption(filed):
    project = house(permit=BEFORE | {"filed": filed}, works={"kind": "new"})
    assert paravent.check(project).verdict == "review"


@pytest.mark.parametrize("typed", [0.35, "0,35"])
def test_a_bare_share_is_offered_both_readings(typed):
    with pytest.raises(paravent.ProjectError, match=r"\b35 %.*0[.,]35 %"):
        paravent.check(house(works=MINOR | {"floor_area_added": typed}))


def test_a_bare_porosity_is_not_offered_in_its_small_unit_alone():
    with pytest.raises(paravent.ProjectError, match=r"\b5 %.*\b5 mm"):
        paravent.check(house(openings=[{"id": "w", "protection": {"porosity": 5}}]))


def placed(department, address):
    project = example("house-from-plans")
    del project["permit"]["number"]
    project["site"] |= {"department": department, "address": address}
    return project


ABROAD = """Marigot, 97150 Saint-Martin|Saint-Martin|ST MARTIN|97 150|F-97133|Gustavia|St Barth
Saint-Barthélemy, Guadeloupe|saint barthelemy (FWI)|12 rue de la Liberté, Saint-Martin, France
Saint-Martin, route de Sandy Ground|BP 12, 97054 St-Martin cedex|Baie Orientale, SXM|Grand Case
commune 97801|Île de Saint-Martin|97100 Saint-Martin|98800 Nouméa|Castries, Sainte-Lucie
Cayenne, Guyane|rue Saint-Martin, Saint-Barthélemy|Saint-Barthélemy, rue Saint-Martin"""
AT_HOME = """rue Saint-Martin|3 impasse St Barthélemy|Habitation Saint-Martin|rue de la Réunion
Saint-Martin, Sainte-Anne|BP 97150, Sainte-Anne|chez M. Martin, Sainte-Anne|route de Saint-Martin"""


@pytest.mark.parametrize("department", ["971", "972", "976"])
def test_an_address_outside_the_department(department):
    addresses = ABROAD.replace("\n", "|").split("|")
    clause = "cyclone.site.territory"
    assert [e for e in addresses if clause not in reviewed(placed(department, e))] == []


def test_a_street_or_a_locality_with_such_a_name():
    addresses = AT_HOME.replace("\n", "|").split("|")
    assert [each for each in addresses if reviewed(placed("971", each))] == []


@pytest.mark.parametrize(
    "number", ["PC 971 123 26 00003", "PC9711272600003", "DP 978 801 26 00003"]
)
def test_a_permit_number_of_the_northern_islands(number):
    project = house(permit={"kind": "building_permit", "number": number}, works={"kind": "new"})
    assert "cyclone.site.territory" in reviewed(project)
