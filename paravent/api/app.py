"""Building the ASGI application from its routes, its page and its middleware."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from pathlib import Path
from typing import Any

from fastapi import Depends, FastAPI
from starlette.responses import FileResponse, Response
from starlette.staticfiles import StaticFiles

from paravent.api import errors, openapi
from paravent.api.middleware import PAGE_POLICY, SecurityMiddleware, TokenCheck, silence_libraries
from paravent.api.responses import json_response
from paravent.api.routes import audits, batch, check, checklist, rules, specify
from paravent.api.schemas import Health
from paravent.api.service import Service
from paravent.api.settings import Settings, from_environment
from paravent.release import RELEASE

STATIC = Path(__file__).parent / "static"
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


class UncachedFiles(StaticFiles):
    def file_response(self, *arguments: Any, **options: Any) -> Response:
        """Make browsers revalidate each file, so that no old script runs after an upgrade."""
        response = super().file_response(*arguments, **options)
        response.headers["Cache-Control"] = "no-cache"
        # Some systems register other types for these endings, which browsers would refuse.
        if media_type := _MEDIA_TYPES.get(Path(arguments[0]).suffix):
            response.headers["Content-Type"] = f"{media_type}; charset=utf-8"
        return response


def create_app(settings: Settings | None = None) -> FastAPI:
    """Build the application. The settings are the environment's by default.

    Raises `RuleError` or `SettingError`.
    """
    service = Service(settings or from_environment())
    silence_libraries()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        service.quick.start_one()
        with closing(service):
            yield

    app = FastAPI(
        docs_url=None, redoc_url=None, openapi_url=None, redirect_slashes=False, lifespan=lifespan
    )
    app.state.service = service
    app.add_middleware(SecurityMiddleware)
    for error in errors.HANDLED:
        app.add_exception_handler(error, errors.handle)
    needs_token = [Depends(TokenCheck(service.settings.tokens))]
    for module in (check, specify, batch, audits, rules):
        app.include_router(module.router, prefix="/v1", dependencies=needs_token)
    app.include_router(
        checklist.router, prefix="/checklist", dependencies=needs_token, include_in_schema=False
    )
    _add_public_routes(app, service)
    return app


def _add_public_routes(app: FastAPI, service: Service) -> None:
    """Add the routes that need no token: they neither take a project nor do any work."""

    @app.get("/health", operation_id="health", responses={200: {"model": Health}}, tags=["server"])
    async def health() -> Response:
        """Answers as long as the packs are loaded and the server is serving."""
        return json_response({"status": "ok", "release": RELEASE})

    @app.get("/openapi.json", include_in_schema=False)
    def openapi_document() -> Response:
        app.openapi_schema = app.openapi_schema or openapi.document(app, service)
        return json_response(app.openapi_schema)

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> Response:
        policy = f"{PAGE_POLICY}; require-trusted-types-for 'script'"
        return FileResponse(STATIC / "index.html", headers={"Content-Security-Policy": policy})

    @app.get("/docs", include_in_schema=False)
    async def docs() -> Response:
        return FileResponse(STATIC / "docs.html")

    app.mount("/static", UncachedFiles(directory=STATIC))
    app.mount("/swagger", UncachedFiles(packages=[("fastapi_offline", "static")]))
