import errno
import json
import os
import subprocess
import sys

import pytest

import paravent
from paravent.cli import main
from tests.projects import EXAMPLES, roofless_school

HOUSE = str(EXAMPLES / "house-guadeloupe.yaml")


def usage_error(capsys, *words):
    capsys.readouterr()
    assert main(words) == 2
    out, error = capsys.readouterr()
    assert out == ""
    return error


def run_process(*words, **options):
    words = [sys.executable, "-m", "paravent", *words]
    path = {"PYTHONPATH": str(EXAMPLES.parent), "PYTHONIOENCODING": "ascii"}
    return subprocess.run(words, env=os.environ | path, check=False, **options)


def test_the_version_is_the_package_s(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"paravent {paravent.__version__}\n"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "paravent init -o projet.xlsx"),
        (["chek"], "'chek' n'existe pas"),
        (["init", "projet.yaml"], "paravent init --help"),
        (["init", "--use", "château"], "house (Maison individuelle)"),
        (["init", "--territory", "97110"], "Écrivez un code ou un nom"),
        (["init", "--set", "building.height=5-6 m"], "plusieurs nombres"),
        (["init", "--set", "building.height=5, 5 m"], "plusieurs nombres"),
        (["check", HOUSE, "-o", "absent/r.json"], "son dossier n'existe pas"),
        (["check", HOUSE, "-o", ".", "--format", "json"], "c'est un dossier"),
        (["check", HOUSE, "-o", HOUSE], "fichier d'entrée"),
        (["check", HOUSE, "-o", "r.docx"], ".txt, .json, .html, .pdf ou .xlsx"),
        (["check", HOUSE, "--draft-decisions", "d.xlsx"], ".yaml, .json ou .toml"),
    ],
)
def test_a_usage_error_says_how_to_fix_it(capsys, folder, words, message):
    assert message in usage_error(capsys, *words)
    assert not list(folder.iterdir())


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("report", ["r.xlsx", "r.json", "r.html"])
def test_a_report_in_the_place_of_a_project_is_refused_in_one_line(capsys, report, language):
    main(["check", HOUSE, "-o", report, "--lang", language])
    compared = [] if report == "r.json" else [["diff", HOUSE, report]]
    for words in (["check", report], ["init", "--from", report], *compared):
        (line,) = usage_error(capsys, *words).splitlines()
        assert line.startswith(report) and "paravent verify" in line


def test_a_report_in_the_place_of_decisions_is_refused_in_one_line(capsys):
    main(["check", HOUSE, "-o", "r.json"])
    (line,) = usage_error(capsys, "check", HOUSE, "--decisions", "r.json").splitlines()
    assert "--draft-decisions" in line


@pytest.mark.parametrize("results", ["r.csv", "r.xlsx"])
def test_the_results_of_a_batch_are_refused_as_its_input(capsys, results):
    main(["batch", HOUSE, "-o", results])
    (line,) = usage_error(capsys, "batch", results).splitlines()
    assert "résultats" in line


def test_json_lines_are_sent_to_batch(capsys, folder):
    (folder / "p.jsonl").write_text('{"format": 1, "name": "a"}\n' * 2)
    assert "paravent batch" in usage_error(capsys, "check", "p.jsonl")


@pytest.mark.parametrize("words", [["init"], ["schema"], ["batch", HOUSE], ["rules", "list"]])
def test_a_dash_is_standard_output_for_every_command(capsys, folder, words):
    assert main([*words, "-o", "-"]) in (0, 1)
    assert capsys.readouterr().out and not list(folder.iterdir())


def test_the_next_step_can_be_pasted(capsys):
    main(["init", "-o", "mon projet.yaml"])
    assert capsys.readouterr().err.endswith('paravent check "mon projet.yaml"\n')


@pytest.mark.parametrize(
    ("typed", "elsewhere", "status"),
    [("Accepté", False, 0), ("refusé", False, 1), ("accepté ?", False, 2), ("accept", True, 3)],
)
def test_a_decision_in_french_or_on_the_wrong_finding(capsys, folder, typed, elsewhere, status):
    school = roofless_school()
    (folder / "p.json").write_text(json.dumps(school))
    main(["check", "p.json", "--draft-decisions", "d.json"])
    assert capsys.readouterr().err.endswith("1 → d.json\n")
    draft = json.loads((folder / "d.json").read_text())
    (entry,) = draft["decisions"]
    entry.update(decision=typed, reviewer="Instructeur", date="04/05/2026", reason="Dalle")
    if elsewhere:
        entry["clause"] = "cyclone.category.declared"
    (folder / "d.json").write_text(json.dumps(draft))
    assert main(["check", "p.json", "--decisions", "d.json", "-o", "r.txt"]) == status
    assert ("Décision sans effet" in capsys.readouterr().err) == elsewhere


def test_an_interruption_is_reported(capsys, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("paravent.cli.check.Checker", interrupt)
    assert main(["check", HOUSE]) == 130
    assert "Interrompu" in capsys.readouterr().err


def test_a_locked_output_is_reported_in_french(capsys, monkeypatch):
    def locked(_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr("paravent.cli.output_file.replacing", locked)
    assert "ouvert dans un autre programme" in usage_error(capsys, "schema", "-o", "s.json")


def test_help_keeps_its_accents_in_any_locale():
    done = run_process("--help", capture_output=True)
    assert done.returncode == 0 and "Vérifier un projet" in done.stdout.decode()


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_not_an_internal_error():
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = run_process("check", HOUSE, stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2 and "disque est plein" in done.stderr.decode()
