"""The tutorial, run from its own code blocks."""

import re
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

import openpyxl

from paravent.cli import main

ROOT = Path(__file__).parent.parent.parent
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def write(path, kind, block):
    path.parent.mkdir(exist_ok=True)
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    if kind == "diff":
        old, new = (line[1:] for line in block.splitlines())
        assert old in text
        text = text.replace(old, new)
    else:
        text = f"{text}\n{block}".lstrip()
    path.write_text(text, encoding="utf-8")


def served_form(arguments):
    command = [sys.executable, "-m", "paravent", *arguments, "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stderr.readline())[0]
            direct = build_opener(ProxyHandler({}))
            for _ in range(600):
                try:
                    with direct.open(f"{address}checklist/form?lang=en") as reply:
                        return reply.read().decode()
                except URLError as error:
                    assert isinstance(error.reason, ConnectionError)
                    time.sleep(0.2)
        finally:
            server.terminate()
    raise TimeoutError


def shows(printed, shown):
    """`…` stands for any lines, or for the rest of one. Spaces are not counted."""
    parts = (r"\s+".join(map(re.escape, part.split())) for part in shown.split("…"))
    return re.fullmatch(".*".join(parts), printed.strip(), re.DOTALL)


def test_the_tutorial_does_what_it_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    statuses, form = [], ""
    for kind, file, block in BLOCK.findall((ROOT / "docs/tutorial.md").read_text(encoding="utf-8")):
        if file:
            write(Path(file), kind, block)
            continue
        assert kind == "console"
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$).*\n)*)", block, re.MULTILINE):
            match shlex.split(command):
                case ["cp", "-r", source, target]:
                    shutil.copytree(source, target)
                case ["paravent", "serve", *options]:
                    form = served_form(["serve", *options])
                case ["paravent", *arguments]:
                    statuses.append(main(arguments))
                    printed = capsys.readouterr().out
                    assert shows(printed, shown or "…"), f"{command}\n{printed}"
                case _:
                    raise AssertionError(command)

    # Both checks fail the solid fence, and the first coverage is short.
    assert statuses == [1, 1, 0, 0, 0, 0, 0, 1, 0]
    assert "Wind resistance of the fence" in Path("report.html").read_text(encoding="utf-8")
    assert "Resistance of the fence" in form
    sheet = openpyxl.load_workbook("shed.xlsx")["Fences"]
    cells = " ".join(str(cell) for row in sheet.values for cell in row)
    assert all(word in cells for word in ("Infill", "street", "garden"))
    assert sheet.data_validations.count
    assert main(["rules", "test", "my-rules-2"]) == 1
