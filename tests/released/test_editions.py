"""Frozen editions run, are mended in the cache, and say why when they cannot run."""

import ast
import errno
import io
import json
import tarfile
import tempfile
from pathlib import Path

import pytest

import paravent
from paravent.audit.reruns import rerun_in_edition, rerun_today
from paravent.audit.saved_report import SavedReport, read_saved
from paravent.audit.verify import verify
from paravent.cli import main
from paravent.decisions import earlier_editions
from paravent.decisions.template import draft_decisions
from paravent.engine import editions
from paravent.engine.editions import cached_edition, edition_files, released_editions
from paravent.engine.hashes import checksum
from paravent.release import RELEASE
from paravent.reports import wording
from paravent.reports.formats import render
from paravent.text import Text
from tests.projects import EXAMPLE_FILES, EXAMPLES
from tests.released.saved_files import FOLDER, read_json

PACKAGE = Path(paravent.__file__).parent
SAVED = FOLDER / "0.2.0"
HOUSE = SAVED / "failing-house-report.json"
WRITE_REPORTS = ("decisions", "engine", "remedies", "reports")


def todays_files():
    paths = (each for each in PACKAGE.rglob("*") if each.is_file())
    kept = (each for each in paths if not {"__pycache__", "editions"} & set(each.parts))
    return {each.relative_to(PACKAGE.parent).as_posix(): each.read_bytes() for each in kept}


def wording_of(files):
    """The bilingual texts and the templates that reports are written with."""
    found = set()
    for name, content in files.items():
        if name.split("/")[1] not in WRITE_REPORTS:
            continue
        if "/templates/" in name:
            found.add(content.decode().replace("\r\n", "\n"))
        elif name.endswith(".py"):
            calls = (each for each in ast.walk(ast.parse(content)) if isinstance(each, ast.Call))
            texts = (each for each in calls if getattr(each.func, "id", "") == "Text")
            parts = (part for each in texts for part in ast.walk(each))
            found |= {each.value for each in parts if isinstance(each, ast.Constant)}
    return found


@pytest.fixture(scope="module")
def roof_pdf():
    return render(paravent.check(EXAMPLES / "warehouse-roof.yaml"), "pdf", "fr")


@pytest.fixture(scope="module")
def frozen_today(tmp_path_factory):
    """A folder of editions in which today's release is frozen."""
    folder = tmp_path_factory.mktemp("editions")
    with tarfile.open(folder / f"{RELEASE}.tar.xz", "w") as archive:
        for name, content in todays_files().items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return folder


@pytest.mark.parametrize("edition", released_editions())
def test_each_edition_runs_and_today_s_number_writes_what_it_wrote(program, edition, roof_pdf):
    saved = read_saved(roof_pdf, "report.pdf")
    rerun = rerun_in_edition(program, saved, edition)
    assert (rerun.data["release"], rerun.data["verdict"]) == (edition, saved.data["verdict"])
    assert "<html" in rerun.html
    if edition != RELEASE:
        return
    advice = "This release is frozen: raise RELEASE."
    assert wording_of(edition_files(edition)) <= wording_of(todays_files()), advice
    for path in EXAMPLE_FILES:
        for language in ("fr", "en"):
            example = SavedReport(paravent.check(path).to_dict(language), saved.pdf)
            then, now = rerun_in_edition(program, example, edition), rerun_today(program, example)
            assert (then.data, then.html) == (now.data, now.html), advice


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("paravent/decisions/apply.py", b"Accepted by the", b"Allowed by the"),
        ("paravent/reports/templates/summary.html", b"<h1", b"<h2"),
    ],
)
def test_a_rewording_is_seen_against_a_frozen_edition(name, old, new):
    frozen = todays_files()
    reworded = frozen | {name: frozen[name].replace(old, new)}
    assert not wording_of(frozen) <= wording_of(reworded)


def test_a_rewording_under_the_same_number_does_not_alter_genuine_reports(
    program, roof_pdf, frozen_today, monkeypatch
):
    genuine = read_saved(roof_pdf, "report.pdf").data
    first, *others = genuine["findings"]
    forged = genuine | {"findings": [first | {"message": "Avis favorable."}, *others]}
    monkeypatch.setitem(wording.HEADINGS, "unchecked", Text("Hors du contrôle", "Out of scope"))
    assert verify(program, roof_pdf, "report.pdf").status == "altered"
    monkeypatch.setattr(editions, "EDITIONS", frozen_today)
    assert verify(program, roof_pdf, "report.pdf").status == "agrees"
    monkeypatch.setattr("paravent.engine.regulations._ONLY_FIGURES", Text("Calculs.", "Figures."))
    found = verify(program, genuine)
    assert (found.status, found.today.verdict) == ("agrees", genuine["verdict"])
    assert verify(program, forged | {"checksum": checksum(forged)}).status == "altered"


@pytest.mark.parametrize(
    ("name", "content"),
    [("rules/fr-cyclone/64-removable.rules", None), ("checking.py", None), ("text.py", b"")],
)
def test_a_cache_that_lost_a_file_is_mended(program, name, content):
    path = cached_edition("0.2.0") / "paravent" / name
    whole = path.read_bytes()
    try:
        path.unlink() if content is None else path.write_bytes(content)
        assert verify(program, read_json(HOUSE)).status == "agrees"
        assert path.read_bytes() == whole
    finally:
        cached_edition("0.2.0")


def refuse(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_cache_that_cannot_be_written_is_done_without(program, monkeypatch):
    monkeypatch.setattr(editions, "cache_folder", refuse)
    assert verify(program, read_json(HOUSE)).status == "agrees"


def failure(capsys):
    assert main(["verify", str(HOUSE), "--lang", "en", "--format", "json"]) == 3
    found = json.loads(capsys.readouterr().out)
    assert (found["status"], found["differences"]) == ("edition_failed", [])
    assert "nother version" not in found["message"]
    return found["message"]


def test_a_failed_unpacking_is_named(monkeypatch, capsys):
    monkeypatch.setattr(editions, "cache_folder", refuse)
    monkeypatch.setattr(tempfile, "TemporaryDirectory", refuse)
    assert "0.2.0 could not be unpacked (No space left on device)" in failure(capsys)


def test_a_damaged_archive_is_named(tmp_path, monkeypatch, capsys):
    whole = (editions.EDITIONS / "0.2.0.tar.xz").read_bytes()
    (tmp_path / "0.2.0.tar.xz").write_bytes(whole[: len(whole) // 2])
    monkeypatch.setattr(editions, "EDITIONS", tmp_path)
    assert "archive of the edition 0.2.0 cannot be read" in failure(capsys)


def test_a_library_that_breaks_an_edition_is_named(tmp_path, monkeypatch, capsys):
    (tmp_path / "orjson.py").write_text("raise ImportError('orjson has changed')\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "stopped on an error (ImportError: orjson has changed)" in failure(capsys)


def test_an_edit_is_still_caught_when_the_edition_cannot_run(program, monkeypatch):
    monkeypatch.setattr(editions, "cache_folder", refuse)
    monkeypatch.setattr(tempfile, "TemporaryDirectory", refuse)
    assert verify(program, read_json(HOUSE) | {"verdict": "pass"}).status == "altered"


@pytest.fixture
def loaded(monkeypatch):
    """The editions whose packs a check has loaded."""
    found, edition_packs = [], earlier_editions.edition_packs
    monkeypatch.setattr(
        earlier_editions, "edition_packs", lambda name: found.append(name) or edition_packs(name)
    )
    return found


@pytest.mark.parametrize(
    ("edition", "token", "lapsed", "editions_loaded"),
    [
        (None, None, False, ["0.2.0"]),
        ("0.2.0", None, False, ["0.2.0"]),
        ("0.2.0", "0" * 16, True, ["0.2.0"]),
        ("0.1.0", None, True, ["0.1.0"]),
        ("99.0.0", None, True, []),
    ],
)
def test_a_decision_loads_its_own_edition_alone(loaded, edition, token, lapsed, editions_loaded):
    saved = read_json(SAVED / "reviewed-house-decided-report.json")
    entry = next(each for each in saved["decisions"] if each["subject"].startswith("connections"))
    entry |= {"edition": edition, "token": token or entry["token"]}
    (decision,) = paravent.check(saved["project"], decisions=[entry]).decisions
    assert (decision.lapsed, loaded) == (lapsed, editions_loaded)


def test_a_drafted_decision_records_its_edition_and_the_report_keeps_it(loaded):
    project = SAVED / "reviewed-house.yaml"
    first, *_ = json.loads(draft_decisions(paravent.check(project), ending=".json"))["decisions"]
    entry = first | {"decision": "accept", "reviewer": "R", "date": "2026-05-04", "reason": "Vu."}
    assert paravent.check(project, decisions=[entry]).to_dict()["decisions"] == [entry]
    assert (entry["edition"], loaded) == (RELEASE, [])
    with pytest.raises(paravent.DecisionError, match="Copy the release of the report"):
        paravent.check(project, decisions=[entry | {"edition": "latest"}])
