"""Replacing a file, and what other systems do differently."""

import errno
import io
import os
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from paravent.batch import running
from paravent.cli import main
from paravent.intake.writers.workbook_style import SheetWriter, new_workbook
from tests.projects import EXAMPLES

PROJECT = str(EXAMPLES / "incomplete.yaml")


def check(output, project=PROJECT):
    return main(["check", project, "-o", output, "--format", "json", "--lang", "en"])


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o664])
def test_a_replaced_file_keeps_its_mode(folder, mode):
    (folder / "r.json").touch()
    (folder / "r.json").chmod(mode)
    assert check("r.json") == 3
    assert stat.S_IMODE((folder / "r.json").stat().st_mode) == mode


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_followed(folder, exists):
    (folder / "archive").mkdir()
    if exists:
        (folder / "archive" / "r.json").touch()
    (folder / "latest.json").symlink_to("archive/r.json")
    assert check("latest.json") == 3
    assert (folder / "latest.json").is_symlink()
    assert b'"verdict"' in (folder / "archive" / "r.json").read_bytes()


def test_a_link_to_an_input_or_to_itself_is_refused(folder, capsys):
    (folder / "p.yaml").write_text("format: 1\nname: a\n")
    (folder / "r.json").symlink_to("p.yaml")
    (folder / "loop.json").symlink_to("loop.json")
    assert [check("r.json", "p.yaml"), check("loop.json")] == [2, 2]
    assert "is an input file" in capsys.readouterr().err
    assert (folder / "p.yaml").read_text() == "format: 1\nname: a\n"


def test_a_link_to_standard_output_adds_to_the_file_behind_it(folder):
    (folder / "log").write_text("earlier\n")
    command = [sys.executable, "-m", "paravent", "check", PROJECT, "--format", "json"]
    with (folder / "log").open("a") as log:
        subprocess.run([*command, "-o", "/dev/stdout"], stdout=log, check=False)
    assert (folder / "log").read_text().startswith("earlier\n{")


def test_a_file_that_a_viewer_holds_open_is_left_as_it_was(folder, monkeypatch, capsys):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    (folder / "r.json").write_text("old")
    monkeypatch.setattr(Path, "replace", refuse)
    assert check("r.json") == 2
    assert "open in another program" in capsys.readouterr().err
    assert [(each.name, each.read_text()) for each in folder.iterdir()] == [("r.json", "old")]


def test_a_closed_pipe_on_windows_ends_quietly(monkeypatch, capsys):
    class ClosedPipe(io.FileIO):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    check("first.json")  # Its imports must not see the other platform.
    with ClosedPipe(os.devnull, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "utf-8"))
        patch.setattr(sys, "platform", "win32")
        assert check("-") == 141
    assert capsys.readouterr().err == ""


def test_a_batch_on_windows_asks_for_no_more_processes_than_it_allows(folder, monkeypatch):
    asked = []

    def pool(workers, **_):
        asked.append(workers)
        raise KeyboardInterrupt

    (folder / "many.jsonl").write_text('{"format": 1, "name": "a"}\n' * 200)
    main(["batch", "many.jsonl", "--jobs", "1", "-o", "first.jsonl"])
    monkeypatch.setattr(running, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(sys, "platform", "win32")
    main(["batch", "many.jsonl", "--jobs", "100", "-o", "rows.jsonl"])
    assert asked == [61]


def test_an_unfinished_workbook_has_no_file(folder, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    page = SheetWriter(new_workbook("t"), "Sheet", [10])
    page.add([page.cell("a")])
    assert list(folder.iterdir()) == []
    page.sheet.close()
