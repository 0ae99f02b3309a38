"""The rules as a zen-engine decision graph, behind its static loader."""

import json
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import zen

from benchmarks.peers.workload import (
    CHECKS,
    PERIODS,
    SPEEDS,
    SUCTIONS,
    TERRAINS,
    Answer,
    Inputs,
    Variant,
)

Json = dict[str, Any]


def _table(keys: Sequence[str], results: Sequence[str], rows: Iterable[Sequence[object]]) -> Json:
    columns = [{"id": name, "name": name, "field": name} for name in (*keys, *results)]
    rules = [
        {"_id": str(number), **dict(zip((*keys, *results), map(json.dumps, row), strict=True))}
        for number, row in enumerate(rows)
    ]
    content = {"hitPolicy": "first", "passThrough": True, "rules": rules}
    content |= {"inputs": columns[: len(keys)], "outputs": columns[len(keys) :]}
    return {"type": "decisionTableNode", "content": content}


def _checks() -> Json:
    def verdict(test: str) -> str:
        return f"({test} ? 'pass' : 'fail')"

    def above_category_one(test: str) -> str:
        return f"category == 'I' ? 'not_applicable' : {verdict(test)}"

    formulas = {
        "qp": "(1 + 7 * kl / log_height) * 0.5 * 1.225 * (kr * log_height * vb) ^ 2",
        **{zone: verdict(f"1.5 * ({cpe} + cpi) * $.qp <= wadm") for zone, cpe in SUCTIONS.items()},
        "deflection": above_category_one("deflection <= span / (category == 'IV' ? 200 : 100)"),
        "impact": above_category_one("(category == 'IV' ? 21.5 : 13.5) <= impact_speed"),
        "overstrength": verdict("1.5 * effect <= resistance"),
    }
    expressions = [{"id": key, "key": key, "value": value} for key, value in formulas.items()]
    return {"type": "expressionNode", "content": {"expressions": expressions}}


def _graph() -> Json:
    steps = [
        {"type": "inputNode"},
        _table(["category"], ["period"], PERIODS.items()),
        _table(["territory", "period"], ["vb"], ((*key, vb) for key, vb in SPEEDS.items())),
        _table(["terrain"], ["kr", "kl"], ((key, *each) for key, each in TERRAINS.items())),
        _checks(),
        {"type": "outputNode"},
    ]
    nodes = [{"id": f"n{n}", "name": f"n{n}", **step} for n, step in enumerate(steps)]
    edges = [{"id": a["id"], "sourceId": a["id"], "targetId": b["id"]} for a, b in pairwise(nodes)]
    return {"nodes": nodes, "edges": edges}


def _answers(responses: Iterable[Json]) -> list[Answer]:
    return [tuple(response["result"][check] for check in CHECKS) for response in responses]


def variants(rows: list[Inputs]) -> list[Variant]:
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {"rules": _graph()}}})
    encoded = [json.dumps(row).encode() for row in rows]
    requests = [{"key": "rules", "context": each} for each in encoded]
    return [
        Variant(
            "zen-engine, from dicts", lambda: [engine.evaluate("rules", r) for r in rows], _answers
        ),
        Variant(
            "zen-engine, from JSON",
            lambda: [engine.evaluate("rules", r) for r in encoded],
            _answers,
        ),
        Variant(
            "zen-engine, in one batch",
            lambda: engine.evaluate_batch(requests),
            lambda results: _answers(each["data"] for each in results),
        ),
    ]
