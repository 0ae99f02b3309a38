"""The roof's form, pitch and overhangs, and the building's height and parapet."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from paravent.intake.ifc.ground import Ground
from paravent.intake.ifc.parts import Array, Part
from paravent.intake.ifc.plan import Plan
from paravent.intake.ifc.sampling import Tops, tops
from paravent.intake.ifc.survey import Survey, metres

_LEVEL, _SAME_PITCH, _SAME_LENGTH = 5.0, 1.0, 0.15
"""In degrees, the steepest flat roof and two equal pitches; in metres, two equal lengths."""
_SMALL_PLANE, _DETAILS, _COVERED = 0.02, 0.1, 0.9
"""Shares of the roof: a plane that is a detail, all details together, and a whole cover."""
_HIGHEST_PARAPET = 2.0


class _Plane(NamedTuple):
    normal: Array
    offset: float
    points: Array
    """Its samples, in three dimensions."""

    @property
    def pitch(self) -> float:
        return math.degrees(math.acos(min(1.0, self.normal[2])))

    def side(self, plan: Plan) -> int | None:
        """The side that it falls towards, in quarter turns from the first axis; None if askew."""
        x, y = plan.axes @ self.normal[:2]
        turns = math.degrees(math.atan2(y, x)) / 90
        return round(turns) % 4 if abs(turns - round(turns)) < 0.05 else None


def roof_parts(parts: Sequence[Part], plan: Plan, ground: float) -> list[Part]:
    """The roofs, and the slabs that nothing stands on: many programs export a roof as a floor."""

    def is_roof(slab: Part) -> bool:
        walls = (w.high[2] for w in plan.walls if w.footprint.dwithin(slab.footprint, 0.1))
        return bool(slab.high[2] > max(ground + 1.8, max(walls, default=0) - _HIGHEST_PARAPET))

    return [
        each for each in parts if each.kind == "roof" or (each.kind == "slab" and is_roof(each))
    ]


def measure_roof(roofs: Sequence[Part], plan: Plan, ground: Ground, survey: Survey) -> Plan:
    """Records the roof and the height. Returns the plan, with its first axis along the ridge."""
    grid = plan.grid()
    seen = tops(roofs, grid)
    covered = np.isfinite(seen.levels)
    if covered.mean() < 0.25:
        survey.remark(
            "La maquette n'a pas de toiture : sa forme et la hauteur restent à donner.",
            "The model has no roof: its form and the height are still to be given.",
        )
        return plan
    # A roof that lies between its parapets leaves the walls' tops bare.
    whole = covered[shapely.contains_xy(plan.body.buffer(-0.6), *grid.T)].mean() >= _COVERED
    if not whole:
        share = round(100 * covered.mean())
        survey.remark(
            f"La toiture ne couvre que {share} % du plan : sa forme est lue sur cette partie.",
            f"The roof covers only {share} % of the plan: its form is read on that part.",
        )
    planes = _planes(grid[covered], Tops(seen.levels[covered], seen.normals[covered]))
    corners = _corners(roofs, planes, plan)
    top = float(max(seen.levels.max(), corners[:, 2].max(initial=-np.inf)))
    slopes = np.degrees(np.arccos(np.minimum(1, seen.normals[covered, 2])))
    if (slopes <= _LEVEL + 1e-6).mean() >= 1 - _DETAILS:
        form: str | None = "flat"
        survey.add("roof_form", "flat", "pentes de 5° au plus", "slopes of 5° at most")
        top = _flat_top(seen.levels[covered], top, plan, survey)
    else:
        enough = sum(len(each.points) for each in planes) >= (1 - _DETAILS) * covered.sum()
        form, plan = _pitched(planes if enough else [], plan, survey)
    if form and whole and plan.is_rectangle:
        _overhangs(form, corners, plan, survey)
    _height(top, form, ground, plan, survey)
    return plan


def _planes(points: Array, seen: Tops) -> list[_Plane]:
    """The planes that each make up a fair share of the samples, largest first."""
    samples, planes = np.column_stack([points, seen.levels]), []
    left = np.ones(len(samples), dtype=bool)
    while left.any():
        normal, point = seen.normals[left][0], samples[left][0]
        alike = seen.normals @ normal > math.cos(math.radians(_SAME_PITCH / 2))
        own = left & alike & (np.abs((samples - point) @ normal) < _SAME_LENGTH / 2)
        if own.mean() >= _SMALL_PLANE:
            planes.append(_Plane(normal, float(point @ normal), samples[own]))
        left &= ~own
    return sorted(planes, key=lambda each: -len(each.points))


def _corners(roofs: Sequence[Part], planes: Sequence[_Plane], plan: Plan) -> Array:
    """The corners of the faces that lie in those planes, on the roofs that touch the building."""
    found = [np.empty((0, 3))]
    for part in (each for each in roofs if each.footprint.dwithin(plan.body, 0.1)):
        for plane in planes:
            gaps = np.abs(part.triangles @ plane.normal - plane.offset).max(axis=1)
            alike = part.normals @ plane.normal > 0.999
            found.append(part.triangles[alike & (gaps < _SAME_LENGTH)].reshape(-1, 3))
    return np.concatenate(found)


def _pitched(planes: Sequence[_Plane], plan: Plan, survey: Survey) -> tuple[str | None, Plan]:
    """Records a form of one, two or four slopes, and turns the plan to follow its ridge."""
    # A small plane that faces the same way as a larger one, or lies flat, is a dormer's.
    total = sum(len(each.points) for each in planes)
    main = [
        each
        for each in planes
        if len(each.points) > _DETAILS * total or _reaches_eaves(each, planes)
    ]
    if sum(len(each.points) for each in main) < (1 - _DETAILS) * total:
        main = []
    if main and main[0].side(plan) in (0, 2) and (len(main) < 4 or _is_ridge(main[0], main)):
        plan = plan.turned()
    by_side = {each.side(plan): each for each in main if each.pitch > _LEVEL}
    sides = sorted(-1 if each is None else each for each in by_side)
    forms = {(1,): "monopitch", (3,): "monopitch", (1, 3): "duopitch", (0, 1, 2, 3): "hipped"}
    form = forms.get(tuple(sides)) if len(by_side) == len(main) else None
    if form == "hipped" and not all(_reaches_eaves(each, main) for each in main):
        form = None
    if form is None:
        survey.remark(
            "La toiture mêle plusieurs formes, ou est courbe : sa forme, sa pente et ses débords "
            "restent à donner.",
            "The roof mixes several forms, or is curved: its form, pitch and overhangs are still "
            "to be given.",
        )
        return None, plan if plan.sides[0] >= plan.sides[1] else plan.turned()
    survey.add("roof_form", form, f"versants plans : {len(main)}", f"plane slopes: {len(main)}")
    if len(main) < len(planes):
        survey.remark(
            "De petits pans de toiture, tels des lucarnes, sont laissés de côté.",
            "Small planes of the roof, such as dormers, are left out.",
        )
    slopes = [by_side[each] for each in (1, 3) if each in by_side]
    across = [float(each.points[:, :2].mean(axis=0) @ plan.axes[1]) for each in slopes]
    _pitch("pitch", slopes, -1 if across[0] < across[-1] else 1, survey)
    if form == "hipped":
        _pitch("hip_pitch", [by_side[0], by_side[2]], 1, survey)
    return form, plan


def _reaches_eaves(plane: _Plane, planes: Sequence[_Plane]) -> bool:
    eaves = min(each.points[:, 2].min() for each in planes)
    return bool(plane.pitch > _LEVEL and plane.points[:, 2].min() < eaves + 0.5)


def _is_ridge(largest: _Plane, planes: Sequence[_Plane]) -> bool:
    """Whether the largest slope of four is clearly larger than those at right angles to it."""
    beside = (each for each in planes if abs(each.normal[:2] @ largest.normal[:2]) < 1e-2)
    return all(len(largest.points) > 1.1 * len(each.points) for each in beside)


def _pitch(name: str, planes: Sequence[_Plane], sign: int, survey: Survey) -> None:
    low, high = min(each.pitch for each in planes), max(each.pitch for each in planes)
    if high - low <= _SAME_PITCH:
        survey.add(name, sign * (low + high) / 2, "dessus de la toiture", "the roof's upper faces")
    else:
        survey.remark(
            f"Deux versants opposés ont des pentes différentes, {low:.0f}° et {high:.0f}° : "
            "celle à retenir reste à donner.",
            f"Two opposite slopes have different pitches, {low:.0f}° and {high:.0f}°: the one to "
            "use is still to be given.",
        )


def _flat_top(levels: Array, top: float, plan: Plan, survey: Survey) -> float:
    """Records the parapet, and returns the top: that of the walls, where they rise with no roof."""
    walls = max(each.high[2] for each in plan.walls)
    if np.ptp(np.percentile(levels, [5, 95])) > 1 + 0.09 * plan.sides[0] / 2:
        survey.remark("La toiture a plusieurs niveaux.", "The roof has several levels.")
    rises = tops(plan.walls, plan.edge_points(0.04)).levels - top
    low, high = np.percentile(np.where(np.isfinite(rises), rises, -1), [10, 90])
    if high > _HIGHEST_PARAPET:
        return float(walls)
    if high < 0.03:
        survey.add(
            "parapet", 0.0, "aucun mur ne dépasse la toiture", "no wall rises above the roof"
        )
    elif high - low <= _SAME_LENGTH:
        survey.add(
            "parapet", max(float(low), 0.0), "murs au-dessus de la toiture", "walls above the roof"
        )
    else:
        survey.remark(
            "L'acrotère n'a pas la même hauteur sur tout le pourtour : il reste à donner.",
            "The parapet is not of one height all around: it is still to be given.",
        )
    return top


def _overhangs(form: str, corners: Array, plan: Plan, survey: Survey) -> None:
    if not len(corners):
        return
    along = corners[:, :2] @ plan.axes.T
    beyond = np.maximum([plan.low - along.min(axis=0), along.max(axis=0) - plan.high], 0)
    edges = {"overhang": beyond[:, 1], "gable_overhang": beyond[:, 0]}
    for name, own in {"overhang": beyond.ravel()}.items() if form == "hipped" else edges.items():
        fr, en = "en plan, depuis le nu des murs", "in plan, from the face of the walls"
        if np.ptp(own) > _SAME_LENGTH:
            least = metres(own.min())
            fr, en = (
                f"{fr} ; le plus grand (ailleurs {least.fr})",
                f"{en}; the largest (elsewhere {least.en})",
            )
        survey.add(name, float(own.max()), fr, en)


def _height(top: float, form: str | None, ground: Ground, plan: Plan, survey: Survey) -> None:
    if ground.name is None:
        survey.remark(
            "La maquette ne dit pas où est le sol : la hauteur reste à donner.",
            "The model does not say where the ground is: the height is still to be given.",
        )
        return
    rises = tops(plan.walls, plan.edge_points(0.04)).levels > top + _HIGHEST_PARAPET
    if rises.mean() > _DETAILS:
        survey.remark(
            "Des murs sans toiture dépassent le faîtage : la hauteur reste à donner.",
            "Walls with no roof rise above the ridge: the height is still to be given.",
        )
        return
    fr, en = (
        ("au sommet, hors acrotère", "the top, parapet aside")
        if form == "flat"
        else ("au faîtage", "the ridge")
    )
    survey.add(
        "height", top - ground.level, f"{ground.name.fr} {fr}", f"from {ground.name.en} to {en}"
    )
