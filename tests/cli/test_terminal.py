"""What `paravent check` prints in a terminal, and in a pipe."""

import sys

import pytest

import paravent
from paravent.cli import main
from paravent.reports.formats import render
from paravent.reports.formats.brief import SCREEN_LINES, render_brief
from tests.projects import EXAMPLE_FILES, EXAMPLES, example

HOUSE = EXAMPLES / "house-guadeloupe.yaml"


def printed(capsys, monkeypatch, terminal, *options):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    assert main(["check", str(HOUSE), *options]) == 1
    return capsys.readouterr().out


def test_a_terminal_gets_the_verdict_what_blocks_and_the_next_step(capsys, monkeypatch):
    brief = printed(capsys, monkeypatch, True)
    assert len(brief.splitlines()) <= SCREEN_LINES
    for words in ("Verdict : Non conforme", "baie-sejour", "au moins 29,3", "Ensuite", "--full"):
        assert words in brief


def test_a_pipe_a_file_and_the_flag_get_the_whole_text(capsys, monkeypatch, folder):
    whole = render(paravent.check(HOUSE), "text").decode()
    assert (
        printed(capsys, monkeypatch, False) == printed(capsys, monkeypatch, True, "--full") == whole
    )
    printed(capsys, monkeypatch, True, "-o", "r.txt")
    assert (folder / "r.txt").read_text(encoding="utf-8") == whole


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_each_example_fits_one_screen(path, language):
    lines = render_brief(paravent.check(path), language).splitlines()
    assert len(lines) <= SCREEN_LINES and max(map(len, lines)) <= 80


def test_many_failures_hide_no_other_kind_of_obstacle():
    school = example("school-martinique")
    school["name"] = "École " * 40
    for each in school["connections"]:
        each["design_effect"] = "900 kN"
    del school["structure"]
    brief = render_brief(paravent.check(school), "en")
    assert len(brief.splitlines()) <= SCREEN_LINES
    assert "To fix (" in brief and "To be supplied" in brief
