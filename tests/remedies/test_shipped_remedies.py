import re
import subprocess
import sys

import pytest

import paravent
from paravent.checking import check_project
from paravent.engine.unknown import Unknown
from paravent.intake.project import read_project
from tests.projects import EXAMPLES, example, findings
from tests.remedies.specimens import changed, example_projects


@pytest.fixture(scope="module")
def failures(program):
    reports = map(paravent.check, example_projects())
    return [(r.project, each) for r in reports for each in r.findings if each.verdict == "fail"]


def test_applying_each_remedy_makes_its_finding_pass(failures):
    remedies = [(project, each, remedy) for project, each in failures for remedy in each.remedies]
    assert len(remedies) > 50
    for project, finding, remedy in remedies:
        after = findings(paravent.check(changed(project, remedy.changes)))[finding.key]
        expected = ("missing", remedy.missing) if remedy.missing else ("pass", ())
        assert (after.verdict, after.missing) == expected, remedy


def is_also_left_to_a_person(project, finding):
    evaluation = paravent.check(project).evaluation
    clause = evaluation.program.clauses[finding.clause]
    _, _, checks, _ = evaluation.outcome(clause, evaluation.element(finding.subject))
    return any(isinstance(met, Unknown) and not met.missing for met, _, _ in checks)


def test_every_failure_that_can_be_fixed_has_a_remedy(program, failures):
    without_remedies = {
        finding.clause
        for project, finding in failures
        if not finding.remedies
        and None not in dict(program.clauses[finding.clause].remedy_inputs)
        and not is_also_left_to_a_person(project, finding)
    }
    assert without_remedies == set()


def test_no_remedy_changes_a_load_or_the_site(failures):
    forbidden = re.compile(
        r"(coefficient|effect|axial_load|shear_per_bolt|terrain|use|filed|kind|slope|zone|factor)$"
        r"|^building\.(height|length|width)|^(permit|works)\."
    )
    paths = {path for _, each in failures for remedy in each.remedies for path in remedy.changes}
    assert set(filter(forbidden.search, paths)) == set()


def test_the_houses_remedies():
    report = paravent.check(EXAMPLES / "house-guadeloupe.yaml")
    changes = {
        each.subject: [r.changes for r in each.remedies]
        for each in report.findings
        if each.remedies
    }
    assert changes["sheet_roofs.toiture"] == [
        {"sheet_roofs.toiture.uplift_deflection": "12 mm"},  # L/100
        {"sheet_roofs.toiture.deflection_pressure": "506 daN/m2"},  # 13/12 × 2.2 × 2122.7 Pa
    ]
    assert changes["connections.fermes"] == [
        {"connections.fermes.design_resistance": "29.3 kN"}
    ]  # 1.5 × 19.5
    assert {"openings.baie-sejour.reinforced": True} in changes["openings.baie-sejour"]


def test_a_reinforcement_lowers_what_a_weak_opening_must_resist():
    house = changed(example("house-guadeloupe"), {"openings.baie-sejour.resistance": "1000 Pa"})
    alone, braced = findings(paravent.check(house))[
        "cyclone.opening.pressure@openings.baie-sejour"
    ].remedies
    assert list(alone.changes.values()) == ["3000 Pa"]
    assert list(braced.changes.values()) == [True, "1300 Pa"]
    assert braced.text.fr.startswith(
        "Renfort : oui ; résistance au vent d'au moins 1\u202f300\xa0Pa."
    )
    assert "résistance du renfort" in braced.text.fr


def test_remedies_can_be_switched_off_without_changing_the_fingerprint(program):
    house = read_project(program, EXAMPLES / "house-guadeloupe.yaml")
    without_remedies = check_project(program, house, remedies=False)
    assert not any(finding.remedies for finding in without_remedies.findings)
    assert without_remedies.fingerprint == check_project(program, house).fingerprint


@pytest.mark.parametrize(
    ("name", "unwanted"),
    [
        ("house-guadeloupe", "paravent.engine.compiler"),
        ("school-martinique", "paravent.remedies.failures"),
    ],
)
def test_a_check_loads_only_what_it_needs(program, name, unwanted):
    script = "import paravent, sys; paravent.check(sys.argv[1]).to_dict(); print(*sys.modules)"
    for _ in range(2):  # The first run may have to compile the packs.
        command = [sys.executable, "-c", script, EXAMPLES / f"{name}.yaml"]
        loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "paravent.checking" in loaded
    assert unwanted not in loaded
