"""The routes that describe the server's packs, their clauses, and the project's schema."""

from typing import Annotated, Any

from fastapi import APIRouter, Path
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.errors import ApiError
from paravent.api.responses import json_response
from paravent.api.schemas import Clause, Lang, Packs
from paravent.api.service import service_of
from paravent.engine.dependencies import dependencies
from paravent.engine.program import Pack, Program
from paravent.intake.faults import excerpt
from paravent.intake.schema import json_schema
from paravent.spelling import suggestion
from paravent.text import Language, Text, joined

router = APIRouter(tags=["rules"])


@router.get("/packs", operation_id="packs", responses={200: {"model": Packs}})
def packs(request: Request, lang: Lang = "fr") -> Response:
    """List the rule packs, each with its version, its hash and its clauses."""
    program = service_of(request).program
    return json_response({"packs": [_pack(program, pack, lang) for pack in program.packs]})


def _pack(program: Program, pack: Pack, language: Language) -> dict[str, Any]:
    return {
        "id": pack.id,
        "version": pack.version,
        "sha256": pack.sha256,
        "title": pack.caption.label.say(language),
        "uses": pack.uses,
        "clauses": [each.id for each in program.clauses.values() if each.origin.pack == pack.id],
    }


@router.get("/clauses/{id}", operation_id="clause", responses={200: {"model": Clause}})
def clause(
    request: Request,
    name: Annotated[str, Path(alias="id", description="As in a finding's `clause`.")],
    lang: Lang = "fr",
) -> Response:
    """Describe a clause: what it is about, what it cites and the inputs that it may read."""
    program = service_of(request).program
    found = program.clauses.get(name)
    if found is None:
        shown = excerpt(name)
        unknown = Text(f"Clause « {shown} » inconnue.", f"Unknown clause '{shown}'.")
        raise ApiError(404, joined((unknown, suggestion(shown, program.clauses))))
    section = program.sections.get(found.origin.section)
    return json_response(
        {
            "id": found.id,
            "pack": found.origin.pack,
            "title": found.origin.caption.label.say(lang),
            "help": found.origin.caption.help.say(lang),
            "chapter": section.origin.caption.label.say(lang) if section else "",
            "cite": found.cite.say(lang),
            "subject": found.subject,
            "for_each": found.variable is not None,
            "inputs": [
                f"{entry.owner.list_name}.*.{entry.key}" if entry.owner else entry.name
                for entry in dependencies(program, found.id).inputs
            ],
            "doubts": sorted(found.doubts),
        }
    )


@router.get("/schema", operation_id="schema", responses={200: {"model": dict[str, Any]}})
def schema(request: Request, lang: Lang = "fr") -> Response:
    """Get the JSON Schema of a project under this server's packs."""
    return json_response(json_schema(service_of(request).program, lang))
