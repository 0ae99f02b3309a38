"""Every error as an RFC 9457 problem document, in the request's language."""

from collections.abc import Iterable, Mapping
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.responses import json_response
from paravent.intake.faults import Fault, ProjectError, excerpt
from paravent.reports.formats import PdfUnavailable
from paravent.text import Language, Text

MEDIA_TYPE = "application/problem+json"

INVALID = Text(
    "La requête ne peut pas être traitée : corrigez les erreurs listées.",
    "The request cannot be processed: fix the faults listed.",
)
INTERNAL = Text(
    "Erreur interne : aucun verdict n'est rendu. Signalez-la à l'administrateur du serveur.",
    "Internal error: no verdict is given. Please report it to the server's administrator.",
)
_ROUTING = {
    404: Text("Il n'y a rien à cette adresse.", "There is nothing at this address."),
    405: Text(
        "Cette adresse n'accepte pas cette méthode.", "This address does not accept this method."
    ),
}


class ApiError(Exception):
    """A request that is refused, or that could not be served."""

    def __init__(
        self,
        status: int,
        detail: Text,
        faults: Iterable[Fault] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        self.status, self.detail, self.faults, self.headers = status, detail, tuple(faults), headers
        # With these arguments it can be pickled, to come back from a worker process.
        super().__init__(status, detail, self.faults, headers)

    def response(self, request: Request) -> Response:
        language: Language = "en" if request.query_params.get("lang") == "en" else "fr"
        document: dict[str, object] = {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "detail": self.detail.say(language),
        }
        if self.faults:
            document["errors"] = [_fault_json(fault, language) for fault in self.faults]
        return json_response(document, self.status, MEDIA_TYPE, self.headers)


HANDLED = (ApiError, ProjectError, PdfUnavailable, RequestValidationError, HTTPException)


def _fault_json(fault: Fault, language: Language) -> dict[str, str]:
    where = {"file": fault.file, "place": fault.place.say(language), "limit": fault.limit}
    return {
        "path": fault.path,
        "message": fault.message.say(language),
        **{name: value for name, value in where.items() if value},
    }


def invalid_request(path: str, message: Text) -> ApiError:
    return ApiError(422, INVALID, [Fault(path, message)])


async def handle(request: Request, error: Exception) -> Response:
    return _as_api_error(error).response(request)


def _as_api_error(error: Exception) -> ApiError:
    match error:
        case ApiError():
            return error
        case ProjectError():
            return ApiError(413 if error.too_large else 422, INVALID, error.faults)
        case PdfUnavailable():
            return ApiError(501, Text(error.say("fr"), error.say("en")))
        case RequestValidationError():
            return ApiError(422, INVALID, map(_parameter_fault, error.errors()))
        case HTTPException():
            detail = _ROUTING.get(error.status_code, INVALID)
            return ApiError(error.status_code, detail, headers=error.headers)
    return ApiError(500, INTERNAL)


def _parameter_fault(error: Mapping[str, object]) -> Fault:
    location, context, given = error["loc"], error.get("ctx"), excerpt(error.get("input"))
    expected = str(context.get("expected")) if isinstance(context, dict) else "true, false"
    return Fault(
        str(location[-1]) if isinstance(location, tuple) else "",
        Text(
            f"« {given} » ne convient pas. Au choix : {expected.replace(' or ', ' ou ')}.",
            f"'{given}' is not valid. Choose from: {expected}.",
        ),
    )
