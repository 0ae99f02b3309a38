"""No module imports itself through others, even from inside a function."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def import_circle(package):
    graph = grimp.build_graph(package, cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_the_package_has_no_import_circle():
    assert import_circle("paravent") == []


@pytest.mark.parametrize("back", ["import ring", "def late():\n    from ring import NAME"])
def test_a_circle_is_found(tmp_path, monkeypatch, back):
    (tmp_path / "ring").mkdir()
    (tmp_path / "ring/__init__.py").write_text("from ring import part\nNAME = 1\n")
    (tmp_path / "ring/part.py").write_text(back + "\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert set(import_circle("ring")) == {"ring", "ring.part"}
