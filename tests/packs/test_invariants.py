"""What must hold of any project, tried on the examples with their figures shaken."""

import copy
import re
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paravent
from paravent.engine.loading import load
from paravent.engine.terms import Probe, descendants
from tests.projects import EXAMPLE_FILES, example

NAMES = [path.stem for path in EXAMPLE_FILES]
QUANTITY = re.compile(r"(\d+(?:[.,]\d+)?) (\S+)")
OTHER_UNITS = {
    "m": ("cm", 100),
    "cm": ("mm", 10),
    "mm": ("m", 1e-3),
    "m2": ("cm2", 1e4),
    "Pa": ("daN/m2", 0.1),
    "kPa": ("N/m2", 1e3),
    "kN": ("daN", 100),
    "daN": ("N", 10),
    "m/s": ("km/h", 3.6),
    "kg": ("g", 1e3),
}


def places(data, path=""):
    """(path, holder, key) of each input, records and lists included."""
    for key, value in data.items():
        if key != "id" and (path or key not in ("format", "name")):
            yield path + key, data, key
        if isinstance(value, dict):
            yield from places(value, f"{path}{key}.")
        for element in value if isinstance(value, list) else ():
            if isinstance(element, dict):
                yield from places(element, f"{path}{key}.{element['id']}.")


def rewrite(project, change):
    """A copy in which each quantity is `change(figure, unit)`."""
    project = copy.deepcopy(project)
    for _, holder, key in places(project):
        if written := QUANTITY.fullmatch(str(holder[key])):
            figure, unit = change(float(written[1].replace(",", ".")), written[2])
            holder[key] = f"{figure:.12f} {unit}"
    return project


def verdicts(project):
    try:
        return {each.key: each.verdict for each in paravent.check(project).findings}
    except paravent.ProjectError:
        return None


@st.composite
def projects(draw):
    project, chance = example(draw(st.sampled_from(NAMES))), draw(st.randoms(use_true_random=True))
    for _ in range(10):
        shaken = rewrite(project, lambda x, unit: (x * chance.choice((0.5, 1, 1, 1, 1.5)), unit))
        for _, holder, key in places(shaken):
            if isinstance(holder[key], bool) and chance.random() < 0.15:
                holder[key] = not holder[key]
        if verdicts(shaken):
            return shaken
    return project


def is_required(path):
    """An input is optional only if a pack gives it a default or tests whether it is given."""
    program = load()
    entry = program.inputs[program.locate(path)[0]]
    return entry.default is None and entry.name not in probed() and not program.members(entry)


@cache
def probed():
    program = load()
    terms = [each.body for each in program.definitions.values() if each.keyword != "refuse"]
    terms += [each.default for each in program.inputs.values() if each.default]
    terms += [term for clause in program.clauses.values() for term in clause.terms()]
    probes = (term for term in descendants(*terms) if isinstance(term, Probe))
    return {probe.name for probe in probes if probe.operator == "given"}


@settings(max_examples=30)
@given(projects(), st.randoms(use_true_random=True))
def test_removing_required_inputs_only_ever_unsettles_a_finding(project, chance):
    before = verdicts(project)
    removable = [place for place in places(project) if is_required(place[0])]
    chance.shuffle(removable)
    for path, holder, key in removable[:12]:
        del holder[key]
        for finding, verdict in (verdicts(project) or {}).items():
            assert verdict in (before.get(finding), "missing", "review"), (path, finding)


@pytest.mark.parametrize("name", NAMES)
def test_no_single_omission_turns_a_failing_project_into_a_passing_one(name):
    project = example(name)
    weak = rewrite(project, lambda x, unit: (x / 4 if unit in ("Pa", "kPa", "N") else x, unit))
    before = verdicts(weak)
    for path, holder, key in list(places(weak)):
        kept = holder.pop(key)
        after = verdicts(weak) or {}
        holder[key] = kept
        if is_required(path) or path in ("permit", "works", "site", "building", "building.use"):
            failed = (finding for finding, verdict in before.items() if verdict == "fail")
            assert all(after.get(each) not in ("pass", "not_applicable") for each in failed), path


@settings(max_examples=25)
@given(projects(), st.randoms(use_true_random=True))
def test_units_and_the_order_of_elements_change_no_verdict(project, chance):
    def convert(figure, unit):
        other, factor = OTHER_UNITS.get(unit, (unit, 1)) if chance.random() < 0.7 else (unit, 1)
        return figure * factor, other

    changed = rewrite(project, convert)
    for elements in changed.values():
        if isinstance(elements, list):
            chance.shuffle(elements)
    assert verdicts(changed) == verdicts(project)
