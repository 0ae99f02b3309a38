"""Surveying a model. It loads the native library, and so runs only through `isolated`."""

import re
from collections.abc import Iterator
from typing import Any

import ifcopenshell
from ifcopenshell.util import element as elements
from ifcopenshell.util.unit import calculate_unit_scale, get_project_unit

from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.ifc.ground import against_terrain, ground_floor
from paravent.intake.ifc.openings import measure_openings
from paravent.intake.ifc.parts import read_parts
from paravent.intake.ifc.plan import find_plan, record_plan
from paravent.intake.ifc.roof import measure_roof, roof_parts
from paravent.intake.ifc.step_file import DAMAGED
from paravent.intake.ifc.survey import Progress, Survey
from paravent.printing import printable

_TEMPLATE_TEXT = re.compile(
    r"//.*//|\W*|[0-9]+|(enter|entrez|saisir|saisissez) .*"
    r"|.*\b(default|par défaut|unnamed|sans nom)\b.*"
    r"|(my |mon )?(project|projet|building|bâtiment|site)( name| number| address)?"
    r"|(nom|numéro|adresse) du (projet|bâtiment)",
    re.IGNORECASE,
)
"""What programs write where the author wrote nothing."""
_INSTANCE = re.compile(r";\s*#([0-9]+)\s*=")
_NO_BUILDING = InvalidValue(
    "Cette maquette ne contient pas de bâtiment : exportez celle de l'architecte, avec ses murs.",
    "This model holds no building: export the architect's, with its walls.",
)
_NO_UNIT = InvalidValue(
    "Cette maquette ne donne pas son unité de longueur : exportez-la de nouveau.",
    "This model does not give its unit of length: export it again.",
)


def measure(text: str, progress: Progress) -> Survey:
    survey = Survey()
    model = _parsed(text, survey)
    walls = [*model.by_type("IfcWall"), *model.by_type("IfcCurtainWall")]
    if not walls:
        raise _NO_BUILDING
    if not (model.by_type("IfcProject") and get_project_unit(model, "LENGTHUNIT")):
        raise _NO_UNIT
    buildings = list({each.id(): each for each in map(_building_of, walls) if each}.values())
    _identify(model, buildings if len(buildings) == 1 else [], survey)
    if len(buildings) > 1:
        names = ", ".join(excerpt(each.Name or "?") for each in buildings[:8])
        survey.remark(
            f"La maquette contient plusieurs bâtiments ({names}) : aucun n'est mesuré. Un projet "
            "décrit un seul bâtiment : exportez-les un par un.",
            f"The model holds several buildings ({names}): none is measured. A project describes "
            "one building: export them one by one.",
        )
        return survey
    parts, unread = read_parts(model, progress)
    if not any(each.kind == "wall" for each in parts):
        raise _NO_BUILDING
    floor = ground_floor(model, parts)
    if (plan := find_plan(parts, floor.level, survey)) is None:
        raise _NO_BUILDING
    ground = against_terrain(floor, parts, plan, survey)
    roofs = roof_parts(parts, plan, floor.level)
    plan = measure_roof(roofs, plan, ground, survey)
    record_plan(plan, survey)
    measure_openings(parts, roofs, plan, calculate_unit_scale(model), survey)
    _say_what_is_unread(model, unread, survey)
    return survey


def _parsed(text: str, survey: Survey) -> Any:
    """The whole model. The library only logs a fault of syntax, and drops all that follows it."""
    ifcopenshell.get_log()
    model = ifcopenshell.file.from_string(text)
    try:
        for last in _INSTANCE.findall(text[-(2**20) :])[-1:]:
            model.by_id(int(last))
    except RuntimeError:
        raise DAMAGED from None
    if faults := ifcopenshell.get_log().lower().count("[error]"):
        survey.remark(
            f"Erreurs dans le fichier, auquel des éléments peuvent manquer : {faults}.",
            f"Errors in the file, from which elements may be missing: {faults}.",
        )
    return model


def _building_of(element: Any) -> Any:
    """The whole building that holds an element: a part or a wing of one is not another."""
    holder, found = elements.get_container(element), None
    for _ in range(20):
        if holder is None:
            break
        is_whole = holder.is_a("IfcBuilding") and holder.CompositionType != "COMPLEX"
        found = holder if is_whole else found
        holder = elements.get_aggregate(holder)
    return found


def _identify(model: Any, buildings: list[Any], survey: Survey) -> None:
    for entity in (*buildings, *model.by_type("IfcProject")):
        if "name" not in survey.measures and (
            name := next(_written(entity.LongName, entity.Name), "")
        ):
            survey.add("name", name, entity.is_a(), entity.is_a())
    stated = [each.BuildingAddress for each in buildings]
    stated += [each.SiteAddress for each in model.by_type("IfcSite")]
    for address in filter(None, stated):
        lines = [each for each in address.AddressLines or () if each.strip()]
        # With a template's line, the town is the template's too.
        if len(list(_written(*lines))) == len(lines):
            town = " ".join(filter(None, (address.PostalCode, *_written(address.Town))))
            if whole := ", ".join(filter(None, (*lines, town))):
                survey.add(
                    "address", printable(whole)[:300], "IfcPostalAddress", "IfcPostalAddress"
                )
                return


def _written(*texts: str | None) -> Iterator[str]:
    trimmed = (printable(each).strip()[:200] for each in texts if each)
    return (each for each in trimmed if not _TEMPLATE_TEXT.fullmatch(each))


def _say_what_is_unread(model: Any, unread: list[Any], survey: Survey) -> None:
    if unread:
        names = ", ".join(
            f"{each.is_a()} {excerpt(each.Name or '')}".strip() for each in unread[:5]
        )
        survey.remark(
            f"Éléments sans forme lisible, à reprendre sur les plans : {len(unread)} ({names}).",
            f"Elements with no readable shape, to take from the plans: {len(unread)} ({names}).",
        )
    if count := len(model.by_type("IfcCurtainWall")):
        survey.remark(
            f"Murs-rideaux comptés comme murs, dont les vitrages restent à décrire : {count}.",
            f"Curtain walls counted as walls, whose glazing is still to be described: {count}.",
        )
    if count := len(model.by_type("IfcBuildingElementProxy")):
        survey.remark(
            f"Objets sans classe (IfcBuildingElementProxy), laissés de côté : {count}.",
            f"Objects with no class (IfcBuildingElementProxy), left out: {count}.",
        )
