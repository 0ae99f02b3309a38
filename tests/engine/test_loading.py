"""A cache that is stale, corrupt or out of reach only costs time."""

import pytest

import paravent
from paravent import RuleError
from paravent.engine import loading
from paravent.engine.compiler import earlier_editions
from paravent.engine.evaluation import Evaluation
from paravent.engine.packs import find_packs
from tests.projects import HEADER, pack


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    """Loads `value x = …` as a new process would; returns x and whether it had to compile."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    link, calls = earlier_editions.link, []
    monkeypatch.setattr(earlier_editions, "link", lambda packs: calls.append(1) or link(packs))

    def load(figure):
        monkeypatch.setattr(loading, "_loaded", {})
        calls.clear()
        program = loading.load_packs([pack(f"value x = {figure}")])
        return Evaluation(program, {}).value("x"), bool(calls)

    return load


def test_the_cache_is_keyed_by_content(compiled):
    assert [compiled(1), compiled(1), compiled(2)] == [(1, True), (1, False), (2, True)]


def test_a_corrupt_cache_is_rebuilt(compiled, tmp_path):
    compiled(1)
    (stored,) = tmp_path.glob("paravent/*")
    stored.write_bytes(stored.read_bytes()[:-9] + b"damaged!!")
    assert [compiled(1), compiled(1)] == [(1, True), (1, False)]


def test_a_folder_that_others_can_write_to_is_not_trusted(compiled, tmp_path):
    compiled(1)
    (tmp_path / "paravent").chmod(0o777)
    assert compiled(1) == (1, True)


def test_a_cache_that_cannot_be_created(compiled, tmp_path):
    (tmp_path / "paravent").write_text("a file in the way")
    assert compiled(1) == (1, True)


def test_a_pack_has_one_hash_whatever_its_line_ends(tmp_path):
    hashes = set()
    for content in (HEADER.encode(), HEADER.replace("\n", "\r\n").encode("utf-8-sig")):
        (tmp_path / "pack.rules").write_bytes(content)
        hashes.add(find_packs([tmp_path])[0].sha256)
    assert len(hashes) == 1


def test_a_folder_with_no_pack_is_refused(tmp_path):
    with pytest.raises(RuleError, match="No pack here"):
        loading.load([tmp_path])


def test_a_pack_that_replaces_one_that_others_need_is_refused_with_the_way_out(tmp_path):
    (tmp_path / "pack.rules").write_text('pack "snow" version "0.9" uses "wind"', encoding="utf-8")
    with pytest.raises(paravent.RuleError, match="Give the packs of its own edition too"):
        paravent.Checker(tmp_path)
    report = paravent.check({"format": 1, "name": "t"}, rules=tmp_path, packs="snow")
    assert [(each.id, each.version) for each in report.packs][-1] == ("snow", "0.9")
