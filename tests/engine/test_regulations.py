"""A verdict is earned by a requirement, and the report says which packs were set aside."""

import pytest

import paravent
from paravent.audit.verify import verify
from paravent.batch.rows import RowOptions, result_row
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from paravent.reports.formats import render
from tests.projects import example, pack

PROGRAM = link(
    [
        pack("""
        input a.old: yes_no
        input a.load: force
        input a.declared: force
        exemption too_old  when a.old  fr "Ouvrage ancien." en "Old works."
        clause holds on a  cite law "1"  when not a.old  require a.load <= 2 kN
        clause agrees on a  cite law "2"  consistency
          require a.declared <= 5 kN
          require a.declared >= a.load or review fr "À voir." en "To be seen."
        """)
    ]
)


def project(**facts):
    return read_project(PROGRAM, {"format": 1, "name": "t", "a": {"load": "1 kN", **facts}})


@pytest.mark.parametrize(
    ("old", "declared", "verdict"),
    [
        (False, "1 kN", "pass"),
        (True, "1 kN", "not_applicable"),
        (True, "6 kN", "fail"),
        (False, "0.5 kN", "review"),
        (False, None, "missing"),
    ],
)
def test_a_consistency_clause_blocks_a_verdict_but_earns_none(old, declared, verdict):
    given = project(old=old, declared=declared)
    report = check_project(PROGRAM, given)
    assert [report.verdict, *(each.verdict for each in report.regulations)] == [verdict] * 2
    assert result_row(PROGRAM, given, 1, RowOptions())["verdict"] == verdict
    assert verify(PROGRAM, report.to_dict()).status == "agrees"


@pytest.mark.parametrize(("old", "verdict"), [(False, "pass"), (True, "not_applicable")])
def test_an_accepted_consistency_finding_earns_no_more(old, verdict):
    given = project(old=old, declared="0.5 kN")
    token = check_project(PROGRAM, given).findings[1].token
    decision = {"clause": "agrees", "subject": "a", "token": token, "decision": "accept"}
    decision |= {"reviewer": "Service instructeur", "date": "2026-05-04", "reason": "Plans vus."}
    report = check_project(PROGRAM, given, decisions={"format": 1, "decisions": [decision]})
    assert (report.verdict, report.regulations[0].verdict) == (verdict, verdict)


def test_a_pack_that_is_set_aside_gives_its_exemption_as_the_reason_and_as_a_notice():
    data = check_project(PROGRAM, project(old=True, declared="1 kN")).to_dict("en")
    entry = {"id": "test", "title": "test", "verdict": "not_applicable", "reason": "Old works."}
    assert data["regulations"] == [entry]
    assert [notice["id"] for notice in data["notices"]] == ["too_old"]


def test_an_exempt_house_does_not_conform_on_its_declared_speed():
    house = {
        "format": 1,
        "name": "Maison",
        "permit": {"kind": "building_permit", "filed": "2025-04-14"},
        "works": {"kind": "new"},
        "building": {"use": "house"},
        "site": {"department": "971", "basic_wind_speed": "38 m/s"},
    }
    report = paravent.check(house)
    reasons = {each["id"]: each["reason"] for each in report.to_dict("en")["regulations"]}
    assert report.verdict == "not_applicable"
    assert "filed before it came into force" in reasons["fr-cyclone"]
    assert "only the consistency of the data" in reasons["wind"]
    for form in ("text", "html"):
        page_one = " ".join(render(report, form, "en").decode().split())
        places = [page_one.index(words) for words in ("filed before", "only the consistency")]
        assert max(places) < page_one.index("Department")


def test_only_the_packs_that_concern_a_project_are_listed():
    listed = {e.id: e.verdict for e in paravent.check(example("school-martinique")).regulations}
    assert (listed["fr-cyclone"], listed["fr-roofing"]) == ("pass", "pass")
    assert not listed.keys() & {"snow", "steel", "combinations"}
