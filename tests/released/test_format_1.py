"""Files saved by the release of format 1 (commit c79a3c8) still open whole. Never edit them."""

import pytest

import paravent
from paravent.audit.verify import verify
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine.editions import edition_packs, released_editions
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.loading import load, load_packs
from paravent.engine.packs import SHIPPED, find_packs
from paravent.release import RELEASE
from tests.audit import forging
from tests.authoring.yard_pack import saved
from tests.released.saved_files import FOLDER, assert_keeps_names, confirmation, read_json

SAVED = FOLDER / "format-1"


def saved_report(name):
    return read_json(SAVED / f"{name}-report.json")


@pytest.mark.parametrize("name", ["school", "house", "shelter"])
def test_a_saved_project_keeps_every_finding_and_the_name_of_every_value(name):
    assert_keeps_names(saved_report(name), paravent.check(SAVED / f"{name}.yaml").to_dict())


def test_a_saved_workbook_gives_the_findings_of_the_project_that_it_was_made_from():
    workbook, project = (paravent.check(SAVED / name) for name in ("school.xlsx", "school.yaml"))
    assert workbook.findings == project.findings


@pytest.mark.parametrize(
    "name",
    [
        "school-report.json",
        "school-report.pdf",
        "house-report.json",
        "house-report.pdf",
        "house-decided-report.json",
        "shelter-report.json",
    ],
)
def test_a_saved_report_is_confirmed_under_its_own_edition(name, capsys):
    said = confirmation(SAVED / name, capsys)
    assert "Edition of the rules: 0.1.0" in said
    assert "Under today's rules" in said
    assert ("NO LONGER PASSES" in said) == name.startswith("school")


@pytest.mark.parametrize("edit", ["figure", "verdict"])
def test_an_edit_to_a_saved_report_is_caught_even_with_fresh_hashes(program, edit):
    report = saved_report("house")
    finding = next(each for each in report["findings"] if each["verdict"] == "fail")
    if edit == "figure":
        finding["demand"]["value"] /= 2
    else:
        finding["verdict"] = report["verdict"] = "pass"
    assert verify(program, report).status == "altered"
    report["fingerprint"] = fingerprint(report)
    report["checksum"] = checksum(report)
    assert verify(program, report).status == "altered"


def test_an_edit_to_a_saved_pdf_is_caught(program):
    house, school = ((SAVED / f"{name}-report.pdf").read_bytes() for name in ("house", "school"))
    pages = [forging.pages_of(school)[0], *forging.pages_of(house)[1:]]
    swapped = forging.assembled(pages, forging.attached(house))
    for forged in (swapped, forging.with_a_digit_changed(house, 1)):
        assert verify(program, forged).status == "altered"


def test_a_saved_pack_loads_and_gives_the_findings_that_it_gave():
    old, rules = saved_report("tutorial"), SAVED / "tutorial-pack"
    new = paravent.check(SAVED / "tutorial-shed.yaml", rules=rules).to_dict()
    binding = [[f for f in r["findings"] if f["verdict"] != "not_applicable"] for r in (old, new)]
    assert binding[0] == binding[1] != []
    assert verify(load([rules]), old).status == "agrees"


@pytest.mark.parametrize(
    ("project", "decisions", "count", "lapsed"),
    [
        ("house-without-roof", "house-decisions", 1, []),
        ("shelter", "shelter-decisions", 3, ["columns"]),
    ],
)
def test_saved_decisions_stand_unless_their_finding_changed(project, decisions, count, lapsed):
    """The column's utilisation has changed since."""
    report = paravent.check(SAVED / f"{project}.yaml", decisions=SAVED / f"{decisions}.yaml")
    assert [decision.reason for decision in report.decisions] == ["Justificatif examiné."] * count
    decided = [each for each in report.findings if each.decision]
    assert len(decided) == count
    assert [each.subject.partition(".")[0] for each in decided if each.decision.lapsed] == lapsed


def test_a_saved_decision_lapses_when_the_project_changes():
    project = paravent.check(SAVED / "shelter.yaml").to_dict()["project"]
    project["site"]["altitude"] = "900 m"
    before = paravent.check(SAVED / "shelter.yaml", decisions=SAVED / "shelter-decisions.yaml")
    after = paravent.check(project, decisions=SAVED / "shelter-decisions.yaml")
    lapsed = [sum(f.decision.lapsed for f in r.findings if f.decision) for r in (before, after)]
    assert lapsed[0] < lapsed[1]


@pytest.mark.parametrize("edition", released_editions())
def test_a_pack_that_changed_since_an_edition_has_another_version(program, edition):
    frozen = {each.id: each for each in load_packs(edition_packs(edition).values()).packs}
    for pack in program.packs:
        if (old := frozen.get(pack.id)) and old.sha256 != pack.sha256:
            assert pack.version != old.version, f"Raise the version of {pack.id}."
            assert edition != RELEASE, "This release is frozen: raise RELEASE."


def test_the_kept_edition_is_the_one_that_the_saved_reports_name():
    kept = {name: files.sha256 for name, files in edition_packs("0.1.0").items()}
    assert kept == {pack["id"]: pack["sha256"] for pack in saved_report("school")["packs"]}


@pytest.mark.parametrize("pack", ["wind", "snow", "fr-cyclone", "combinations"])
def test_a_saved_copy_of_a_shipped_pack_loads_and_the_report_warns_of_earlier_rules(pack, tmp_path):
    saved(tmp_path / pack, edition_packs("0.1.0")[pack])
    report = paravent.check(SAVED / "school.yaml", rules=tmp_path)
    assert report.project == saved_report("school")["project"]
    assert report.notices[0].id == "packs.earlier_edition"
    assert "steel 1.0.0" in report.notices[0].text.fr
    parsed = LoadedPacks.open([tmp_path]).parsed
    assert [each.sha256 for each in parsed] == [each.sha256 for each in report.packs]


def test_a_broken_copy_of_a_current_pack_does_not_bring_earlier_rules_back(tmp_path):
    (snow,) = find_packs([SHIPPED / "snow"])
    texts = {
        name: text.replace("snow.accidental", "snow.rare") for name, text in snow.texts.items()
    }
    saved(tmp_path / "snow", snow._replace(texts=texts))
    with pytest.raises(paravent.RuleError, match=r"snow\.accidental"):
        load([tmp_path])
