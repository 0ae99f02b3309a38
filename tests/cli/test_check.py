import json
import sys

import pytest

from paravent.cli import main
from tests.projects import EXAMPLES, roofless_school

HOUSE = str(EXAMPLES / "house-guadeloupe.yaml")


@pytest.fixture
def roofless(folder):
    school = roofless_school()
    (folder / "school.json").write_text(json.dumps(school))
    return "school.json"


@pytest.mark.parametrize(
    ("name", "verdict", "status"),
    [
        ("school-martinique", "pass", 0),
        ("house-guadeloupe", "fail", 1),
        ("incomplete", "missing", 3),
    ],
)
def test_the_exit_status_follows_the_verdict(capsys, name, verdict, status):
    assert main(["check", str(EXAMPLES / f"{name}.yaml"), "--format", "json"]) == status
    assert json.loads(capsys.readouterr().out)["verdict"] == verdict


def test_a_project_to_which_no_clause_applies_does_not_pass(folder):
    project = {"format": 1, "name": "x", "site": {"country": "FR", "department": "86"}}
    (folder / "p.json").write_text(json.dumps(project))
    assert main(["check", "p.json"]) == 3


@pytest.mark.parametrize(
    ("words", "start"),
    [
        (["r.JSON"], b"{"),
        (["r.html"], b"<!doctype"),
        (["r.pdf"], b"%pdf"),
        (["r.txt"], b"verdict"),
        (["r.out", "--format", "json"], b"{"),
    ],
)
def test_the_format_follows_the_ending_and_one_line_gives_the_verdict(capsys, folder, words, start):
    assert main(["check", HOUSE, "-o", *words]) == 1
    assert (folder / words[0]).read_bytes().lower().startswith(start)
    (line,) = capsys.readouterr().out.splitlines()
    assert "Non conforme" in line and line.endswith(words[0])
    assert [path.name for path in folder.iterdir()] == [words[0]]


def test_a_dash_is_standard_output(capsys):
    main(["check", HOUSE, "-o", "-", "--format", "json", "--lang", "en"])
    assert json.loads(capsys.readouterr().out)["lang"] == "en"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["bad.yaml", "-o", "old.json"], "building.height"),
        (["absent.yaml", "-o", "old.json"], "no such file"),
        ([HOUSE, "-o", "old.json", "--decisions", "bad.yaml"], "list of decisions"),
        ([HOUSE, "-o", "old.json", "--decisions", "old.json"], "is an input file"),
        (["old.json", "-o", "./old.json"], "is an input file"),
        (["old.json", "-o", "link.json"], "is an input file"),
        ([HOUSE, "--rules", ".", "-o", "pack.rules", "--format", "json"], "is an input file"),
        ([HOUSE, "--draft-decisions", "old.json"], "already taken"),
        ([HOUSE, "--draft-decisions", "new.json", "-o", "new.json"], "already taken"),
        ([HOUSE, "--draft-decisions", "nowhere/d.yaml", "-o", "old.json"], "cannot be written"),
        ([HOUSE, "-o", "report.doc"], "--format"),
        ([HOUSE, "-o", "nowhere/report.json"], "cannot be written"),
        ([HOUSE, "--engine", "steam"], "invalid choice"),
    ],
)
def test_a_refusal_exits_2_and_touches_no_file(capsys, folder, words, message):
    (folder / "bad.yaml").write_text("format: 1\nname: x\nbuilding: {height: 6}\n")
    (folder / "old.json").write_text('{"format": 1, "name": "x"}')
    (folder / "pack.rules").write_text('pack "mine" version "1"')
    (folder / "link.json").symlink_to("old.json")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert main(["check", *words, "--lang", "en"]) == 2
    out, error = capsys.readouterr()
    assert out == "" and message in error
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize("form", ["pdf", "xlsx"])
def test_no_binary_goes_to_a_terminal(capsys, monkeypatch, form):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert main(["check", HOUSE, "--format", form]) == 2
    out, error = capsys.readouterr()
    assert out == "" and f"-o fichier.{form}" in error


def test_without_the_extra_rete_says_how_to_install_it(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "paravent.rete.network", None)
    assert main(["check", HOUSE, "--engine", "rete"]) == 2
    assert "pip install 'paravent[rete]'" in capsys.readouterr().err


def test_a_reviewer_drafts_decides_and_verifies(capsys, folder, roofless):
    assert main(["check", roofless, "--draft-decisions", "d.yaml"]) == 3
    assert main(["check", roofless, "--decisions", "d.yaml"]) == 3
    filled = (folder / "d.yaml").read_text("utf-8")
    answers = {
        "decision": "accept",
        "reviewer": "Instructeur",
        "date": "04/05/2026",
        "reason": "Dalle",
    }
    for name, answer in answers.items():
        filled = filled.replace(f"    {name}:\n", f"    {name}: {answer}\n")
    (folder / "d.yaml").write_text(filled, "utf-8")
    assert main(["check", roofless, "--decisions", "d.yaml", "-o", "r.json"]) == 0
    assert main(["verify", "r.json"]) == 0
    (folder / "d.yaml").write_text(filled.replace('subject: "', 'subject: "x'), "utf-8")
    assert main(["check", roofless, "--decisions", "d.yaml"]) == 2
    assert capsys.readouterr().err.splitlines()[-1].startswith("d.yaml")
