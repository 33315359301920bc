"""This module puts the web app together, and serves it."""

import mimetypes
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

import uvicorn
from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.staticfiles import StaticFiles

from app.api import routes as api_routes
from app.api.schema import HealthAnswer
from app.model.cache import forget_latest_grammar
from app.resources import STATIC
from app.web import articles, editor, pages
from app.web.failures import handle_failures
from app.web.guard import SecurityMiddleware
from app.web.jobs import warm_up
from app.web.settings import Settings
from app.workers.pool import WorkerPool

_LONGEST_REQUEST_HEAD = 4 * 1024 * 1024
"""This many bytes are needed, because an address contains a whole grammar."""
_SMALLEST_COMPRESSED_RESPONSE = 4_000
_MOST_WAITING_CONNECTIONS = 2048
_SECONDS_TO_SHUT_DOWN = 2


def create_app(settings: Settings | None = None) -> FastAPI:
    """Return the ASGI application. By default, its settings are read from the environment."""
    chosen = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.workers = WorkerPool(
            chosen.workers, chosen.time_limit, chosen.memory_limit, warm_up, forget_latest_grammar
        )
        try:
            yield
        finally:
            app.state.workers.close()

    # FastAPI's own documentation pages are off, because they load scripts from other sites.
    app = FastAPI(title="LR Lab", version=version("lrlab"), lifespan=lifespan, docs_url=None, redoc_url=None)
    app.state.settings = chosen
    app.add_middleware(SecurityMiddleware, htmx_url=chosen.htmx_url)
    app.add_middleware(GZipMiddleware, compresslevel=1, minimum_size=_SMALLEST_COMPRESSED_RESPONSE)
    handle_failures(app)
    app.include_router(api_routes.router)
    app.include_router(pages.router)
    app.include_router(editor.router)
    app.include_router(articles.router)
    # The Windows registry may call scripts plain text, and browsers then refuse to run them.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=STATIC))

    @app.get("/healthz")
    async def healthz() -> HealthAnswer:
        """Tell a load balancer or a monitor that the server is running."""
        return HealthAnswer(status="ok")

    return app


def serve(listener: socket.socket, settings: Settings) -> None:
    """Answer the requests that arrive at a listening socket, until the process is interrupted."""
    config = uvicorn.Config(
        create_app(settings),
        http="h11",
        h11_max_incomplete_event_size=_LONGEST_REQUEST_HEAD,
        log_level="warning",
        backlog=_MOST_WAITING_CONNECTIONS,
        timeout_graceful_shutdown=_SECONDS_TO_SHUT_DOWN,
    )
    uvicorn.Server(config).run([listener])
