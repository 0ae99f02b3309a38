"""Every error as an RFC 9457 problem document, in the request's language."""

from collections.abc import Iterable, Mapping
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.responses import json_reply
from paravent.intake.faults import Fault, ProjectError, excerpt
from paravent.text import Language, Text

MEDIA_TYPE = "application/problem+json"

INVALID = Text(
    "Ce qui a été envoyé ne peut pas être traité : corrigez les erreurs listées.",
    "What was sent cannot be handled: mend the faults listed.",
)
INTERNAL = Text(
    "Erreur interne : aucun verdict n'est rendu. Signalez-la à l'administrateur du serveur.",
    "Internal error: no verdict is given. Please report it to the server's administrator.",
)
_ROUTING = {
    404: Text("Il n'y a rien à cette adresse.", "There is nothing at this address."),
    405: Text(
        "Cette adresse n'admet pas cette méthode.", "This address does not take this method."
    ),
}


class Problem(Exception):
    """A request that is refused, or that could not be served."""

    def __init__(
        self,
        status: int,
        detail: Text,
        faults: Iterable[Fault] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        self.status, self.detail, self.faults, self.headers = status, detail, tuple(faults), headers
        # With these arguments it survives the trip back from a worker process.
        super().__init__(status, detail, self.faults, headers)

    def reply(self, request: Request) -> Response:
        language: Language = "en" if request.query_params.get("lang") == "en" else "fr"
        document: dict[str, object] = {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "detail": self.detail.say(language),
        }
        if self.faults:
            document["errors"] = [fault_json(fault, language) for fault in self.faults]
        return json_reply(document, self.status, MEDIA_TYPE, self.headers)


def fault_json(fault: Fault, language: Language) -> dict[str, str]:
    where = {"file": fault.file, "place": fault.place.say(language), "limit": fault.limit}
    return {
        "path": fault.path,
        "message": fault.message.say(language),
        **{name: value for name, value in where.items() if value},
    }


def invalid(path: str, message: Text) -> Problem:
    return Problem(422, INVALID, [Fault(path, message)])


async def answer(request: Request, error: Exception) -> Response:
    return _as_problem(error).reply(request)


HANDLED = (Problem, ProjectError, RequestValidationError, HTTPException)


def _as_problem(error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case ProjectError():
            return Problem(413 if error.too_large else 422, INVALID, error.faults)
        case RequestValidationError():
            return Problem(422, INVALID, map(_parameter_fault, error.errors()))
        case HTTPException():
            detail = _ROUTING.get(error.status_code, INVALID)
            return Problem(error.status_code, detail, headers=error.headers)
    return Problem(500, INTERNAL)


def _parameter_fault(error: Mapping[str, object]) -> Fault:
    location, context, given = error["loc"], error.get("ctx"), excerpt(error.get("input"))
    expected = str(context.get("expected")) if isinstance(context, dict) else "true, false"
    return Fault(
        str(location[-1]) if isinstance(location, tuple) else "",
        Text(
            f"« {given} » ne convient pas. Au choix : {expected.replace(' or ', ' ou ')}.",
            f"'{given}' will not do. Choose from: {expected}.",
        ),
    )
