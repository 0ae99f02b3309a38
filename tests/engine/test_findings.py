import pytest

from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.engine.display import digits_apart, show, show_utilisation
from paravent.engine.packs import PackFiles
from paravent.intake.project import read_project
from paravent.reports.formats import render
from tests.projects import check_with, pack

ROOFS = """
    input a.strict: yes_no
    input roofs: list of roof required when a.strict
    input roof.load: pressure
    input roof.limit: pressure default 100 Pa
    input roof.proof: text
    value roof.double = 2 * roof.load
    clause c for each r in roofs cite law "§ 1" require r.limit >= r.double
"""
DOUBTS = """
    input a.limit: number
    input a.extra: number
    doubt d en "D" reading fr "1" en "1" reading fr "2" en "2"
    doubt e en "E" reading fr "1" en "1" reading fr "2" en "2"
    value load = doubt(d, 10, 20)
    clause c on a cite law "1"
"""


def test_a_finding_carries_its_figures_in_si():
    data = check_with(ROOFS, roofs=[{"id": "n", "load": "6 daN/m2"}]).to_dict("en")
    (finding,) = data["findings"]
    assert (finding["subject"], finding["verdict"], finding["cite"]) == (
        "roofs.n",
        "fail",
        "law, § 1",
    )
    assert finding["demand"] == data["values"]["roofs.n.double"] == {"value": 120, "unit": "Pa"}
    assert (finding["capacity"]["value"], finding["utilisation"]) == (100, 1.2)


def test_a_default_is_an_assumption_only_where_it_is_used():
    roofs = [{"id": "n", "load": "1 Pa"}, {"id": "s", "load": "1 Pa", "limit": "9 Pa"}]
    assert [note.id for note in check_with(ROOFS, roofs=roofs).assumptions] == ["roofs.n.limit"]
    assert check_with("input a.x: number default 1").assumptions == ()


@pytest.mark.parametrize(
    ("project", "verdict", "asked"),
    [
        ({"a": {"strict": True}}, "missing", ["roofs"]),
        ({}, "missing", ["a.strict", "roofs"]),
        ({"a": {"strict": True}, "roofs": []}, "not_applicable", []),
        ({"a": {"strict": False}}, "not_applicable", []),
    ],
)
def test_an_absent_list_is_not_an_empty_one(project, verdict, asked):
    report = check_with(ROOFS, **project)
    assert (report.verdict, [question.path for question in report.questions]) == (verdict, asked)


def test_no_rule_is_no_pass():
    assert check_with("").verdict == "not_applicable"


def test_the_worst_finding_gives_the_verdict():
    tests = ["false", "a.p", 'review fr "." en "."', "true"]
    for start, verdict in enumerate(["fail", "missing", "review", "pass"]):
        clauses = (
            f'clause c{n} on a cite law "1" require {t}' for n, t in enumerate(tests[start:])
        )
        assert check_with("input a.p: yes_no " + " ".join(clauses)).verdict == verdict


@pytest.mark.parametrize(("load", "verdict"), [("1 Pa", "missing"), ("99 Pa", "fail")])
def test_a_declaration_needs_its_evidence_to_pass_but_not_to_fail(load, verdict):
    assert (
        check_with(ROOFS + "evidence r.proof", roofs=[{"id": "n", "load": load}]).verdict == verdict
    )


def test_the_failed_requirement_governs_then_the_most_used():
    def governing(lines):
        (finding,) = check_with(f'clause c on a cite law "1" {lines}').findings
        return finding.verdict, finding.utilisation

    assert governing("require 1 <= 4 require 3 <= 4 require 2 <= 4") == ("pass", 0.75)
    assert governing("require 4 <= 4 require 5 <= 4") == ("fail", 1.25)
    assert governing("require 1 <= 4 require false") == ("fail", None)
    assert governing("require 4 < 4") == ("fail", 1)


@pytest.mark.parametrize(("limit", "verdict"), [(9, "fail"), (10, "review"), (20, "pass")])
def test_both_readings_of_a_doubt_are_evaluated(limit, verdict):
    report = check_with(DOUBTS + "require load <= a.limit", a={"limit": limit})
    (finding,) = report.findings
    assert finding.verdict == verdict
    assert [reading.demand.value for reading in finding.readings] == [10, 20]
    assert (report.values["load"].value, [doubt.id for doubt in report.doubts]) == (10, ["d"])


def test_a_doubt_met_only_under_another_ones_second_reading():
    lines = "require (if load > 15 then doubt(e, 1, 99) else 1) <= 50"
    (finding,) = check_with(DOUBTS + lines).findings
    assert (finding.verdict, finding.doubts) == ("review", ("d", "e"))


def test_one_doubt_is_read_the_same_way_throughout():
    assert check_with(DOUBTS + "require load <= doubt(d, 10, 20)").verdict == "pass"


def test_a_reading_that_lacks_an_input_asks_for_it():
    (finding,) = check_with(DOUBTS + "require doubt(e, 1, a.extra) <= 5").findings
    assert (finding.verdict, finding.missing) == ("missing", ("a.extra",))


@pytest.mark.parametrize("first", ["p", "z"])
def test_the_rank_of_overrides_decides_not_their_place(first):
    def local(name, lines):
        return PackFiles(name, {"pack.rules": f'pack "{name}" version "1" uses "test" {lines}'})

    weak = local(first, "override x = 2 when true named weak")
    program = link([pack("value x = 1"), weak, local("q", "override x = 3 when true over weak")])
    report = check_project(program, read_project(program, {"format": 1, "name": "t"}))
    assert report.values["x"].value == 3


@pytest.mark.parametrize("demand", ["12.0001 mm", "12.0000001 mm", "12.02 mm", "12.07 mm"])
def test_a_failing_figure_never_looks_equal_to_its_limit(demand):
    (finding,) = check_with(f'clause c on a cite law "1" require {demand} <= 12 mm').findings
    digits = digits_apart(finding.demand.value, finding.capacity.value)
    assert (
        show(*finding.demand, "fr", digits) != show(*finding.capacity, "fr", digits) == "12\xa0mm"
    )
    assert float(show_utilisation(finding.utilisation, "en")[:-2]) > 100


def test_an_unknown_language_is_refused():
    with pytest.raises(ValueError, match="choose 'fr' or 'en'"):
        check_with("").to_dict("de")


@pytest.mark.parametrize("form", ["text", "html"])
def test_figures_whose_unit_has_no_name_are_shown_in_base_units(form):
    report = check_with('clause c on a cite law "1" require 3 N * 2 m2 <= 5 N * 1 m2')
    assert report.to_dict()["findings"][0]["demand"] == {"value": 6, "unit": "m3.kg.s-2"}
    assert "6 m³" in " ".join(render(report, form, "en").decode().split())
