"""A separate calculation of the forces on a house's joints, and of the uplift that they must hold.

It follows the formulas of docs/packs/load-path.md, for hips as steep as the long sides. Nothing
here comes from the packs.
"""

from dataclasses import replace

from tests.packs.statics import (
    ALONG,
    CPI,
    FALLING,
    FLAT,
    HIPPED,
    LEE,
    QP,
    RISING,
    G,
    for_area,
    slices,
)

P = 1.5 * QP
HIPPED_LEE = {15: (1.0, 0.3), 30: (0.7, 0.2), 45: (0.6, 0.2), 60: (0.6, 0.2)}
"""The suctions of zones J and N."""


def weight(house):
    return 0.9 * house.surface_mass * G


def beside_hip(house, area):
    return max(0.75 * house.end_on("M", area) + 0.25 * house.end_on("L", area), 0.9)


def lever(house):
    return 1 + house.gradient**2 if house.form == "monopitch" else 1


def cantilever(depth, span):
    """A support's reaction from a unit load on a cantilever, by moments about the other."""
    return depth * (span + depth / 2) / span


def strip(house, breadth):
    """The uplift at one end of a strip of roof, and the weight against it."""
    house, span = replace(house, spacing=breadth), house.width
    area, eaves = breadth * span, cantilever(house.overhang, span)
    windward_edges = (0, span)
    found = [
        max(house.reactions(cpe)) + (1 - cpe(edge)) * eaves
        for cpe, edge in zip(house.strips(), windward_edges, strict=False)
    ]
    if house.form == "hipped":
        suction = beside_hip(house, area)
    else:
        suction = max(house.end_on(zone, area) for zone in "HI")
    found.append((suction + CPI) * (span / 2 + eaves))
    relief = weight(house) * breadth * (span / 2 + house.overhang)
    return P * breadth * lever(house) * max(found), relief


def jack(house):
    if house.form != "hipped":
        return 0
    run = house.width / 2
    area = house.spacing * run
    eaves = (house.end_on("F", area) + 1) * cantilever(house.overhang, run)
    return P * house.spacing * ((beside_hip(house, area) + CPI) * run / 2 + eaves)


def verge(house, suction):
    s = house.spacing
    return (suction + CPI) * s / 2 + (suction + 1) * cantilever(house.gable_overhang, s)


def at_ends(house):
    s, a = house.spacing, house.width / 2
    if house.form == "hipped":
        lift, relief = strip(house, (a + s) / 2)
        return lift - relief
    suction = house.end_on("F", s * house.width)
    reach = P * lever(house) * (a + cantilever(house.overhang, house.width))
    relief = weight(house) * (a + house.overhang)
    gable = reach * verge(house, suction) - relief * (s / 2 + house.gable_overhang)
    share = min(1, min(house.width, 2 * house.height) / 10 / s)
    following = share * reach * (suction + CPI) * s + (1 - share) * strip(house, s)[0] - relief * s
    return max(gable, following)


def rafter_factor(house):
    return max(1, 1.4 * house.gradient) if house.framing == "rafters" else 1


def feet(house):
    lift, relief = strip(house, house.spacing)
    field = max(rafter_factor(house) * max(lift - relief, jack(house)), 0)
    return {"frame": field, "frame-ends": max(rafter_factor(house) * at_ends(house), field)}


def pull_before_weight(house):
    """On one metre of wall."""
    return rafter_factor(house) * max(strip(house, house.spacing)[0], jack(house)) / house.spacing


def along_ridge(house, area):
    if house.form == "hipped":
        return CPI + max(-for_area(HIPPED[house.pitch]["K"], area), beside_hip(house, area))
    return CPI + max(-for_area(LEE[house.pitch]["J"], area), house.end_on("H", area))


def tops(house):
    s, a, span = house.spacing, house.width / 2, house.ridge_span
    pressure = P * (1 + house.gradient**2)
    heads = pressure * along_ridge(house, s * a) * s * a / 2
    if house.form == "hipped":
        ends = pressure * along_ridge(house, a * a / 2) * a * a / 3
        beyond, ridge = 2 * a / 3, house.length - 2 * a
    else:
        suction = house.end_on("F", s * a)
        ends = pressure * a / 2 * max((suction + CPI) * s, verge(house, suction))
        beyond = 2.5 * house.gable_overhang + min(house.width, 2 * house.height) / 10
        ridge = house.length
    carried = max(span / 2 + beyond, 1.25 * span if span < ridge else 0)
    support = (pressure * along_ridge(house, span * a) - weight(house)) * a * carried
    return {"heads": heads, "heads-ends": max(ends, heads), "ridge": support}


def _across(house, x, y, reverse):
    """The suction at x from the windward long wall and y from the nearer end."""
    e, a = min(house.length, 2 * house.height), house.width / 2
    edge = "F" if y < e / 4 else "G"
    if house.form == "flat":
        return -FLAT[edge if x < e / 10 else "H" if x < e / 2 else "I"][0]
    if house.form == "hipped" and y < min(x, house.width - x):
        return -HIPPED[house.pitch]["L" if x - y < e / 10 else "M"][0]
    if house.form == "monopitch" or x < a:
        return -(FALLING if reverse else RISING)[house.pitch][edge if x < e / 10 else "H"][0]
    if house.form == "duopitch":
        return -LEE[house.pitch]["J" if x < a + e / 10 else "I"][0]
    if y - (house.width - x) < e / 10:
        return HIPPED_LEE[house.pitch][0]
    return -HIPPED[house.pitch]["K" if x < a + e / 10 else "I"][0]


def _along(house, x, y):
    """The suction at x from the front wall and y from the windward end."""
    e, side = min(house.width, 2 * house.height), min(x, house.width - x)
    edge = "F" if side < e / 4 else "G"
    if house.form != "hipped":
        table = ALONG[house.form, house.pitch]
        edge = "Fup" if edge == "F" and "Fup" in table and x > house.width / 2 else edge
        return -table[edge if y < e / 10 else "H" if y < e / 2 else "I"][0]
    if y < side:
        return -RISING[house.pitch][edge if y < e / 10 else "H"][0]
    if house.length - y < side:
        beside = side - (house.length - y) < e / 10
        return HIPPED_LEE[house.pitch][0] if beside else -HIPPED[house.pitch]["I"][0]
    if y - side < e / 10 or y < e / 2:
        return -HIPPED[house.pitch]["L" if y - side < e / 10 else "M"][0]
    return HIPPED_LEE[house.pitch][1]


def roof_uplift(house):
    """The factored uplift in the worst wind, from the zones summed on a grid, before any weight."""
    length, width = house.length, house.width
    cells = [(x, y, dx * dy) for x, dx in slices(width, 40) for y, dy in slices(length, 60)]
    end = house.overhang if house.form == "hipped" else house.gable_overhang
    found = [
        sum((CPI + _along(house, x, y)) * area for x, y, area in cells)
        + sum((1 + _along(house, x, 0)) * end * dx for x, dx in slices(width, 40))
    ]
    for reverse in {False, house.form == "monopitch"}:
        inside = (
            (CPI + _across(house, x, min(y, length - y), reverse)) * area for x, y, area in cells
        )
        eaves = (
            (1 + _across(house, 0, min(y, length - y), reverse)) * house.overhang * dy
            for y, dy in slices(length, 60)
        )
        found.append(sum(inside) + sum(eaves))
    return P * max(found)


def roof_weight(house):
    end = house.overhang if house.form == "hipped" else house.gable_overhang
    return weight(house) * (house.length + 2 * end) * (house.width + 2 * house.overhang)
