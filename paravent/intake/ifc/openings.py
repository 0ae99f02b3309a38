"""The outside windows and doors, grouped by type and size."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from ifcopenshell.util import element as elements

from paravent.intake.faults import excerpt
from paravent.intake.ifc.parts import Array, Part
from paravent.intake.ifc.plan import Plan
from paravent.intake.ifc.sampling import Obstacles
from paravent.intake.ifc.survey import OpeningGroup, Survey
from paravent.text import Text

_CLEAR = 0.75
"""From an opening's centre, how far one is past the wall that holds it."""
_TRIM = 0.2
"""How much a shape, with its frame and trim, may exceed the size that its element states."""
_UP = np.array([0.0, 0.0, 1.0])
_NAMES = {
    "window": Text("Fenêtre", "Window"),
    "door": Text("Porte", "Door"),
    "roof": Text("Fenêtre de toit", "Roof window"),
}


class _Shape(NamedTuple):
    centre: Array
    normal: Array
    width: float
    height: float

    @property
    def in_roof(self) -> bool:
        return bool(self.normal[2] > 0.17)


def measure_openings(
    parts: Sequence[Part], roofs: Sequence[Part], plan: Plan, unit: float, survey: Survey
) -> None:
    """`unit` is the model's unit of length, in metres."""
    obstacles = Obstacles([each for each in parts if each.kind in ("wall", "slab", "roof")])
    cover = shapely.union_all([each.footprint for each in roofs])
    blocks = shapely.get_parts(plan.body)
    roofed = shapely.union_all([b for b in blocks if b.intersection(cover).area > 0.6 * b.area])
    groups: Counter[tuple[str, str, float, float]] = Counter()
    inside = 0
    for part in (each for each in parts if each.kind in ("window", "door")):
        shape = _shape(part, plan.walls)
        place = shapely.Point(shape.centre[:2])
        if not plan.body.dwithin(place, 1):
            continue
        if all(obstacles.stop(*ray) for ray in _rays(shape, roofed.dwithin(place, 1))):
            inside += 1
            continue
        typed = elements.get_type(part.element)
        size = _size(part, shape, unit)
        groups["roof" if shape.in_roof else part.kind, (typed and typed.Name) or "", *size] += 1
    for (kind, typed, width, height), count in sorted(groups.items(), key=_order):
        size_in_cm = f"{100 * width:.0f} × {100 * height:.0f}"
        name = Text(*(f"{each} {size_in_cm}" for each in _NAMES[kind]))
        fr, en = (
            (f", type « {excerpt(typed)} »", f", type '{excerpt(typed)}'") if typed else ("", "")
        )
        origin = Text(f"donne sur l'extérieur{fr}", f"opens to the outside{en}")
        survey.openings.append(OpeningGroup(name, width, height, count, kind == "roof", origin))
    if inside:
        survey.remark(
            f"Portes et fenêtres intérieures, laissées de côté : {inside}.",
            f"Inside doors and windows, left out: {inside}.",
        )
    if not groups:
        survey.remark(
            "La maquette n'a ni fenêtre ni porte extérieure : elles restent à décrire.",
            "The model has no outside window or door: they are still to be described.",
        )


def _order(group: tuple[tuple[str, str, float, float], int]) -> tuple[object, ...]:
    (kind, typed, width, height), count = group
    return list(_NAMES).index(kind), -count, -width, -height, typed


def _shape(part: Part, walls: Sequence[Part]) -> _Shape:
    """Its plane is that of its faces across which it is thinnest, and along the wall it is in."""
    candidates = part.normals[np.argsort(-part.areas)[:200]]
    candidates = candidates[np.linalg.norm(candidates, axis=1) > 0.5]
    centre = (part.low + part.high) / 2
    hosts = (w for w in walls if (w.low <= centre).all() and (centre <= w.high).all())
    for wall in (each for each in hosts if each.footprint.contains(shapely.Point(centre[:2]))):
        along_wall = np.abs(candidates @ wall.normals[np.argmax(wall.areas)]) > 0.9
        candidates = candidates[along_wall] if along_wall.any() else candidates
    normal = candidates[np.argmin(np.ptp(part.points @ candidates.T, axis=0))]
    across = np.cross(_UP, normal)
    if np.linalg.norm(across) < 0.02:
        corners = shapely.get_coordinates(
            shapely.oriented_envelope(shapely.multipoints(part.points[:, :2]))
        )
        across = np.append(min(np.diff(corners[:3], axis=0), key=np.linalg.norm), 0)
    across = across / np.linalg.norm(across)
    axes = np.array([across, np.cross(normal, across), normal])
    along = part.points @ axes.T
    low, high = along.min(axis=0), along.max(axis=0)
    return _Shape((low + high) / 2 @ axes, normal, *map(float, (high - low)[:2]))


def _rays(shape: _Shape, roofed: bool) -> Iterator[tuple[Array, Array]]:
    """The starts and directions of the rays, of which one leaves if the opening is outside."""
    if shape.in_roof:
        yield shape.centre + shape.normal * _CLEAR, _UP
        return
    sideways = np.cross(_UP, shape.normal)
    for outward in (shape.normal, -shape.normal):
        start = shape.centre + outward * _CLEAR
        yield from ((start, outward + sideways * turn) for turn in (0, 1, -1))
        if roofed:
            # A courtyard is open to the sky alone.
            yield from ((start, _UP + outward * lean) for lean in (0, 1))


def _size(part: Part, shape: _Shape, unit: float) -> tuple[float, float]:
    """The size that the element states, where its shape bears that out; else the shape's."""
    stated = (part.element.OverallWidth, part.element.OverallHeight)
    width, height = (
        round(said * unit + 1e-6 if said and -0.06 <= seen - said * unit <= _TRIM else seen, 2)
        for said, seen in zip(stated, (shape.width, shape.height), strict=True)
    )
    return width, height
