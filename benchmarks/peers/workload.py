"""The seeded projects, and the tables that every peer is given."""

import random
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

Inputs = dict[str, Any]
"""One project, in SI units."""
Answer = tuple[str, ...]
"""Its verdicts, in the order of `CHECKS`."""

CHECKS = ("field", "edge", "corner", "deflection", "impact", "overstrength")
PERIODS = {"I": 25, "II": 50, "III": 50, "IV": 100}
SPEEDS = {
    (territory, period): speed
    for territory, speeds in (
        ("guadeloupe", (33, 38, 42)),
        ("martinique", (30, 35, 39)),
        ("mayotte", (27, 30, 33)),
    )
    for period, speed in zip((25, 50, 100), speeds, strict=True)
}
TERRITORIES = list(dict.fromkeys(territory for territory, _ in SPEEDS))
TERRAINS = {
    "0": (0.162, 1.0),
    "II": (0.190, 0.995),
    "IIIa": (0.209, 0.970),
    "IIIb": (0.223, 0.923),
    "IV": (0.234, 0.854),
}
SUCTIONS = {"field": 0.7, "edge": 1.52, "corner": 2.08}


class Variant(NamedTuple):
    """One way of running one engine."""

    name: str
    run: Callable[[], Any]
    """The timed part: from inputs already in the engine's own form to its own results."""
    answers: Callable[[Any], Sequence[Answer]] = list
    rounds: int = 7


def seeded_rows(count: int) -> list[Inputs]:
    generator = random.Random(1991)
    return [
        {
            "territory": generator.choice(TERRITORIES),
            "category": generator.choice(list(PERIODS)),
            "terrain": generator.choice(list(TERRAINS)),
            "log_height": round(generator.uniform(2.7, 8), 4),
            "cpi": generator.choice((0.0, 0.2, 0.72)),
            "wadm": float(generator.randrange(1500, 9000)),
            # Odd last digits keep every project off a limit, where engines round differently.
            "span": round(generator.uniform(0.6, 2), 2),
            "deflection": (generator.randrange(20, 180) * 10 + 1) / 1e5,
            "impact_speed": (generator.randrange(100, 260) * 10 + 1) / 100,
            "effect": float(generator.randrange(100, 500) * 10),
            "resistance": float(generator.randrange(200, 900) * 10 + 1),
        }
        for _ in range(count)
    ]


def verdict(met: object) -> str:
    return "pass" if met else "fail"
