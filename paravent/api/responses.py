"""Building responses. JSON is encoded directly, without validating a report again."""

import json
import re
from collections.abc import Mapping, Sequence
from urllib.parse import quote

import orjson
from pydantic_core import to_json
from starlette.responses import Response

from paravent.intake.faults import Fault
from paravent.spelling import fold
from paravent.text import Language

WARNINGS_HEADER = "Paravent-Warnings"
_LONGEST_WARNINGS = 3000  # Proxies often refuse more than 4 kB of headers.


def to_json_bytes(data: object) -> bytes:
    try:
        return orjson.dumps(data)
    except TypeError:  # Such as an integer beyond 64 bits, which a project may hold as an id.
        return to_json(data, inf_nan_mode="null")


def json_response(
    data: object,
    status: int = 200,
    media_type: str = "application/json",
    headers: Mapping[str, str] | None = None,
) -> Response:
    return Response(to_json_bytes(data), status, headers, media_type)


def warnings_header(warnings: Sequence[Fault], language: Language) -> dict[str, str]:
    """The header that lists the warnings as a JSON array, with as many of the first as fit."""
    texts = [each.say(language) for each in warnings[:20]]
    while len(texts) > 1 and len(json.dumps(texts)) > _LONGEST_WARNINGS:
        texts.pop()
    return {WARNINGS_HEADER: json.dumps(texts)} if texts else {}


def attachment(name: str, ending: str) -> dict[str, str]:
    """The header that names a download. It keeps only the letters and digits of the name."""
    stem = "-".join(re.findall(r"[^\W_]+", name[:80])) or "paravent"
    plain = "-".join(re.findall("[a-z0-9]+", fold(stem))) or "paravent"
    names = f"filename=\"{plain}.{ending}\"; filename*=UTF-8''{quote(stem)}.{ending}"
    return {"Content-Disposition": f"attachment; {names}"}
