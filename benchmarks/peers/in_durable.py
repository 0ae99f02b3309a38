"""The rules in durable-rules. Its network selects; the arithmetic is in its Python actions."""

from collections.abc import Callable
from typing import Any

from durable.engine import Host

from benchmarks.peers.workload import (
    CHECKS,
    PERIODS,
    SPEEDS,
    SUCTIONS,
    TERRAINS,
    Answer,
    Inputs,
    Variant,
    verdict,
)


class _HostWithoutTimers(Host):  # type: ignore[misc]
    def _run(self) -> None:
        """No timer threads."""


def _ruleset(chosen: dict[str, Any]) -> dict[str, Any]:
    def rule(tests: dict[str, str], **results: object) -> dict[str, Any]:
        action: Callable[[Any], None] = lambda _: chosen.update(results)  # noqa: E731
        condition = {"$and": [{key: value} for key, value in tests.items()]}
        return {"all": [{"m": condition}], "run": action}

    rules = [rule({"terrain": f"t{name}"}, kr=kr, kl=kl) for name, (kr, kl) in TERRAINS.items()]
    for (territory, period), vb in SPEEDS.items():
        for category in (each for each, years in PERIODS.items() if years == period):
            limits = {"I": None, "IV": (200, 21.5)}.get(category, (100, 13.5))
            rules.append(rule({"territory": territory, "category": category}, vb=vb, limits=limits))
    return {f"rule{number}": each for number, each in enumerate(rules)}


def _arithmetic(row: Inputs, chosen: dict[str, Any]) -> Answer:
    speed = chosen["kr"] * row["log_height"] * chosen["vb"]
    qp = (1 + 7 * chosen["kl"] / row["log_height"]) * 0.5 * 1.225 * speed**2
    found = {z: verdict(1.5 * (c + row["cpi"]) * qp <= row["wadm"]) for z, c in SUCTIONS.items()}
    found["overstrength"] = verdict(1.5 * row["effect"] <= row["resistance"])
    if limits := chosen["limits"]:
        found["deflection"] = verdict(row["deflection"] <= row["span"] / limits[0])
        found["impact"] = verdict(limits[1] <= row["impact_speed"])
    return tuple(found.get(check, "not_applicable") for check in CHECKS)


def variants(rows: list[Inputs]) -> list[Variant]:
    chosen: dict[str, Any] = {}
    host = _HostWithoutTimers()
    host.set_rulesets({"peers": _ruleset(chosen)})

    def answer(row: Inputs) -> Answer:
        chosen.clear()
        fact = {"territory": row["territory"], "category": row["category"]}
        host.assert_fact("peers", {**fact, "terrain": f"t{row['terrain']}", "id": 1, "sid": 1})
        host.delete_state("peers", 1)
        return _arithmetic(row, chosen)

    return [Variant("durable-rules", lambda: [answer(row) for row in rows], rounds=3)]
