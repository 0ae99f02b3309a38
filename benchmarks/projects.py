"""The examples as mappings, and larger projects made from them."""

import copy
from typing import Any

import paravent
from benchmarks.measuring import EXAMPLES

Project = dict[str, Any]

_REFERENCES = {"canopy", "opening", "sheet_roof", "tile_roof", "cladding", "attachment"}


def example(name: str) -> Project:
    return dict(paravent.check(EXAMPLES / f"{name}.yaml").project)


def multiplied(project: Project, times: int, named: bool) -> Project:
    """The project with each element repeated.

    If `named`, a copy refers to the copies of what it holds or lies on. Otherwise connections name
    no opening or covering, and so stand for all.
    """
    grown = copy.deepcopy(project)
    for each in () if named else grown["connections"]:
        for key in _REFERENCES - {"canopy"}:
            each.pop(key, None)
    for elements in (each for each in grown.values() if isinstance(each, list)):
        elements += [
            {k: f"{v}-{n}" if k == "id" or k in _REFERENCES else v for k, v in each.items()}
            for n in range(1, times)
            for each in elements
        ]
    return grown


def with_openings(count: int) -> Project:
    """The house with that many more windows, of many widths."""
    house = example("house-from-plans")
    window = house["openings"][0]
    house["openings"] += [
        window | {"id": f"f{n}", "width": f"{800 + n % 400} mm"} for n in range(count)
    ]
    return house
