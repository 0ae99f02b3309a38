import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each command runs in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
