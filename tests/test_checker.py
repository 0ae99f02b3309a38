"""`paravent.Checker`, and `packs=` in the library."""

import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec

import pytest

import paravent
from paravent.engine import loading
from tests.projects import EXAMPLE_FILES, example
from tests.stairs import PROJECT, STAIRS


@pytest.mark.parametrize("rules", [STAIRS, str(STAIRS), [STAIRS]], ids=["path", "str", "list"])
@pytest.mark.parametrize("packs", ["stairs", ["stairs"]], ids=["str", "list"])
def test_a_pack_runs_alone(rules, packs):
    report = paravent.check(PROJECT, rules=rules, packs=packs)
    assert [pack.id for pack in report.packs] == ["stairs"]
    failed = [finding.key for finding in report.findings if finding.verdict == "fail"]
    assert failed == ["stairs.riser@stairs.service"]
    assert paravent.Checker(rules, packs).check(PROJECT).to_dict() == report.to_dict()


@pytest.mark.parametrize(
    ("packs", "message"), [("stair", "Did you mean 'stairs'"), ([], "Name at least one pack")]
)
def test_an_unknown_id_or_none_is_refused(packs, message):
    with pytest.raises(paravent.RuleError, match=message):
        paravent.Checker(STAIRS, packs)


def test_a_project_for_packs_that_are_left_out_is_refused():
    with pytest.raises(paravent.ProjectError) as raised:
        paravent.check(example("warehouse-roof"), packs="wind")
    assert "membranes" in [fault.path for fault in raised.value.faults]


def test_the_packs_are_read_once(tmp_path):
    checker = paravent.Checker(shutil.copytree(STAIRS, tmp_path / "copy"), "stairs")
    shutil.rmtree(tmp_path / "copy")
    assert checker.check(PROJECT).verdict == "fail"


@pytest.fixture
def frequent_thread_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


@pytest.mark.parametrize("engine", ["compiled", "rete"])
def test_threads_get_the_sequential_results(monkeypatch, frequent_thread_switches, engine):
    if engine == "rete" and not find_spec("durable"):
        pytest.skip("durable-rules is not installed")
    projects = [example(path.stem) for path in EXAMPLE_FILES]
    for height in range(3, 12):
        house = example("house-guadeloupe")
        house["building"]["height"] = f"{height} m"
        projects.append(house)

    def result(checker, project):
        return checker.check(project, engine=engine).to_dict()

    expected = [result(paravent.Checker(), project) for project in projects]
    # A program of its own, so that the threads also race to fill its caches.
    monkeypatch.setattr(loading, "_loaded", {})
    shared = paravent.Checker(loading.SHIPPED)
    with ThreadPoolExecutor(16) as pool:
        futures = [pool.submit(result, shared, project) for project in projects * 2]
    assert [future.result() for future in futures] == expected * 2
