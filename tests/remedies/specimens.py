"""The example projects of the shipped packs, and functions that change a project."""

import copy
import json
from functools import cache

from paravent.authoring.examples.running import run_examples
from paravent.authoring.loaded_packs import LoadedPacks
from tests.projects import EXAMPLE_FILES, example


@cache
def example_projects():
    """The example files, then each project of the examples written in the rules."""
    runs = run_examples(LoadedPacks.open())
    observed = (dict(report.project) for run in runs for _, report in run.observed)
    distinct = {json.dumps(project, sort_keys=True): project for project in observed}
    return [*(example(path.stem) for path in EXAMPLE_FILES), *distinct.values()]


def changed(project, changes):
    """A copy with each path set, as an applicant would follow a remedy."""
    project = copy.deepcopy(dict(project))
    for path, value in changes.items():
        *steps, last = path.split(".")
        holder = project
        for step in steps:
            if isinstance(holder, list):
                holder = next(element for element in holder if element["id"] == step)
            else:
                holder = holder.setdefault(step, {})
        holder[last] = value
    return project


def leaves(data):
    """The holder and the key of each plain value."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list) and value:
            yield from leaves(value)
        else:
            yield data, key


def decision_on(finding, decision="accept", **fields):
    return {
        "clause": finding.clause,
        "subject": finding.subject,
        "token": finding.token,
        "decision": decision,
        "reviewer": "Service instructeur (exemple fictif)",
        "date": "2026-05-04",
        "reason": "Vu sur les plans.",
        **fields,
    }
