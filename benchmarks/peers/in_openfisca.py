"""The rules as OpenFisca variables, computed on arrays."""

from collections.abc import Callable
from typing import Any

import numpy
from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from benchmarks.peers.workload import (
    CHECKS,
    PERIODS,
    SPEEDS,
    SUCTIONS,
    TERRAINS,
    TERRITORIES,
    Answer,
    Inputs,
    Variant,
)

YEAR = "2026"
Get = Callable[[str], Any]
_OPTIONS = {"territory": TERRITORIES, "category": list(PERIODS), "terrain": list(TERRAINS)}
_VERDICTS = ("fail", "pass", "not_applicable")
_RETURN_PERIODS = numpy.array(list(PERIODS.values()))
_SPEEDS = numpy.array(list(SPEEDS.values())).reshape(3, 3)
_KR, _KL = numpy.array(list(TERRAINS.values())).T


def _uplift(cpe: float) -> Callable[[Get], Any]:
    return lambda get: 1.5 * (cpe + get("cpi")) * get("qp") <= get("wadm")


def _qp(get: Get) -> Any:
    speed = get("kr") * get("log_height") * get("vb")
    return (1 + 7 * get("kl") / get("log_height")) * 0.5 * 1.225 * speed**2


def _deflection(get: Get) -> Any:
    met = get("deflection") <= get("span") / numpy.where(get("category") == 3, 200, 100)
    return numpy.where(get("category") == 0, 2, met)


def _impact(get: Get) -> Any:
    met = numpy.where(get("category") == 3, 21.5, 13.5) <= get("impact_speed")
    return numpy.where(get("category") == 0, 2, met)


_FORMULAS: dict[str, Callable[[Get], Any]] = {
    "return_period": lambda get: _RETURN_PERIODS[get("category")],
    "vb": lambda get: _SPEEDS[get("territory"), get("return_period").astype(int) // 50],
    "kr": lambda get: _KR[get("terrain")],
    "kl": lambda get: _KL[get("terrain")],
    "qp": _qp,
    **{f"check_{zone}": _uplift(cpe) for zone, cpe in SUCTIONS.items()},
    "check_deflection": _deflection,
    "check_impact": _impact,
    "check_overstrength": lambda get: 1.5 * get("effect") <= get("resistance"),
}


def _system(inputs: Inputs) -> Any:
    building = build_entity("building", "buildings", "Building", is_person=True)
    system = TaxBenefitSystem([building])
    for name in (*inputs, *_FORMULAS):
        whole = name in _OPTIONS or name.startswith("check_")
        members = {"value_type": int if whole else float, "entity": building}
        members["definition_period"] = DateUnit.YEAR
        if name in _FORMULAS:
            members["formula"] = _formula(_FORMULAS[name])
        system.add_variable(type(name, (Variable,), members))
    return system


def _formula(compute: Callable[[Get], Any]) -> Callable[[Any, Any], Any]:
    return lambda building, period: compute(lambda name: building(name, period))


def _simulate(system: Any, rows: list[Inputs]) -> list[Any]:
    simulation = SimulationBuilder().build_default_simulation(system, len(rows))
    for name in rows[0]:
        column = [row[name] for row in rows]
        if name in _OPTIONS:
            column = list(map(_OPTIONS[name].index, column))
        simulation.set_input(name, YEAR, numpy.array(column))
    return [simulation.calculate(f"check_{check}", YEAR) for check in CHECKS]


def _answers(simulations: list[list[Any]]) -> list[Answer]:
    codes = (each for columns in simulations for each in zip(*columns, strict=True))
    return [tuple(_VERDICTS[code] for code in each) for each in codes]


def variants(rows: list[Inputs]) -> list[Variant]:
    system = _system(rows[0])
    return [
        Variant(
            "OpenFisca, one at a time",
            lambda: [_simulate(system, [row]) for row in rows],
            _answers,
            rounds=1,
        ),
        Variant("OpenFisca, in bulk from rows", lambda: [_simulate(system, rows)], _answers),
    ]
