"""Looking at parts from above, and along rays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paravent.intake.ifc.parts import Array, Part

_STEEPEST = 0.17
"""The least upward share of the normal of a face that is seen from above: 80°."""


class Tops(NamedTuple):
    """For each point of a plan, the highest face above it."""

    levels: Array
    """Minus infinity where there is none."""
    normals: Array


def tops(parts: Sequence[Part], points: Array) -> Tops:
    levels, normals = np.full(len(points), -np.inf), np.zeros((len(points), 3))
    for part in parts:
        near = np.flatnonzero(((points >= part.low[:2]) & (points <= part.high[:2])).all(axis=1))
        faces = (part.normals[:, 2] > _STEEPEST) & (part.areas > 1e-6)
        for corners, normal in zip(part.triangles[faces], part.normals[faces], strict=True):
            inside = near[_within(corners[:, :2], points[near])]
            found = corners[0, 2] - (points[inside] - corners[0, :2]) @ normal[:2] / normal[2]
            higher = found > levels[inside]
            levels[inside[higher]], normals[inside[higher]] = found[higher], normal
    return Tops(levels, normals)


def _within(corners: Array, points: Array) -> Array:
    edges, offsets = np.roll(corners, -1, axis=0) - corners, points[:, None] - corners
    sides = edges[:, 0] * offsets[..., 1] - edges[:, 1] * offsets[..., 0]
    return (sides >= -1e-9).all(axis=1) | (sides <= 1e-9).all(axis=1)


class Obstacles:
    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts = parts
        self._low = np.array([each.low for each in parts]) - 1e-6
        self._high = np.array([each.high for each in parts]) + 1e-6

    def stop(self, start: Array, direction: Array) -> bool:
        """Whether a ray meets any of the parts."""
        step = np.where(np.abs(direction) < 1e-12, 1e-12, direction)
        first, second = (self._low - start) / step, (self._high - start) / step
        enters, leaves = (
            np.minimum(first, second).max(axis=1),
            np.maximum(first, second).min(axis=1),
        )
        crossed = np.flatnonzero(leaves >= np.maximum(enters, 0))
        return any(_meets(self._parts[each].triangles, start, direction) for each in crossed)


def _meets(triangles: Array, start: Array, direction: Array) -> bool:
    """The Möller–Trumbore test, on every triangle at once."""
    first, second = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    across, offset = np.cross(direction, second), start - triangles[:, 0]
    determinant, turned = (first * across).sum(axis=1), np.cross(offset, first)
    scale = 1 / np.where(np.abs(determinant) < 1e-12, np.nan, determinant)
    u, v = (offset * across).sum(axis=1) * scale, turned @ direction * scale
    distance = (second * turned).sum(axis=1) * scale
    return bool(((u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9) & (distance > 0)).any())
