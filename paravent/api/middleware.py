"""Security headers, token checks, and an error log that never quotes a project."""

import hashlib
import hmac
import logging
import traceback
from collections.abc import Iterable

from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from paravent.api.errors import INTERNAL, ApiError
from paravent.text import Text

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
"""The HTML report is one file with its style inside, and no script."""

_HEADERS = {
    b"content-security-policy": PAGE_POLICY.encode(),
    b"x-content-type-options": b"nosniff",
    b"referrer-policy": b"no-referrer",
    b"cache-control": b"no-store",
}
_NO_TOKEN = Text(
    "Ce serveur demande un jeton valide, dans l'en-tête « Authorization: Bearer … ».",
    "This server requires a valid token, in the header 'Authorization: Bearer …'.",
)
log = logging.getLogger("uvicorn.error")


class SecurityMiddleware:
    """Adds the security headers, and turns an unexpected error into a 500."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        started = False

        async def send_with_headers(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                own = dict(message["headers"])
                added = (header for header in _HEADERS.items() if header[0] not in own)
                message["headers"] = [*message["headers"], *added]
            await send(message)

        try:
            await self.app(scope, receive, send_with_headers)
        except ClientDisconnect:
            pass
        except Exception as error:
            log.error("%s", failure_report(error))
            # Once a response has begun, leaving it unfinished is what tells the client.
            if not started:
                await ApiError(500, INTERNAL).response(Request(scope))(
                    scope, receive, send_with_headers
                )


def failure_report(error: BaseException) -> str:
    """An error's type and traceback, but not its message, which may quote the project."""
    frames = "".join(traceback.format_tb(error.__traceback__))
    return f"{type(error).__name__} while serving a request\n{frames}"


def silence_libraries() -> None:
    """Turn off the libraries' warnings, which quote the documents that they read."""
    for name in ("weasyprint", "fontTools", "pypdf", "openpyxl", "python_multipart", "py.warnings"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    logging.captureWarnings(True)


class TokenCheck:
    """A dependency that lets a request through only with one of the tokens, if there are any."""

    def __init__(self, tokens: Iterable[str]) -> None:
        self.digests = [_digest(token) for token in tokens]

    async def __call__(self, request: Request) -> None:
        if not self.digests:
            return
        scheme, _, offered = request.headers.get("authorization", "").partition(" ")
        # Digests have one length and all are compared, so timing reveals nothing of any token.
        digest = _digest(offered.strip())
        matches = [hmac.compare_digest(digest, each) for each in self.digests]
        if scheme.lower() != "bearer" or not any(matches):
            raise ApiError(401, _NO_TOKEN, headers={"WWW-Authenticate": "Bearer"})


def _digest(token: str) -> bytes:
    return hashlib.sha256(token.encode()).digest()
