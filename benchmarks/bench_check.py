"""A check, a schedule and a turn of the interview, in a warm process."""

import json
from collections.abc import Iterator
from functools import partial

import paravent
from benchmarks.measuring import Measurement, median_ratio, median_seconds
from benchmarks.projects import Project, example
from paravent.reports.schedule import render_schedule

TARGETS = {"masonry-house": 8, "school-martinique": 5, "shed-poitiers": 10, "nomad-shelter": 10}


def _whole(checker: paravent.Checker, project: Project) -> object:
    """A check whose every part is read, so that none is put off."""
    return checker.check(project).values


def measure() -> Iterator[Measurement]:
    every, school = paravent.Checker(), example("school-martinique")
    seconds = median_seconds(lambda: [each.verdict for each in every.check(school).findings])
    yield Measurement("school-martinique: each finding's verdict", seconds * 1e3, "ms")
    for name, target in TARGETS.items():
        seconds = median_seconds(partial(_whole, every, example(name)))
        yield Measurement(f"{name}: the whole report", seconds * 1e3, "ms", at_most=target)
    seconds = median_seconds(lambda: every.check(school).to_dict(), 100)
    yield Measurement("school-martinique: the same, with to_dict", seconds * 1e3, "ms")
    french = paravent.Checker(packs=["fr-cyclone", "fr-roofing"])
    ratio = median_ratio(partial(_whole, every, school), partial(_whole, french, school), 100)
    yield Measurement("school with all packs against its own", ratio, "×", at_most=1.1)
    house = example("house-from-plans")
    seconds = median_seconds(lambda: render_schedule(every.check(house), "json", "fr"), 50)
    yield Measurement("house-from-plans: its schedule", seconds * 1e3, "ms", at_most=100)
    stages = [dict(list(house.items())[:count]) for count in range(2, len(house))]
    yield Measurement("interview: its slowest stage", _slowest_turn(stages), "ms", at_most=50)
    unknown = {key: value for key, value in house.items() if key != "building"}
    yield Measurement("interview: all but the building known", _slowest_turn([unknown]), "ms", 50)


def _slowest_turn(projects: list[Project]) -> float:
    """In milliseconds, through the API: an answer is recorded, and the next screen is given."""
    from starlette.testclient import TestClient

    from paravent.api.app import create_app
    from paravent.api.settings import Settings

    def post(project: Project, turn: Project) -> Project:
        parts = {"file": project, "turn": turn}
        files = {name: (f"{name}.json", json.dumps(part)) for name, part in parts.items()}
        answer: Project = client.post("/checklist/interview", files=files).raise_for_status().json()
        return answer

    times = []
    with TestClient(create_app(Settings())) as client:
        for project in projects:
            asked = post(project, {"progress": {"goal": "check"}})
            if asked["screen"] is None:
                continue
            answer = {"screen": asked["screen"]["key"], "action": "unknown"}
            turn = {"progress": asked["progress"], "answer": answer}
            times.append(median_seconds(partial(post, asked["project"], turn), 20))
    return 1e3 * max(times)
