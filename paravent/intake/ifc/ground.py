"""The level that heights are measured from."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from ifcopenshell.util import element as elements
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale

from paravent.intake.ifc.parts import Part
from paravent.intake.ifc.plan import Plan
from paravent.intake.ifc.sampling import tops
from paravent.intake.ifc.survey import Survey, metres
from paravent.text import Text

_STEP, _STOREY = 0.5, 2.0
"""Levels within the first are one; walls that go the second below a level are a basement's."""


class Ground(NamedTuple):
    level: float
    name: Text | None
    """None when the model does not settle it, and the level only serves to find the walls."""


class _Storey(NamedTuple):
    level: float
    """In the model's coordinates."""
    elevation: float | None
    """As it states it."""
    entity: Any


def ground_floor(model: Any, parts: Sequence[Part]) -> Ground:
    """The ground floor's level: the foot of the walls, or else the storey above the basements."""
    walls = [each for each in parts if each.kind == "wall"]
    foot, top = min(each.low[2] for each in walls), max(each.high[2] for each in walls)
    storeys = [each for each in _storeys(model) if foot - _STEP <= each.level <= top - _STOREY]
    doors = [each.low[2] for each in parts if each.kind == "door"]
    named = [s for s in storeys if _is_entrance(s.entity)] or [
        s for s in storeys if s.elevation is not None and abs(s.elevation) <= 1
    ]
    if named:
        storey = min(named, key=lambda each: (round(abs(each.elevation or 0), 1), each.level))
        return Ground(storey.level, Text("du rez-de-chaussée", "the ground floor"))
    sill = min(doors, default=foot)
    if sill < foot + _STOREY and not any(_is_basement(each.entity) for each in storeys):
        return Ground(foot, Text("du pied des murs", "the foot of the walls"))
    above = [each.level for each in storeys if not _is_basement(each.entity)]
    if above and len(above) < len(storeys):
        return Ground(
            min(above), Text("du premier niveau hors sol", "the first storey above ground")
        )
    return Ground(foot, None)


def _storeys(model: Any) -> list[_Storey]:
    scale, found = calculate_unit_scale(model), []
    for each in model.by_type("IfcBuildingStorey"):
        placed = get_local_placement(each.ObjectPlacement)[2, 3] if each.ObjectPlacement else 0
        stated = None if each.Elevation is None else each.Elevation * scale
        found.append(_Storey(float(placed * scale), stated, each))
    if len(found) > 1 and len({round(each.level, 2) for each in found}) == 1:
        # The storeys were not placed, so their elevations say where they are.
        return [each._replace(level=each.level + (each.elevation or 0)) for each in found]
    return found


def _stated(storey: Any, name: str) -> Any:
    return elements.get_pset(storey, "Pset_BuildingStoreyCommon", name)


def _is_entrance(storey: Any) -> bool:
    return _stated(storey, "EntranceLevel") is True


def _is_basement(storey: Any) -> bool:
    words = ("sous-sol", "sous sol", "cave", "basement", "cellar", "keller", "vide sanitaire")
    return any(word in (storey.Name or "").lower() for word in words)


def against_terrain(floor: Ground, parts: Sequence[Part], plan: Plan, survey: Survey) -> Ground:
    """The terrain's lowest level along the walls, if it is all well above or below the floor."""
    terrain = [each for each in parts if each.kind == "terrain"]
    levels = tops(terrain, plan.edge_points(-_STEP)).levels
    if not np.isfinite(levels).all():
        return floor
    lowest, drops = float(levels.min()), floor.level - levels
    if floor.name is None or drops.min() > 1 or drops.max() < -1:
        return Ground(lowest, Text("du terrain, à son plus bas", "the terrain, at its lowest"))
    if drops.max() > _STEP:
        drop = metres(drops.max())
        survey.remark(
            f"Le terrain descend jusqu'à {drop.fr} sous le niveau d'où la hauteur est mesurée : "
            "ajoutez cet écart s'il est réel.",
            f"The terrain falls to {drop.en} below the level that the height is measured from: "
            "add that if it is real.",
        )
    return floor
