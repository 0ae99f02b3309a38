"""`--packs` in every command, mostly with the stairs pack alone."""

import json
import shlex
import shutil

import pytest

from paravent.cli import COMMANDS, main
from paravent.reports.formats import MEDIA_TYPES
from paravent.reports.schedule import FORMATS
from tests.projects import EXAMPLES
from tests.stairs import ONLY_STAIRS, PROJECT, STAIRS, text_of, wind_words

each_language = pytest.mark.parametrize("language", ["fr", "en"])


@pytest.fixture
def run(capsys):
    """Runs a command with the stairs pack alone, and returns what it prints."""

    def run(*words, status=0):
        found = main([*map(str, words), *ONLY_STAIRS])
        printed = "".join(capsys.readouterr())
        assert found == status, printed
        assert not wind_words(printed)
        return printed

    return run


@pytest.mark.parametrize("form", ["text", "pdf", "xlsx"])
def test_the_search_finds_wind_words_where_there_are_some(folder, form):
    main(["check", str(EXAMPLES / "incomplete.yaml"), "--format", form, "-o", "out"])
    assert "vent" in wind_words((folder / "out").read_bytes())


@each_language
@pytest.mark.parametrize("form", MEDIA_TYPES)
def test_no_report_speaks_of_wind(run, folder, form, language):
    project = PROJECT.read_text("utf-8").replace(", handrails: 2", "")
    (folder / "p.yaml").write_text(project, "utf-8")
    run("check", "p.yaml", "--format", form, "-o", "out", "--lang", language, status=1)
    text = text_of((folder / "out").read_bytes())
    assert "principal" in text and not wind_words(text)
    if form not in ("json", "request"):
        assert ("FICTIF" if language == "fr" else "FICTIONAL") in text


@each_language
@pytest.mark.parametrize("form", FORMATS)
def test_no_schedule_speaks_of_wind(run, folder, form, language):
    run("specify", PROJECT, "--format", form, "-o", "out", "--lang", language)
    text = text_of((folder / "out").read_bytes())
    assert "Tilleuls" in text and not wind_words(text)


@each_language
@pytest.mark.parametrize("name", ["p.yaml", "p.xlsx"])
def test_init_writes_a_project_that_its_next_step_checks(run, folder, capsys, name, language):
    next_step = run("init", "-o", name, "--lang", language).partition("paravent ")[2]
    assert not wind_words((folder / name).read_bytes())
    assert main([*shlex.split(next_step), "--format", "json"]) == 3
    questions = json.loads(capsys.readouterr().out)["questions"]
    assert "stairs" in [each["path"] for each in questions]


def test_a_workbook_gives_the_findings_of_the_project_that_it_was_made_from(run):
    run("init", "--from", PROJECT, "-o", "p.xlsx")
    reports = (run("check", each, "--format", "json", status=1) for each in (PROJECT, "p.xlsx"))
    first, second = (json.loads(each)["findings"] for each in reports)
    assert first == second


def test_schema_and_explain(run):
    assert {"building", "stairs"} <= json.loads(run("schema"))["properties"].keys()
    assert "175 mm" in run("explain", PROJECT, "stairs.riser@stairs.service")


def test_verify_and_diff(run, folder):
    run("check", PROJECT, "-o", "r.json", status=1)
    assert "Rapport confirmé" in run("verify", "r.json")
    (folder / "p.yaml").write_text(PROJECT.read_text("utf-8").replace("188", "175"), "utf-8")
    run("check", "p.yaml")
    assert "175 mm" in run("diff", "r.json", "p.yaml")
    assert main(["verify", "r.json"]) == 3  # Under the shipped packs.


@pytest.mark.parametrize("name", ["out.jsonl", "out.csv", "out.xlsx"])
def test_batch_workers_apply_the_same_packs(run, folder, name):
    risers = "".join(f"n{riser},{riser}\n" for riser in range(1, 201))
    (folder / "t.csv").write_text(f"name,stairs.service.riser (mm)\n{risers}")
    columns = ("--clause", "stairs.riser", "--value", "stairs.highest_riser")
    printed = run("batch", "t.csv", "--base", PROJECT, "-o", name, "--jobs", 2, *columns, status=1)
    assert "Projets : 200 (non conforme : 25, conforme : 175)" in printed
    assert not wind_words((folder / name).read_bytes())


def test_the_example_pack_passes_the_authoring_tools(run):
    assert "0 à corriger" in run("rules", "lint")
    assert "Couverture complète" in run("rules", "test", "--cells", STAIRS)
    assert "0 à mettre en forme, 5 déjà en forme" in run("rules", "fmt", "--check")
    assert "stairs.handrail" in run("rules", "list")


def test_rules_diff(run, folder):
    steps = shutil.copytree(STAIRS, folder / "new") / "20-steps.rules"
    steps.write_text(steps.read_text("utf-8").replace("-> 175 mm", "-> 190 mm"), "utf-8")
    assert "stairs.riser@stairs.service" in run("rules", "diff", STAIRS, "new", PROJECT)


def test_fmt_leaves_the_packs_that_are_not_selected(folder):
    for name in ("one", "two"):
        (folder / name).mkdir()
        (folder / name / "pack.rules").write_text(f'pack   "{name}" version "1"\n')
    assert main(["rules", "fmt", ".", "--packs", "one"]) == 0
    texts = [(folder / name / "pack.rules").read_text() for name in ("one", "two")]
    assert texts == ['pack "one" version "1"\n', 'pack   "two" version "1"\n']


@pytest.mark.parametrize("tool", ["lint", "test", "list", "fmt"])
def test_a_folder_with_no_selected_pack_is_refused(capsys, tool):
    assert main(["rules", tool, str(STAIRS), "--packs", "wind", "--lang", "en"]) == 2
    assert "--packs selects no pack in this folder" in capsys.readouterr().err


@pytest.mark.parametrize("words", [["fr-roofing, snow"], ["fr-roofing", "--packs", "snow"]])
def test_ids_add_up_and_bring_the_packs_that_they_use(capsys, folder, words):
    (folder / "p.yaml").write_text("format: 1\nname: a\n")
    main(["check", "p.yaml", "--format", "json", "--packs", *words])
    ids = {pack["id"] for pack in json.loads(capsys.readouterr().out)["packs"]}
    assert {"wind", "fr-roofing", "snow"} <= ids and "steel" not in ids


OPERANDS = {
    **dict.fromkeys(("check", "specify", "verify", "batch"), (PROJECT,)),
    "explain": (PROJECT, "stairs.riser"),
    "sign": (PROJECT, "--key", PROJECT, "-o", "signed.pdf"),
    "diff": (PROJECT, PROJECT),
    "rules diff": (STAIRS, STAIRS),
    "rules fmt": ("--check",),
}


@pytest.mark.parametrize(
    ("ids", "message"), [("stair", "Did you mean 'stairs'?"), ("", "Name at least one pack")]
)
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_refuses_an_unknown_or_empty_id(capsys, command, ids, message):
    words = [*command.split(), *OPERANDS.get(command, ()), "--rules", STAIRS, "--packs", ids]
    assert main([*map(str, words), "--lang", "en"]) == 2
    assert message in capsys.readouterr().err


@each_language
@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_no_help_speaks_of_wind(capsys, command, language):
    assert main([*command.split(), "--help", "--lang", language]) == 0
    assert not wind_words(capsys.readouterr().out)
