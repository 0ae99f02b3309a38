import json
import os
import signal
import subprocess
import sys
import time
from itertools import count, islice

import pytest

from paravent.batch import entries
from paravent.batch.rows import RowOptions
from paravent.batch.running import check_all
from paravent.batch.sources import LineEntry
from paravent.cli import main

LINE = json.dumps({"format": 1, "name": "t", "site": {"department": "972"}}) + "\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def test_the_input_is_read_only_a_little_ahead(program):
    numbers = count(1)
    rows = check_all((LineEntry(LINE, n, "p.jsonl") for n in numbers), RowOptions(), workers=2)
    assert [row["index"] for row in islice(rows, 3)] == [1, 2, 3]
    rows.close()
    assert next(numbers) < 1000


def test_an_internal_error_is_one_row(program, monkeypatch):
    monkeypatch.delenv("PARAVENT_DEBUG", raising=False)
    monkeypatch.setattr(entries, "result_row", lambda *_: 1 / 0)
    (row,) = check_all([LineEntry(LINE, 1, "p.jsonl")], RowOptions("en"))
    assert (row["verdict"], row["name"]) == ("error", "t")
    assert "Internal error" in row["errors"][0]["message"]


def test_a_terminal_gets_a_progress_bar(tmp_path, capsys, monkeypatch):
    (tmp_path / "p.jsonl").write_text(LINE * 3)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["batch", str(tmp_path / "p.jsonl")])
    printed = capsys.readouterr()
    assert "1/3" in printed.err
    assert [json.loads(line)["index"] for line in printed.out.splitlines()] == [1, 2, 3]


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_run_leaves_the_output_as_it_was(program, tmp_path, name):
    source, output = tmp_path / "p.jsonl", tmp_path / "out.jsonl"
    source.write_text(LINE * 200_000)
    output.write_text("earlier")
    command = [sys.executable, "-m", "paravent", "batch", source, "-o", output, "--jobs", "2"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*")):
            time.sleep(0.05)
        process.send_signal(getattr(signal, name))
        # The pipe closes only once the workers have gone too.
        _, message = process.communicate(timeout=60)
    assert output.read_text() == "earlier"
    assert message.decode() == ("" if name == "SIGKILL" else "Interrompu avant la fin.\n")
    assert process.returncode != 0
    if name != "SIGKILL":
        assert not list(tmp_path.glob(".*"))
