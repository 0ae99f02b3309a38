import json

import pytest

from paravent.cli import main


@pytest.fixture
def batch(tmp_path):
    def run(content, name, *options, status=None):
        source, output = tmp_path / name, tmp_path / "rows.jsonl"
        if content is not None:
            source.write_bytes(content.encode() if isinstance(content, str) else content)
        found = main(["batch", str(source), "-o", str(output), "--lang", "en", *options])
        assert status in (None, found)
        return [json.loads(line) for line in output.read_bytes().splitlines()]

    return run
