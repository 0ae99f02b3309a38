"""The building's outline at its outside walls."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from paravent.intake.ifc.parts import Array, Part
from paravent.intake.ifc.survey import Survey, metres

_LOWEST_WALL, _HIGHEST_FENCE = 1.8, 2.6
"""Above the ground. Between the two, a wall is the building's only if something covers it."""
_GAP, _THICKEST_WALL = 0.3, 1.2
_RECTANGULAR, _MAIN_BLOCK = 0.95, 0.7
"""The share of its rectangle that a plan must fill, and of the plan that a main block has."""


class Plan(NamedTuple):
    body: Any
    """A shapely area."""
    walls: list[Part]
    axes: Array
    """Two unit vectors along the sides of its smallest rectangle, the longer side first."""
    low: Array
    high: Array
    """That rectangle's corners, along the axes."""
    is_rectangle: bool

    @property
    def sides(self) -> Array:
        return self.high - self.low

    def turned(self) -> "Plan":
        """The same plan, with its other side first."""
        low, high = np.array([self.low[1], -self.high[0]]), np.array([self.high[1], -self.low[0]])
        return self._replace(axes=np.array([self.axes[1], -self.axes[0]]), low=low, high=high)

    def edge_points(self, inset: float) -> Array:
        """Points all around, that far inside the walls' outer face."""
        edge = self.body.buffer(-inset, join_style="mitre").boundary
        shares = (np.arange(80) + 0.5) / 80
        return shapely.get_coordinates(
            shapely.line_interpolate_point(edge, shares, normalized=True)
        )

    def grid(self) -> Array:
        """Evenly spread points inside the walls."""
        count = 90
        steps = (np.linspace(self.low[n], self.high[n], 2 * count + 1)[1::2] for n in (0, 1))
        points = np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2) @ self.axes
        return points[shapely.contains_xy(self.body, *points.T)]


def find_plan(parts: Sequence[Part], ground: float, survey: Survey) -> Plan | None:
    """The plan, or None if no walls enclose anything."""
    overhead = (
        p for p in parts if p.kind in ("roof", "slab") and p.high[2] > ground + _LOWEST_WALL
    )
    cover = shapely.union_all([each.footprint for each in overhead]).buffer(_THICKEST_WALL / 2)
    walls = [each for each in parts if each.kind == "wall" and _is_built(each, ground, cover)]
    lines = shapely.union_all([each.footprint for each in walls])
    body, closed = _enclosed(lines), True
    if body.is_empty:
        # Some programs stop a wall on each side of a door, in place of piercing it.
        fillings = [
            p for p in parts if p.kind in ("window", "door") and _is_built(p, ground, cover)
        ]
        body = _enclosed(shapely.union_all([lines, *(each.footprint for each in fillings)]))
    if walls and body.area < 0.2 * lines.convex_hull.intersection(cover).area:
        body, closed = _enclosed(lines.convex_hull.intersection(cover) | lines), False
    blocks = sorted(shapely.get_parts(body), key=lambda each: -each.area)
    if body.is_empty or not walls:
        return None
    if len(blocks) > 1 and blocks[0].area >= _MAIN_BLOCK * body.area:
        survey.remark(
            f"Annexes détachées, laissées de côté avec leurs menuiseries : {len(blocks) - 1}.",
            f"Detached structures, left out with their openings: {len(blocks) - 1}.",
        )
        body, blocks = blocks[0], blocks[:1]
    plan = _in_rectangle(body, [each for each in walls if each.footprint.intersects(body)])
    plan = plan._replace(is_rectangle=plan.is_rectangle and closed and len(blocks) == 1)
    _explain(plan, len(blocks), closed, survey)
    return plan


def _is_built(part: Part, ground: float, cover: Any) -> bool:
    """Whether it belongs to the building above ground, and is no fence."""
    height = part.high[2] - ground
    if height <= _LOWEST_WALL or height > _HIGHEST_FENCE or cover.is_empty:
        return bool(height > _LOWEST_WALL)
    shadow = shapely.multipoints(part.points[:, :2]).convex_hull.buffer(0.01)
    return bool(shadow.intersection(cover).area > 0.5 * shadow.area)


def _enclosed(lines: Any) -> Any:
    """The area that walls enclose, walls included, without those that only stick out of it."""
    joined = shapely.get_parts(lines.buffer(_GAP, join_style="mitre"))
    filled = shapely.union_all(
        [shapely.Polygon(each.exterior) for each in joined if not each.is_empty]
    )
    core = filled.buffer(-_GAP - _THICKEST_WALL / 2, join_style="mitre")
    # The last centimetre is the one that footprints were widened by.
    return core.buffer(_THICKEST_WALL / 2 - 0.01, join_style="mitre")


def _in_rectangle(body: Any, walls: list[Part]) -> Plan:
    points = shapely.get_coordinates(body.convex_hull)
    # The longest straight runs of wall give the axes: a smallest rectangle may lie askew on an L.
    runs = np.concatenate(
        [
            np.diff(shapely.get_coordinates(each.exterior), axis=0)
            for each in shapely.get_parts(body.simplify(0.02))
        ]
    )
    lengths, angles = np.linalg.norm(runs, axis=1), np.arctan2(runs[:, 1], runs[:, 0])
    aligned = np.abs(np.sin(2 * (angles[:, None] - angles))) < 0.02
    angle = angles[np.argmax(aligned @ lengths + lengths / 1e3)]
    axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    along = points @ axes.T
    low, high = along.min(axis=0), along.max(axis=0)
    plan = Plan(body, walls, axes, low, high, bool(body.area >= _RECTANGULAR * np.prod(high - low)))
    return plan if plan.sides[0] >= plan.sides[1] else plan.turned()


def _explain(plan: Plan, blocks: int, closed: bool, survey: Survey) -> None:
    if plan.is_rectangle:
        return
    if blocks > 1:
        fr = f"Les murs forment plusieurs bâtiments détachés ({blocks})"
        en = f"The walls form several detached buildings ({blocks})"
    elif closed:
        share = round(100 * plan.body.area / np.prod(plan.sides))
        fr = f"Le plan n'est pas un rectangle : il en remplit {share} %"
        en = f"The plan is not a rectangle: it fills {share} % of one"
    else:
        fr, en = "Les murs ne ferment pas le plan", "The walls do not close the plan"
    length, width = map(metres, plan.sides)
    survey.remark(
        f"{fr}. {length.fr} × {width.fr} est l'encombrement de l'ensemble.",
        f"{en}. {length.en} × {width.en} is the overall extent.",
    )
    survey.add("irregular_plan", True, fr[0].lower() + fr[1:], en[0].lower() + en[1:])


def record_plan(plan: Plan, survey: Survey) -> None:
    fr, en = "au nu extérieur des murs", "at the outer face of the walls"
    if not plan.is_rectangle:
        fr, en = f"encombrement, {fr}", f"overall extent, {en}"
    for name, side in zip(("length", "width"), plan.sides, strict=True):
        survey.add(name, float(side), fr, en)
    for block in shapely.get_parts(plan.body.simplify(0.02)):
        corners = shapely.get_coordinates(block.exterior) @ plan.axes.T - plan.low
        survey.outline.append([(float(x), float(y)) for x, y in corners])
